"""Only a render engine sees a shot as it is evaluated for rendering, so this poses as one."""

import math

import bpy

from camera import camera_at
from capture import Shot

# Of a mesh that Cycles would dice by its size on the screen.
ADAPTIVE_FACES = 300_000


def subdivide_adaptive(scene, notes):
    for thing in scene.objects:
        last = thing.modifiers[-1] if thing.type == "MESH" and thing.modifiers else None
        experimental = (
            getattr(scene.cycles, "feature_set", "") == "EXPERIMENTAL" and thing.cycles.use_adaptive_subdivision
        )
        if (
            last
            and last.type == "SUBSURF"
            and last.show_render
            and (experimental or getattr(last, "use_adaptive_subdivision", False))
        ):
            faces = len(thing.data.polygons) * math.prod(
                4**each.render_levels for each in thing.modifiers[:-1] if each.type == "SUBSURF"
            )
            last.render_levels = min(max(int(math.log(ADAPTIVE_FACES / max(faces, 1), 4)), 1), 11)
            notes.add(
                f"adaptive subdivision becomes even, at about {ADAPTIVE_FACES:,} faces, which limits its displacement's detail",
                "object",
                thing.name,
            )


def simulate(scene, settings):
    """Fills the caches of what is not baked, as only playing does. They stay in memory, unless the file keeps them on disk."""
    caches = [scene.rigidbody_world.point_cache] if scene.rigidbody_world else []
    for thing in scene.objects:
        caches += [each.point_cache for each in thing.modifiers if each.type in ("CLOTH", "SOFT_BODY")]
        caches += [
            each.point_cache
            for each in thing.particle_systems
            if each.settings.type == "EMITTER" or each.use_hair_dynamics
        ]
    starts = [cache.frame_start for cache in caches if not cache.is_baked]
    if any(node.type == "SIMULATION_OUTPUT" for tree in bpy.data.node_groups for node in tree.nodes):
        starts.append(settings.first)
    for frame in range(min(starts), settings.last + 1) if starts else ():
        scene.frame_set(frame)


def record(scene, settings, dome, assets, notes):
    shot, calls, errors = Shot(settings, dome, assets, notes), [], []

    class Engine(bpy.types.RenderEngine):
        bl_idname = bl_label = "DOMERAY"

        def render(self, depsgraph):
            # The second frame's updates tell what time changes. Blender stops once it finds itself at the last frame.
            calls.append(None)
            self.end_result(self.begin_result(0, 0, 1, 1))  # Blender 3.4 crashes on saving no result.
            if len(calls) == min(2, settings.last - settings.first + 1):
                try:
                    shot.record(self, depsgraph)
                except Exception as error:
                    errors.append(error)
                self.frame_set(settings.last, 0)

    scene.camera = camera_at(scene, settings.first)
    subdivide_adaptive(scene, notes)
    simulate(scene, settings)
    bpy.utils.register_class(Engine)
    layer = next((layer for layer in scene.view_layers if layer.use), scene.view_layers[0])
    for other in scene.view_layers:
        other.use = other == layer
    render = scene.render
    render.engine, render.use_persistent_data, scene.frame_step = Engine.bl_idname, True, 1
    render.use_compositing = (
        render.use_sequencer
    ) = render.use_multiview = render.use_freestyle = render.use_border = False
    render.use_single_layer = render.use_placeholder = render.use_stamp = False
    render.resolution_percentage = min(math.ceil(400 / min(render.resolution_x, render.resolution_y)), 100)
    render.filepath, render.use_overwrite = str(assets.scratch("png")), True
    if hasattr(render.image_settings, "media_type"):
        render.image_settings.media_type = "IMAGE"
    render.image_settings.file_format = "PNG"
    bpy.ops.render.render(animation=True)
    if errors:
        raise errors[0]
    return shot
