package org.domeray.load.animation;

import org.domeray.animation.Animated;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;

/** Reads {@code orbit}, which stands in for a position or a direction. */
public final class OrbitReader {
    private OrbitReader() {}

    /** About the default axis, angle 0 is toward +Z and 90 toward +X: anticlockwise, seen from the axis's tip. */
    public static Animated<Vec3> read(Value value) {
        Fields fields = value.fields("around", "radius", "period", "angle", "elevation", "axis");
        Animated<Vec3> around = fields.place("around", Vec3.ZERO);
        Animated<Double> radius = fields.number("radius", Range.PLACE, 1);
        Animated<Double> angle = fields.number("angle", Range.ANY, 0);
        Animated<Double> elevation = fields.number("elevation", Range.between(-90, 90), 0);

        Vec3 axis = fields.has("axis") ? Vec3.of(fields.get("axis").numbers(3, Range.ANY, false)) : Vec3.UP;
        if (axis.length() == 0) {
            throw fields.get("axis").error("it is [0, 0, 0]; give it a length");
        }
        Matrix4dc lean = new Matrix4d().rotation(new Quaterniond().rotationTo(0, 1, 0, axis.x(), axis.y(), axis.z()));
        Animated<Double> turns = turns(fields.get("period"));
        return Animated.derived(
                time -> around.at(time)
                        .plus(Vec3.toward(angle.at(time) + 360 * turns.at(time), elevation.at(time))
                                .asDirection(lean)
                                .times(radius.at(time))),
                around,
                radius,
                angle,
                elevation,
                turns,
                Animated.constant(lean));
    }

    /** The part of a turn at each time, from a period that may be absent. */
    public static Animated<Double> turns(Value period) {
        if (period.isNull()) {
            return Animated.constant(0.0);
        }
        double seconds = period(period);
        return time -> time / seconds % 1;
    }

    public static double period(Value period) {
        double seconds = period.number(Range.ANY);
        if (seconds == 0) {
            throw period.expected("the seconds of one turn, negative for the other way round");
        }
        return seconds;
    }
}
