"""The world: a colour, an HDRI, or a map that is baked."""

import math

import numpy as np

import media
import nodes
from keyframes import Y_UP, brief, continuous, euler_angles, without
from pictures import Pictures
from shaders import Shaders, output_of
from terms import Environment, ONE, ZERO, constant, is_constant, state_of


class World:
    def __init__(self, clock, notes):
        self.clock, self.notes = clock, notes
        self.world, self.samples, self.media = None, [], []

    def note(self, text):
        self.notes.add(text, "world", self.world.name)

    def sample(self, frame, world):
        """Takes the evaluated one, or None."""
        if not world or (self.samples and not nodes.is_animated(self.world)):
            return
        self.world, output = world.original, output_of(world)
        if not output:
            self.samples.append((frame, ZERO if nodes.tree_of(world) else constant(world.color)))
            return
        shaders = Shaders(self.note)
        self.media.append((frame, media.Media(self.note).shader(output.inputs["Volume"], ())))
        if not all(getattr(world.cycles_visibility, ray) for ray in ("camera", "diffuse", "glossy")):
            self.note("all rays see it")
        self.samples.append((frame, (shaders.shader(output.inputs["Surface"], ()) or {}).get("emission", ZERO)))

    def keys(self, baker, assets):
        """Returns those of the sky, and a list with the sun that a Sky Texture has."""
        if not self.samples:
            return {}, []
        frames, terms = zip(*self.samples)
        if all(map(is_constant, terms)):
            return {"color": self.color(frames, terms)}, []
        bases = [getattr(term, "base", None) for term in terms]
        factors = [np.array(getattr(term, "factor", ONE)) for term in terms]
        if all(isinstance(base, Environment) and base.image == bases[0].image for base in bases):
            picture = Pictures(assets).keys(bases[0].image, None, True)
            if not picture:
                self.note(f"Blender cannot read its texture '{bases[0].image[0]}', which is left out")
                return {}, []
            angles = continuous(euler_angles(np.array([base.rotation for base in bases])))
            keys = {
                "map": picture["file"],
                "color": self.color(frames, factors),
                "rotate": self.clock.keyed(list(zip(frames, angles))),
            }
            return without(keys, {"color": 1, "rotate": 0}), []
        chosen = max(range(len(terms)), key=lambda i: (bases[i] is not None, factors[i].sum()))
        if any(state_of(term) != state_of(terms[chosen]) for term in terms):
            self.note(f"it is baked at frame {frames[chosen]}, and only its strength is animated")
        relative = [np.divide(factor, factors[chosen], np.zeros(3), where=factors[chosen] != 0) for factor in factors]
        baker.scene.frame_set(frames[chosen])
        suns = [
            self.sun(sky, baker, frames, relative)
            for tree in nodes.trees_within(self.world.node_tree)
            for sky in tree.nodes
            if has_sun(sky)
        ]
        keys = {"map": baker.panorama(self.world), "color": self.color(frames, relative)}
        return without(keys, {"color": 1}), list(filter(None, suns))

    def fog(self):
        """The objects for its volume. One that only glows would have no limit, so it takes the others' density."""
        parts = [keys for keys, _ in media.keys_of(self.media, {}, self.clock)]
        dense = [keys for keys in parts if isinstance(keys["density"], dict) or np.any(keys["density"])]
        glows = [keys["emission"] for keys in parts if "emission" in keys]
        if glows and (not dense or len(glows) > 1):
            self.note("the glow of its volume is left out")
        elif glows:
            dense[0]["emission"] = glows[0]
        return [{"type": "volume", "fog": "everywhere", **keys} for keys in dense]

    def color(self, frames, values):
        return brief(self.clock.keyed([(frame, value.clip(0)) for frame, value in zip(frames, values)]))

    def sun(self, sky, baker, frames, relative):
        """A map is too coarse for the sun, so it is measured, switched off, and made a light."""
        turn, rise = sky.sun_rotation, sky.sun_elevation
        direction = np.array([math.cos(rise) * math.sin(turn), math.cos(rise) * math.cos(turn), math.sin(rise)])
        irradiance = baker.irradiance(self.world, direction, 1.1 * sky.sun_size)
        sky.sun_disc = False
        irradiance = irradiance - baker.irradiance(self.world, direction, 1.1 * sky.sun_size)
        if irradiance.max() <= 0:
            return None
        return {
            "name": "Sky Texture",
            "type": "sun",
            "direction": Y_UP @ direction,
            "irradiance": irradiance.max(),
            "color": self.color(frames, [part * irradiance / irradiance.max() for part in relative]),
            "angular_diameter": math.degrees(sky.sun_size),
            "visible": True,
        }


def has_sun(node):
    return node.type == "TEX_SKY" and node.sky_type not in ("PREETHAM", "HOSEK_WILKIE") and node.sun_disc
