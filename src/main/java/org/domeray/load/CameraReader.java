package org.domeray.load;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.domeray.load.text.Fields;
import org.domeray.load.text.Range;
import org.domeray.load.text.Tracks;
import org.domeray.load.text.Value;
import org.domeray.scene.Animated;
import org.domeray.scene.Box;
import org.domeray.scene.Camera;
import org.domeray.scene.Camera.DepthOfField;
import org.domeray.scene.Camera.Stereo;
import org.domeray.scene.Vec3;
import org.jspecify.annotations.Nullable;

/** The {@code camera} section. */
final class CameraReader {
    private static final double HUMAN_SEPARATION = 0.065;

    /** The sine of the least angle between {@code up} and the view. */
    private static final double LEAST_LEAN = 1e-6;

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
        fields = section.fields("position", "look_at", "up", "projection", "fov", "tilt", "stereo", "depth_of_field");
        stereo = fields.get("stereo").fields("separation", "convergence", "pole_fade");
        fields.choice("projection", Projection.EQUIDISTANT);
        fov = fields.number("fov", Range.aboveZeroUpTo(360), 180);
        tilt = fields.number("tilt", Range.between(-180, 180), 0);
    }

    boolean isStereo() {
        return fields.has("stereo");
    }

    /** A camera without a position is placed to show the box. */
    Animated<Camera> read(Supplier<Box> bounds, Timeline timeline) {
        Framing framing = fields.has("position") ? null : Framing.of(bounds.get(), fov.at(0), tilt.at(0));
        Animated<Vec3> position = fields.vector("position", framing == null ? Vec3.ZERO : framing.position());
        Animated<Vec3> lookAt = fields.vector("look_at", Vec3.ZERO);
        Vec3 ahead = framing == null ? Vec3.AHEAD : framing.forward();
        boolean aimed = fields.has("look_at");
        Animated<Vec3> up = fields.vector("up", framing == null || aimed ? Vec3.UP : framing.up());
        Animated<Stereo> eyes = stereo(framing, timeline);
        Animated<Optional<DepthOfField>> lens = depthOfField();
        Animated<Camera> camera = time -> {
            Vec3 view = aimed ? lookAt.at(time).minus(position.at(time)) : ahead;
            if (view.isZero()) {
                throw fields.get("look_at")
                        .error(timeline.when(time) + "it is " + lookAt.at(time)
                                + ", the camera's own position; move one of them");
            }
            Vec3 forward = view.unit();
            Vec3 right = forward.cross(up.at(time));
            if (!(right.length() > LEAST_LEAN * up.at(time).length())) {
                throw fields.get(fields.has("up") ? "up" : "look_at")
                        .error(timeline.when(time) + "the camera's up, " + up.at(time)
                                + ", lies along its view; set 'up' across the view, such as "
                                + (Math.abs(forward.y()) > 0.7 ? "[0, 0, 1]" : "[0, 1, 0]"));
            }
            return new Camera(
                    position.at(time),
                    forward,
                    right.unit().cross(forward),
                    fov.at(time),
                    tilt.at(time),
                    eyes.at(time),
                    lens.at(time).orElse(null));
        };
        return timeline.checked(camera, fields.get("position"), fields.get("look_at"), fields.get("up"));
    }

    private Animated<Stereo> stereo(@Nullable Framing framing, Timeline timeline) {
        boolean fitted = framing != null && framing.distance() > 0 && !stereo.has("separation");
        Animated<Double> separation = stereo.number(
                "separation", Range.NOT_NEGATIVE, framing != null && fitted ? framing.separation() : HUMAN_SEPARATION);
        Animated<Double> convergence = stereo.number(
                "convergence",
                Range.POSITIVE,
                framing != null && fitted ? framing.distance() : Double.POSITIVE_INFINITY);
        Animated<Fade> fade = timeline.checked(fade(stereo.get("pole_fade")), stereo.get("pole_fade"));
        return time -> new Stereo(separation.at(time), convergence.at(time), fade.at(time).from, fade.at(time).to);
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
        return time -> Optional.of(new DepthOfField(aperture.at(time), focus.at(time)));
    }
}
