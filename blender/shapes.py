"""A mesh through the shot, and the files that show it."""

import hashlib

import bpy
import numpy as np

import meshes


class Shape:
    """One that only bends becomes morph targets. One whose faces change becomes a file for each frame."""

    def __init__(self, name, assets):
        self.name, self.assets = name, assets
        self.uv_maps, self.attributes = set(), set()
        # Each is a frame, a topology and a function that gives the pose.
        self.samples = []
        self.digest = self.copy = self.morphs = None

    def sample(self, frame, thing):
        """Takes the evaluated object."""
        mesh = thing.to_mesh()
        topology, pose = meshes.Topology(mesh, sorted(self.uv_maps), sorted(self.attributes)), meshes.pose_of(mesh)
        digest = hashlib.sha1(pose.tobytes()).digest()
        if self.samples and self.samples[-1][1].digest == topology.digest:
            topology = self.samples[-1][1]
            stored = self.samples[-1][2] if digest == self.digest else self.assets.spill(pose)
        else:
            topology.keep(mesh, self.assets)
            stored = self.assets.spill(pose)
        self.samples.append((frame, topology, stored))
        self.digest = digest
        thing.to_mesh_clear()

    def keep_for_baking(self, thing):
        if not self.copy:
            location, size = thing.data.texspace_location.copy(), thing.data.texspace_size.copy()
            self.copy = bpy.data.meshes.new_from_object(thing)
            self.copy.use_auto_texspace = False
            self.copy.texspace_location, self.copy.texspace_size = location, size

    def keeps_faces(self):
        return all(topology is self.samples[0][1] for _, topology, _ in self.samples)

    def slots(self):
        return set().union(*(topology.slots for _, topology, _ in self.samples))

    def model(self, slots, attributes_of, change, clock):
        """The keys of a model of some material slots. `change` is added to each pose, unless it is None."""
        frames, topologies, poses = zip(*self.samples)
        still = all(pose is poses[0] for pose in poses)
        if change is not None:
            poses = [lambda pose=pose: pose() + change for pose in poses]

        def glb(topology, pose, targets=()):
            return meshes.glb_of(meshes.primitives_of(topology, pose, slots, attributes_of(topology)), pose, targets)

        def file(model):
            return self.assets.add(self.name, "glb", model.data())

        if not still and self.keeps_faces():
            self.morphs = self.morphs or [
                meshes.morph_targets([pose for _, _, pose in self.samples], topologies[0].vertex_count)
            ]
        if still or (self.morphs and self.morphs[0] and not self.morphs[0][0]):
            return {"file": file(glb(topologies[0], poses[0]()))}
        if self.morphs and self.morphs[0]:
            targets, weights = self.morphs[0]
            model = glb(topologies[0], poses[0](), targets)
            model.animate((np.array(frames) - frames[0]) / clock.fps, weights)
            return {"file": file(model), **({"animation": {"start": clock.time(frames[0])}} if frames[0] != 1 else {})}
        files = []
        for i, frame in enumerate(frames):
            same = i and self.samples[i][2] is self.samples[i - 1][2]
            files.append((frame, files[-1][1] if same else file(glb(topologies[i], poses[i]()))))
        return clock.sequence(files)
