"""Colours in linear Rec. 709, along an array's last axis."""

import numpy as np

LUMINANCE = np.array([0.2126, 0.7152, 0.0722])
FROM_XYZ = np.array([[3.2405, -1.5371, -0.4985], [-0.9693, 1.8760, 0.0416], [0.0556, -0.2040, 1.0572]])
# The CIE 1931 observer as lobes of a weight, a centre and a width to each side (Wyman, Sloan and Shirley 2013).
OBSERVER = [
    [(1.056, 599.8, 37.9, 31.0), (0.362, 442.0, 16.0, 26.7), (-0.065, 501.1, 20.4, 26.2)],
    [(0.821, 568.8, 46.9, 40.5), (0.286, 530.9, 16.3, 31.1)],
    [(1.217, 437.0, 11.8, 36.0), (0.681, 459.0, 26.0, 13.8)],
]


def luminance(color):
    return (color @ LUMINANCE)[..., None].repeat(3, -1)


def mean(color):
    return color.mean(-1, keepdims=True).repeat(3, -1)


def to_srgb(linear):
    return np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * np.maximum(linear, 0) ** (1 / 2.4) - 0.055)


def from_srgb(stored):
    return np.where(stored <= 0.04045, stored / 12.92, ((stored + 0.055) / 1.055) ** 2.4)


def blackbody(kelvin):
    """With a luminance of 1, as in Cycles."""
    nm = np.arange(380.0, 781, 5)
    radiance = nm**-5 / np.expm1(1.4388e7 / (nm * np.clip(np.mean(kelvin), 800, 12000)))
    curves = [
        sum(w * np.exp(-0.5 * ((nm - at) / np.where(nm < at, low, high)) ** 2) for w, at, low, high in lobes)
        for lobes in OBSERVER
    ]
    color = np.maximum(FROM_XYZ @ (curves @ radiance), 0)
    return color / luminance(color)
