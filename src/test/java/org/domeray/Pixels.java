package org.domeray;

import java.util.stream.IntStream;
import org.domeray.film.Band;
import org.domeray.math.Vec3;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.FilmLayout;

/** A rendered film. */
public record Pixels(Band band) {
    public int width() {
        return band.width();
    }

    public int height() {
        return band.rows();
    }

    public float[] values() {
        return band.values();
    }

    public float alpha(int x, int y) {
        return values()[at(x, y) + FilmLayout.ALPHA];
    }

    /** Of an AOV with one channel. */
    public float get(int x, int y, Aov aov) {
        return values()[at(x, y) + band.layout().offset(aov)];
    }

    public Vec3 triple(int x, int y, Aov aov) {
        return triple(at(x, y) + band.layout().offset(aov));
    }

    public Vec3 color(int x, int y) {
        return triple(at(x, y));
    }

    private Vec3 triple(int at) {
        return new Vec3(values()[at], values()[at + 1], values()[at + 2]);
    }

    private int at(int x, int y) {
        return band.rowStart(y) + x * band.stride();
    }

    /** Of a square. */
    public Vec3 mean(int left, int top, int side) {
        return IntStream.range(0, side * side)
                .mapToObj(i -> color(left + i % side, top + i / side))
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1.0 / side / side);
    }

    /** The mean squared difference in brightness. */
    public double squaredError(Pixels other) {
        return IntStream.range(0, width() * height())
                .mapToDouble(i -> Math.pow(
                        color(i % width(), i / width())
                                .minus(other.color(i % width(), i / width()))
                                .mean(),
                        2))
                .average()
                .orElseThrow();
    }
}
