package org.domeray;

import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.domeray.scene.film.FilmChannel;

/** A rendered film. */
public record Pixels(int width, int stride, float[] values) {
    public int height() {
        return values.length / stride / width;
    }

    public float get(int x, int y, FilmChannel channel) {
        return values[(y * width + x) * stride + channel.ordinal()];
    }

    /** Three channels from {@code first} on. */
    public Vec3 triple(int x, int y, FilmChannel first) {
        int at = (y * width + x) * stride + first.ordinal();
        return new Vec3(values[at], values[at + 1], values[at + 2]);
    }

    public Vec3 color(int x, int y) {
        return triple(x, y, FilmChannel.RED);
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
        return IntStream.range(0, width * height())
                .mapToDouble(i -> Math.pow(
                        color(i % width, i / width)
                                .minus(other.color(i % width, i / width))
                                .mean(),
                        2))
                .average()
                .orElseThrow();
    }
}
