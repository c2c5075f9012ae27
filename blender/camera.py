"""The camera, with its cuts."""

import math
from dataclasses import dataclass

import numpy as np

from keyframes import Y_UP, unit, without
from notes import Refusal

# With --dome, the camera's aim lies this many degrees above the dome's front edge, in the safe area.
DOME_TILT = 30


def camera_at(scene, frame):
    """As Blender switches them: by the last marker, or before all markers by the first."""
    markers = sorted(
        (m for m in scene.timeline_markers if m.camera and not m.camera.hide_render), key=lambda m: m.frame
    )
    passed = [marker for marker in markers if marker.frame <= frame]
    camera = (passed[-1] if passed else markers[0]).camera if markers else scene.camera
    camera = camera or next((thing for thing in scene.objects if thing.type == "CAMERA"), None)
    if not camera or camera.type != "CAMERA":
        raise Refusal(f"its scene '{scene.name}' has no camera. Add one in Blender, and make it the active camera")
    return camera


@dataclass(frozen=True)
class Lens:
    """The projection spans a picture of some size, of which the frame may be a part."""

    projection: str
    fov: float
    size: tuple
    # In pixels, from the left, the right, the top and the bottom.
    crop: tuple = (0, 0, 0, 0)


def windowed(projection, fov_of_width, size, right, up, least=(0, 0)):
    """A frame whose centre lies some pixels to the right of the projection's, and above it."""
    across, down = (
        max(abs(round(shift)), math.ceil((wanted - side) / 2)) for shift, wanted, side in zip((right, up), least, size)
    )
    crop = (across + round(right), across - round(right), down - round(up), down + round(up))
    width = size[0] + 2 * across
    return Lens(projection, fov_of_width(width), (width, size[1] + 2 * down), crop)


def perspective(data, size, focal_length):
    """The focal length is in the sensor's millimetres."""
    fitted = {"AUTO": max(size), "HORIZONTAL": size[0], "VERTICAL": size[1]}[data.sensor_fit]
    pixels = focal_length * fitted / (data.sensor_height if data.sensor_fit == "VERTICAL" else data.sensor_width)
    return windowed(
        "perspective",
        lambda width: math.degrees(2 * math.atan(width / 2 / pixels)),
        size,
        data.shift_x * fitted,
        data.shift_y * fitted,
    )


def panorama(data, size, note):
    lens = data if hasattr(data, "panorama_type") else data.cycles
    side = min(size)
    if data.shift_x or data.shift_y:
        note("a panorama's shift is left out")
    if lens.panorama_type == "EQUIRECTANGULAR":
        span, rise = lens.longitude_max - lens.longitude_min, lens.latitude_max - lens.latitude_min
        height = max(1, round(size[0] * rise / span))
        if abs(height - size[1]) > 1:
            note(f"pixels are square, so the picture is {height} high")
        right, up = (
            size[0] * (a + b) / 2 / span
            for a, b in ((lens.longitude_min, lens.longitude_max), (lens.latitude_min, lens.latitude_max))
        )
        return windowed(
            "equirectangular",
            lambda width: min(math.degrees(span * width / size[0]), 360),
            (size[0], height),
            right,
            up,
        )
    fov = min(math.degrees(lens.fisheye_fov), 360)
    if lens.panorama_type == "FISHEYE_EQUISOLID":
        across = data.sensor_fit == "HORIZONTAL" or (data.sensor_fit == "AUTO" and size[0] > size[1])
        sensor = data.sensor_height if data.sensor_fit == "VERTICAL" else data.sensor_width
        diameter = 4 * lens.fisheye_lens * size[0 if across else 1] / sensor  # of a field of 360 degrees, in pixels
        circle = min(diameter * math.sin(math.radians(fov) / 4), math.hypot(*size))
        if circle < size[0] - 1:
            note("the picture is cut to the width of the fisheye's circle")
            size = (round(circle), min(size[1], round(circle)))
        return windowed(
            "equisolid", lambda width: math.degrees(4 * math.asin(min(width / diameter, 1))), size, 0, 0, (circle, 0)
        )
    if lens.panorama_type != "FISHEYE_EQUIDISTANT":
        note(f"its {lens.panorama_type.lower().replace('_', ' ')} projection becomes an equidistant fisheye")
    elif size[0] != size[1]:
        note(f"a fisheye is round, so the picture is a square of {side}")
    return Lens("equidistant", fov, (side, side))


class Camera:
    # An orthographic camera is moved back by this many of its widths.
    FAR = 100

    def __init__(self, settings, dome, notes):
        self.settings, self.dome, self.notes = settings, dome, notes
        self.samples = []
        self.lens = self.last = None

    def sample(self, frame, thing):
        """Takes the evaluated object."""
        data, size = thing.data, self.settings.size
        matrix = Y_UP @ np.array(thing.matrix_world, float)[:3]
        forward, up, position = unit(-matrix[:, 2], [0, 0, -1]), unit(matrix[:, 1], [0, 1, 0]), matrix[:, 3]

        def note(text):
            self.notes.add(text, "camera", thing.name)

        lens = panorama(data, size, note if not self.dome else lambda text: None) if data.type == "PANO" else None
        keys = {"position": position, "look_at": forward, "up": up}
        if self.dome and (not lens or lens.projection == "equirectangular"):
            lens, keys["tilt"] = Lens("equidistant", 180, (max(size),) * 2), DOME_TILT
        elif lens:
            keys["tilt"] = 0 if lens.projection == "equirectangular" else 90
        elif data.type == "ORTHO":
            note(f"an orthographic camera becomes a long lens, {self.FAR} of its widths farther back")
            lens = perspective(
                data, size, self.FAR * (data.sensor_height if data.sensor_fit == "VERTICAL" else data.sensor_width)
            )
            keys["position"] = position - self.FAR * data.ortho_scale * forward
        else:
            lens = perspective(data, size, data.lens)
        self.lens = self.lens or lens
        if (lens.projection, lens.size, lens.crop) != (self.lens.projection, self.lens.size, self.lens.crop):
            note("the projection and the shift stay as they are in the first frame")
        if lens.projection == self.lens.projection:
            keys["fov"] = lens.fov
        else:
            keys["fov"] = self.last[2]["fov"]
        if data.clip_start > 1:
            note("its near clipping is left out, so nearer things are seen")
        keys["depth_of_field"] = depth_of_field(data, position, forward, note)
        if self.settings.stereo:
            keys["stereo"] = stereo(data, note)
            if not (data.type == "PANO" and data.stereo.use_spherical_stereo):
                side = {"LEFT": 0.5, "RIGHT": -0.5, "CENTER": 0}[data.stereo.pivot]
                keys["position"] = keys["position"] + side * data.stereo.interocular_distance * np.cross(forward, up)
        if self.last and self.last[1] != thing.name_full:
            middle = (self.last[0] + frame) / 2
            self.samples += [(middle - 0.001, self.last[2]), (middle, keys)]
        self.samples.append((frame, keys))
        self.last = (frame, thing.name_full, keys)

    def keys(self):
        """Returns the picture's size before its crop, and the keys."""
        # A target this far off keeps the aim as precise as the position.
        reach = max(10, *(np.abs(keys["position"]).max() for _, keys in self.samples))
        aimed = [
            (frame, {**keys, "look_at": keys["position"] + reach * keys["look_at"]})
            for frame, keys in sorted(self.samples, key=lambda sample: sample[0])
        ]
        keys = {"projection": self.lens.projection, **self.settings.clock.keyed(aimed)}
        if not any(keys["depth_of_field"]["aperture_radius"] for _, keys in self.samples):
            del keys["depth_of_field"]
        sides = zip(("left", "right", "top", "bottom"), self.lens.crop, np.repeat(self.lens.size, 2))
        if any(self.lens.crop):
            keys["crop"] = {name: pixels / side for name, pixels, side in sides if pixels}
        return self.lens.size, without(keys, {"tilt": 0, "up": [0, 1, 0]})


def depth_of_field(data, position, forward, note):
    dof = data.dof
    distance = dof.focus_distance
    if dof.focus_object:
        target = dof.focus_object.matrix_world
        bone = dof.focus_object.pose and dof.focus_object.pose.bones.get(getattr(dof, "focus_subtarget", ""))
        distance = abs((Y_UP @ np.array((target @ bone.matrix if bone else target).translation) - position) @ forward)
    if dof.use_dof and (dof.aperture_blades >= 3 or dof.aperture_ratio != 1):
        note("its aperture is round")
    radius = data.lens * 1e-3 / (2 * max(dof.aperture_fstop, 1e-5)) if dof.use_dof and data.type != "ORTHO" else 0
    return {"aperture_radius": radius, "focus_distance": max(distance, 1e-4)}


def stereo(data, note):
    eyes = data.stereo
    keys = {"separation": eyes.interocular_distance, "pole_fade": "none"}
    if eyes.convergence_mode != "PARALLEL":
        keys["convergence"] = eyes.convergence_distance
    if not (data.type == "PANO" and eyes.use_spherical_stereo):
        note("its stereo becomes spherical, so the eyes meet on a sphere")
        keys["pole_fade"] = "cosine" if data.type != "PANO" else "none"
    elif eyes.use_pole_merge:
        start, end = sorted(np.degrees([eyes.pole_merge_angle_from, eyes.pole_merge_angle_to]).clip(0, 90))
        keys["pole_fade"] = (min(start, 89.99), min(max(end, start + 0.01), 90))
    return keys
