package org.domeray.reproject;

import java.util.Arrays;
import java.util.List;
import org.domeray.error.InputException;
import org.domeray.io.Decimals;
import org.domeray.load.document.Range;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.pack.camera.LensData;
import org.domeray.pack.layout.MatrixData;
import org.domeray.scene.camera.Projection;
import org.joml.Matrix4d;

/**
 * One perspective view. Angles are in degrees: it turns right by the yaw, up by the pitch and clockwise by the roll.
 *
 * @param sides from its axis out to the left, right, bottom and top edges; or one, for a whole width with square pixels
 */
public record Frustum(double yaw, double pitch, double roll, List<Double> sides) {
    /** In the order of a cube map's cells. */
    static final List<String> FACES = List.of("right", "left", "up", "down", "front", "back");

    static final List<Frustum> CUBE =
            List.of(face(90, 0), face(-90, 0), face(0, 90), face(0, -90), face(0, 0), face(180, 0));

    private static Frustum face(double yaw, double pitch) {
        return new Frustum(yaw, pitch, 0, List.of(90.0));
    }

    public static Frustum parse(String text) {
        List<Double> numbers = Arrays.stream(text.split(",", -1))
                .map(word -> Decimals.parse(word.strip(), false))
                .toList();
        List<Double> sides = numbers.subList(Math.min(3, numbers.size()), numbers.size());
        boolean sound = numbers.stream().allMatch(Range.between(-360, 360)::holds)
                && (sides.size() == 1
                        ? sides.get(0) > 0 && sides.get(0) < 180
                        : sides.size() == 4
                                && sides.stream().allMatch(side -> Math.abs(side) < 90)
                                && sides.get(0) + sides.get(1) > 0
                                && sides.get(2) + sides.get(3) > 0);
        if (!sound) {
            throw new InputException(
                    "--view: found '" + text
                            + "'; write YAW,PITCH,ROLL,FOV or YAW,PITCH,ROLL,LEFT,RIGHT,DOWN,UP, in degrees, with each side below 90");
        }
        return new Frustum(numbers.get(0), numbers.get(1), numbers.get(2), sides);
    }

    LensData lens(Size size) {
        double[] tangents = sides.stream()
                .mapToDouble(side -> StrictMath.tan(Math.toRadians(sides.size() == 1 ? side / 2 : side)))
                .toArray();
        if (sides.size() == 1) {
            double high = tangents[0] * size.height() / size.width();
            tangents = new double[] {tangents[0], tangents[0], high, high};
        }
        double scaleX = (tangents[0] + tangents[1]) / size.width();
        double scaleY = (tangents[2] + tangents[3]) / size.height();
        Matrix4d axes = new Matrix4d()
                .rotationYXZ(-Math.toRadians(yaw), Math.toRadians(pitch), -Math.toRadians(roll))
                .scale(1, -1, -1);
        return new LensData(
                Projection.PERSPECTIVE,
                MatrixData.of(axes),
                Vec3.ZERO,
                tangents[0] / scaleX,
                tangents[3] / scaleY,
                scaleX,
                scaleY,
                Double.POSITIVE_INFINITY,
                0,
                size.width(),
                size.height());
    }
}
