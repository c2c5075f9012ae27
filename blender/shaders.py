"""From a tree of shaders to the keys of one principled material. A key that a shader leaves out may be anything."""

from dataclasses import dataclass

import bpy
import numpy as np

import colors
from media import Media
from nodes import Reader, tree_of
from terms import ONE, ZERO, Image, Varying, add, combine, constant, is_constant, mix, multiply

F0 = 0.04
BLACK = {"color": ZERO, "specular": ZERO, "emission": ZERO, "alpha": ONE, "clearcoat": ZERO, "sheen_color": ZERO}
MATT = {**BLACK, "metallic": ZERO, "transmission": ZERO}
# What is not a term. `normal` is a NormalMap, or BAKED.
FLAGS = ("normal", "thin", "kind")
BAKED = "baked"


@dataclass(frozen=True)
class NormalMap:
    image: Image
    strength: float


def output_of(owner):
    tree = tree_of(owner)
    return tree and tree.get_output_node("CYCLES")


def default_surface():
    return {**MATT, "color": constant(0.8)}


class Shaders(Reader):
    def material(self, material):
        """Returns its surface, or None if it is a volume alone; and its true displacement, or None. It sets `media`."""
        self.media = []
        if not tree_of(material):
            own = {"color": material.diffuse_color, "metallic": material.metallic, "roughness": material.roughness}
            return {
                **MATT,
                **{key: constant(value) for key, value in own.items()},
                **specular(constant(material.specular_intensity), ONE),
            }, None
        output = output_of(material)
        if not output:
            return dict(BLACK), None
        surface = self.shader(output.inputs["Surface"], ())
        volume, groups = self.source(output.inputs["Volume"], ())
        if volume.is_output:
            if not (surface and volume.node.type == "VOLUME_ABSORPTION" and self.absorb(surface, volume.node, groups)):
                self.media = Media(self.note).shader(output.inputs["Volume"], ())
            if not surface:
                return None, None
        surface = surface or dict(BLACK)
        source, groups = self.source(output.inputs["Displacement"], ())
        if not source.is_output:
            return surface, None
        if (getattr(material, "displacement_method", None) or material.cycles.displacement_method) == "BUMP":
            return {**surface, "normal": BAKED}, None
        return surface, self.socket(source, groups)

    def absorb(self, surface, node, groups):
        color, density = (self.value(node.inputs[name], groups) for name in ("Color", "Density"))
        if not (is_constant(color) and is_constant(density)) or is_constant(surface.get("transmission", ZERO), 0):
            return False
        surface.update(attenuation_color=np.exp(color - 1), attenuation_distance=1 / np.maximum(density, 1e-6))
        return True

    def shader(self, socket, groups):
        """None for no shader."""
        source, groups = self.source(socket, groups)
        if not source.is_output:
            return None
        node = source.node
        if source.type != "SHADER":
            term = self.output(source, node, groups)
            return {
                **BLACK,
                "kind": "emission",
                "emission": Varying(self.socket(source, groups)) if term is None else term,
            }
        if "VOLUME" in node.type:
            return None
        if node.type == "MIX_SHADER":
            return self.mixed(node, groups)
        if node.type == "ADD_SHADER":
            return added(*(self.shader(each, groups) for each in node.inputs))

        def given(*names):
            socket = next((node.inputs[name] for name in names if name in node.inputs), None)
            return self.value(socket, groups) if socket else ZERO

        if node.type in ("EMISSION", "BACKGROUND"):
            return {**BLACK, "kind": "emission", "emission": multiply(given("Color"), given("Strength"))}
        surface = self.principled(given) if node.type == "BSDF_PRINCIPLED" else self.simple(node, given)
        normal = "Normal" in node.inputs and self.normal(node.inputs["Normal"], groups)
        return {**surface, "normal": normal} if normal else surface

    def simple(self, node, given):
        color, kind = given("Color", "Base Color"), node.type
        if not is_constant(given("Anisotropy"), 0):
            self.note("its anisotropy is left out")
        if kind in ("BSDF_GLOSSY", "BSDF_ANISOTROPIC", "BSDF_METALLIC", "BSDF_GLASS", "BSDF_REFRACTION"):
            roughness = ZERO if getattr(node, "distribution", "") == "SHARP" else given("Roughness")
            if "IOR" not in node.inputs or kind == "BSDF_METALLIC":
                return {**MATT, "kind": "glossy", "color": color, "metallic": ONE, "roughness": roughness}
            # Here each of a solid's two faces takes the whole colour.
            return {
                **MATT,
                "color": multiply(color, color),
                "specular": ONE,
                "transmission": ONE,
                "roughness": roughness,
                "ior": given("IOR"),
            }
        if kind == "BSDF_TRANSPARENT":
            if not is_constant(color) or np.ptp(color) > 0.01:
                self.note("the tint of its transparency is left out")
            return {
                "kind": "transparent",
                "alpha": combine(lambda tint: 1 - colors.mean(tint), color),
                **({} if is_constant(color, 1) else {"color": ZERO, "specular": ZERO}),
            }
        if kind in ("BSDF_VELVET", "BSDF_SHEEN"):
            return {**MATT, "sheen_color": color, "sheen_roughness": given("Roughness", "Sigma")}
        if kind != "BSDF_DIFFUSE":
            self.note(f"its {node.bl_label} shader becomes a diffuse one")
        elif not is_constant(given("Roughness"), 0):
            self.note("its diffuse roughness is left out")
        return {**MATT, "color": color}

    def principled(self, given):
        is_old = bpy.app.version < (4, 0)
        color, transmission = given("Base Color"), given("Transmission Weight", "Transmission")
        for text, names in [
            ("its subsurface scattering becomes diffuse reflection", ("Subsurface Weight", "Subsurface")),
            ("its anisotropy is left out", ("Anisotropic",)),
            ("its thin film is left out", ("Thin Film Thickness",)),
            ("its diffuse roughness is left out", ("Diffuse Roughness",)),
        ]:
            if not is_constant(given(*names), 0):
                self.note(text)
        coat = given("Coat Weight", "Clearcoat")
        if not is_old and not is_constant(coat, 0) and not is_constant(given("Coat Tint"), 1):
            self.note("the tint of its coat is left out")
        return {
            "color": mix(color, given("Subsurface Color"), given("Subsurface")),
            "metallic": given("Metallic"),
            "roughness": given("Roughness"),
            **specular(given("Specular IOR Level", "Specular"), ONE if is_old else given("Specular Tint")),
            "transmission": transmission,
            "ior": constant(1.5) if is_old and is_constant(transmission, 0) else given("IOR"),
            # Before Blender 4, the coat and the sheen were weaker.
            "clearcoat": multiply(coat, constant(0.25 if is_old else 1)),
            "clearcoat_roughness": given("Coat Roughness", "Clearcoat Roughness"),
            "sheen_color": multiply(given("Sheen Weight", "Sheen"), constant(0.25) if is_old else given("Sheen Tint")),
            "sheen_roughness": constant(0.3) if is_old else given("Sheen Roughness"),
            "emission": multiply(given("Emission Color", "Emission"), given("Emission Strength")),
            "alpha": given("Alpha"),
        }

    def normal(self, socket, groups):
        source, groups = self.source(socket, groups)
        if not source.is_output:
            return None
        node = source.node
        if node.type == "NORMAL_MAP" and node.space == "TANGENT":
            color, strength = (self.value(node.inputs[name], groups) for name in ("Color", "Strength"))
            if is_constant(color):
                return None
            if isinstance(color.base, Image) and color.base.channel is None and is_constant(strength):
                return NormalMap(color.base, strength[0])
        self.socket(source, groups)
        return BAKED

    def mixed(self, node, groups):
        factor = self.value(node.inputs[0], groups)
        a, b = (self.shader(node.inputs[i], groups) or BLACK for i in (1, 2))
        source, within = self.source(node.inputs[0], groups)
        if source.is_output and "LIGHT_PATH" in self.socket(source, within).kinds:
            # Glass that is transparent to shadow rays is a window.
            for glass, other in (a, b), (b, a):
                if other.get("kind") == "transparent" and not is_constant(glass.get("transmission", ZERO), 0):
                    return {**glass, "thin": True}
        if is_constant(factor) and not 0 < factor[0] < 1:
            return dict(b if factor[0] >= 1 else a)
        for base, gloss, share in (a, b, factor), (b, a, combine(lambda x: 1 - x, factor)):
            if gloss.get("kind") == "glossy" and is_matt(base):
                return coated(
                    base,
                    gloss,
                    multiply(gloss["color"], combine(lambda x: x.clip(0, 1), share)),
                    mix(base["color"], ZERO, share),
                )
        return blended(a, b, factor)


def specular(level, tint):
    """Blender's level of 0.5 is the reflectance that the IOR gives."""
    if not is_constant(level):
        return {"specular": level, "specular_color": multiply(tint, constant(2))}
    return {"specular": np.minimum(2 * level, 1), "specular_color": multiply(tint, np.maximum(2 * level, 1))}


def is_matt(surface):
    return "kind" not in surface and all(
        is_constant(surface.get(key, ZERO), 0) for key in ("specular", "metallic", "transmission")
    )


def coated(base, gloss, reflection, diffuse):
    """A glossy shader over a diffuse one. A dielectric's diffuse colour is dimmed by what it reflects, which is undone."""
    return {
        **{key: gloss[key] for key in ("normal",) if key in gloss},
        **base,
        "color": multiply(
            diffuse, combine(lambda f0: ONE / np.maximum(1 - f0.max(-1, keepdims=True), 1e-3), reflection)
        ),
        "specular": ONE,
        "specular_color": multiply(reflection, constant(1 / F0)),
        "roughness": gloss["roughness"],
        "ior": constant(1.5),
    }


def blended(a, b, factor):
    surface = {key: value for key, value in {**a, **b}.items() if key != "kind"}
    for key in a.keys() & b.keys() - set(FLAGS):
        surface[key] = mix(a[key], b[key], factor)
    if a.get("kind") == b.get("kind") and "kind" in a:
        surface["kind"] = a["kind"]
    if "normal" in a and "normal" in b and a["normal"] != b["normal"]:
        surface["normal"] = BAKED
    return surface


def added(a, b):
    if not a or not b:
        return a or b
    for first, second in (a, b), (b, a):
        if second.get("kind") == "emission" and first.get("kind") == "transparent":
            return {
                **MATT,
                "thin": True,
                "color": combine(lambda alpha: 1 - alpha, first["alpha"]),
                "transmission": ONE,
                "roughness": ZERO,
                "emission": second["emission"],
            }
        if second.get("kind") == "emission":
            return {**first, "emission": add(first.get("emission", ZERO), second["emission"])}
        if second.get("kind") == "glossy" and is_matt(first):
            return coated(first, second, second["color"], first["color"])
    half = blended(a, b, constant(0.5))
    return {
        **half,
        **{key: multiply(half[key], constant(2)) for key in ("color", "emission", "sheen_color") if key in half},
    }
