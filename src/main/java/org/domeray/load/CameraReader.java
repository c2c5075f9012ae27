package org.domeray.load;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.domeray.load.asset.Assets;
import org.domeray.load.text.Fields;
import org.domeray.load.text.Range;
import org.domeray.load.text.Tracks;
import org.domeray.load.text.Value;
import org.domeray.scene.Animated;
import org.domeray.scene.Box;
import org.domeray.scene.Camera;
import org.domeray.scene.Camera.DepthOfField;
import org.domeray.scene.Camera.Stereo;
import org.jspecify.annotations.Nullable;

/** The {@code camera} section. */
final class CameraReader {
    private static final double HUMAN_SEPARATION = 0.065;

    private enum Projection {
        EQUIDISTANT
    }

    /** The altitudes between which the baseline fades. */
    private record Fade(double from, double to) {}

    private final Fields fields;
    private final Fields stereo;
    private final Animated<Double> fov;
    private final Animated<Double> tilt;

    CameraReader(Value section) {
        fields = section.fields(
                "position",
                "look_at",
                "up",
                "file",
                "name",
                "animation",
                "rotation_order",
                "projection",
                "fov",
                "tilt",
                "stereo",
                "depth_of_field");
        stereo = fields.get("stereo").fields("separation", "convergence", "pole_fade");
        fields.choice("projection", Projection.EQUIDISTANT);
        fov = fields.number("fov", Range.aboveZeroUpTo(360), 180);
        tilt = fields.number("tilt", Range.between(-180, 180), 0);
    }

    boolean isStereo() {
        return fields.has("stereo");
    }

    /** A camera without a position is placed to show the box. */
    Animated<Camera> read(Supplier<Box> bounds, Timeline timeline, Assets assets) {
        Framing framing =
                fields.has("position") || fields.has("file") ? null : Framing.of(bounds.get(), fov.at(0), tilt.at(0));
        PoseReader reader = new PoseReader(fields, timeline);
        Animated<PoseReader.Pose> poses = fields.has("file") ? reader.fromFile(assets) : reader.fromKeys(framing);
        Animated<Stereo> eyes = stereo(framing, timeline);
        Animated<Optional<DepthOfField>> lens = depthOfField();
        Animated<Camera> camera = time -> {
            PoseReader.Pose pose = poses.at(time);
            return new Camera(
                    pose.position(),
                    pose.forward(),
                    pose.up(),
                    fov.at(time),
                    tilt.at(time),
                    eyes.at(time),
                    lens.at(time).orElse(null));
        };
        return Animated.derived(camera, poses, fov, tilt, eyes, lens);
    }

    private Animated<Stereo> stereo(@Nullable Framing framing, Timeline timeline) {
        boolean fitted = framing != null && framing.distance() > 0 && !stereo.has("separation");
        Animated<Double> separation = stereo.number(
                "separation", Range.NOT_NEGATIVE, framing != null && fitted ? framing.separation() : HUMAN_SEPARATION);
        Animated<Double> convergence = stereo.number(
                "convergence",
                Range.POSITIVE,
                framing != null && fitted ? framing.distance() : Double.POSITIVE_INFINITY);
        Animated<Fade> fade = fade(stereo.get("pole_fade"));
        return timeline.checked(
                time -> new Stereo(separation.at(time), convergence.at(time), fade.at(time).from, fade.at(time).to),
                separation,
                convergence,
                fade);
    }

    private static Animated<Fade> fade(Value value) {
        String wanted = "cosine, none, or two rising altitudes like [60, 85]";
        if (value.isList() || value.isMapping()) {
            return Tracks.read(value, 2, Range.between(0, 90), false, altitudes -> {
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
        Animated<Double> aperture = Tracks.number(lens.get("aperture_radius"), Range.NOT_NEGATIVE);
        Animated<Double> focus = Tracks.number(lens.get("focus_distance"), Range.POSITIVE);
        return Animated.derived(
                time -> Optional.of(new DepthOfField(aperture.at(time), focus.at(time))), aperture, focus);
    }
}
