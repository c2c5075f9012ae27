"""Follows a shader's input through its nodes, and makes a term of it."""

import math
from dataclasses import replace

import numpy as np
from mathutils import Euler

import colors
import pictures
from keyframes import Y_UP
from terms import ONE, ZERO, Environment, Image, Socket, Varying, VertexColor
from terms import combine, constant, is_constant, mix, multiply

WRAPS = {"REPEAT": "repeat", "EXTEND": "clamp", "MIRROR": "mirror"}
ARITHMETIC = {
    "ADD": lambda a, b, c: a + b,
    "SUBTRACT": lambda a, b, c: a - b,
    "MULTIPLY": lambda a, b, c: a * b,
    "MULTIPLY_ADD": lambda a, b, c: a * b + c,
    "DIVIDE": lambda a, b, c: a / b if b.all() else ZERO,
    "POWER": lambda a, b, c: np.abs(a) ** b if a.all() else ZERO,
    "MINIMUM": lambda a, b, c: np.minimum(a, b),
    "MAXIMUM": lambda a, b, c: np.maximum(a, b),
    "ABSOLUTE": lambda a, b, c: np.abs(a),
    "SINE": lambda a, b, c: np.sin(a),
    "COSINE": lambda a, b, c: np.cos(a),
}
VIEW_NODES = {"FRESNEL", "LAYER_WEIGHT", "CAMERA"}
VIEW_OUTPUTS = {"Incoming", "Backfacing", "Camera", "Window", "Reflection"}
HEAD_ON = "what changes with the view is taken as seen head-on"
CAMERA_RAYS = "all rays see what its Light Path node gives the camera's"


def enabled(node, name):
    return next(socket for socket in node.inputs if socket.name == name and socket.enabled)


def group_output(tree):
    return next((node for node in tree.nodes if node.type == "GROUP_OUTPUT" and node.is_active_output), None)


def trees_within(tree):
    groups = [node.node_tree for node in tree.nodes if node.type == "GROUP" and node.node_tree]
    return [tree] + [inner for group in groups for inner in trees_within(group)]


def tree_of(owner):
    return owner.node_tree if getattr(owner, "use_nodes", True) else None


def is_animated(owner):
    return any(block.animation_data for block in [owner] + (trees_within(tree_of(owner)) if tree_of(owner) else []))


def reflectance(ior):
    return ((ior - 1) / (ior + 1)) ** 2


class Reader:
    """Each method takes the group nodes that a socket lies in, outermost first. `note` hears of what is lost."""

    def __init__(self, note):
        self.note = note
        self.sockets = {}

    def source(self, socket, groups):
        """Follows an input through reroutes, groups and muted nodes: to an output, or to an input with no link."""
        while True:
            link = next((link for link in socket.links if link.is_valid and not link.is_muted), None)
            if not link:
                return socket, groups
            output, node, further = link.from_socket, link.from_node, groups
            if node.mute:
                if pictures.is_missing(getattr(node, "image", None)):
                    self.note(f"its texture '{node.image.filepath}' is missing, and is left out")
                inputs = [
                    inner.from_socket
                    for inner in node.internal_links
                    if inner.to_socket == output and inner.from_socket.is_linked
                ]
            elif node.type == "REROUTE":
                inputs = node.inputs
            elif node.type in ("GROUP", "GROUP_INPUT"):
                entering = node.type == "GROUP"
                other = node.node_tree and group_output(node.node_tree) if entering else groups and groups[-1]
                further = groups + (node,) if entering else groups[:-1]
                inputs = [each for each in other.inputs if each.identifier == output.identifier] if other else []
            else:
                return output, groups
            if not inputs:
                return socket, groups
            socket, groups = inputs[0], further

    def upstream(self, output, groups):
        """Each output that leads to one, with itself, and each input that has no link."""
        seen, waiting = {}, [(output, groups)]
        while waiting:
            socket, within = waiting.pop()
            key = (socket.as_pointer(), tuple(group.name for group in within))
            if key not in seen:
                seen[key] = socket
                waiting += [
                    self.source(each, within) for each in socket.node.inputs if socket.is_output and each.enabled
                ]
        return list(seen.values())

    def socket(self, output, groups):
        key = (tuple(group.name for group in groups), output.node.name, list(output.node.outputs).index(output))
        if key not in self.sockets:
            sockets = self.upstream(output, groups)
            outputs = [socket for socket in sockets if socket.is_output]
            if any(each.node.type in VIEW_NODES or each.name in VIEW_OUTPUTS for each in outputs):
                self.note(HEAD_ON)
            if any(each.node.type == "LIGHT_PATH" for each in outputs):
                self.note(CAMERA_RAYS)
            if any(
                getattr(each.node, "image", None) and each.node.image.source in ("SEQUENCE", "MOVIE")
                for each in outputs
            ):
                self.note("a movie or a sequence of pictures stands still")
            kinds = {
                "POSITION" if each.node.type == "NEW_GEOMETRY" and each.name == "Position" else each.node.type
                for each in outputs
            }
            values = [
                tuple(constant(each.default_value)) for each in sockets if each.type in ("VALUE", "RGBA", "VECTOR")
            ]
            values += [
                (each.node.sun_elevation, each.node.sun_rotation) for each in outputs if each.node.type == "TEX_SKY"
            ]
            self.sockets[key] = Socket(*key, frozenset(kinds), tuple(values))
        return self.sockets[key]

    def value(self, socket, groups):
        source, groups = self.source(socket, groups)
        if not source.is_output:
            term = constant(getattr(source, "default_value", 0))
        else:
            term = self.output(source, source.node, groups)
            term = Varying(self.socket(source, groups)) if term is None else term
        if socket.type != "VALUE" or source.type not in ("RGBA", "VECTOR"):
            return term
        if not is_constant(term) and isinstance(term.base, Image) and np.ptp(term.factor) == 0:
            return Varying(replace(term.base, channel="luminance"), term.factor)
        return combine(colors.luminance if source.type == "RGBA" else colors.mean, term)

    def output(self, output, node, groups):
        """None for one that must be baked."""
        kind = node.type

        def given(name):
            return self.value(node.inputs[name] if isinstance(name, int) else enabled(node, name), groups)

        def folded(function, *names):
            terms = [given(name) for name in names]
            return function(*terms) if all(map(is_constant, terms)) else None

        if kind in ("RGB", "VALUE"):
            return constant(output.default_value)
        if kind == "BLACKBODY":
            return folded(colors.blackbody, 0)
        if kind == "COMBXYZ":
            return folded(lambda *axes: np.array([axis[0] for axis in axes]), 0, 1, 2)
        if kind == "VALTORGB":
            return folded(
                lambda at: constant(node.color_ramp.evaluate(at[0])[slice(3) if output.name == "Color" else 3]), 0
            )
        if kind == "LIGHT_FALLOFF":
            if output.name != "Quadratic":
                self.note("its light falls off as the square of the distance")
            return given("Strength")
        if kind == "LIGHT_PATH":
            self.note(CAMERA_RAYS)
            return constant(float(output.name == "Is Camera Ray"))
        if kind in ("FRESNEL", "LAYER_WEIGHT"):
            self.note(HEAD_ON)
            return (
                ZERO
                if output.name == "Facing"
                else folded(lambda x: reflectance(x if kind == "FRESNEL" else 1 / np.maximum(1 - x, 1e-5)), 0)
            )
        if kind == "MATH" and node.operation in ARITHMETIC:
            term = folded(ARITHMETIC[node.operation], 0, 1, 2)
            if term is not None:
                return term.clip(0, 1) if node.use_clamp else term
            return scaled(given(0), given(1)) if node.operation == "MULTIPLY" and not node.use_clamp else None
        if kind == "MIX_RGB" or (kind == "MIX" and node.data_type in ("RGBA", "FLOAT")):
            return mixed(node, *map(given, (0, 1, 2) if kind == "MIX_RGB" else ("Factor", "A", "B")))
        if kind == "SEPRGB" or (kind == "SEPARATE_COLOR" and node.mode == "RGB"):
            color, index = given(0), list(node.outputs).index(output)
            if is_constant(color):
                return constant(color[index])
            if isinstance(color.base, Image) and color.base.channel is None:
                base = replace(color.base, socket=self.socket(output, groups), channel=("red", "green", "blue")[index])
                return Varying(base) if np.all(np.array(color.factor) == 1) else None
        if (
            kind in ("VERTEX_COLOR", "ATTRIBUTE")
            and output.name == "Color"
            and getattr(node, "attribute_type", "GEOMETRY") == "GEOMETRY"
        ):
            return Varying(
                VertexColor(
                    self.socket(output, groups), node.layer_name if kind == "VERTEX_COLOR" else node.attribute_name
                )
            )
        if kind in ("TEX_IMAGE", "TEX_ENVIRONMENT") and node.image and node.image.source in ("FILE", "GENERATED"):
            return self.picture(output, node, groups)
        return None

    def coordinates(self, node, groups):
        """The output that gives a texture its coordinates, or None, and the affine transform of its Mapping nodes."""
        linear, offset = np.eye(3), ZERO
        source, groups = self.source(node.inputs["Vector"], groups)
        while source.is_output and source.node.type == "MAPPING" and source.node.vector_type != "NORMAL":
            mapping = source.node
            location, angles, scale = (self.value(mapping.inputs[i], groups) for i in (1, 2, 3))
            if not all(map(is_constant, (location, angles, scale))) or not scale.all():
                break
            own = np.array(Euler(angles).to_matrix()) * scale
            shift = ZERO if mapping.vector_type == "VECTOR" else location
            if mapping.vector_type == "TEXTURE":
                own = np.linalg.inv(own)
                shift = -own @ location
            linear, offset = linear @ own, offset + linear @ shift
            source, groups = self.source(mapping.inputs["Vector"], groups)
        return source if source.is_output else None, linear, offset

    def picture(self, output, node, groups):
        source, linear, offset = self.coordinates(node, groups)
        socket, image = self.socket(output, groups), pictures.key_of(node)
        if node.type == "TEX_ENVIRONMENT":
            direct = not source or (source.node.type, source.name) == ("TEX_COORD", "Generated")
            turns = (
                np.allclose(linear @ linear.T, np.eye(3), atol=1e-4) and np.linalg.det(linear) > 0 and not offset.any()
            )
            # Blender's map has +X at its centre, and domeray's -Z.
            rotation = Y_UP @ linear.T @ Y_UP.T @ [[0, 0, -1], [0, 1, 0], [1, 0, 0]]
            return (
                Varying(Environment(socket, image, rotation))
                if direct and turns and node.projection == "EQUIRECTANGULAR"
                else None
            )
        (a, b), (c, d) = linear[:2, :2]
        on_uv_map = not source or (source.node.type in ("TEX_COORD", "UVMAP") and source.name == "UV")
        if (
            not on_uv_map
            or node.projection != "FLAT"
            or node.extension not in WRAPS
            or abs(a * b + c * d) > 1e-5 * (a * a + c * c)
        ):
            return None
        # Blender's v runs up the picture, and domeray's down.
        angle = math.atan2(c, a)
        keys = {
            "scale": (math.hypot(a, c), d * math.cos(angle) - b * math.sin(angle)),
            "rotate": math.degrees(angle),
            "offset": (offset[0] + b, 1 - offset[1] - d),
            "wrap": WRAPS[node.extension],
            "filter": "nearest" if node.interpolation == "Closest" else "linear",
        }
        if output.name == "Alpha" and node.image.alpha_mode == "NONE":
            return ONE
        return Varying(
            Image(
                socket,
                image,
                getattr(source and source.node, "uv_map", ""),
                "alpha" if output.name == "Alpha" else None,
                keys,
            )
        )


def scaled(a, b):
    """Their product, if that needs no bake of its own."""
    return multiply(a, b) if is_constant(a) or is_constant(b) else None


def mixed(node, factor, a, b):
    blend = node.blend_type if getattr(node, "data_type", "RGBA") == "RGBA" else "MIX"
    if not is_constant(factor) or blend not in ("MIX", "MULTIPLY", "ADD"):
        return None
    if is_constant(a) and is_constant(b):
        term = mix(a, {"MIX": b, "MULTIPLY": a * b, "ADD": a + b}[blend], factor)
        return term.clip(0, 1) if getattr(node, "use_clamp", False) or getattr(node, "clamp_result", False) else term
    if is_constant(factor, 0):
        return a
    if blend == "MULTIPLY" and (is_constant(b) or is_constant(factor, 1)):
        return scaled(a, mix(ONE, b, factor))
    return b if blend == "MIX" and is_constant(factor, 1) else None
