"""The shot's frames, sampling and colour management."""

import math

from keyframes import Clock, without

TONES = {"Standard": "none", "Filmic": "filmic", "AgX": "agx"}
LARGEST_SIDE = 16384


class Settings:
    """It reads them at once, as the import goes on to change them."""

    def __init__(self, scene, notes):
        render, cycles, view = scene.render, scene.cycles, scene.view_settings
        self.clock = Clock(float(f"{render.fps / render.fps_base:.7g}"))  # as the scene will state it
        self.first, self.last, self.step = scene.frame_start, scene.frame_end, scene.frame_step
        self.size = tuple(
            max(1, side * render.resolution_percentage // 100) for side in (render.resolution_x, render.resolution_y)
        )
        self.bake_size = min(max(2 ** round(math.log2(max(self.size) / 2)), 256), 4096)
        self.stereo = render.use_multiview and render.views_format == "STEREO_3D"
        self.shutter = min(render.motion_blur_shutter, 2) if render.use_motion_blur else 0
        if hasattr(scene.eevee, "use_motion_blur") and render.engine == "BLENDER_EEVEE":
            self.shutter = min(scene.eevee.motion_blur_shutter, 2) if scene.eevee.use_motion_blur else 0
        self.exposures = []
        self.film_exposure = math.log2(max(cycles.film_exposure, 1e-6))
        self.tone = TONES.get(view.view_transform, "none" if view.view_transform == "Raw" else "agx")
        self.alpha = render.film_transparent
        # Cycles does not count the first scattering as a bounce.
        self.bounces = 1 + min(cycles.max_bounces, max(cycles.diffuse_bounces, cycles.glossy_bounces))
        self.volume_bounces = 1 + min(cycles.max_bounces, cycles.volume_bounces)
        self.glass_bounces = min(max(self.bounces, 1 + min(cycles.max_bounces, cycles.transmission_bounces)), 1024)
        is_eevee = "EEVEE" in render.engine
        self.sampling = {
            "samples": min(scene.eevee.taa_render_samples if is_eevee else cycles.samples, 1 << 20),
            "seed": cycles.seed,
            "filter": "box" if cycles.pixel_filter_type == "BOX" else "gaussian",
            "noise_target": cycles.adaptive_threshold if cycles.use_adaptive_sampling and not is_eevee else 0,
            "clamp": cycles.sample_clamp_indirect,
        }
        if cycles.use_denoising:
            self.sampling["denoise"] = {"frames": 2} if self.last > self.first and self.step == 1 else True
        for happens, text in self.losses(scene):
            if happens:
                notes.add(text)

    def losses(self, scene):
        render, view = scene.render, scene.view_settings
        compositor = getattr(scene, "compositing_node_group", None) or (
            scene.use_nodes and getattr(scene, "node_tree", None)
        )
        passive = {"R_LAYERS", "COMPOSITE", "VIEWER", "FRAME", "REROUTE", "GROUP_OUTPUT", "DENOISE"}
        position = getattr(render, "motion_blur_position", None) or scene.cycles.motion_blur_position
        return [
            (render.engine != "CYCLES", "the shot is not set to Cycles, and is lit as Cycles would light it"),
            (view.view_transform not in TONES, f"the view transform {view.view_transform} becomes 'tone: {self.tone}'"),
            (
                view.look != "None" or view.gamma != 1 or view.use_curve_mapping,
                "the view's look, gamma and curves are left out",
            ),
            (
                render.use_compositing and compositor and any(node.type not in passive for node in compositor.nodes),
                "the compositor is left out",
            ),
            (render.use_freestyle, "Freestyle's lines are left out"),
            (render.use_border, "the render region is left out, and the whole frame is rendered"),
            (render.pixel_aspect_x != render.pixel_aspect_y, "the pixel aspect is left out, and pixels are square"),
            (render.use_multiview and not self.stereo, "its several views are left out, and the shot is mono"),
            (self.shutter and position != "CENTER", "the shutter is centred on the frame"),
            (self.first < 0, "the frames before 0 are left out"),
            (max(self.size) > LARGEST_SIDE, f"the picture is scaled down to {LARGEST_SIDE} pixels"),
            (sum(layer.use for layer in scene.view_layers) > 1, "only the first view layer is imported"),
        ]

    def sample(self, frame, scene):
        self.exposures.append((frame, min(max(scene.view_settings.exposure + self.film_exposure, -64), 64)))

    def render(self, size, has_glass):
        width, height = (max(1, round(side * min(1, LARGEST_SIDE / max(size)))) for side in size)
        first, last = max(self.first, 0), max(self.last, 0)
        keys = {
            "size": f"{width}x{height}",
            "frames": first if first == last else f"{first}-{last}" + (f"x{self.step}" if self.step > 1 else ""),
            "fps": self.clock.fps,
            "bounces": self.glass_bounces if has_glass else min(self.bounces, 1024),
            "shutter": self.shutter,
            **self.sampling,
        }
        return without(keys, {"shutter": 0, "seed": 0, "filter": "box", "noise_target": 0, "clamp": 0})

    def film(self):
        keys = {"exposure": self.clock.keyed(self.exposures), "tone": self.tone, "alpha": self.alpha}
        return without(keys, {"exposure": 0, "tone": "none", "alpha": False})
