package org.domeray.load.model.gltf;

import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.jspecify.annotations.Nullable;

/**
 * Which of a model's animations plays, and when.
 *
 * @param name where the user named one, or {@code none}; null plays all that do not contend for a node
 * @param start the scene's time at the animation's time 0
 */
public record AnimationOptions(@Nullable Value name, double start, double speed, boolean loop) {
    /** Reads an {@code animation} key, which may be absent. */
    public static AnimationOptions read(Value value) {
        if (!value.isMapping()) {
            return new AnimationOptions(value.isNull() ? null : value, 0, 1, false);
        }
        Fields fields = value.fields("name", "start", "speed", "loop");
        return new AnimationOptions(
                fields.find("name").orElse(null),
                fields.constant("start", Range.ANY, 0),
                fields.constant("speed", Range.ANY, 1),
                fields.flag("loop", false));
    }

    double clipTime(double time, double duration) {
        double elapsed = (time - start) * speed;
        return loop && duration > 0 ? elapsed - duration * Math.floor(elapsed / duration) : elapsed;
    }
}
