"""Saves shots as artists build them, and has Cycles render each frame as NAME_FRAME.exr. Arguments: a folder, and names.

Where a shot shows one thing in each frame, a fault in one cannot hide among the others.
"""

import math
import os
import sys
from pathlib import Path

import bpy
import numpy as np

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parent))
from props import assign, camera, connect, geometry_nodes, glowing, group, key, lamp, material, matt, mesh
from props import node, only_in, panoramic, picture, put, shade, start, world

FOLDER, *NAMES = sys.argv[sys.argv.index("--") + 1 :]
FOLDER = Path(FOLDER)
LEVEL = (math.pi / 2, 0, 0)


def lamps():
    start((1, 9))
    camera((0, -5, 5), (0.8, 0, 0), lens=35)
    mesh("plane", matt(0.5, 0.6, 0.7), size=30)
    mesh("cube", matt(0.8, 0.4, 0.2), size=1, location=(1, 0, 0.5))
    above = (-1, 0.5, 3)
    warm = lamp("POINT", above, energy=100, shadow_soft_size=0)
    shade(warm.data, lambda tree: node(tree, "Emission", {"Color": node(tree, "Blackbody", {0: 3000}), "Strength": 2}))
    for frame, thing in enumerate(
        [
            lamp("SUN", above, (0.6, 0.4, 0), energy=2, angle=0.2, color=(1, 0.8, 0.6)),
            lamp("POINT", above, energy=300, shadow_soft_size=0.2),
            lamp("SPOT", above, (0.1, -0.3, 0), energy=500, spot_size=1.3, spot_blend=0.6, shadow_soft_size=0),
            lamp("AREA", above, (0.3, -0.5, 0.7), (2, 1, 1), energy=100, shape="RECTANGLE", size=2, size_y=0.3),
            lamp("AREA", above, (0, 0.3, 1), energy=100, shape="ELLIPSE", size=3, size_y=1),
            lamp("AREA", above, energy=100, shape="DISK", size=0.5, spread=1.6),
            warm,
        ]
    ):
        only_in(thing, frame + 1)
    # No lamp casts a shadow.
    only_in(lamp("POINT", (0, -2, 2), energy=30, shadow_soft_size=0.8), 8)
    only_in(lamp("AREA", above, energy=10, size=3), 8)
    only_in(lamp("SUN", above, energy=2), 8)
    hidden = only_in(mesh("plane", glowing(4, 4, 4), location=(0, -1, 1.5)), 9)
    hidden.visible_camera = False


def under_sky(frames=(1, 1)):
    start(frames, (48, 24))
    panoramic(camera((0, -3, 1), LEVEL), panorama_type="EQUIRECTANGULAR")
    mesh("plane", matt(0.5, 0.5, 0.5), size=30)
    mesh("cube", matt(0.8, 0.4, 0.2), location=(0, 0, 1))


def world_color():
    under_sky((1, 2))
    background = world(lambda tree: (0.2, 0.4, 0.8, 1)).node_tree.nodes[-1]
    key(background.inputs["Strength"], "default_value", {1: 1, 2: 3})


def world_hdri():
    under_sky((1, 2))
    image = picture(FOLDER / "sky.exr", lambda u, v: (u, v, 20 * np.exp(-200 * ((u - 0.3) ** 2 + (v - 0.7) ** 2))), 128)

    def turned(tree):
        mapping = node(tree, "Mapping", {"Vector": node(tree, "TexCoord")})
        key(mapping.inputs["Rotation"], "default_value", {1: (0, 0, 1), 2: (0.3, -0.2, 2.5)})
        return node(tree, "TexEnvironment", {"Vector": mapping}, image=image)

    world(turned, 1.5)


def world_baked():
    under_sky()
    world(lambda tree: node(tree, "TexNoise", {"Scale": 1.5}).outputs["Color"], 2)
    tree = bpy.context.scene.world.node_tree
    connect(
        tree,
        node(tree, "TexGradient"),
        next(each for each in tree.nodes if each.type == "BACKGROUND" and each.outputs[0].is_linked).inputs["Strength"],
    )


def world_sky():
    under_sky()
    world(lambda tree: node(tree, "TexSky", sun_elevation=0.5, sun_rotation=2.2, sun_size=0.15), 0.05)


def among_posts(frames=(1, 1), size=(32, 32)):
    """Glowing posts of many colours, all around the origin."""
    scene = start(frames, size)
    world(lambda tree: (0.1, 0.1, 0.1, 1))
    for i in range(12):
        where = (3 * math.sin(i * 0.52), 3 * math.cos(i * 0.52), i % 3 - 1)
        mesh("cube", glowing(i % 2, i / 12, (i % 5) / 4), size=1, location=where)
    return scene


def perspective():
    among_posts((1, 2), (24, 40))
    lens = camera((0.2, 0, 0), (1.5, 0.2, 0.3), sensor_fit="VERTICAL", shift_x=0.1, shift_y=-0.2).data
    key(lens, "lens", {1: 10, 2: 20})


def fisheye():
    among_posts()
    panoramic(camera((0.2, 0, -1), (2.8, 0.2, 0.3)), panorama_type="FISHEYE_EQUIDISTANT", fisheye_fov=3.6)


def equisolid():
    among_posts(size=(48, 32))
    panoramic(camera((0, 0, 0), LEVEL), panorama_type="FISHEYE_EQUISOLID", fisheye_lens=15, fisheye_fov=math.pi)


def panorama():
    among_posts(size=(48, 16))
    panoramic(
        camera((0, 0, 0), LEVEL),
        panorama_type="EQUIRECTANGULAR",
        longitude_min=-1,
        longitude_max=2,
        latitude_min=-0.25,
        latitude_max=0.75,
    )


def defocus():
    among_posts()
    lens = camera((0, 0, 0), (1.4, 0, -0.2), lens=80).data
    assign(lens.dof, use_dof=True, aperture_fstop=0.2, focus_object=put(None, (0.2, 1, 0)))


def stereo():
    scene = among_posts(size=(64, 32))
    scene.render.use_multiview = True
    eyes = panoramic(camera((0, 0, 0), LEVEL), panorama_type="EQUIRECTANGULAR").data.stereo
    assign(
        eyes,
        use_spherical_stereo=True,
        interocular_distance=0.8,
        convergence_distance=8,
        use_pole_merge=True,
        pole_merge_angle_from=0.1,
        pole_merge_angle_to=0.8,
    )


def cuts():
    scene = among_posts((0, 3))
    assign(scene.render, use_motion_blur=True, motion_blur_shutter=0.8)
    first, second = camera((0, 0, 0), LEVEL, lens=20), camera((0, 1, 0), (1.5, 0, 3), lens=30)
    key(first, "rotation_euler", {-2: LEVEL, 3: (math.pi / 2, 0, 1.5)})
    key(mesh("cube", glowing(2, 2, 0), size=0.5), "location", {1: (-2, -1, 0), 4: (2, -1, 0)})
    scene.timeline_markers.new("first", frame=1).camera = first
    scene.timeline_markers.new("second", frame=2).camera = second


def materials():
    tiles = picture(FOLDER / "tiles.png", lambda u, v: (u, v * v, (u < 0.3) * 0.8, np.hypot(u - 0.6, v - 0.4) < 0.4))
    ripples = picture(FOLDER / "ripples.png", lambda u, v: (0.5 + 0.2 * np.sin(12 * u), 0.5 + 0.2 * np.cos(7 * v), 0.9))
    ripples.colorspace_settings.name = "Non-Color"
    ripples.pack()

    def principled(**inputs):
        return lambda tree: node(
            tree,
            "BsdfPrincipled",
            {"Roughness": 0.4, **{name.replace("_", " "): value(tree) for name, value in inputs.items()}},
        )

    def diffuse(color, **inputs):
        return lambda tree: node(
            tree, "BsdfDiffuse", {"Color": color(tree), **{name: value(tree) for name, value in inputs.items()}}
        )

    def mix(factor, a, b):
        return lambda tree: node(tree, "MixShader", {0: factor(tree), 1: a(tree), 2: b(tree)})

    def red(tree):
        return (0.8, 0.2, 0.1, 1)

    def mapped(tree):
        mapping = node(
            tree, "Mapping", {0: node(tree, "TexCoord").outputs["UV"], 1: (0.2, 0.3, 0), 2: (0, 0, 0.5), 3: (2, 1.3, 1)}
        )
        return node(tree, "TexImage", {"Vector": mapping}, image=tiles)

    def checker(tree):
        return node(tree, "TexChecker", {"Scale": 3, "Color1": (0.1, 0.3, 0.9, 1)})

    def grouped(tree):
        inner, first, last = group(
            "Group", "ShaderNodeTree", Tint=("INPUT", "NodeSocketColor"), Shader=("OUTPUT", "NodeSocketShader")
        )
        connect(
            inner,
            node(inner, "BsdfDiffuse", {"Color": node(inner, "TexChecker", {"Scale": 2, "Color1": first.outputs[0]})}),
            last.inputs[0],
        )
        return node(tree, "Group", {0: (0.1, 0.7, 0.2, 1)}, node_tree=inner)

    def waves(tree):
        return node(tree, "TexWave", {"Scale": 0.7}).outputs["Fac"]

    def glossy(tree):
        return node(tree, "BsdfAnisotropic", {"Color": (0.9, 0.7, 0.3, 1), "Roughness": 0.3, "Anisotropy": 0})

    def displaced():
        paint = material(
            diffuse(checker),
            Displacement=lambda tree: node(tree, "Displacement", {"Height": waves(tree), "Scale": 0.5}),
        )
        setattr(paint if hasattr(paint, "displacement_method") else paint.cycles, "displacement_method", "DISPLACEMENT")
        return paint

    surfaces = [
        principled(Base_Color=red),
        principled(Base_Color=mapped, Metallic=lambda tree: 1),
        mix(
            lambda tree: node(tree, "TexImage", image=tiles).outputs["Alpha"],
            lambda tree: node(tree, "BsdfTransparent"),
            diffuse(red),
        ),
        diffuse(red, Normal=lambda tree: node(tree, "NormalMap", {"Color": node(tree, "TexImage", image=ripples)})),
        diffuse(mapped, Normal=lambda tree: node(tree, "Bump", {"Height": waves(tree), "Distance": 0.1})),
        grouped,
        glossy,
        mix(lambda tree: 0.3, diffuse(red), glossy),
        lambda tree: node(tree, "BsdfGlass", {"Color": (0.9, 0.8, 0.8, 1), "Roughness": 0}),
        mix(waves, diffuse(red), lambda tree: node(tree, "Emission", {"Color": checker(tree), "Strength": 2})),
        diffuse(lambda tree: node(tree, "VertexColor")),
    ]
    scene = bpy.context.scene
    scene.frame_end = len(surfaces) + 2
    camera((0, -3, 0), LEVEL, lens=45)
    world(lambda tree: (0.3, 0.35, 0.4, 1))
    lamp("SUN", (0, 0, 0), (0.9, 0.8, 0), energy=2, angle=0.8)
    for frame, paint in enumerate([*map(material, surfaces), displaced(), None]):
        ball = only_in(
            mesh("uv_sphere", *filter(None, [paint]), segments=64, ring_count=32, rotation=(0.3, 0, 0.4)), frame + 1
        )
        bpy.ops.object.shade_smooth()
        for vertex, color in zip(
            ball.data.vertices, ball.data.color_attributes.new("Paint", "FLOAT_COLOR", "POINT").data
        ):
            color.color = (vertex.co.z > 0, 0.3, vertex.co.x > 0, 1)
        ball.data.color_attributes.render_color_index = 0


def motion():
    """Each kind of animation glows in a colour and a place of its own."""
    scene = start((11, 14), (64, 48))
    camera((0, -10, 0), LEVEL, lens=45)
    places = iter([(x, 0, z) for z in (2, 0, -2) for x in (-3, -1, 1, 3)])
    paints = iter([glowing(0.3 + i % 2, 0.3 + i / 12, 0.3 + i % 3 / 2) for i in range(12)])

    def place(thing):
        thing.location = next(places)
        return thing

    def cube(**options):
        return mesh("cube", next(paints), size=1, **options)

    smoothed = place(cube(scale=(1.7, 1.7, 1.7)))
    assign(smoothed.modifiers.new("Smooth", "SUBSURF"), levels=0, render_levels=2)
    row = place(cube(scale=(0.3, 0.3, 1))).modifiers.new("Row", "ARRAY")
    row.show_viewport = False
    key(row, "count", {11: 1, 14: 4})

    morphing = place(cube())
    morphing.shape_key_add()
    shape = morphing.shape_key_add()
    for i, point in enumerate(shape.data):
        point.co *= 1 + i % 2
    key(shape, "value", {11: 0, 14: 1})

    rig, limb = put(bpy.data.armatures.new("Rig")), cube(scale=(1.7, 1, 0.5))
    bpy.context.view_layer.objects.active = place(rig)
    bpy.ops.object.mode_set(mode="EDIT")
    rig.data.edit_bones.new("Bone").tail = (0, 1, 0)
    bpy.ops.object.mode_set(mode="OBJECT")
    limb.parent, limb.modifiers.new("Skin", "ARMATURE").object = rig, rig
    limb.vertex_groups.new(name="Bone").add([4, 5, 6, 7], 1, "REPLACE")
    key(assign(rig.pose.bones["Bone"], rotation_mode="XYZ"), "rotation_euler", {11: (0, 0, 0), 14: (0, 1.2, 0)})

    driven = place(cube(scale=(1.7, 1, 0.4)))
    driven.driver_add("rotation_euler", 1).driver.expression = "frame * 0.7"
    stretched, sheared = place(put(None, scale=(1.6, 1, 0.6))), cube()
    sheared.parent, sheared.constraints.new("COPY_ROTATION").target = stretched, driven
    sheared.constraints[0].owner_space = "LOCAL"

    text = place(
        put(
            assign(bpy.data.curves.new("Text", "FONT"), body="Hi", align_x="CENTER", align_y="CENTER", offset=0.05),
            rotation=LEVEL,
        )
    )
    text.data.materials.append(next(paints))
    key(text.data, "size", {11: 1.5, 14: 2.2})
    key(place(cube()), "hide_render", {11: True, 12: False, 14: True})

    kit, member = bpy.data.collections.new("Kit"), cube(location=(0.3, 0, 0), scale=(0.6, 1, 1))
    scene.collection.objects.unlink(member)
    kit.objects.link(member)
    key(member, "location", {11: (0.5, 0, 0), 14: (-0.5, 0, 0.3)})
    place(assign(put(None, rotation=(0, 0.5, 0)), instance_type="COLLECTION", instance_collection=kit))

    # These two are lit, and so become scatters.
    lamp("SUN", (0, 0, 0), LEVEL, energy=4, angle=0)
    grain = mesh("cube", matt(0.9, 0.9, 0.2), size=1, location=(0, 0, 50))
    emitter = place(mesh("plane", size=1.2))
    emitter.modifiers.new("Rain", "PARTICLE_SYSTEM")
    assign(
        emitter.particle_systems[0].settings,
        count=60,
        frame_start=5,
        frame_end=13,
        lifetime=7,
        render_type="OBJECT",
        instance_object=grain,
        particle_size=0.15,
        normal_factor=4,
    )
    emitter.show_instancer_for_render = False

    def field(tree, own):
        time = node(
            tree, "Math", {0: node(tree, "GeometryNodeInputSceneTime").outputs["Frame"], 1: 0.4}, operation="MULTIPLY"
        )
        shape = node(
            tree, "GeometryNodeSetMaterial", {0: node(tree, "GeometryNodeMeshCube"), "Material": matt(0.2, 0.9, 0.9)}
        )
        return node(
            tree,
            "GeometryNodeInstanceOnPoints",
            {
                "Points": own,
                "Instance": shape,
                "Rotation": node(tree, "CombineXYZ", {2: time}),
                "Scale": (0.25, 0.08, 0.1),
            },
        )

    geometry_nodes(place(mesh("grid", x_subdivisions=5, y_subdivisions=5, size=1.4, rotation=LEVEL)), field)


def oddities():
    """What real files have: several materials on a mesh, mirroring, a library, points, a window and an empty mesh."""
    start()
    kit = bpy.data.collections.new("Kit")
    kit.objects.link(mesh("cone", matt(0.1, 0.8, 0.1)))
    bpy.data.libraries.write(str(FOLDER / "kit.blend"), {kit})
    start((1, 2), (64, 48))
    camera((0, -10, 4), (1.2, 0, 0), lens=40)
    world(lambda tree: (0.3, 0.3, 0.3, 1))
    lamp("SUN", (0, 0, 0), (0.4, 0.2, 0), energy=2, angle=0.1)
    mesh("plane", matt(0.5, 0.5, 0.5), size=12, location=(0, 0, -1))
    put(bpy.data.meshes.new("Nothing"))
    with bpy.data.libraries.load(str(FOLDER / "kit.blend"), link=True) as (_, wanted):
        wanted.collections = ["Kit"]
    assign(put(None, (-3, 0, 0)), instance_type="COLLECTION", instance_collection=wanted.collections[0])

    checked = material(lambda tree: node(tree, "BsdfDiffuse", {"Color": node(tree, "TexChecker", {"Scale": 2})}))
    fading = glowing(1, 0, 0)
    key(fading.node_tree.nodes[-1].inputs["Strength"], "default_value", {1: 0, 2: 2})
    monkey = assign(mesh("monkey", matt(0.1, 0.1, 0.8), checked, fading), scale=(-1.5, 1, 1))
    for face in monkey.data.polygons:
        face.material_index, face.use_smooth = (face.center.x > 0) + (face.center.x > 0.5), face.center.z > 0

    def points(tree, own):
        cloud = node(tree, "GeometryNodeMeshToPoints", {"Mesh": own, "Radius": 0.15})
        return node(tree, "GeometryNodeSetMaterial", {0: cloud, "Material": matt(0.9, 0.5, 0.1)})

    geometry_nodes(mesh("ico_sphere", location=(3, 0, 0)), points)

    def window(tree):
        shadow = node(tree, "LightPath").outputs["Is Shadow Ray"]
        glass = node(tree, "BsdfGlass", {"Color": (1, 1, 1, 1), "Roughness": 0, "IOR": 1.01})
        return node(tree, "MixShader", {0: shadow, 1: glass, 2: node(tree, "BsdfTransparent")})

    mesh("plane", material(window), size=3, location=(0, -3, 0.5))


def crowd():
    start((1, 50))
    key(camera((0, -5, 5), (0.8, 0, 0)), "location", {1: (0, -5, 5), 50: (0, -9, 5)})

    def field(tree, own):
        points = node(tree, "GeometryNodeMeshGrid", {"Vertices X": 400, "Vertices Y": 250})
        return node(
            tree, "GeometryNodeInstanceOnPoints", {"Points": points, "Instance": own, "Scale": (0.001, 0.002, 0.001)}
        )

    geometry_nodes(mesh("cube"), field)


def awkward():
    """Names that mean something to YAML, a texture that is missing, a script, and things that cannot carry over."""
    start()
    camera((0, -5, 0), LEVEL)
    lost = picture(FOLDER / "lost.png", lambda u, v: (u, v, 0))
    (FOLDER / "lost.png").unlink()
    for name in 'a: [b] #"c"\n- ü', "<<", "null":
        mesh(
            "cube", material(lambda tree: node(tree, "BsdfToon", {"Color": node(tree, "TexImage", image=lost)}), name)
        ).name = name
    mesh(
        "cube",
        material(lambda tree: node(tree, "BsdfDiffuse"), "Smoke", Volume=lambda tree: node(tree, "VolumeScatter")),
    )
    script = assign(bpy.data.texts.new("script.py"), use_module=True)
    script.write(f"open({str(FOLDER / 'ran')!r}, 'w').close()")


def volumes():
    """Fog in a stretched box, a ball and a torus, and a mesh that is made into voxels."""
    cycles = start((1, 4)).cycles
    cycles.volume_bounces = cycles.diffuse_bounces = cycles.glossy_bounces = 2
    cycles.samples = 128
    camera((0, -6, 1), (1.4, 0, 0))
    world(lambda tree: (0.1, 0.2, 0.3, 1))
    lamp("SUN", (0, 0, 5), (0.6, 0.4, 0), energy=3)

    def medium(kind, inputs):
        paint = material(lambda tree: node(tree, "BsdfDiffuse"), Volume=lambda tree: node(tree, kind, inputs))
        paint.node_tree.links.remove(paint.node_tree.get_output_node("CYCLES").inputs["Surface"].links[0])
        return paint

    haze = medium("VolumeScatter", {"Color": (0.9, 0.6, 0.3, 1), "Density": 0.8, "Anisotropy": 0.4})
    only_in(assign(mesh("cube", haze), scale=(1.5, 0.5, 1), rotation_euler=(0.2, 0, 0.5)), 1)
    ember = {"Color": (0.2, 0.5, 0.7, 1), "Density": 0.7, "Emission Strength": 0.3, "Blackbody Intensity": 0.5}
    only_in(mesh("uv_sphere", medium("VolumePrincipled", ember), segments=96, ring_count=48, radius=1.4), 2)
    ink = medium("VolumeAbsorption", {"Color": (0.8, 0.2, 0.1, 1), "Density": 3})
    only_in(mesh("torus", ink, minor_radius=0.5, rotation=(0.7, 0.3, 0)), 3)

    solid = assign(mesh("cone", radius1=1.5, depth=2.5), hide_render=True)
    cloud = only_in(put(bpy.data.volumes.new("Cloud")), 4)
    assign(cloud.modifiers.new("Voxels", "MESH_TO_VOLUME"), object=solid, voxel_amount=96, density=2)
    cloud.data.materials.append(medium("VolumePrincipled", {"Color": (0.8, 0.8, 0.6, 1), "Density": 1.5}))


def fog():
    cycles = start().cycles
    cycles.volume_bounces = cycles.diffuse_bounces = cycles.glossy_bounces = 0
    camera((0, -6, 1), (1.4, 0, 0))
    mesh("plane", matt(0.5, 0.5, 0.5), size=30)
    lamp("SPOT", (0, 0, 3), energy=500, shadow_soft_size=0)
    tree = world(lambda tree: (0, 0, 0, 1)).node_tree
    connect(tree, node(tree, "VolumeScatter", {"Density": 0.1}), tree.get_output_node("CYCLES").inputs["Volume"])


def smoke():
    scene = start((1, 8))
    scene.frame_step = 7
    scene.cycles.volume_bounces = scene.cycles.diffuse_bounces = scene.cycles.glossy_bounces = 1
    camera((0, -9, 2), LEVEL)
    world(lambda tree: (0.3, 0.3, 0.3, 1))
    mesh("uv_sphere").hide_render = True
    bpy.ops.object.quick_smoke(style="BOTH")
    domain = bpy.context.object.modifiers[0].domain_settings
    assign(domain, cache_type="ALL", cache_frame_end=8, cache_directory=str(FOLDER / "smoke_cache"), resolution_max=48)
    # The bake leaves a tile of noise in the working folder.
    os.chdir(FOLDER)
    bpy.ops.fluid.bake_all()


def blind():
    start()
    mesh("cube")


def textured():
    start()
    camera((0, -5, 0), LEVEL)
    image = picture(FOLDER / "paint.png", lambda u, v: (u, v, 0))
    mesh("cube", material(lambda tree: node(tree, "BsdfDiffuse", {"Color": node(tree, "TexImage", image=image)})))


for name in NAMES:
    start()
    globals()[name]()
    scene = bpy.context.scene
    bpy.ops.wm.save_as_mainfile(filepath=str(FOLDER / f"{name}.blend"))
    if name not in ("crowd", "awkward", "blind", "textured"):
        for frame in range(scene.frame_start) if name == "motion" else ():
            scene.frame_set(frame)
        scene.render.filepath = str(FOLDER / f"{name}_#")
        bpy.ops.render.render(animation=True)
