"""What a medium fills: a volume object's grids, a smoke domain's, or the inside of a mesh."""

import io
import os

import bpy
import numpy as np
from mathutils import Vector
from mathutils.bvhtree import BVHTree

import media
from keyframes import Y_UP, brief
from meshes import read

# Along the longest side of a mesh that is neither a box nor a ball.
MESH_VOXELS = 96
# The values of a file's grids cannot be read here. Blender's own temperatures reach about this.
USUAL_GREATEST = 5


def domain_of(thing):
    return next(
        (
            each.domain_settings
            for each in thing.modifiers
            if each.type == "FLUID" and each.fluid_type == "DOMAIN" and each.domain_settings.domain_type == "GAS"
        ),
        None,
    )


class Filling:
    """Its files have Blender's axes. `greatest` has a value for the name of each grid."""

    def __init__(self, name, assets, notes):
        self.name, self.assets, self.notes = name, assets, notes
        self.greatest, self.world_space = {}, True
        # Each is a frame, the keys that say what is filled or a file for each grid, and its place in the object.
        self.samples = []

    def sample(self, frame, thing, changes):
        """Takes the evaluated object."""
        if self.samples and self.samples[-1][0] == frame:
            return
        if thing.type == "VOLUME":
            if changes or thing.data.is_sequence or not self.samples:
                self.samples.append((frame, self.grids(thing), np.zeros(3), np.ones(3)))
        elif domain_of(thing):
            self.samples.append((frame, *self.smoke(thing)))
        elif not self.samples:
            self.samples.append((frame, *self.inside(thing)))
        elif changes:
            self.notes.add(f"its volume keeps its shape of frame {self.samples[0][0]}", "object", self.name)

    def grids(self, thing):
        grids = thing.data.grids
        grids.load()
        self.world_space = thing.data.render.space == "WORLD"
        self.greatest.update({grid.name: USUAL_GREATEST for grid in grids})
        path = bpy.path.abspath(grids.frame_filepath, library=thing.original.data.library)
        if thing.original.modifiers or not os.path.isfile(path):
            path = str(self.assets.scratch("vdb"))
            if not len(grids) or not grids.save(path):
                if grids.error_message:
                    self.notes.add("Blender cannot read its volume", "object", self.name)
                return {}
        with open(path, "rb") as file:
            return dict.fromkeys([grid.name for grid in grids], self.assets.add(self.name, "vdb", file.read()))

    def array(self, values):
        data = io.BytesIO()
        np.save(data, values)
        return self.assets.add(self.name, "npy", data.getvalue())

    def smoke(self, thing):
        domain, corners, files = domain_of(thing), np.array(thing.bound_box), {}
        sides = np.array(domain.domain_resolution) * (domain.noise_scale if domain.use_noise else 1)
        for name in ("density", "flame", "temperature"):
            stored = getattr(domain, name + "_grid")
            if len(stored) == sides.prod() > 0:
                values = np.empty(len(stored), np.float32)
                stored.foreach_get(values)
                self.greatest[name] = max(self.greatest.get(name, 0), float(values.max()))
                files[name] = self.array(values.reshape(sides[::-1]))
        if not files:
            self.notes.add("its smoke is empty in some frames. Bake it first", "object", self.name)
        return files, corners.mean(0), np.ptp(corners, axis=0) / np.maximum(sides, 1)

    def inside(self, thing):
        mesh = thing.to_mesh()
        points = read(mesh.vertices, "co", 3).astype(float)
        faces = [tuple(face.vertices) for face in mesh.polygons]
        thing.to_mesh_clear()
        if not faces or not np.ptp(points, axis=0).all():
            return {}, np.zeros(3), np.ones(3)
        middle, half = (points.min(0) + points.max(0)) / 2, np.ptp(points, axis=0) / 2
        unit = (points - middle) / half
        if np.allclose(np.abs(unit), 1, atol=1e-4) and len(np.unique(np.sign(unit), axis=0)) == 8:
            return "box", middle, half
        if len(points) > 100 and np.allclose(np.linalg.norm(unit, axis=1), 1, atol=0.02):
            return "sphere", middle, half
        sides = np.ceil(MESH_VOXELS * half / half.max()).astype(int)
        return (
            {"": self.array(voxelized(BVHTree.FromPolygons(((unit + 1) * sides / 2).tolist(), faces), sides))},
            middle,
            2 * half / sides,
        )

    def entries(self, track, clock):
        """The objects for a material's media, in the space of the object that has it."""
        frames, fills, middles, scales = zip(*self.samples)
        place = {
            "position": clock.keyed([(frame, Y_UP @ middle) for frame, middle in zip(frames, middles)]),
            "rotate": [-90, 0, 0],
            "scale": brief(clock.keyed(list(zip(frames, scales)))),
            **({"world_space": True} if self.world_space else {}),
        }
        entries = []
        for keys, gridded in media.keys_of(track.media, self.greatest, clock):
            fill = {"fog": fills[0]} if isinstance(fills[0], str) else self.files(keys, gridded, clock)
            entries += [{"type": "volume", **fill, **place, **keys}] if fill else []
        return entries

    def files(self, keys, gridded, clock):
        """Mends the keys for what is in them. A medium without a grid fills all that has any density."""
        name = keys["grid"] if gridded else "density" if "density" in self.greatest else next(iter(self.greatest), "")
        found = [(frame, files.get(name)) for frame, files, _, _ in self.samples]
        present = [(frame, file) for frame, file in found if file]
        if not present:
            return {}
        if name and not gridded:
            keys.update(grid=name, transfer={"opacity": [1]})
        if present[0][1].endswith(".npy"):
            for named in (keys, keys.get("temperature", {})):
                named.pop("grid", None)
            keys.pop("color_grid", None)
        shown = {"visible": {"keys": clock.steps([(frame, bool(file)) for frame, file in found])}}
        return {**clock.sequence(present), **({} if len(present) == len(found) else shown)}


def voxelized(tree, sides):
    """The part of each voxel's middle line, along x, that lies within a closed mesh. The mesh's unit is a voxel."""
    values, edges = np.zeros(sides[::-1], np.float16), np.arange(sides[0] + 1)
    for z, y in np.ndindex(*values.shape[:2]):
        crossings, origin = [], Vector((-1, y + 0.5003, z + 0.4998))
        while (hit := tree.ray_cast(origin, Vector((1, 0, 0)))[0]) is not None:
            crossings.append(hit.x)
            origin.x = max(hit.x, origin.x) + 1e-3
        for enter, leave in zip(crossings[::2], crossings[1::2]):
            values[z, y] += np.diff(edges.clip(enter, leave))
    return values
