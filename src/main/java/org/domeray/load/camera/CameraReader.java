package org.domeray.load.camera;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.image.Bitmap;
import org.domeray.load.animation.KeyframeReader;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.Box;
import org.domeray.math.Size;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Camera.DepthOfField;
import org.domeray.scene.camera.Camera.Stereo;
import org.domeray.scene.camera.Lens;
import org.jspecify.annotations.Nullable;

/** The {@code camera} section. */
public final class CameraReader {
    private static final double HUMAN_SEPARATION = 0.065;

    private static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "position",
                            "look_at",
                            "up",
                            "file",
                            "name",
                            "animation",
                            "rotation_order",
                            "tilt",
                            "stereo",
                            "depth_of_field"),
                    LensReader.KEYS.stream())
            .toList();

    /** The altitudes between which the baseline fades. */
    private record Fade(double from, double to) {}

    private final Fields fields;
    private final Fields stereo;
    private final Size size;
    private final Animated<Lens> lenses;
    private final Animated<Double> tilt;

    /** {@code given} is the picture's size as the user wrote it, and {@code side} stands for none. */
    public CameraReader(Value section, Value given, int side, Timeline timeline) {
        fields = section.fields().only(KEYS);
        stereo = fields.get("stereo")
                .fields("separation", "convergence", "pole_fade", "separation_map", "turn_map", "tilt_map");
        tilt = fields.number("tilt", Range.between(-180, 180), 0);
        LensReader lens = new LensReader(fields);
        Size whole = lens.whole(given, side);
        Lens.Crop crop = lens.crop().snapped(whole);
        size = crop.applyTo(whole);
        if (Math.min(size.width(), size.height()) < 1) {
            throw fields.get("crop").error("no pixel of " + whole + " is left; crop less");
        }
        lenses = lens.read(crop, timeline);
    }

    public Size size() {
        return size;
    }

    public boolean isStereo() {
        return fields.has("stereo");
    }

    /** A camera without a position is placed to show the box. */
    public Animated<Camera> read(Supplier<Box> bounds, Timeline timeline, Assets assets) {
        Framing framing = fields.has("position") || fields.has("file")
                ? null
                : Framing.of(bounds.get(), lenses.at(0), size, tilt.at(0));
        PoseReader reader = new PoseReader(fields, timeline);
        Animated<PoseReader.Pose> poses = fields.has("file") ? reader.fromFile(assets) : reader.fromKeys(framing);
        Animated<Stereo> eyes = stereo(framing, timeline, assets);
        Animated<Optional<DepthOfField>> lens = depthOfField();
        Animated<Camera> camera = time -> {
            PoseReader.Pose pose = poses.at(time);
            return new Camera(
                    pose.position(),
                    pose.forward(),
                    pose.up(),
                    lenses.at(time),
                    tilt.at(time),
                    eyes.at(time),
                    lens.at(time).orElse(null));
        };
        return Animated.derived(camera, poses, lenses, tilt, eyes, lens);
    }

    private Animated<Stereo> stereo(@Nullable Framing framing, Timeline timeline, Assets assets) {
        List<Optional<Bitmap>> pictures = Stream.of("separation_map", "turn_map", "tilt_map")
                .map(key -> stereo.find(key).map(assets::picture))
                .toList();
        Camera.EyeMaps maps = pictures.stream().allMatch(Optional::isEmpty)
                ? null
                : new Camera.EyeMaps(
                        pictures.get(0).orElse(null),
                        pictures.get(1).orElse(null),
                        pictures.get(2).orElse(null));
        boolean fitted = framing != null && framing.distance() > 0 && !stereo.has("separation");
        Animated<Double> separation = stereo.number(
                "separation", Range.LENGTH, framing != null && fitted ? framing.separation() : HUMAN_SEPARATION);
        Animated<Double> convergence = stereo.number(
                "convergence",
                Range.DISTANCE,
                framing != null && fitted ? framing.distance() : Double.POSITIVE_INFINITY);
        Animated<Fade> fade = fade(stereo.get("pole_fade"));
        return timeline.checked(
                time -> new Stereo(
                        separation.at(time), convergence.at(time), fade.at(time).from, fade.at(time).to, maps),
                separation,
                convergence,
                fade,
                Animated.constant(Optional.ofNullable(maps)));
    }

    private static Animated<Fade> fade(Value value) {
        String wanted = "cosine, none, or two rising altitudes like [60, 85]";
        if (value.isList() || value.isMapping()) {
            return KeyframeReader.read(value, 2, Range.between(0, 90), false, altitudes -> {
                if (altitudes[0] >= altitudes[1]) {
                    throw value.error("it fades from " + altitudes[0] + " to " + altitudes[1] + "; write " + wanted);
                }
                return new Fade(altitudes[0], altitudes[1]);
            });
        }
        return Animated.constant(
                switch (value.isNull() ? "cosine" : value.text(wanted).toLowerCase(Locale.ROOT)) {
                    case "cosine" -> new Fade(0, 90);
                    case "none" -> new Fade(91, 92);
                    default -> throw value.expected(wanted);
                });
    }

    private Animated<Optional<DepthOfField>> depthOfField() {
        if (!fields.has("depth_of_field")) {
            return Animated.constant(Optional.empty());
        }
        Fields lens = fields.get("depth_of_field").fields("aperture_radius", "focus_distance");
        Animated<Double> aperture = KeyframeReader.number(lens.get("aperture_radius"), Range.LENGTH);
        Animated<Double> focus = KeyframeReader.number(lens.get("focus_distance"), Range.DISTANCE);
        return Animated.derived(
                time -> Optional.of(new DepthOfField(aperture.at(time), focus.at(time))), aperture, focus);
    }
}
