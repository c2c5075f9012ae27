"""The value of a shader's input, and arithmetic on it. A term is a constant of three numbers, or else a Varying."""

from dataclasses import dataclass

import numpy as np

ZERO, ONE = np.zeros(3), np.ones(3)


@dataclass(frozen=True)
class Socket:
    """An output that must be baked. It is found again by its names, from the outermost group on."""

    groups: tuple
    node: str
    index: int
    # Of the nodes that lead to it: their kinds, and the values that may be animated.
    kinds: frozenset
    state: tuple


@dataclass(frozen=True)
class Image:
    """A picture on a UV map. `channel` is None for its colour, and may be its luminance."""

    socket: Socket
    image: tuple
    uv_map: str
    channel: str
    keys: dict


@dataclass(frozen=True)
class Environment:
    """An equirectangular picture, and its rotation in domeray's axes."""

    socket: Socket
    image: tuple
    rotation: tuple


@dataclass(frozen=True)
class VertexColor:
    socket: Socket
    attribute: str


@dataclass(frozen=True, eq=False)
class Combined:
    function: object
    terms: tuple


@dataclass(frozen=True, eq=False)
class Varying:
    """One of the above, times a constant."""

    base: object
    factor: tuple = (1.0, 1.0, 1.0)


def constant(value):
    return ONE * (np.array(value[:3], float) if hasattr(value, "__len__") else value)


def is_constant(term, value=None):
    return not isinstance(term, Varying) and (value is None or bool(np.all(term == value)))


def combine(function, *terms):
    return function(*terms) if all(map(is_constant, terms)) else Varying(Combined(function, terms))


def multiply(a, b):
    a, b = (b, a) if is_constant(a) else (a, b)
    return Varying(a.base, tuple(b * a.factor)) if is_constant(b) and not is_constant(a) else combine(np.multiply, a, b)


def add(a, b):
    return b if is_constant(a, 0) else a if is_constant(b, 0) else combine(np.add, a, b)


def mix(a, b, factor):
    if is_constant(factor):
        factor = factor.clip(0, 1)
    if is_constant(factor, 0) or (is_constant(a) and is_constant(b, a)):
        return a
    if is_constant(factor, 1):
        return b
    if is_constant(a, 0) and (is_constant(factor) or isinstance(factor.base, Image)):
        return multiply(b, factor)
    if is_constant(b, 0) and is_constant(factor):
        return multiply(a, 1 - factor)
    return combine(lambda a, b, factor: a + (b - a) * factor.clip(0, 1), a, b, factor)


def sockets_of(term):
    """Those that baking it would take."""
    if is_constant(term):
        return []
    if isinstance(term.base, Combined):
        return [socket for part in term.base.terms for socket in sockets_of(part)]
    return [getattr(term.base, "socket", term.base)]


def state_of(term):
    """Changes whenever what baking it would give does, but for its factor."""
    if is_constant(term):
        return tuple(term)
    if isinstance(term.base, Combined):
        return tuple((state_of(part), getattr(part, "factor", None)) for part in term.base.terms)
    return getattr(term.base, "socket", term.base)
