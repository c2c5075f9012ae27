package org.domeray.load.camera;

import java.nio.file.Path;
import java.util.Locale;
import org.domeray.animation.Animated;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Value;
import org.domeray.load.film.StaticSettings;
import org.domeray.load.model.ModelFormat;
import org.domeray.load.model.gltf.AnimationOptions;
import org.domeray.math.Vec3;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** Where the camera stands and faces: from its keys, from a file, or placed to show the scene. */
final class PoseReader {
    /** The sine of the least angle between {@code up} and the view. */
    private static final double LEAST_LEAN = 1e-6;

    /** {@code forward} and {@code up} are perpendicular unit vectors. */
    record Pose(Vec3 position, Vec3 forward, Vec3 up) {}

    private final Fields fields;
    private final Timeline timeline;

    /** {@code fields} are the camera's. */
    PoseReader(Fields fields, Timeline timeline) {
        this.fields = fields;
        this.timeline = timeline;
    }

    Animated<Pose> fromKeys(@Nullable Framing framing) {
        refuse("it belongs to a camera file; add 'file', or remove it", "name", "animation", "rotation_order");
        Animated<Vec3> position = fields.place("position", framing == null ? Vec3.ZERO : framing.position());
        Vec3 ahead = framing == null ? Vec3.AHEAD : framing.forward();
        Vec3 up = framing == null || fields.has("look_at") ? Vec3.UP : framing.up();
        return aimed(position, Animated.constant(ahead), Animated.constant(up));
    }

    /** {@code look_at} and {@code up} take the place of the file's. */
    Animated<Pose> fromFile(Assets assets) {
        refuse("the camera has a file too; keep one of them", "position");
        Value file = fields.get("file");
        Path path = assets.locate(file);
        Animated<Matrix4dc> move;
        if (ModelFormat.of(path).filter(ModelFormat::isGltf).isPresent()) {
            refuse("only a .chan file needs it; remove it", "rotation_order");
            AnimationOptions playback = AnimationOptions.read(fields.get("animation"));
            move = Assets.reading(
                    file, () -> ChanFile.gltf(path, fields.find("name").orElse(null), playback, assets));
        } else if (path.toString().toLowerCase(Locale.ROOT).endsWith(".chan")) {
            refuse("a .chan file holds one move of one camera; remove it", "name", "animation");
            ChanFile.RotationOrder order = fields.choice("rotation_order", ChanFile.RotationOrder.ZXY);
            move = Assets.reading(file, () -> ChanFile.chan(path, order, timeline.fps()));
        } else {
            throw file.expected("the name of a .chan, .gltf or .glb file");
        }
        return aimed(
                Animated.derived(time -> Vec3.ZERO.asPoint(move.at(time)), move),
                Animated.derived(time -> Vec3.AHEAD.asDirection(move.at(time)), move),
                Animated.derived(time -> Vec3.UP.asDirection(move.at(time)), move));
    }

    private void refuse(String reason, String... keys) {
        for (String key : keys) {
            if (fields.has(key)) {
                throw fields.get(key).error(reason);
            }
        }
    }

    private Animated<Pose> aimed(Animated<Vec3> position, Animated<Vec3> ahead, Animated<Vec3> ownUp) {
        boolean aimed = fields.has("look_at");
        Animated<Vec3> target = aimed ? fields.place("look_at", Vec3.ZERO) : ahead;
        Animated<Vec3> up = fields.has("up") ? fields.vector("up", Vec3.UP) : ownUp;
        Animated<Pose> pose = time -> {
            Vec3 from = position.at(time);
            Vec3 view = aimed ? target.at(time).minus(from) : target.at(time);
            if (view.isZero()) {
                throw aimed
                        ? fields.get("look_at")
                                .error(timeline.when(time) + "it is " + from
                                        + ", the camera's own position; move one of them")
                        : fields.get("file")
                                .error(timeline.when(time) + "its camera has a scale of 0; export it again");
            }
            Vec3 forward = view.unit();
            Vec3 right = forward.cross(up.at(time));
            if (!(right.length() > LEAST_LEAN * up.at(time).length())) {
                throw fields.get(fields.has("up") ? "up" : "look_at")
                        .error(timeline.when(time) + "the camera's up, " + up.at(time)
                                + ", lies along its view; set 'up' across the view, such as "
                                + (Math.abs(forward.y()) > 0.7 ? "[0, 0, 1]" : "[0, 1, 0]"));
            }
            return new Pose(from, forward, right.unit().cross(forward));
        };
        return timeline.checked(pose, position, target, up, StaticSettings.settings(aimed));
    }
}
