"""What the shots are built of."""

import bpy
import numpy as np


def start(frames=(1, 1), size=(32, 32)):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene = bpy.context.scene
    scene.frame_start, scene.frame_end = frames
    render, cycles = scene.render, scene.cycles
    render.engine, (render.resolution_x, render.resolution_y), render.fps = "CYCLES", size, 24
    cycles.samples, cycles.use_denoising, cycles.use_adaptive_sampling, cycles.pixel_filter_type = (
        64,
        False,
        False,
        "BOX",
    )
    render.image_settings.file_format = "OPEN_EXR"
    return scene


def put(data, location=(0, 0, 0), rotation=(0, 0, 0), scale=(1, 1, 1), name=None):
    thing = bpy.data.objects.new(name or (data.name if data else "Empty"), data)
    thing.location, thing.rotation_euler, thing.scale = location, rotation, scale
    bpy.context.scene.collection.objects.link(thing)
    return thing


def assign(owner, **values):
    for name, value in values.items():
        setattr(owner, name, value)
    return owner


def key(owner, name, values):
    for frame, value in values.items():
        setattr(owner, name, value)
        owner.keyframe_insert(name, frame=frame)


def only_in(thing, frame):
    key(thing, "hide_render", {frame - 1: True, frame: False, frame + 1: True})
    return thing


def camera(location, rotation, **lens):
    bpy.context.scene.camera = put(assign(bpy.data.cameras.new("Camera"), **lens), location, rotation)
    return bpy.context.scene.camera


def panoramic(thing, **lens):
    thing.data.type = "PANO"
    assign(thing.data if hasattr(thing.data, "panorama_type") else thing.data.cycles, **lens)
    return thing


def lamp(kind, location, rotation=(0, 0, 0), scale=(1, 1, 1), **values):
    return put(assign(bpy.data.lights.new(kind.title(), kind), **values), location, rotation, scale)


def node(tree, kind, inputs=None, **properties):
    """An input is a value, an output, or a node for its first output."""
    made = assign(tree.nodes.new(kind if "Node" in kind else "ShaderNode" + kind), **properties)
    for name, value in (inputs or {}).items():
        connect(tree, value, made.inputs[name])
    return made


def connect(tree, value, socket):
    value = next(each for each in value.outputs if each.enabled) if isinstance(value, bpy.types.Node) else value
    if isinstance(value, bpy.types.NodeSocket):
        tree.links.new(value, socket)
    else:
        socket.default_value = value


def shade(owner, surface, **others):
    """Each shader is a function of the tree."""
    owner.use_nodes = True
    tree = owner.node_tree
    for name, shader in {"Surface": surface, **others}.items():
        connect(tree, shader(tree), tree.get_output_node("CYCLES").inputs[name])
    return owner


def material(surface, name="Material", **others):
    return shade(bpy.data.materials.new(name), surface, **others)


def matt(*color):
    return material(lambda tree: node(tree, "BsdfDiffuse", {"Color": (*color, 1)}))


def glowing(*color):
    return material(lambda tree: node(tree, "Emission", {"Color": (*color, 1)}))


def world(color, strength=1):
    """The colour is a function of the tree."""
    bpy.context.scene.world = shade(
        bpy.data.worlds.new("World"),
        lambda tree: node(tree, "Background", {"Color": color(tree), "Strength": strength}),
    )
    return bpy.context.scene.world


def mesh(kind, *paints, **options):
    getattr(bpy.ops.mesh, f"primitive_{kind}_add")(**options)
    for paint in paints:
        bpy.context.object.data.materials.append(paint)
    return bpy.context.object


def group(name, kind, **sockets):
    """Each socket is its direction and its type. Returns the tree, and its input and output nodes."""
    tree = bpy.data.node_groups.new(name, kind)
    for label, (direction, socket) in sockets.items():
        if hasattr(tree, "interface"):
            tree.interface.new_socket(label, in_out=direction, socket_type=socket)
        else:
            (tree.inputs if direction == "INPUT" else tree.outputs).new(socket, label)
    return tree, tree.nodes.new("NodeGroupInput"), tree.nodes.new("NodeGroupOutput")


def geometry_nodes(thing, build):
    """`build` takes the tree and the object's own geometry."""
    tree, start, end = group(
        "Nodes", "GeometryNodeTree", In=("INPUT", "NodeSocketGeometry"), Out=("OUTPUT", "NodeSocketGeometry")
    )
    connect(tree, build(tree, start.outputs[0]), end.inputs[0])
    thing.modifiers.new("Nodes", "NODES").node_group = tree


def picture(path, colors, width=64, height=64):
    """The colours are a function of u and v."""
    v, u = (np.mgrid[:height, :width] + 0.5) / np.array([height, width])[:, None, None]
    floats = path.suffix == ".exr"
    image = bpy.data.images.new(path.name, width, height, alpha=True, float_buffer=floats)
    image.pixels.foreach_set(
        np.dstack([0 * u + channel for channel in (*colors(u, v), 1)[:4]]).astype(np.float32).ravel()
    )
    image.filepath_raw, image.file_format = str(path), "OPEN_EXR" if floats else "PNG"
    image.save()
    bpy.data.images.remove(image)
    return bpy.data.images.load(str(path))
