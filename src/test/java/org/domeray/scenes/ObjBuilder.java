package org.domeray.scenes;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;

/** Gathers surfaces into the text of an OBJ file. */
public final class ObjBuilder {
    /** A patch over the unit square. */
    @FunctionalInterface
    public interface Patch {
        Vec3 at(double u, double v);
    }

    private final StringBuilder text = new StringBuilder();
    private int vertices;
    private int coordinates;

    public ObjBuilder line(String line) {
        text.append(line).append('\n');
        return this;
    }

    /** A grid of quads, whose outside is the side from which u turns anticlockwise into v. */
    public ObjBuilder patch(int across, int along, boolean mapped, Patch patch) {
        for (int j = 0; j <= along; j++) {
            for (int i = 0; i <= across; i++) {
                Vec3 point = patch.at((double) i / across, (double) j / along);
                line("v " + rounded(point.x()) + " " + rounded(point.y()) + " " + rounded(point.z()));
                if (mapped) {
                    line("vt " + rounded((double) i / across) + " " + rounded((double) j / along));
                }
            }
        }
        for (int j = 0; j < along; j++) {
            for (int i = 0; i < across; i++) {
                int corner = 1 + j * (across + 1) + i;
                line("f"
                        + IntStream.of(corner, corner + 1, corner + across + 2, corner + across + 1)
                                .mapToObj(at -> " " + (vertices + at) + (mapped ? "/" + (coordinates + at) : ""))
                                .collect(Collectors.joining()));
            }
        }
        vertices += (across + 1) * (along + 1);
        coordinates += mapped ? (across + 1) * (along + 1) : 0;
        return this;
    }

    /** A round tube along a curve that lies in the plane whose normal is given. */
    public ObjBuilder tube(int sides, int steps, double radius, Vec3 normal, DoubleFunction<Vec3> curve) {
        return patch(sides, steps, false, (u, v) -> {
            Vec3 side = curve.apply(v + 1e-4)
                    .minus(curve.apply(v - 1e-4))
                    .cross(normal)
                    .unit();
            return curve.apply(v).plus(normal.times(radius * cos(360 * u))).plus(side.times(radius * sin(360 * u)));
        });
    }

    /** Of degrees. */
    public static double sin(double degrees) {
        return StrictMath.sin(Math.toRadians(degrees));
    }

    public static double cos(double degrees) {
        return StrictMath.cos(Math.toRadians(degrees));
    }

    static String rounded(double value) {
        return BigDecimal.valueOf(value)
                .setScale(4, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
