package org.domeray.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.domeray.animation.Animated;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.geometry.RigPose;
import org.domeray.scene.light.Light;
import org.domeray.scene.sky.Sky;
import org.domeray.scene.sky.Stars;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** Follows what moves through one exposure, in as many straight segments as the most curved path needs. */
final class Shutter {
    private static final int MOST_SEGMENTS = 32;

    /** Two segments count as straight if their middle is off by less than this part of the whole path. */
    private static final double STRAIGHT = 0.004;

    private record Sample(Matrix4dc camera, @Nullable Stars stars, Contents contents) {}

    private final List<Sample> samples;
    private boolean curved;

    private Shutter(List<Sample> samples) {
        this.samples = samples;
    }

    /** The exposure is centred on {@code time}, and both are in seconds. */
    static Motion follow(
            Animated<Camera> camera, Animated<Sky> sky, Animated<Contents> contents, double time, double exposure) {
        if (exposure == 0 || (camera.isConstant() && sky.isConstant() && contents.isConstant())) {
            return Motion.NONE;
        }
        Map<Double, Sample> seen = new HashMap<>();
        for (int segments = 2; ; segments *= 2) {
            List<Sample> samples = new ArrayList<>();
            for (int i = 0; i <= segments; i++) {
                samples.add(seen.computeIfAbsent(
                        time + exposure * ((double) i / segments - 0.5),
                        then -> new Sample(camera.at(then).pose(), sky.at(then).stars(), contents.at(then))));
            }
            Shutter shutter = new Shutter(samples);
            Motion motion = shutter.motion(exposure);
            if (!shutter.curved || segments == MOST_SEGMENTS) {
                return motion;
            }
        }
    }

    private Motion motion(double exposure) {
        Contents first = samples.get(0).contents;
        Map<Integer, List<Matrix4dc>> instances = paths(
                first.instances().size(),
                (contents, i) -> contents.instances().get(i).transform(),
                Shutter::parts);
        Map<Integer, List<Matrix4dc>> lamps = paths(
                first.lights().size(),
                (contents, i) -> contents.lights().get(i) instanceof Light.Lamp lamp ? lamp.pose() : null,
                Shutter::parts);
        Map<Integer, List<RigPose>> rigPoses = paths(
                first.instances().size(),
                (contents, i) -> contents.instances().get(i).rigPose(),
                Shutter::parts);
        rigPoses.replaceAll((i, path) -> List.of(path.get(0), path.get(path.size() - 1)));
        List<Matrix4dc> camera = path(samples.stream().map(Sample::camera).toList(), Shutter::parts);
        List<Matrix4dc> stars = path(
                samples.stream()
                        .map(Sample::stars)
                        .filter(Objects::nonNull)
                        .map(Stars::rotation)
                        .toList(),
                Shutter::parts);
        Motion motion = new Motion(
                samples.size() - 1,
                camera,
                stars,
                instances,
                lamps,
                rigPoses,
                paths(
                        first.instancers().size(),
                        (contents, i) -> contents.instancers().get(i).transform(),
                        Shutter::parts),
                samples.get(samples.size() / 2).contents.instancers().stream()
                                .anyMatch(instancer -> instancer.points().moves())
                        ? exposure
                        : 0,
                paths(
                        first.media().size(),
                        (contents, i) -> contents.media().get(i).transform(),
                        Shutter::parts));
        return camera.isEmpty() && stars.isEmpty() && !motion.hasMovers() ? Motion.NONE : motion;
    }

    /** Gives the state of one of the things in the contents, or null if it has none. */
    @FunctionalInterface
    private interface State<T> {
        @Nullable
        T of(Contents contents, int index);
    }

    private <T> Map<Integer, List<T>> paths(int count, State<T> state, Function<T, List<double[]>> parts) {
        Map<Integer, List<T>> paths = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            List<T> states = new ArrayList<>(samples.size());
            for (Sample sample : samples) {
                Optional.ofNullable(state.of(sample.contents, i)).ifPresent(states::add);
            }
            List<T> path = path(states, parts);
            if (!path.isEmpty()) {
                paths.put(i, path);
            }
        }
        return paths;
    }

    /** The states, held still beyond any cut so that it is not blurred; or none, if that leaves no movement. */
    private <T> List<T> path(List<T> states, Function<T, List<double[]>> parts) {
        if (isStill(states)) {
            return List.of();
        }
        List<List<double[]>> numbers = states.stream().map(parts).toList();
        int segments = states.size() - 1;
        int from = 0;
        int to = segments;
        for (int part = 0; part < numbers.get(0).size(); part++) {
            int chosen = part;
            double[] steps = follow(numbers.stream().map(all -> all.get(chosen)).toList());
            for (int i = 0; segments == MOST_SEGMENTS && i < segments; i++) {
                if (Cuts.isCut(i == 0 ? 0 : steps[i - 1], steps[i], i == segments - 1 ? 0 : steps[i + 1])) {
                    from = i < segments / 2 ? Math.max(from, i + 1) : from;
                    to = i < segments / 2 ? to : Math.min(to, i);
                }
            }
        }
        List<T> held = new ArrayList<>();
        for (int i = 0; i <= segments; i++) {
            held.add(states.get(Math.min(Math.max(i, from), to)));
        }
        return isStill(held) ? List.of() : held;
    }

    private static <T> boolean isStill(List<T> states) {
        return states.stream().allMatch(state -> state.equals(states.get(0)));
    }

    /** Returns the lengths of the steps between points, and notes if they curve. */
    private double[] follow(List<double[]> points) {
        double[] steps = new double[points.size() - 1];
        Arrays.setAll(steps, i -> deviation(points.get(i), points.get(i + 1), points.get(i)));
        double travel = Arrays.stream(steps).sum();
        for (int i = 1; i < steps.length; i += 2) {
            curved |= deviation(points.get(i - 1), points.get(i), points.get(i + 1)) > STRAIGHT * travel;
        }
        return steps;
    }

    /** The distance of a point from the middle of two others. */
    private static double deviation(double[] one, double[] point, double[] other) {
        double squares = 0;
        for (int i = 0; i < point.length; i++) {
            double off = point[i] - (one[i] + other[i]) / 2;
            squares += off * off;
        }
        return Math.sqrt(squares);
    }

    /** The turn and the place are judged apart, as they have different units. */
    private static List<double[]> parts(Matrix4dc transform) {
        double[] elements = transform.get(new double[16]);
        return List.of(Arrays.copyOf(elements, 12), Arrays.copyOfRange(elements, 12, 15));
    }

    private static List<double[]> parts(RigPose rigPose) {
        return List.of(
                rigPose.joints().stream()
                        .flatMapToDouble(joint -> Arrays.stream(joint.get(new double[16])))
                        .toArray(),
                rigPose.weights().stream().mapToDouble(weight -> weight).toArray());
    }
}
