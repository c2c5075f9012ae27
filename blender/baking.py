"""Has Cycles bake what domeray cannot evaluate. It empties the scene, so the shot must have been recorded."""

import math

import bpy
import numpy as np
from mathutils import Vector

import meshes
import nodes
import pictures

ATLAS = "domeray atlas"
MAP_SAMPLES, WORLD_SAMPLES, MARGIN = 2, 4, 4


class Baker:
    def __init__(self, scene, size, assets):
        self.scene, self.size, self.assets = scene, size, assets
        self.is_ready = False

    def ready(self):
        if self.is_ready:
            return
        self.is_ready = True
        scene, render, cycles = self.scene, self.scene.render, self.scene.cycles
        for child in list(scene.collection.children):
            scene.collection.children.unlink(child)
        for thing in list(scene.collection.objects):
            scene.collection.objects.unlink(thing)
        scene.timeline_markers.clear()
        scene.animation_data_clear()
        scene.background_set = None
        for layer in scene.view_layers:
            layer.material_override, layer.use_sky = None, True
        render.engine, render.resolution_percentage, cycles.device = "CYCLES", 100, "CPU"
        render.use_persistent_data = render.use_motion_blur = render.film_transparent = False
        render.pixel_aspect_x = render.pixel_aspect_y = cycles.film_exposure = 1
        cycles.use_denoising = cycles.use_adaptive_sampling = cycles.use_animated_seed = False
        cycles.pixel_filter_type, cycles.sample_clamp_direct, cycles.time_limit = "BOX", 0, 0
        scene.world = None

    def photograph(self, world, direction, size, set_lens):
        """Of the world alone."""
        self.ready()
        scene, camera = self.scene, bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
        set_lens(camera.data)
        camera.rotation_euler = Vector(direction).to_track_quat("-Z", "Y").to_euler()
        scene.collection.objects.link(camera)
        scene.camera, scene.world, world.cycles_visibility.camera, world.cycles.sampling_method = (
            camera,
            world,
            True,
            "NONE",
        )
        output = world.node_tree.get_output_node("CYCLES")
        for link in output.inputs["Volume"].links:
            world.node_tree.links.remove(link)
        path, render = self.assets.scratch("exr"), scene.render
        render.filepath, (render.resolution_x, render.resolution_y) = str(path), size
        render.image_settings.file_format, render.image_settings.color_depth = "OPEN_EXR", "32"
        scene.cycles.samples = WORLD_SAMPLES
        bpy.ops.render.render(write_still=True)
        image = bpy.data.images.load(str(path))
        pixels = pictures.pixels_of(image)[..., :3]
        bpy.data.images.remove(image)
        bpy.data.objects.remove(camera)
        scene.world = None
        return pixels

    def panorama(self, world):
        def set_lens(lens):
            lens.type = "PANO"
            (lens if hasattr(lens, "panorama_type") else lens.cycles).panorama_type = "EQUIRECTANGULAR"

        return pictures.save(
            self.photograph(world, (0, 1, 0), (2 * self.size, self.size), set_lens), world.name, self.assets, True
        )

    def irradiance(self, world, direction, angle):
        """From a small square of the sky."""

        def set_lens(lens):
            lens.angle = angle

        return (
            self.photograph(world, direction, (64, 64), set_lens).mean((0, 1), float) * (2 * math.tan(angle / 2)) ** 2
        )


class Model:
    """A copy of a mesh with its materials, alone in the scene until it is closed."""

    def __init__(self, baker, source, frame):
        baker.ready()
        self.baker, self.mesh = baker, source.shape.copy.copy()
        # Object Info's random number follows from the name.
        self.namesake = bpy.data.objects.get((source.name, None))
        if self.namesake:
            self.namesake.name = "domeray original"
        self.name, self.thing = source.name, bpy.data.objects.new(source.name, self.mesh)
        self.thing.matrix_world, self.thing.color, self.thing.pass_index = source.matrix, source.color, source.index
        baker.scene.collection.objects.link(self.thing)
        baker.scene.frame_set(frame)
        bpy.context.view_layer.objects.active = self.thing
        self.thing.select_set(True)
        self.slots = meshes.read(self.mesh.polygons, "material_index", kind=np.int32)
        self.blank = bpy.data.materials.new("blank")
        self.blank.use_nodes = True
        aim(self.blank, bpy.data.images.new("blank", 1, 1))
        self.mesh.materials.clear()
        self.mesh.materials.append(self.blank)
        self.mesh.materials.append(self.blank)
        self.chosen = None

    def close(self):
        bpy.data.objects.remove(self.thing)
        bpy.data.meshes.remove(self.mesh)
        if self.namesake:
            self.namesake.name = self.name

    def choose(self, slots):
        """The faces that are baked from now on."""
        self.chosen = np.isin(self.slots, slots)
        self.mesh.polygons.foreach_set("material_index", self.chosen.astype(np.int32))
        self.mesh.update()

    def unwrap(self):
        """Returns each corner's place in an atlas of the chosen faces."""
        layers = self.mesh.uv_layers
        if not layers:
            layers.new(do_init=False)
        if ATLAS not in layers:
            if len(layers) == 8:
                layers.remove(next(layer for layer in reversed(layers) if not layer.active_render))
            layers.new(name=ATLAS, do_init=False)
        layers.active = layers[ATLAS]
        bpy.ops.object.mode_set(mode="EDIT")
        bpy.ops.mesh.reveal()
        bpy.ops.mesh.select_mode(type="FACE")
        bpy.ops.mesh.select_all(action="DESELECT")
        self.thing.active_material_index = 1
        bpy.ops.object.material_slot_select()
        bpy.ops.uv.smart_project(
            island_margin=min(MARGIN / self.baker.size, 0.003), correct_aspect=False, scale_to_bounds=True
        )
        bpy.ops.object.mode_set(mode="OBJECT")
        return meshes.uv_of(self.mesh.uv_layers[ATLAS])

    def bake(self, material, kind):
        """RGB from the bottom row up. What no face covers has the mean, which mipmaps may then take in."""
        image = bpy.data.images.new("bake", self.baker.size, self.baker.size, alpha=True, float_buffer=True)
        image.colorspace_settings.is_data, image.generated_color = True, (0, 0, 0, 0)
        aim(material, image)
        self.mesh.materials[1], self.baker.scene.cycles.samples = material, MAP_SAMPLES
        bpy.ops.object.bake(
            type=kind,
            target="IMAGE_TEXTURES",
            uv_layer=ATLAS,
            margin=MARGIN,
            margin_type="EXTEND",
            use_clear=False,
            use_selected_to_active=False,
            normal_space="TANGENT",
            normal_r="POS_X",
            normal_g="POS_Y",
            normal_b="POS_Z",
        )
        pixels = np.nan_to_num(pictures.pixels_of(image))
        bpy.data.images.remove(image)
        bpy.data.materials.remove(material)
        covered = pixels[..., 3] > 0.5
        pixels[~covered] = pixels[covered].mean(0, float) if covered.any() else 0.5
        return pixels[..., :3]

    def values(self, material, socket):
        return self.bake(emitting(material, socket), "EMIT")

    def normals(self, material):
        copy = material.copy()
        if (getattr(copy, "displacement_method", None) or copy.cycles.displacement_method) != "BUMP":
            unlink(copy, "Displacement")
        return self.bake(copy, "NORMAL")

    def displace(self, displacements):
        """Takes (slots, material, socket). Returns the change of the mesh's pose."""
        before = meshes.pose_of(self.mesh)
        offsets = np.zeros((len(self.mesh.vertices), 3), np.float32)
        corner_vertices = meshes.read(self.mesh.loops, "vertex_index", kind=np.int32)
        sizes = meshes.read(self.mesh.polygons, "loop_total", kind=np.int32)
        layers = self.mesh.color_attributes
        layers.active_color = layers.new("domeray displacement", "FLOAT_COLOR", "CORNER")
        self.baker.scene.cycles.samples = 1
        for slots, material, socket in displacements:
            self.choose(slots)
            corners, sides = np.repeat(self.chosen, sizes), []
            # Light cannot be negative, so the two signs are baked apart.
            for sign in 1, -1:
                self.mesh.materials[1] = emitting(material, socket, sign)
                bpy.ops.object.bake(type="EMIT", target="VERTEX_COLORS", use_selected_to_active=False)
                sides.append(
                    meshes.read(self.mesh.color_attributes["domeray displacement"].data, "color", 4)[corners, :3]
                )
            offsets[corner_vertices[corners]] = np.nan_to_num(sides[0] - sides[1])
        offsets = offsets @ np.array(self.thing.matrix_world.inverted_safe().to_3x3(), np.float32).T
        # Under a shape key, generated coordinates stay those of the mesh as it was.
        self.thing.shape_key_add()
        key = self.thing.shape_key_add()
        key.data.foreach_set("co", (meshes.read(self.mesh.vertices, "co", 3) + offsets).ravel())
        key.value = 1
        evaluated = self.thing.evaluated_get(bpy.context.evaluated_depsgraph_get())
        change = meshes.pose_of(evaluated.to_mesh()) - before
        evaluated.to_mesh_clear()
        return change


def aim(material, image):
    """Makes an image the target of a bake."""
    tree = material.node_tree
    tree.nodes.active = tree.nodes.new("ShaderNodeTexImage")
    tree.nodes.active.image, tree.nodes.active.select = image, True


def unlink(material, *inputs):
    output = material.node_tree.get_output_node("CYCLES")
    for link in [link for name in inputs for link in output.inputs[name].links]:
        material.node_tree.links.remove(link)
    return output


def emitting(material, socket, sign=1):
    """A copy of a material that emits the value of one of its sockets, which is led out of any groups."""
    copy = material.copy()
    trees, groups = [copy.node_tree], []
    for name in socket.groups:
        groups.append(trees[-1].nodes[name])
        groups[-1].node_tree = groups[-1].node_tree.copy()
        trees.append(groups[-1].node_tree)
    value = trees[-1].nodes[socket.node].outputs[socket.index]
    for tree, group in zip(trees[:0:-1], groups[::-1]):
        if hasattr(tree, "interface"):
            tree.interface.new_socket(ATLAS, in_out="OUTPUT", socket_type="NodeSocketVector")
        else:
            tree.outputs.new("NodeSocketVector", ATLAS)
        tree.links.new(value, nodes.group_output(tree).inputs[ATLAS])
        value = group.outputs[ATLAS]
    tree = trees[0]
    scale, positive, emission = (
        tree.nodes.new("ShaderNode" + kind) for kind in ("VectorMath", "VectorMath", "Emission")
    )
    scale.operation, scale.inputs[1].default_value, positive.operation = "MULTIPLY", [sign] * 3, "MAXIMUM"
    tree.links.new(value, scale.inputs[0])
    tree.links.new(scale.outputs[0], positive.inputs[0])
    tree.links.new(positive.outputs[0], emission.inputs["Color"])
    tree.links.new(emission.outputs[0], unlink(copy, "Surface", "Volume", "Displacement").inputs["Surface"])
    return copy
