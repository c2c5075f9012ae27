"""The recorded objects and instances, as the scene's objects and lights."""

import numpy as np

import baking
import scatter
from assets import Names
from keyframes import transform_keys
from lamps import Lamp
from materials import Materials

# More copies than this become a scatter. Those of a scatter are not sampled as lights, so more that glow stay objects.
MOST_OBJECTS, MOST_EMITTERS = 32, 2000
# A scene may have 64 media, and a volume may be two.
MOST_VOLUMES = 30


class Objects:
    def __init__(self, shot, baker, assets, notes):
        self.shot, self.baker, self.assets, self.notes = shot, baker, assets, notes
        self.clock = shot.settings.clock
        self.materials = Materials(self.clock, assets)
        self.known, self.volume_count = {}, 0

    def each_copy(self, copies):
        """Yields (frame, matrix) while it is there, and (frame, whether it is there) from the first frame on."""
        placings, frames = {}, [frame for frame, *_ in copies.samples if frame % 1 == 0]
        for frame, _, ids, matrices in copies.samples:
            for identity, matrix in zip(ids().tolist(), matrices()):
                placings.setdefault(identity, {})[frame] = matrix.astype(float)
        first = self.shot.settings.first
        for placed in placings.values():
            yield list(placed.items()), [
                (frame, frame in placed) for frame in sorted({first, max(first, frames[0] - 1), *frames})
            ]

    def lights(self):
        names, entries = Names(), []
        for copies in self.shot.copies.values():
            for placings, shown in self.each_copy(copies) if isinstance(copies.source.shape, Lamp) else ():
                keys = copies.source.shape.keys(placings, shown, self.clock)
                entries += [{"name": names.unique(copies.name), **keys}] if keys else []
        return entries

    def entries(self):
        names, entries = Names(), []
        for copies in self.shot.copies.values():
            source = copies.source
            parts = (
                [] if isinstance(source.shape, Lamp) or not copies.most else self.parts(copies) + self.volumes(copies)
            )
            if not parts:
                continue
            body, glows = parts[0] if len(parts) == 1 and not source.filling else {
                "type": "group",
                "objects": parts,
            }, any(track.emits() for track in source.tracks)

            def note(text):
                self.notes.add(text, "object", copies.name)

            if copies.most > (MOST_EMITTERS if glows else MOST_OBJECTS):
                if glows:
                    note("its instances glow, but are too many to be sampled as lights, so their light is noisy")
                table = scatter.keys(copies, self.shot.settings, self.assets, note)
                shown = {
                    "visible": {
                        "keys": self.clock.steps([(self.shot.settings.first, False), (copies.samples[0][0], True)])
                    }
                }
                late = copies.samples[0][0] > self.shot.settings.first
                entries.append(
                    {
                        "name": names.unique(copies.name),
                        "type": "scatter",
                        **table,
                        **(shown if late else {}),
                        "objects": [body],
                    }
                )
                continue
            for placings, shown in self.each_copy(copies):
                visible = {} if all(there for _, there in shown) else {"visible": {"keys": self.clock.steps(shown)}}
                entries.append(
                    {"name": names.unique(copies.name), **body, **transform_keys(placings, self.clock), **visible}
                )
        return entries + self.shot.world.fog()

    def volumes(self, copies):
        source = copies.source
        if not source.filling:
            return []
        track = next((track for track in source.tracks if track.has_media()), source.tracks[0])
        entries = source.filling.entries(track, self.clock)
        count = len(entries) * len(list(self.each_copy(copies))) if copies.most <= MOST_VOLUMES else MOST_VOLUMES + 1
        if self.volume_count + count > MOST_VOLUMES:
            self.notes.add(f"its volume is left out, as a shot may have {MOST_VOLUMES}", "object", copies.name)
            return []
        self.volume_count += count
        if self.shot.settings.volume_bounces < self.shot.settings.bounces:
            track.note("its volume scatters as often as surfaces do, so it may be brighter than in Cycles")
        return entries

    def parts(self, copies):
        """The keys of an object for each material that its source uses."""
        source = copies.source
        if source.filling and not source.shape:
            return []
        personal = [track for track in source.tracks if track.is_personal()]
        if copies.most > 1:
            for track in personal:
                track.note("it is baked once, so all its instances look alike")
        key = (source.shape, source.tracks, source.camera_visible, personal and source.name or None)
        if key not in self.known:
            self.known[key] = self.models(source) if source.shape else self.spheres(source)
        return self.known[key]

    def spheres(self, source):
        track = source.tracks[0]
        if track.may_bake():
            track.note("its textures are left out on points")
        grey = {key: (np.full(3, 0.5), None) for key in track.to_bake(False)}
        return [{"type": "sphere", "material": self.materials.add(track, grey, source)}] if track.surface else []

    def models(self, source):
        shape, slots = source.shape, {}
        for slot in sorted(shape.slots()):
            track = source.tracks[min(max(slot, 0), len(source.tracks) - 1)]
            if track.surface:
                slots.setdefault(track, []).append(slot)
        frame, first, _ = shape.samples[0]
        to_bake = {track: track.to_bake(first.get(("color", track.attribute)) is not None) for track in slots}
        displaced = [(slots[track], track.material, track.displacement) for track in slots if track.displacement]
        baked_tracks = [track for track in slots if to_bake[track] or track.bakes_normals()]
        steady = shape.keeps_faces()
        if not steady and (displaced or baked_tracks):
            self.notes.add(
                "its faces change, so what would be baked is its mean, without bumps or displacement",
                "object",
                source.name,
            )
        model = baking.Model(self.baker, source, frame) if baked_tracks or (displaced and steady) else None
        change = model.displace(displaced) if displaced and steady else None
        parts = []
        for track, own in slots.items():
            baked, atlas = {}, None
            if track in baked_tracks and first.slots & set(own):
                model.choose(own)
                atlas = model.unwrap()
                baked = self.materials.bake(track, to_bake[track], model, f"{source.name} {track.name}", steady)
            attributes_of = self.attributes(track, baked, atlas)
            parts.append(
                {
                    "type": "model",
                    **shape.model(own, attributes_of, change, self.clock),
                    "material": self.materials.add(track, baked, source),
                }
            )
        if model:
            model.close()
        return parts

    @staticmethod
    def attributes(track, baked, atlas):
        """Returns a function from a topology to the corners' values, in the UV sets that the material will read."""

        def attributes_of(topology):
            sets = [] if track.uv_map is None else [topology.get(("uv", track.uv_map))]
            if any(file for _, file in baked.values()):
                sets.insert(0 if "normal" in baked else len(sets), atlas)
            count = len(topology.get("vertices"))
            attributes = {
                f"TEXCOORD_{i}": np.tile(np.float32([0, 1]), (count, 1)) if uv is None else uv
                for i, uv in enumerate(sets)
            }
            color = topology.get(("color", track.attribute))
            return attributes if color is None else {**attributes, "COLOR_0": color}

        return attributes_of
