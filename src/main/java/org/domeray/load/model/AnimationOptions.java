package org.domeray.load.model;

import static org.domeray.load.key.ValueType.FLAG;
import static org.domeray.load.key.ValueType.NAME;
import static org.domeray.load.key.ValueType.number;

import java.util.Optional;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;

/**
 * Which of a glTF file's animations plays, and when.
 *
 * @param name of an animation, or {@code none}; a null value plays all that do not contend for a node
 * @param start the scene's time at the animation's time 0, if the scene gives it
 */
public record AnimationOptions(Value name, Optional<Double> start, double speed, boolean loop) {
    private static final Section KEYS = new Section("animation");
    private static final Key<Value> CLIP = KEYS.key("name", NAME)
            .defaultInWords("all that do not contend for a node")
            .help("The animation, or clip, to play. One without a name is called by its number, and `none` plays none");
    private static final Key<Double> START = KEYS.key("start", number(Range.ANY))
            .byDefault(0)
            .unit(Unit.SECONDS)
            .help("The scene's time at which it starts");
    private static final Key<Double> SPEED =
            KEYS.key("speed", number(Range.ANY)).byDefault(1).help("Multiplies its speed");
    private static final Key<Boolean> LOOP =
            KEYS.key("loop", FLAG).byDefault(false).help("Repeats it, rather than hold its last pose");

    /** A name alone, or the keys. Like keyframes, it stays out of the show's hash. */
    public static final ValueType<AnimationOptions> TYPE =
            new ValueType<>(Syntax.either(NAME.syntax(), new Syntax.Mapping(KEYS)), AnimationOptions::read, false);

    private static AnimationOptions read(Value value) {
        Parameters params = KEYS.read(value.orEmptyMapping());
        return new AnimationOptions(
                value.isMapping() ? params.get(CLIP) : value, params.find(START), params.get(SPEED), params.get(LOOP));
    }

    public double clipTime(double time, double duration) {
        double elapsed = (time - start.orElse(0.0)) * speed;
        return loop && duration > 0 ? elapsed - duration * Math.floor(elapsed / duration) : elapsed;
    }
}
