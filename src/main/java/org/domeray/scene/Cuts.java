package org.domeray.scene;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.scene.camera.Camera;

/** Finds the camera's cuts. A cut is a step that is much larger than those before and after it. */
public final class Cuts {
    private static final double RATIO = 8;
    /** The parts into which the time between two frames is divided, to find a jump within it. */
    private static final int STEPS = 8;

    private Cuts() {}

    static boolean isCut(double before, double step, double after) {
        return step > RATIO * Math.max(before, after);
    }

    /** Between a frame and the next. The camera may jump there, or be keyed to cover the gap within that one frame. */
    public static boolean follows(Scene scene, int frame) {
        double time = scene.timeOf(frame);
        double period = 1 / scene.fps();
        return hasCut(scene.camera(), time - period, period, 3)
                || hasCut(scene.camera(), time - period / STEPS, period / STEPS, STEPS + 2);
    }

    /** Among the inner ones of some equal steps. */
    private static boolean hasCut(Animated<Camera> camera, double start, double period, int count) {
        List<Camera> cameras = IntStream.rangeClosed(0, count)
                .mapToObj(i -> camera.at(start + i * period))
                .toList();
        return Stream.<ToDoubleBiFunction<Camera, Camera>>of(Cuts::travel, Cuts::turn, Cuts::zoom)
                .map(measure -> IntStream.range(0, count)
                        .mapToDouble(i -> measure.applyAsDouble(cameras.get(i), cameras.get(i + 1)))
                        .toArray())
                .anyMatch(steps ->
                        IntStream.range(1, count - 1).anyMatch(i -> isCut(steps[i - 1], steps[i], steps[i + 1])));
    }

    /** Less the rounding of the positions, as the other measures are too. */
    private static double travel(Camera from, Camera to) {
        return Math.max(
                0,
                to.position().minus(from.position()).length()
                        - 1e-12 * from.position().length());
    }

    private static double turn(Camera from, Camera to) {
        return Math.max(
                0,
                to.pole().minus(from.pole()).length()
                        + to.right().minus(from.right()).length()
                        - 1e-9);
    }

    private static double zoom(Camera from, Camera to) {
        return Math.max(0, Math.abs(to.lens().fov() - from.lens().fov()) - 1e-9);
    }
}
