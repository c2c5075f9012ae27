"""Run by Blender: renders frames of the benchmark's interior with Cycles, with the passes that Open Image Denoise takes.

Arguments after "--": FOLDER SIZE FOV BOUNCES, and then NAME:FRAME:SAMPLES:SEED for each picture. It prints each one's
seconds. A NAME that ends in .blend is saved and not rendered. The folder's interior.json says what is where, and the world stays Y-up.
"""
import json
import math
import sys
import time
from pathlib import Path

import bpy
from mathutils import Matrix, Vector

folder, size, fov, bounces, *pictures = sys.argv[sys.argv.index("--") + 1 :]
folder = Path(folder)
interior = json.loads((folder / "interior.json").read_text())
bpy.ops.wm.read_factory_settings(use_empty=True)
scene = bpy.context.scene


def place(data):
    item = bpy.data.objects.new(data.name, data)
    scene.collection.objects.link(item)
    return item


def material_of(part):
    material = bpy.data.materials.new(part["name"])
    material.use_nodes = True
    nodes, links = material.node_tree.nodes, material.node_tree.links
    shader = nodes["Principled BSDF"].inputs
    shader["Roughness"].default_value, shader["Metallic"].default_value = part["roughness"], part["metallic"]
    color, normal = nodes.new("ShaderNodeTexImage"), nodes.new("ShaderNodeTexImage")
    color.image, normal.image = (
        bpy.data.images.load(f"{folder}/{part['name']}-{kind}.png") for kind in ("color", "normal")
    )
    normal.image.colorspace_settings.name = "Non-Color"
    bump = nodes.new("ShaderNodeNormalMap")
    for source, target in (color, shader["Base Color"]), (normal, bump.inputs["Color"]), (bump, shader["Normal"]):
        links.new(source.outputs[0], target)
    return material


items = {}
for part in interior["parts"]:
    bpy.ops.wm.obj_import(filepath=f"{folder}/{part['name']}.obj", forward_axis="Y", up_axis="Z")
    items[part["name"]] = bpy.context.selected_objects[0]
    items[part["name"]].data.materials.clear()
    items[part["name"]].data.materials.append(material_of(part))

if interior["lanterns"]:
    bpy.ops.wm.obj_import(filepath=f"{folder}/lanterns.obj", forward_axis="Y", up_axis="Z")
    glow = bpy.data.materials.new("lanterns")
    glow.use_nodes = True
    emission = glow.node_tree.nodes.new("ShaderNodeEmission")
    emission.inputs["Color"].default_value = (1, 1, 1, 1)
    emission.inputs["Strength"].default_value = interior["lanterns"]
    glow.node_tree.links.new(emission.outputs[0], glow.node_tree.nodes["Material Output"].inputs["Surface"])
    bpy.context.selected_objects[0].data.materials.clear()
    bpy.context.selected_objects[0].data.materials.append(glow)

scene.world = bpy.data.worlds.new("sky")
scene.world.use_nodes = True
scene.world.node_tree.nodes["Background"].inputs["Color"].default_value = (*interior["sky"], 1)
sun = place(bpy.data.lights.new("sun", "SUN"))
sun.data.energy, sun.data.angle = interior["irradiance"], math.radians(0.53)
sun.rotation_euler = Vector((0, 0, 1)).rotation_difference(Vector(interior["sun"])).to_euler()
scene.camera = place(bpy.data.cameras.new("dome"))
scene.camera.data.type = "PANO"
lens = scene.camera.data if bpy.app.version >= (4,) else scene.camera.data.cycles
lens.panorama_type, lens.fisheye_fov = "FISHEYE_EQUIDISTANT", math.radians(float(fov))

scene.render.engine, scene.render.use_persistent_data = "CYCLES", True
scene.render.resolution_x = scene.render.resolution_y = int(size)
for kind in "max", "diffuse", "glossy":
    setattr(scene.cycles, kind + "_bounces", int(bounces) - 1)
for setting, value in dict(
    use_denoising=False, use_adaptive_sampling=False, sample_clamp_indirect=0, blur_glossy=0, pixel_filter_type="BOX"
).items():
    setattr(scene.cycles, setting, value)
scene.view_layers[0].cycles.denoising_store_passes = True
scene.use_nodes = True
files = scene.node_tree.nodes.new("CompositorNodeOutputFile")
files.format.file_format, files.format.color_depth = "OPEN_EXR", "32"
files.file_slots.clear()
for name, output in ("color", "Image"), ("albedo", "Denoising Albedo"), ("normal", "Denoising Normal"):
    files.file_slots.new(name + "#")
    scene.node_tree.links.new(scene.node_tree.nodes["Render Layers"].outputs[output], files.inputs[-1])

for picture in pictures:
    name, frame, samples, seed = picture.split(":")
    pose = interior["frames"][int(frame) - 1]
    back = (Vector(pose["camera"]) - Vector(interior["target"])).normalized()
    right = Vector((0, 1, 0)).cross(back).normalized()
    scene.camera.matrix_world = (
        Matrix.Translation(pose["camera"]) @ Matrix((right, back.cross(right), back)).transposed().to_4x4()
    )
    items["ball"].location = pose["ball"]
    files.base_path, scene.cycles.samples, scene.cycles.seed = str(folder / name), int(samples), int(seed)
    if name.endswith(".blend"):
        scene.use_nodes = scene.view_layers[0].cycles.denoising_store_passes = False
        scene.render.image_settings.file_format, scene.cycles.light_sampling_threshold = "OPEN_EXR", 0
        bpy.ops.wm.save_as_mainfile(filepath=name)
        continue
    scene.update_tag()  # or Cycles keeps its old samples and seed
    start = time.perf_counter()
    bpy.ops.render.render()
    print("seconds", name, time.perf_counter() - start)
