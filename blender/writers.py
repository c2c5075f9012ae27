"""Writes YAML, GLB and PLY."""

import json
import re
import struct

import numpy as np

from notes import one_line

WIDTH = 150
PLAIN = re.compile(r"(?!(null|true|false|yes|no|on|off)$)[a-z]([\w./ -]*\w)?", re.IGNORECASE | re.ASCII)


def flow(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key_of(key)}: {flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, (list, tuple)) or np.ndim(value) > 0:
        return "[" + ", ".join(map(flow, value)) + "]"
    if isinstance(value, str):
        return value if PLAIN.fullmatch(value) else json.dumps(one_line(value), ensure_ascii=False)
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    return str(value) if isinstance(value, int) else f"{float(value) + 0.0:.7g}"


def key_of(key):
    """A time needs more digits than a value."""
    return flow(key) if isinstance(key, str) else f"{key + 0.0:.7f}".rstrip("0").rstrip(".")


def block(prefix, value, indent):
    line = prefix + " " + flow(value)
    if isinstance(value, dict) and len(line) > WIDTH:
        return [prefix] + [
            row for key, item in value.items() for row in block(f"{indent}{key_of(key)}:", item, indent + "  ")
        ]
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return [prefix] + [row for item in value for row in list_item(item, indent)]
    return [line]


def list_item(item, indent):
    rows = block(indent + "-", item, indent + "  ")
    return rows if len(rows) == 1 else [f"{rows[0]} {rows[1].lstrip()}", *rows[2:]]


def yaml(document):
    """Returns its lines. An empty section is left out."""
    return [row for key, value in document.items() if value for row in block(key + ":", value, "  ")]


def ply(columns):
    table = np.stack(list(columns.values()), 1).astype("<f4")
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {len(table)}"]
    return (
        "\n".join(header + [f"property float {name}" for name in columns] + ["end_header\n"]).encode() + table.tobytes()
    )


class Glb:
    """One mesh, whose morph targets may be animated."""

    def __init__(self):
        self.chunks, self.views, self.accessors, self.primitives = [], [], [], []
        self.animations = []

    def accessor(self, array, bounded=False):
        whole = array.dtype.kind in "iu"
        array = np.ascontiguousarray(array, "<u4" if whole else "<f4").reshape(len(array), -1)
        offset = sum(view["byteLength"] for view in self.views)
        self.views.append({"buffer": 0, "byteOffset": offset, "byteLength": array.nbytes})
        self.chunks.append(array.tobytes())
        kind = "SCALAR" if array.shape[1] == 1 else f"VEC{array.shape[1]}"
        bounds = {"min": array.min(0).tolist(), "max": array.max(0).tolist()} if bounded else {}
        self.accessors.append(
            {
                "bufferView": len(self.views) - 1,
                "componentType": 5125 if whole else 5126,
                "count": len(array),
                "type": kind,
                **bounds,
            }
        )
        return len(self.accessors) - 1

    def attributes(self, arrays):
        return {name: self.accessor(array, name == "POSITION") for name, array in arrays.items()}

    def add_primitive(self, attributes, indices, targets=()):
        self.primitives.append({"attributes": self.attributes(attributes), "indices": self.accessor(indices.ravel())})
        if targets:
            self.primitives[-1]["targets"] = [self.attributes(target) for target in targets]

    def animate(self, times, weights):
        sampler = {"input": self.accessor(times, True), "output": self.accessor(weights.ravel())}
        self.animations = [
            {"samplers": [sampler], "channels": [{"sampler": 0, "target": {"node": 0, "path": "weights"}}]}
        ]

    def data(self):
        binary = b"".join(self.chunks)
        document = {
            "asset": {"version": "2.0", "generator": "domeray import"},
            "scene": 0,
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": self.primitives}],
            "accessors": self.accessors,
            "bufferViews": self.views,
            "buffers": [{"byteLength": len(binary)}],
            **({"animations": self.animations} if self.animations else {}),
        }
        text = json.dumps(document).encode()
        text += b" " * (-len(text) % 4)
        header = struct.pack("<4sIII4s", b"glTF", 2, 28 + len(text) + len(binary), len(text), b"JSON")
        return header + text + struct.pack("<I4s", len(binary), b"BIN\0") + binary
