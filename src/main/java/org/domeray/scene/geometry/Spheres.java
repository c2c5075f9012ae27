package org.domeray.scene.geometry;

import java.util.List;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.material.Material;
import org.jspecify.annotations.Nullable;

/** A compact set of exact spheres. */
public final class Spheres implements Shape {
    /** The ball of radius 1 at the origin. */
    public static final Spheres UNIT = new Spheres(new float[] {0, 0, 0, 1}, null);

    private final float[] balls;
    private final float @Nullable [] colors;
    private final Box bounds;

    /** Takes the arrays over: x, y, z and radius for each sphere, and perhaps linear RGB. */
    public Spheres(float[] balls, float @Nullable [] colors) {
        this.balls = balls;
        this.colors = colors;
        float largest = 0;
        for (int i = 3; i < balls.length; i += 4) {
            largest = Math.max(largest, balls[i]);
        }
        Box centres = Box.ofPoints(balls, 4);
        this.bounds =
                new Box(centres.low().minus(Vec3.all(largest)), centres.high().plus(Vec3.all(largest)));
    }

    public float[] balls() {
        return balls;
    }

    public float @Nullable [] colors() {
        return colors;
    }

    @Override
    public int size() {
        return balls.length / 4;
    }

    @Override
    public Box bounds() {
        return bounds;
    }

    @Override
    public List<Material> materials() {
        return List.of(colors == null ? Material.DEFAULT : Material.VERTEX_COLORED);
    }

    @Override
    public int materialOf(int sphere) {
        return 0;
    }

    @Override
    public double area(int sphere) {
        return 4 * Math.PI * balls[4 * sphere + 3] * balls[4 * sphere + 3];
    }

    @Override
    public boolean box(int sphere, float[] into) {
        float radius = balls[4 * sphere + 3];
        for (int axis = 0; axis < 3; axis++) {
            into[axis] = balls[4 * sphere + axis] - radius;
            into[3 + axis] = balls[4 * sphere + axis] + radius;
        }
        return radius > 0 && Float.isFinite(into[0] + into[1] + into[2]);
    }
}
