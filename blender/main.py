"""Runs inside Blender, 3.4 or later, and turns a shot into a domeray scene. The file is changed in memory alone.

It works in its own folder. There it reads `request`, and writes the assets and these lists of lines: `scene`,
`assets`, `notes` and `sources`. Or it writes one line: `refusal` for a fault of the file, and `failure` for any other.
"""

import os
import sys
import traceback
from pathlib import Path

import bpy

FOLDER = Path(__file__).parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(FOLDER))

from notes import Notes, Refusal, one_line


def write_lines(name, lines):
    (FOLDER / name).write_bytes("".join(one_line(line) + "\n" for line in lines).encode())


def open_file(path, run_scripts, notes):
    try:
        bpy.ops.wm.open_mainfile(filepath=path, load_ui=False, use_scripts=run_scripts)
    except RuntimeError as error:
        reason = str(error).strip().splitlines()[-1].rpartition(": ")[2].rstrip(".")
        raise Refusal(
            f"Blender {bpy.app.version_string} cannot open it ({reason}). Copy it again, or name a newer one with --blender"
        )
    if bpy.data.version[:2] > bpy.app.version[:2]:
        saved = "Blender {}.{} saved it".format(*bpy.data.version)
        notes.add(f"{saved}, and {bpy.app.version_string} may have lost parts of it. Name a newer one with --blender")
    for library in bpy.data.libraries:
        if not library.packed_file and not os.path.exists(bpy.path.abspath(library.filepath, library=library.library)):
            notes.add(f"the linked file '{library.filepath}' is missing, so what it holds is left out")
    if bpy.context.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")


def convert(path, assets_name, dome, run_scripts, bake_size):
    import engine, pictures, settings, writers
    from assets import Assets
    from baking import Baker
    from objects import Objects

    notes, assets = Notes(), Assets(FOLDER, assets_name)
    open_file(path, run_scripts, notes)
    sources = sorted(set(bpy.utils.blend_paths(absolute=True)))
    pictures.mute_missing()
    scene = bpy.context.scene
    output = settings.Settings(scene, notes)
    shot = engine.record(scene, output, dome, assets, notes)
    if bpy.app.autoexec_fail:
        notes.add(f"its Python did not run ({bpy.app.autoexec_fail_message}). If you trust the file, add --run-scripts")

    baker = Baker(scene, bake_size or output.bake_size, assets)
    objects = Objects(shot, baker, assets, notes)
    entries = objects.entries()
    size, camera = shot.camera.keys()
    sky, suns = shot.world.keys(baker, assets)
    document = {
        "version": 1,
        "render": output.render(size, objects.materials.has_glass()),
        "film": output.film(),
        "camera": camera,
        "sky": sky,
        "lights": objects.lights() + suns,
        "materials": objects.materials.entries,
        "objects": entries,
    }
    write_lines("sources", sources)
    write_lines("notes", notes.lines())
    write_lines("assets", assets.names())
    write_lines("scene", ["# " + line for line in notes.lines()] + writers.yaml(document))


def main():
    try:
        if bpy.app.version < (3, 4):
            return write_lines(
                "failure", [f"Blender {bpy.app.version_string} is too old. Name 3.4 or later with --blender"]
            )
        path, assets_name, dome, run_scripts, bake_size = (FOLDER / "request").read_bytes().decode().split("\0")
        convert(path, assets_name, dome == "true", run_scripts == "true", int(bake_size))
    except Refusal as refusal:
        write_lines("refusal", [str(refusal)])
    except ModuleNotFoundError as error:
        write_lines(
            "failure", [f"Blender's Python lacks {error.name}. Install it, as with 'apt install python3-{error.name}'"]
        )
    except (OSError, MemoryError) as error:
        write_lines("failure", [f"the import ran out of room ({error!r}). Free memory, or set TMPDIR to a larger disk"])
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{Path(place.filename).name}:{place.lineno}, Blender {bpy.app.version_string}"
        write_lines("failure", [f"the import failed with {error!r} ({where}). Please send us this line"])


main()
