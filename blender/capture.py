"""Records the shot frame by frame: its objects, instances, materials, lights and camera."""

import math
from dataclasses import dataclass, field

import bpy
import numpy as np

import nodes
from camera import Camera, camera_at
from lamps import Lamp
from materials import MaterialTrack
from meshes import read
from shapes import Shape
from volumes import Filling
from world import World

# With more instances than this, none is sampled between frames.
MOST_SUBFRAME_INSTANCES = 5000
LEFT_OUT = {
    "CURVES": "hair curves are",
    "GPENCIL": "Grease Pencil is",
    "GREASEPENCIL": "Grease Pencil is",
}
RAYS = ("diffuse", "glossy", "transmission", "shadow")


@dataclass
class Source:
    """What an object or an instance shows: a mesh, spheres if `shape` is None, or a lamp."""

    name: str
    shape: object
    tracks: tuple = ()
    camera_visible: bool = True
    # For the shaders that ask: where it first stood, its colour and its pass index.
    matrix: object = None
    color: tuple = (1, 1, 1, 1)
    index: int = 0
    # What its materials' media fill.
    filling: object = None


@dataclass
class Copies:
    """An object, or all of one instancer's copies of one source."""

    name: str
    source: Source
    is_instance: bool
    # The name of the object or the instancer.
    owner: str
    # Each is a frame, the instancer's matrix, and functions that give the copies' IDs and their matrices.
    samples: list = field(default_factory=list)
    most: int = 0


class Shot:
    def __init__(self, settings, dome, assets, notes):
        self.settings, self.assets, self.notes = settings, assets, notes
        self.camera, self.world = Camera(settings, dome, notes), World(settings.clock, notes)
        self.tracks, self.shapes, self.lamps, self.copies = {}, {}, {}, {}
        # The names of the objects that time changes, of those whose geometry it does, and of those that are instanced.
        self.changing, self.reshaping, self.instanced = set(), set(), set()
        self.sampled = set()
        self.instance_count = 0

    def record(self, engine, depsgraph):
        """The depsgraph's updates must be those of a change of frame."""
        settings, scene = self.settings, depsgraph.scene
        scripted = bpy.app.handlers.frame_change_pre or bpy.app.handlers.frame_change_post
        updates = [
            (update.id.original, update.is_updated_geometry)
            for update in depsgraph.updates
            if isinstance(update.id, bpy.types.Object)
        ]
        updates += [(thing, bool(scripted)) for thing in bpy.data.objects if scripted or thing.animation_data]
        self.changing = {thing.name_full for thing, _ in updates}
        self.reshaping = {thing.name_full for thing, reshaped in updates if reshaped}
        engine.frame_set(settings.first, 0)
        self.sample(depsgraph, settings.first, settings.first, True)
        owners = {copies.owner for copies in self.copies.values()}
        everything = any(
            may_instance(thing)
            or thing.name_full in self.instanced
            or (
                thing.type in ("MESH", "LIGHT")
                and thing.name_full not in owners
                and thing.animation_data
                and thing.hide_render
            )
            for thing, _ in updates
        )
        shaded = [scene, *filter(None, [scene.world]), *bpy.data.materials, *bpy.data.lights, *bpy.data.cameras]
        if not (
            updates
            or scene.timeline_markers
            or any(
                block.animation_data
                if block is scene or isinstance(block, bpy.types.Camera)
                else nodes.is_animated(block)
                for block in shaded
            )
        ):
            return
        reach = min(settings.shutter / 2, 0.49)
        for frame in range(settings.first, settings.last + 1):
            for time in (frame - reach, frame, frame + reach) if reach else (frame,):
                if time != settings.first:
                    engine.frame_set(math.floor(time), time % 1)
                    self.sample(
                        depsgraph,
                        frame,
                        time,
                        everything and (time == frame or self.instance_count <= MOST_SUBFRAME_INSTANCES),
                    )

    def sample(self, depsgraph, frame, time, everything):
        """Between frames, only transforms and the camera are taken."""
        scene = depsgraph.scene
        self.camera.sample(time, camera_at(scene, frame).evaluated_get(depsgraph))
        self.sampled = set()
        found = {}
        if everything:
            self.find_all(depsgraph, frame, time, found)
        else:
            for thing in depsgraph.objects:
                if thing.name_full in self.changing and not may_instance(thing):
                    self.collect(
                        self.copies_of(depsgraph, frame, time, thing, None, 0),
                        thing,
                        thing.matrix_world,
                        0,
                        None,
                        found,
                    )
        for key, copies in self.copies.items():
            if key in found or (
                time == frame and (everything or (copies.owner in self.changing and not copies.is_instance))
            ):
                self.store(copies, time, *found.get(key, (None, [], [])))
        if time == frame:
            self.settings.sample(frame, depsgraph.scene_eval)
            self.world.sample(frame, scene.world and scene.world.evaluated_get(depsgraph))
            for each in [*self.tracks.values(), *self.lamps.values()]:
                each.sample(frame, depsgraph)

    def find_all(self, depsgraph, frame, time, found):
        keys, ordinals, self.instance_count = {}, {}, 0
        for instance in depsgraph.object_instances:
            thing, parent = instance.object, instance.parent
            if not instance.show_self:
                continue
            if not parent:
                self.collect(
                    self.copies_of(depsgraph, frame, time, thing, None, 0), thing, instance.matrix_world, 0, None, found
                )
                continue
            self.instance_count += 1
            data, original = thing.data, thing.original
            pointers = (parent.as_pointer(), original.as_pointer(), data and data.as_pointer())
            if pointers not in keys:
                # Geometry that nodes have made has no name, and is told apart by its order.
                known = ordinals.setdefault(pointers[:2], [])
                known.append(pointers)
                keys[pointers] = self.copies_of(depsgraph, frame, time, thing, parent, len(known))
                self.instanced.add(original.name_full)
            self.collect(
                keys[pointers], thing, instance.matrix_world, hash(tuple(instance.persistent_id)), parent, found
            )

    def collect(self, key, thing, matrix, identity, parent, found):
        if not key:
            return
        if key not in found:
            found[key] = (np.array((parent or thing).matrix_world), [], [])
        _, identities, matrices = found[key]
        if thing.type != "POINTCLOUD":
            identities.append(identity)
            matrices.append(matrix.copy())
            return
        attributes = thing.data.attributes
        positions = read(attributes["position"].data, "vector", 3)
        radii = read(attributes["radius"].data, "value") if "radius" in attributes else np.full(len(positions), 0.01)
        points = np.eye(4) * np.c_[radii, radii, radii, np.ones_like(radii)][:, None]
        points[:, :3, 3] = positions
        identities.extend(identity ^ i for i in range(len(points)))
        matrices.extend(np.array(matrix) @ points)

    def store(self, copies, time, parent, identities, matrices):
        arrays = np.array(identities, np.int64), np.array(matrices, np.float32).reshape(-1, 4, 4)
        last = copies.samples[-1][2:] if copies.samples else None
        if not last or not all(np.array_equal(array, old()) for array, old in zip(arrays, last)):
            last = [self.assets.spill(array) for array in arrays]
        copies.samples.append((time, parent, *last))
        copies.samples[-2:] = sorted(copies.samples[-2:], key=lambda sample: sample[0])
        copies.most = max(copies.most, len(identities))

    def copies_of(self, depsgraph, frame, time, thing, parent, ordinal):
        """Returns their key, or None for what is not drawn. It samples the mesh if that may have changed."""
        original, owner = thing.original, (parent or thing).original
        if thing.type in LEFT_OUT:
            self.notes.add(f"{LEFT_OUT[thing.type]} left out", "object", original.name)
        if thing.type not in ("MESH", "POINTCLOUD", "LIGHT", "VOLUME") or not self.is_drawn(thing, parent):
            return None
        name = original.name_full
        tracks = (
            ()
            if thing.type == "LIGHT"
            else tuple(self.track(slot.material, depsgraph, frame) for slot in thing.material_slots)
            or (self.track(None, depsgraph, frame),)
        )
        key = (owner.name_full, name, thing.type, ordinal, tracks)
        if time != frame:
            return key if key in self.copies else None
        shape = None
        if thing.type == "LIGHT":
            shape = self.lamps.setdefault(name, None) or Lamp(original, self.notes)
            self.lamps[name] = shape
        elif thing.type == "MESH":
            shape = self.shape(frame, thing, key[:4] if original == owner else (name, ordinal), tracks, owner)
        if key not in self.copies:
            visible = thing.visible_camera and (not parent or parent.visible_camera)
            source = Source(
                original.name,
                shape,
                tracks,
                visible,
                (parent or thing).matrix_world.copy() if original == owner else original.matrix_world.copy(),
                tuple(thing.color),
                thing.pass_index,
            )
            title = owner.name if original == owner else f"{owner.name} {original.name}"
            self.copies[key] = Copies(title, source, bool(parent), owner.name_full)
        if thing.type == "VOLUME" or (thing.type == "MESH" and any(track.has_media() for track in tracks)):
            source = self.copies[key].source
            source.filling = source.filling or Filling(original.name, self.assets, self.notes)
            source.filling.sample(frame, thing, name in self.reshaping)
        return key

    def is_drawn(self, thing, parent):
        name = thing.original.name
        hidden = [ray for ray in RAYS if not all(getattr(each, "visible_" + ray) for each in (thing, parent or thing))]
        if len(hidden) == len(RAYS) and not thing.visible_camera:
            return False
        if thing.type == "LIGHT":
            hidden = [ray for ray in hidden if ray != "shadow"]
        if hidden:
            self.notes.add(f"it is not hidden from {', '.join(hidden)} rays", "object", name)
        if thing.is_holdout or (thing.type != "LIGHT" and thing.is_shadow_catcher):
            self.notes.add("a holdout or a shadow catcher is drawn as any other object", "object", name)
        linking = getattr(thing, "light_linking", None)
        if linking and (linking.receiver_collection or linking.blocker_collection):
            self.notes.add("its light linking is left out", "object", name)
        if any(
            system.settings.type == "HAIR" and system.settings.render_type == "PATH"
            for system in thing.particle_systems
        ):
            self.notes.add("its hair is left out", "object", name)
        return True

    def track(self, material, depsgraph, frame):
        material = depsgraph.view_layer.material_override or material
        name = material and material.original.name_full
        if name not in self.tracks:
            self.tracks[name] = MaterialTrack(material and material.original, self.notes)
            self.tracks[name].sample(frame, depsgraph)
        return self.tracks[name]

    def shape(self, frame, thing, key, tracks, owner):
        original = thing.original
        if original.type == "MESH" and not original.modifiers and original.name_full not in self.reshaping:
            key = original.data.name_full
        key = (key, frozenset(track.uv_map for track in tracks), frozenset(track.attribute for track in tracks))
        shape = self.shapes.get(key) or self.shapes.setdefault(key, Shape(original.name, self.assets))
        shape.uv_maps, shape.attributes = key[1] - {None}, key[2] - {None}
        if key not in self.sampled and (not shape.samples or original.name_full in self.reshaping):
            shape.sample(frame, thing)
        self.sampled.add(key)
        if any(track.may_bake() for track in tracks):
            shape.keep_for_baking(thing)
        return shape


def may_instance(thing):
    """Text, curves and metaballs are instances of their own meshes."""
    makes_geometry = thing.type not in ("MESH", "LIGHT", "CAMERA", "EMPTY", "ARMATURE", "LATTICE")
    return (
        makes_geometry
        or thing.instance_type != "NONE"
        or any(each.type in ("NODES", "PARTICLE_SYSTEM") for each in thing.modifiers)
    )
