"""Blender's lights, at Cycles' brightness."""

import math

import bpy
import numpy as np

import colors
import nodes
from keyframes import Y_UP, brief, unit, without
from shaders import Shaders, output_of
from terms import ZERO, is_constant

DEFAULTS = {"color": 1, "position": 0, "radius": 0, "spread": 180, "visible": False}


class Lamp:
    def __init__(self, thing, notes):
        self.thing, self.notes = thing, notes
        self.samples = []

    def note(self, text):
        self.notes.add(text, "light", self.thing.name)

    def sample(self, frame, depsgraph):
        if not self.samples or nodes.is_animated(self.thing.data):
            self.samples.append((frame, self.read(self.thing.data.evaluated_get(depsgraph))))

    def read(self, light):
        color, power = np.array(light.color), light.energy * 2 ** getattr(light, "exposure", 0)
        if getattr(light, "use_temperature", False):
            color = color * colors.blackbody(light.temperature)
        if output_of(light):
            emission = (Shaders(self.note).shader(output_of(light).inputs["Surface"], ()) or {}).get("emission", ZERO)
            if not is_constant(emission):
                self.note("its texture or IES profile is left out")
            color = color * (emission if is_constant(emission) else emission.factor)
        if getattr(light.cycles, "is_portal", False) and light.type == "AREA":
            power = 0
        if power < 0:
            self.note("a negative light is left out")
        if not (light.use_shadow if bpy.app.version >= (4, 2) else light.cycles.cast_shadow):
            self.note("its shadows cannot be switched off")
        if not getattr(light, "normalize", True):
            self.note("its power does not grow with its size")
        power, keys = max(power, 0), {
            "color": color.clip(0),
            "visible": bpy.app.version >= (4, 0) and self.thing.visible_camera,
        }
        if light.type == "SUN":
            return {"type": "sun", "irradiance": power, "angular_diameter": min(math.degrees(light.angle), 180), **keys}
        if light.type == "AREA":
            return {**area(light, power), **keys}
        keys = {
            "type": light.type.lower(),
            "intensity": power / (4 * math.pi),
            "radius": light.shadow_soft_size,
            "solid": False,
            **keys,
        }
        if light.type == "SPOT":
            outer = min(light.spot_size / 2, math.pi / 2)
            inner = math.acos(min(math.cos(outer) + light.spot_blend * (1 - math.cos(outer)), 1))
            keys.update(
                inner_angle=0.9999 * math.degrees(inner),
                outer_angle=math.degrees(outer),
                falloff="smoothstep-cosine" if bpy.app.version < (3, 5) else "smoothstep",
            )
        return keys

    def keys(self, placings, shown, clock):
        """Takes (frame, matrix) and (frame, whether it is shown). None for a light that is always dark."""
        strength = "irradiance" if self.samples[0][1]["type"] == "sun" else "intensity"

        def latest(samples, time):
            return samples[max(np.searchsorted([frame for frame, _ in samples], time, "right") - 1, 0)][1]

        samples = []
        for time in sorted({frame for each in (placings, shown, self.samples) for frame, _ in each}):
            keys = self.placed(dict(latest(self.samples, round(time))), latest(placings, time))
            keys[strength] *= latest(shown, round(time))
            samples.append((time, keys))
        if not any(keys[strength] for _, keys in samples):
            return None
        keys = clock.keyed(samples)
        keys = without({**keys, "color": brief(keys["color"])}, DEFAULTS)
        return (
            keys
            if "radius" in keys
            else without(keys, {"solid": False, **({"visible": True} if "solid" in keys else {})})
        )

    def placed(self, keys, matrix):
        x, y, z, position = (Y_UP @ matrix[:3]).T
        if keys["type"] == "sun":
            return {**keys, "direction": unit(z, [0, 1, 0])}
        keys["position"], lengths = position, np.linalg.norm([x, y, z], axis=1)
        if keys["type"] != "point":
            keys["direction"] = unit(-z, [0, -1, 0])
        if keys["type"] == "spot" and np.ptp(lengths) > 1e-3 * lengths.max():
            self.note("its scale is left out, so its beam is round")
        if "size" in keys:
            keys.update(up=unit(y, [0, 0, -1]), size=np.maximum(keys["size"] * lengths[:2], 1e-4))
        return keys


def area(light, power):
    # Before Blender 4, an area light gave pi / 4 of its power.
    intensity = power / (4 if bpy.app.version < (4, 0) else math.pi)
    half = max(light.spread / 2, 0.005)
    if half < math.radians(89.9):
        intensity *= math.tan(half) / (math.tan(half) - half)
    return {
        "type": "rectangle" if light.shape in ("SQUARE", "RECTANGLE") else "disc",
        "intensity": intensity,
        "size": np.array([light.size, light.size_y if light.shape in ("RECTANGLE", "ELLIPSE") else light.size]),
        "spread": 2 * math.degrees(half) if half < math.radians(89.9) else 180,
    }
