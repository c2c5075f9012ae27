"""From a tree of volume shaders to the keys of the media that add up to it."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

import colors
from keyframes import brief, without
from nodes import Reader
from terms import ONE, ZERO, Varying, is_constant, multiply

# Cycles' radiance of a black body, over the fourth power of its temperature.
STEFAN_BOLTZMANN = 5.670373e-14 / math.pi
STOPS = 33


@dataclass(frozen=True)
class Grid:
    name: str


@dataclass(frozen=True)
class Medium:
    """Its coefficients are multiplied by a grid, if it names one. With `kelvins`, that grid is a temperature."""

    extinction: np.ndarray = field(default_factory=lambda: ZERO)
    albedo: np.ndarray = field(default_factory=lambda: ZERO)
    emission: np.ndarray = field(default_factory=lambda: ZERO)
    anisotropy: float = 0
    grid: str = ""
    color_grid: str = ""
    kelvins: float = 0

    def times(self, factor):
        return replace(self, extinction=self.extinction * factor, emission=self.emission * factor)


DEFAULT = Medium(ONE, ONE / 2, grid="density")


class Media(Reader):
    def output(self, output, node, groups):
        if node.type == "VOLUME_INFO":
            return Varying(Grid(output.name.lower()))
        if node.type == "ATTRIBUTE" and getattr(node, "attribute_type", "GEOMETRY") == "GEOMETRY":
            return Varying(Grid(node.attribute_name))
        return super().output(output, node, groups)

    def split(self, term):
        """A constant, and the name of the grid that multiplies it."""
        if is_constant(term):
            return term.clip(0), ""
        if isinstance(term.base, Grid):
            return np.array(term.factor).clip(0), term.base.name
        self.note("its volume's textures are left out, and count as a half")
        return np.array(term.factor).clip(0) / 2, ""

    def shader(self, socket, groups):
        source, groups = self.source(socket, groups)
        if not source.is_output:
            return []
        node = source.node

        def given(name):
            return self.split(self.value(node.inputs[name], groups))

        if node.type in ("MIX_SHADER", "ADD_SHADER"):
            part = given(0)[0].clip(0, 1) if node.type == "MIX_SHADER" else None
            factors = (1, 1) if part is None else (1 - part, part)
            return [
                medium.times(factor)
                for each, factor in zip(node.inputs[-2:], factors)
                for medium in self.shader(each, groups)
            ]
        if node.type == "EMISSION":
            return [self.glow(node, groups, "Color", "Strength")]
        if node.type == "PRINCIPLED_VOLUME":
            dust = replace(self.dust(node, given), anisotropy=self.anisotropy(node, groups))
            return [dust, self.glow(node, groups, "Emission Color", "Emission Strength"), self.fire(node, given)]
        if node.type not in ("VOLUME_ABSORPTION", "VOLUME_SCATTER"):
            self.note(f"its volume's {node.bl_label} is left out")
            return []
        (color, _), (density, grid) = given("Color"), given("Density")
        if node.type == "VOLUME_ABSORPTION":
            return [Medium((1 - color).clip(0) * density, grid=grid)]
        return [Medium(color * density, ONE, anisotropy=self.anisotropy(node, groups), grid=grid)]

    def anisotropy(self, node, groups):
        term = self.value(node.inputs["Anisotropy"], groups)
        return float(term[0].clip(-0.99, 0.99)) if is_constant(term) else 0

    def glow(self, node, groups, *names):
        emission, grid = self.split(multiply(*(self.value(node.inputs[name], groups) for name in names)))
        return Medium(emission=emission, grid=grid)

    def dust(self, node, given):
        (color, color_grid), (density, grid) = given("Color"), given("Density")
        extinction = color + (1 - color).clip(0) * (1 - np.sqrt(given("Absorption Color")[0])).clip(0)
        return Medium(
            extinction * density,
            np.divide(color, extinction, np.zeros(3), where=extinction > 0),
            grid=grid or node.inputs["Density Attribute"].default_value,
            color_grid=color_grid or node.inputs["Color Attribute"].default_value,
        )

    def fire(self, node, given):
        (intensity, _), (kelvins, grid) = given("Blackbody Intensity"), given("Temperature")
        return Medium(
            emission=STEFAN_BOLTZMANN * intensity * given("Blackbody Tint")[0] * kelvins**4,
            grid=grid or node.inputs["Temperature Attribute"].default_value,
            kelvins=max(float(kelvins[0]), 1),
        )


def keys_of(samples, greatest, clock):
    """Takes (frame, media), and each grid's greatest value. Yields the keys of each medium, and whether it has a grid."""
    for track in zip(*(media for _, media in samples)):
        first, frames = track[0], [frame for frame, _ in samples]
        gridded = first.grid in greatest
        keys = {"grid": first.grid} if gridded else {}
        gain = ONE
        if first.kelvins and gridded:
            most = max(greatest[first.grid], 1e-6)
            keys["transfer"] = {"range": [0, most], "opacity": list(np.linspace(0, 1, STOPS) ** 4)}
            keys["temperature"] = {"grid": first.grid, "kelvins": first.kelvins}
            gain = ONE * most**4
        elif first.kelvins:
            gain = colors.blackbody(ONE * first.kelvins)
        if first.color_grid in greatest:
            keys["color_grid"] = first.color_grid
        values = {
            "density": [medium.extinction for medium in track],
            "color": [medium.albedo for medium in track],
            "emission": [medium.emission * gain for medium in track],
        }
        # Cycles shows no fire in a grid that has no temperature.
        if (np.any(values["density"]) or np.any(values["emission"])) and not (
            first.kelvins and greatest and not gridded
        ):
            keys.update({name: brief(clock.keyed(list(zip(frames, each)))) for name, each in values.items()})
            keys["anisotropy"] = clock.keyed([(frame, medium.anisotropy) for frame, medium in zip(frames, track)])
            yield without(keys, {"emission": 0, "anisotropy": 0}), gridded
