"""Blender's images as files. One is copied as it is wherever domeray would read it as Blender does."""

import os
import re
from pathlib import Path

import bpy
import numpy as np

import colors

INTEGERS, FLOATS = {"png", "jpg", "jpeg", "tga", "tif", "tiff", "webp", "bmp"}, {"exr", "hdr"}
LINEAR = {"Linear", "Linear Rec.709", "Non-Color", "Raw"}
# A tag that turns a photograph, in either byte order. domeray would apply it, and Blender does not.
TURNED = re.compile(rb"\x12\x01\x03\x00\x01\x00\x00\x00[\x02-\x08]|\x01\x12\x00\x03\x00\x00\x00\x01\x00[\x02-\x08]")


def key_of(node):
    """A texture's image by its name and its library, and whether Cycles multiplies its colour by its alpha."""
    image = node.image.original
    has_alpha = image.alpha_mode in ("STRAIGHT", "PREMUL") and not image.colorspace_settings.is_data
    return (
        image.name,
        image.library and image.library.filepath,
        has_alpha and not any(each.is_linked for each in node.outputs[1:]),
    )


def path_of(image):
    return bpy.path.abspath(image.filepath, library=image.library)


def is_missing(image):
    image = image and image.original
    return (
        bool(image)
        and image.source in ("FILE", "MOVIE", "SEQUENCE")
        and not image.packed_file
        and not os.path.isfile(path_of(image))
    )


def mute_missing():
    """The inputs that they led to then have their own values, where Cycles would show magenta."""
    owners = [*bpy.data.materials, *bpy.data.worlds, *bpy.data.lights]
    for tree in [owner.node_tree for owner in owners if owner.node_tree] + list(bpy.data.node_groups):
        for node in tree.nodes:
            if node.type in ("TEX_IMAGE", "TEX_ENVIRONMENT") and is_missing(node.image):
                node.mute = True


def pixels_of(image):
    """RGBA, from the bottom row up. Bytes are as they are stored, and floats are linear."""
    pixels = np.empty(len(image.pixels), np.float32)
    image.pixels.foreach_get(pixels)
    return pixels.reshape(image.size[1], image.size[0], -1)


def save(pixels, name, assets, floats):
    """Takes RGB from the bottom row up. Bytes are stored as they are given."""
    image = bpy.data.images.new(name, pixels.shape[1], pixels.shape[0], float_buffer=floats)
    image.colorspace_settings.is_data = True
    image.pixels.foreach_set(np.dstack([pixels[..., :3], np.ones(pixels.shape[:2])]).astype(np.float32).ravel())
    path = assets.scratch("exr" if floats else "png")
    image.filepath_raw, image.file_format = str(path), "OPEN_EXR" if floats else "PNG"
    image.save()
    bpy.data.images.remove(image)
    return assets.add(name, path.suffix[1:], path.read_bytes())


class Pictures:
    def __init__(self, assets):
        self.assets = assets
        self.known = {}

    def keys(self, key, channel, is_color):
        """The file and the channel from which a map reads some of an image. None if Blender cannot read it."""
        if (key, channel, is_color) not in self.known:
            self.known[key, channel, is_color] = self.export(bpy.data.images[key[:2]], key[2], channel, is_color)
        return self.known[key, channel, is_color]

    def export(self, image, premultiplied, channel, is_color):
        if not image.size[0]:
            return None
        name, extension = Path(image.name).stem, Path(image.filepath).suffix[1:].lower()
        is_linear = image.colorspace_settings.name in LINEAR
        is_srgb = image.colorspace_settings.name == "sRGB"
        if is_color:
            fits = not channel and ((is_srgb and extension in INTEGERS) or (is_linear and extension in FLOATS))
        else:
            fits = (is_linear or channel == "alpha") and extension in INTEGERS | FLOATS
        if fits and premultiplied and image.depth in (16, 32, 128):
            fits = pixels_of(image)[..., 3].min() == 1
        if fits and channel == "luminance" and image.depth > 8:
            fits = np.ptp(pixels_of(image)[..., :3], axis=2).max() < 0.01
        if fits and image.source == "FILE":
            data = image.packed_file.data if image.packed_file else Path(path_of(image)).read_bytes()
            if extension not in ("jpg", "jpeg", "tif", "tiff", "webp") or not TURNED.search(data):
                image.buffers_free()
                return {
                    "file": self.assets.add(name, extension, data),
                    **({"channel": channel} if channel not in (None, "luminance") else {}),
                }
        pixels = pixels_of(image)
        color = pixels[..., :3] * (pixels[..., 3:] if premultiplied and not image.is_float else 1)
        color = color if image.is_float or is_linear else colors.from_srgb(color)
        if channel == "luminance":
            color = colors.luminance(color)
        elif channel:
            color = (pixels if channel == "alpha" else color)[
                ..., [("red", "green", "blue", "alpha").index(channel)] * 3
            ]
        floats = image.is_float and color.max() > 1
        image.buffers_free()
        return {
            "file": save(colors.to_srgb(color) if is_color and not floats else color, name, self.assets, floats),
            **({"channel": "red"} if channel else {}),
        }
