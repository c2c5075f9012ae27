"""A mesh's arrays, and the GLB of its faces that have one material."""

import hashlib
from dataclasses import dataclass

import bpy
import numpy as np

from keyframes import Y_UP
from writers import Glb

# Morph targets stray by at most this part of the greatest movement, and by this much in a normal.
POSITION_TOLERANCE, NORMAL_TOLERANCE = 1e-3, 0.01
MOST_MORPH_BYTES = 512 << 20


def read(collection, name, width=1, kind=np.float32):
    values = np.empty(len(collection) * width, kind)
    collection.foreach_get(name, values)
    return values.reshape(-1, width) if width > 1 else values


def pose_of(mesh):
    """The vertices' positions, and then the corners' normals, in domeray's axes."""
    if bpy.app.version < (4, 1):
        mesh.calc_normals_split()
        normals = read(mesh.loops, "normal", 3)
    else:
        normals = read(mesh.corner_normals, "vector", 3)
    return np.nan_to_num(np.vstack([read(mesh.vertices, "co", 3), normals]), posinf=0, neginf=0) @ Y_UP.T.astype(
        np.float32
    )


def uv_of(layer):
    return np.nan_to_num(read(layer.data, "uv", 2), posinf=0, neginf=0) * np.float32([1, -1]) + np.float32([0, 1])


def color_of(mesh, name):
    """At each corner; or None, for an attribute that is no colour. No name stands for the default."""
    layers = mesh.color_attributes
    layer = layers.get(name) if name else layers[max(layers.render_color_index, 0)] if layers else None
    if not layer:
        return None
    color = read(layer.data, "color", 4)[:, :3].clip(0, 1)
    return color[read(mesh.loops, "vertex_index", kind=np.int32)] if layer.domain == "POINT" else color


class Topology:
    """All of a mesh but its pose. Its arrays may wait on the disk."""

    def __init__(self, mesh, uv_maps, attributes):
        arrays = {
            "vertices": read(mesh.loops, "vertex_index", kind=np.int32),
            "starts": read(mesh.polygons, "loop_start", kind=np.int32),
            "slots": read(mesh.polygons, "material_index", kind=np.int32),
            "smooth": read(mesh.polygons, "use_smooth", kind=bool) | mesh.has_custom_normals,
        }
        for name in uv_maps:
            layer = (
                mesh.uv_layers.get(name)
                if name
                else next((each for each in mesh.uv_layers if each.active_render), None)
            )
            if layer:
                arrays["uv", name] = uv_of(layer)
        for name in attributes:
            color = color_of(mesh, name)
            if color is not None:
                arrays["color", name] = color
        self.arrays, self.vertex_count = arrays, len(mesh.vertices)
        self.digest = hashlib.sha1(
            b"".join(array.tobytes() for array in arrays.values()) + str(self.vertex_count).encode()
        ).digest()

    def keep(self, mesh, assets):
        mesh.calc_loop_triangles()
        self.arrays["corners"] = read(mesh.loop_triangles, "loops", 3, np.int32)
        self.arrays["faces"] = read(mesh.loop_triangles, "polygon_index", kind=np.int32)
        self.slots = set(np.unique(self.arrays["slots"]).tolist())
        self.arrays = {name: assets.spill(array) for name, array in self.arrays.items()}

    def get(self, name):
        return self.arrays[name]() if name in self.arrays else None


@dataclass
class Primitive:
    indices: np.ndarray
    # Of a pose: those of its vertices' positions, and of their normals if it is smooth.
    rows: dict
    attributes: dict


def primitives_of(topology, pose, slots, attributes):
    """The faces in some material slots, flat and smooth apart. `attributes` has glTF's names, with each corner's value."""
    faces, corners, vertices = (topology.get(name) for name in ("faces", "corners", "vertices"))
    chosen, smooth = np.isin(topology.get("slots")[faces], slots), topology.get("smooth")[faces]
    primitives = []
    for is_smooth in False, True:
        used, indices = np.unique(corners[chosen & (smooth == is_smooth)], return_inverse=True)
        if not len(used):
            continue
        columns = [vertices[used, None]] + [values[used].view(np.int32) for values in attributes.values()]
        if is_smooth:
            columns.append(np.round(4096 * pose[topology.vertex_count + used]).astype(np.int32))
        table = np.ascontiguousarray(np.hstack(columns))
        _, firsts, shared = np.unique(
            table.view(f"V{4 * table.shape[1]}").ravel(), return_index=True, return_inverse=True
        )
        # In the order of their first use, which keeps neighbours together.
        order = np.argsort(firsts)
        kept = used[firsts[order]]
        rows = {"POSITION": vertices[kept], **({"NORMAL": topology.vertex_count + kept} if is_smooth else {})}
        primitives.append(
            Primitive(
                np.argsort(order)[shared][indices.ravel()],
                rows,
                {name: values[kept] for name, values in attributes.items()},
            )
        )
    return primitives


def glb_of(primitives, pose, targets=()):
    """With no primitive it holds a triangle of no size."""
    glb = Glb()
    for each in primitives:
        own = {name: pose[rows] for name, rows in each.rows.items()}
        changes = [{name: target[rows] for name, rows in each.rows.items()} for target in targets]
        glb.add_primitive({**own, **each.attributes}, each.indices, changes)
    if not primitives:
        glb.add_primitive({"POSITION": np.zeros((3, 3))}, np.arange(3))
    return glb


def morph_targets(poses, vertex_count):
    """The few changes of the first pose of which all are sums, and each pose's weights; or None if they are too many.

    A pose that the targets so far cannot make adds what is left of it, as in Gram-Schmidt. Each pose is a function.
    """
    rest = poses[0]()
    reach = max(np.abs(pose()[:vertex_count] - rest[:vertex_count]).max() for pose in poses)
    tolerances = np.full((len(rest), 1), NORMAL_TOLERANCE, np.float32)
    tolerances[:vertex_count] = max(POSITION_TOLERANCE * reach, 1e-6 * np.abs(rest[:vertex_count]).max(), 1e-30)
    basis, weights = [], []
    for pose in poses:
        left = ((pose() - rest) / tolerances).ravel()
        weights.append([])
        for vector in basis:
            weights[-1].append(vector @ left)
            left -= weights[-1][-1] * vector
        if np.abs(left).max() > 1:
            if (len(basis) + 1) * left.nbytes > MOST_MORPH_BYTES:
                return None
            weights[-1].append(np.linalg.norm(left))
            basis.append(left / weights[-1][-1])
    padded = np.array([row + [0] * (len(basis) - len(row)) for row in weights])
    scales = np.abs(padded).max(0)
    return [scale * vector.reshape(-1, 3) * tolerances for scale, vector in zip(scales, basis)], padded / scales
