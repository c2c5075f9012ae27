"""Run by Blender: saves one of the benchmark's scenes for Cycles, with nothing on that biases the picture.

Arguments after "--": BLEND SHAPE PLACEMENTS SIZE SAMPLES BOUNCES SUN_IRRADIANCE RADIUS. The shape is a PLY mesh or a
CSV file of spheres. Each line of the placements is a position and a rotation in degrees. The world stays Y-up.
"""
import math
import sys

import bpy
from mathutils import Matrix, Vector

blend, shape, placements, size, samples, bounces, irradiance, radius = sys.argv[sys.argv.index("--") + 1 :]
bpy.ops.wm.read_factory_settings(use_empty=True)
scene = bpy.context.scene


def place(data):
    item = bpy.data.objects.new(data.name, data)
    scene.collection.objects.link(item)
    return item


def rows(path, skip=0):
    with open(path) as lines:
        return [[float(cell) for cell in line.split(",")] for line in list(lines)[skip:]]


def spheres_from_vertices(material):
    group = bpy.data.node_groups.new("spheres", "GeometryNodeTree")
    for side in "INPUT", "OUTPUT":
        if bpy.app.version >= (4,):
            group.interface.new_socket("Geometry", in_out=side, socket_type="NodeSocketGeometry")
        else:
            (group.inputs if side == "INPUT" else group.outputs).new("NodeSocketGeometry", "Geometry")
    last = group.nodes.new("NodeGroupInput")
    for kind, settings in (
        ("GeometryNodeMeshToPoints", {"Radius": float(radius)}),
        ("GeometryNodeSetMaterial", {"Material": material}),
        ("NodeGroupOutput", {}),
    ):
        node = group.nodes.new(kind)
        for name, value in settings.items():
            node.inputs[name].default_value = value
        group.links.new(last.outputs[0], node.inputs[0])
        last = node
    return group


clay = bpy.data.materials.new("clay")
clay.use_nodes = True
lambert = clay.node_tree.nodes.new("ShaderNodeBsdfDiffuse")
lambert.inputs["Color"].default_value = (0.7, 0.7, 0.7, 1)
clay.node_tree.links.new(lambert.outputs[0], clay.node_tree.nodes["Material Output"].inputs["Surface"])

if shape.endswith(".csv"):
    mesh = bpy.data.meshes.new("centres")
    mesh.from_pydata(rows(shape, 1), [], [])
    place(mesh).modifiers.new("spheres", "NODES").node_group = spheres_from_vertices(clay)
else:
    (bpy.ops.wm.ply_import if bpy.app.version >= (4,) else bpy.ops.import_mesh.ply)(filepath=shape)
    mesh = bpy.context.object.data
    bpy.data.objects.remove(bpy.context.object)
    mesh.materials.append(clay)
    for row in rows(placements):
        item = place(mesh)
        item.location, item.rotation_euler = row[:3], [math.radians(angle) for angle in row[3:]]

scene.world = bpy.data.worlds.new("white")
scene.world.use_nodes = True
scene.world.node_tree.nodes["Background"].inputs["Color"].default_value = (1, 1, 1, 1)
if float(irradiance):
    sun = place(bpy.data.lights.new("sun", "SUN"))
    sun.data.energy, sun.data.angle = float(irradiance), math.radians(0.53)
    sun.rotation_euler = Vector((0, 0, 1)).rotation_difference(Vector((1, 4, 1))).to_euler()

scene.camera = place(bpy.data.cameras.new("dome"))
scene.camera.matrix_world = Matrix.Rotation(math.pi / 2, 4, "X")
scene.camera.data.type, scene.camera.data.clip_start = "PANO", 1e-4
lens = scene.camera.data if bpy.app.version >= (4,) else scene.camera.data.cycles
lens.panorama_type, lens.fisheye_fov = "FISHEYE_EQUIDISTANT", math.pi

scene.render.engine = "CYCLES"
scene.render.resolution_x = scene.render.resolution_y = int(size)
scene.render.image_settings.file_format = "OPEN_EXR"
for setting, value in dict(
    samples=int(samples),
    max_bounces=int(bounces) - 1,
    diffuse_bounces=int(bounces) - 1,
    use_denoising=False,
    use_adaptive_sampling=False,
    sample_clamp_indirect=0,
    light_sampling_threshold=0,
    pixel_filter_type="BOX",
).items():
    setattr(scene.cycles, setting, value)
bpy.ops.wm.save_as_mainfile(filepath=blend)
