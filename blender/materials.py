"""A Blender material through the shot, and the scene's materials that are made of it."""

import numpy as np

import colors
import media
import nodes
import pictures
import shaders
from assets import Names
from keyframes import brief, without
from terms import Combined, Image, ONE, VertexColor, ZERO, is_constant, sockets_of, state_of

COLORS = ("color", "emission", "specular_color", "sheen_color", "attenuation_color")
WITHOUT_MAPS = ("ior", "attenuation_color", "attenuation_distance")
RANGES = {"emission": (0, 1e30), "specular_color": (0, 1e6), "ior": (1, 10), "attenuation_distance": (1e-6, 1e12)}
DEFAULTS = {
    "metallic": 0,
    "specular": 1,
    "specular_color": 1,
    "transmission": 0,
    "ior": 1.5,
    "clearcoat": 0,
    "sheen_color": 0,
    "emission": 0,
    "alpha": 1,
}
TEXTURE_DEFAULTS = {
    "scale": 1,
    "rotate": 0,
    "offset": 0,
    "wrap": "repeat",
    "filter": "linear",
    "uv_set": 0,
    "strength": 1,
}
# The nodes whose values differ from one object to the next.
PERSONAL = {"OBJECT_INFO", "POSITION", "PARTICLE_INFO", "POINT_INFO"}


class MaterialTrack:
    """A Blender material, or the default for None."""

    def __init__(self, material, notes):
        self.material, self.notes = material, notes
        self.name = material.name if material else "Default"
        self.samples, self.media = [], []
        self.surface = self.displacement = self.uv_map = self.attribute = None

    def note(self, text):
        self.notes.add(text, "material", self.name)

    def sample(self, frame, depsgraph):
        if self.samples and (self.samples[-1][0] == frame or not self.material or not nodes.is_animated(self.material)):
            return
        reader = shaders.Shaders(self.note)
        surface, displacement = (
            reader.material(self.material.evaluated_get(depsgraph))
            if self.material
            else (shaders.default_surface(), None)
        )
        self.media.append((frame, reader.media if self.material else [media.DEFAULT]))
        if not self.samples:
            self.surface, self.displacement = surface, displacement
            bases = [getattr(term, "base", None) or getattr(term, "image", None) for term in (surface or {}).values()]
            self.uv_map = next((base.uv_map for base in bases if isinstance(base, Image)), None)
            color = getattr((surface or {}).get("color"), "base", None)
            self.attribute = color.attribute if isinstance(color, VertexColor) else None
        elif displacement != self.displacement:
            self.note(f"its displacement stays as it is in frame {self.samples[0][0]}")
        self.samples.append((frame, surface))

    def has_media(self):
        return bool(self.material and self.media[0][1])

    def terms(self):
        return {key: term for key, term in (self.surface or {}).items() if key not in shaders.FLAGS}

    def is_direct(self, key, term):
        """Whether it needs no bake. A vertex colour does if the mesh turns out not to have it."""
        if is_constant(term):
            return True
        return (isinstance(term.base, Image) and term.base.uv_map == self.uv_map and key not in WITHOUT_MAPS) or (
            key == "color" and isinstance(term.base, VertexColor)
        )

    def bakes_normals(self):
        normal = (self.surface or {}).get("normal")
        return normal == shaders.BAKED or (normal is not None and normal.image.uv_map != self.uv_map)

    def to_bake(self, has_colors=True):
        """The keys whose terms must be baked. What is always multiplied by 0 is not."""

        def counts(key):
            return any(np.any(getattr(surface.get(key), "factor", 1)) for _, surface in self.samples if surface)

        lacking = self.attribute is not None and not has_colors
        return [
            key
            for key, term in self.terms().items()
            if counts(key) and (not self.is_direct(key, term) or (key == "color" and lacking))
        ]

    def may_bake(self):
        return (
            self.displacement is not None
            or self.bakes_normals()
            or not all(self.is_direct(*item) for item in self.terms().items())
            or self.attribute is not None
        )

    def is_personal(self):
        sockets = [socket for key in self.to_bake() for socket in sockets_of(self.surface[key])]
        return any(socket.kinds & PERSONAL for socket in sockets + list(filter(None, [self.displacement])))

    def emits(self):
        return any(not is_constant(surface.get("emission", ZERO), 0) for _, surface in self.samples if surface)


def evaluate(base, bake):
    """Its pixels. `bake` gives those of a socket."""
    if not isinstance(base, Combined):
        pixels = bake(getattr(base, "socket", base))
        return colors.luminance(pixels) if getattr(base, "channel", None) == "luminance" else pixels
    return base.function(
        *(term if is_constant(term) else evaluate(term.base, bake) * term.factor for term in base.terms)
    )


class Materials:
    def __init__(self, clock, assets):
        self.clock, self.assets = clock, assets
        self.pictures = pictures.Pictures(assets)
        self.entries, self.names, self.known = {}, Names(), {}

    def has_glass(self):
        return any("transmission" in keys or "transmission_map" in keys for keys in self.entries.values())

    def bake(self, track, keys, model, name, with_maps):
        """Returns for each key a factor, and a file or None. Without maps, each is just its mean."""
        baked, known = {}, {}

        def pixels_of(socket):
            if socket not in known:
                known[socket] = model.values(track.material, socket)
            return known[socket]

        for key in keys:
            pixels = evaluate(track.surface[key].base, pixels_of)
            if key in WITHOUT_MAPS or not with_maps or np.ptp(pixels, axis=(0, 1)).max() <= 2e-3 * pixels.max():
                baked[key] = pixels.mean((0, 1), float), None
                continue
            top = max(float(pixels.max()), 1) if key in RANGES else 1
            scaled = (pixels / top).clip(0, 1)
            floats = key == "emission" and top > 1
            baked[key] = top * ONE, pictures.save(
                colors.to_srgb(scaled) if key in COLORS and not floats else scaled, f"{name} {key}", self.assets, floats
            )
        if track.bakes_normals() and with_maps:
            baked["normal"] = None, pictures.save(
                model.normals(track.material).clip(0, 1), f"{name} normal", self.assets, False
            )
        return baked

    def add(self, track, baked, source):
        """Returns its name in the scene. The atlas is UV set 0 if it has the normals, since tangents follow that set."""
        key = (track, source.camera_visible, tuple((name, str(value)) for name, value in baked.items()))
        if key not in self.known:
            samples = [(frame, self.keys(track, surface, baked)) for frame, surface in track.samples if surface]
            keys = {
                name: without(value, TEXTURE_DEFAULTS) if name.endswith("_map") else value
                for name, value in self.clock.keyed(samples).items()
            }
            keys = {name: brief(value) if name in COLORS else value for name, value in keys.items()}
            keys = without(keys, {name: 1 if name + "_map" in keys else value for name, value in DEFAULTS.items()})
            for name, needs in ("clearcoat_roughness", "clearcoat"), ("sheen_roughness", "sheen_color"):
                if needs not in keys and needs + "_map" not in keys:
                    keys = {other: value for other, value in keys.items() if other not in (name, name + "_map")}
            if not source.camera_visible:
                keys["camera_visible"] = False
            taken = any(other[0] is track for other in self.known)
            self.known[key] = self.names.unique(f"{track.name} on {source.name}" if taken else track.name)
            self.entries[self.known[key]] = keys
        return self.known[key]

    def keys(self, track, surface, baked):
        atlas_set, keys = 0 if "normal" in baked or track.uv_map is None else 1, {}

        def texture(name, image, **more):
            picture = self.pictures.keys(image.image, image.channel, name in COLORS)
            if picture:
                keys[name + "_map"] = {**picture, **image.keys, "uv_set": int("normal" in baked), **more}
            else:
                track.note(f"Blender cannot read its texture '{image.image[0]}', which is left out")

        for name, term in surface.items():
            first = track.surface.get(name)
            if name in shaders.FLAGS:
                continue
            if first is not None and not is_constant(first) and name in baked and state_of(term) != state_of(first):
                track.note(f"its procedural inputs are baked at frame {track.samples[0][0]}, and stand still")
                term = term if not is_constant(term) else first
            value = term if is_constant(term) else np.array(term.factor)
            if name in baked:
                value = value * baked[name][0]
                if baked[name][1]:
                    keys[name + "_map"] = {
                        "file": baked[name][1],
                        "uv_set": atlas_set,
                        "wrap": "clamp",
                        **({"channel": "red"} if name == "alpha" else {}),
                    }
            elif first is not None and is_constant(first) != is_constant(term):
                track.note(
                    f"it cannot change between a value and a texture, and keeps its {name.replace('_', ' ')} of frame {track.samples[0][0]}"
                )
                value = first if is_constant(first) else np.array(first.factor)
            elif not is_constant(term) and isinstance(term.base, Image):
                texture(name, term.base)
            elif not is_constant(term) and isinstance(term.base, VertexColor):
                keys["vertex_colors"] = True
            value = value.clip(*RANGES.get(name, (0, 1)))
            keys[name] = value if name in COLORS else value[0]
        if "normal" in baked:
            keys["normal_map"] = {"file": baked["normal"][1], "wrap": "clamp"}
        elif isinstance(surface.get("normal"), shaders.NormalMap) and not track.bakes_normals():
            texture("normal", surface["normal"].image, strength=surface["normal"].strength)
        if surface.get("thin"):
            keys["thin"] = True
        return keys
