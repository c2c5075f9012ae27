package org.domeray.pack;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.error.InputException;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.scene.Contents;
import org.domeray.scene.Scene;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.PointInstancer;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.domeray.scene.sky.Stars;

/**
 * The features that a scene uses at any time, so that one kernel serves all its frames. They are read from the scene's
 * keys and never from the frames to be rendered, which must not decide a frame's bytes. A frame that needs more still
 * gets it, at the cost of a build.
 */
public final class ShotFeatures {
    /** For a frame that stands alone. */
    public static final ShotFeatures NONE = new ShotFeatures(List.of());

    /** Each time costs one evaluation of the scene's contents. */
    private static final int MAX_TIMES = 128;

    /** A camera that is seen within this part of a sphere's radius from its surface may well skim it. */
    private static final double NEAR = 0.05;

    private final Features features = new Features();

    /** The parts of the scene that it was read from; none if no time changes them. */
    private final List<Animated<?>> parts;

    private ShotFeatures(List<Animated<?>> parts) {
        this.parts = parts;
    }

    private static List<Animated<?>> partsOf(Scene scene) {
        return List.of(
                scene.shutter(), scene.sampling(), scene.camera(), scene.sky(), scene.contents(), scene.lodSettings());
    }

    public static ShotFeatures of(Scene scene) {
        if (partsOf(scene).stream().allMatch(Animated::isConstant)) {
            return NONE;
        }
        ShotFeatures shot = new ShotFeatures(partsOf(scene));
        Features features = shot.features;
        extremesOf(scene.sampling()).forEach(features::addSampling);
        extremesOf(scene.camera()).forEach(features::addCamera);
        extremesOf(scene.lodSettings()).flatMap(Optional::stream).forEach(features::addLodSettings);
        boolean cameraMoves = moves(scene.camera(), Camera::pose);
        boolean movers = moves(scene.contents(), ShotFeatures::posesOf);
        List<Vec3> track = trackOf(scene.camera());
        extremesOf(scene.contents()).forEach(contents -> shot.add(contents, track));
        if (extremesOf(scene.shutter()).anyMatch(shutter -> shutter > 0)) {
            features.add(Feature.OBJECT_MOTION, movers);
            features.add(
                    Feature.MOTION_BLUR,
                    movers
                            || cameraMoves
                            || moves(
                                    scene.sky(),
                                    sky -> Optional.ofNullable(sky.stars()).map(Stars::rotation)));
        }
        return shot;
    }

    /** Whether it was read from this scene, or from one that differs only in its frames. */
    public boolean isOf(Scene scene) {
        return parts.equals(partsOf(scene));
    }

    Features features() {
        return features;
    }

    /** Whether other frames may have other hierarchies. */
    boolean isAnimated() {
        return !parts.isEmpty();
    }

    private void add(Contents contents, List<Vec3> track) {
        features.addInstances(contents.allInstances().flatMap(ShotFeatures::withLevels));
        contents.lights().forEach(features::addLight);
        for (Instance instance : contents.instances()) {
            features.add(Feature.LOCAL_LIGHTS, instance.materials().stream().anyMatch(Material::emits));
            features.add(Feature.GROUND_SPHERE, instance.shape().equals(Spheres.UNIT) && skims(track, instance));
        }
    }

    /** Some of the camera's places, from a tenth of a second to ten minutes. */
    private static List<Vec3> trackOf(Animated<Camera> camera) {
        return Stream.concat(
                        extremesOf(camera),
                        Stream.iterate(0.1, time -> time < 600, time -> 1.25 * time)
                                .flatMap(time -> validAt(camera, time).stream()))
                .map(Camera::position)
                .distinct()
                .toList();
    }

    private static boolean skims(List<Vec3> track, Instance sphere) {
        Vec3 centre = Vec3.ZERO.asPoint(sphere.transform());
        double radius = Box.stretchOf(sphere.transform());
        return track.stream().anyMatch(place -> place.minus(centre).length() < (1 + NEAR) * radius)
                && track.stream().anyMatch(place -> place.minus(centre).length() > (1 - NEAR) * radius);
    }

    private static Stream<Instance> withLevels(Instance instance) {
        List<Mesh.Level> levels = instance.shape() instanceof Mesh mesh ? mesh.levels() : List.of();
        return Stream.concat(
                Stream.of(instance),
                levels.stream()
                        .map(level -> new Instance(level.mesh(), instance.transform(), instance.material(), null)));
    }

    /** All that motion blur follows. A point instancer's time is 0 unless its copies move. */
    private static List<List<?>> posesOf(Contents contents) {
        return List.of(
                contents.instances().stream().map(Instance::transform).toList(),
                contents.instances().stream()
                        .map(Instance::rigPose)
                        .filter(Objects::nonNull)
                        .toList(),
                contents.lights().stream()
                        .flatMap(light -> light instanceof Light.Lamp lamp ? Stream.of(lamp.pose()) : Stream.empty())
                        .toList(),
                contents.instancers().stream().map(PointInstancer::transform).toList(),
                contents.instancers().stream().map(PointInstancer::time).toList());
    }

    /** What changes without keys is an orbit, a spin or a model's own animation. */
    private static <T, P> boolean moves(Animated<T> value, Function<T, P> pose) {
        return !value.isConstant()
                && (value.drivers().anyMatch(driver -> !(driver instanceof Animated.Keyed))
                        || extremesOf(value).map(pose).distinct().limit(2).count() > 1);
    }

    /** The value at the start, and wherever one of its keyed numbers is least or greatest. */
    private static <T> Stream<T> extremesOf(Animated<T> value) {
        List<Double> times = Stream.concat(
                        Stream.of(0.0),
                        value.drivers()
                                .flatMap(driver -> driver instanceof Animated.Keyed<?> keyed
                                        ? keyed.extremes().stream()
                                        : Stream.empty()))
                .distinct()
                .sorted()
                .toList();
        int count = Math.min(times.size(), MAX_TIMES);
        return IntStream.range(0, count)
                .mapToObj(i -> times.get((int) ((long) i * times.size() / count)))
                .flatMap(time -> validAt(value, time).stream());
    }

    /** A scene need be valid only at the frames that are rendered. */
    private static <T> Optional<T> validAt(Animated<T> value, double time) {
        try {
            return Optional.of(value.at(time));
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
