package org.domeray.pack.motion;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.Prelude;
import org.domeray.scene.Contents;
import org.domeray.scene.Motion;
import org.domeray.scene.Scene;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.PointInstancer;
import org.domeray.scene.light.Light;
import org.domeray.scene.sky.Stars;
import org.domeray.scene.volume.Medium;

/** What motion blur asks of the kernel. The keys are packed with the things that move, by {@link MotionTransform}. */
public final class MotionPack {
    private MotionPack() {}

    public static void declare(Prelude prelude) {
        prelude.struct(MotionKeyData.class);
    }

    public static void addFeatures(Motion motion, Features features) {
        features.add(Feature.MOTION_BLUR, motion.segments() > 0);
        features.add(Feature.OBJECT_MOTION, motion.hasMovers());
    }

    /** For whatever moves at any time of a shot whose shutter is ever open. */
    public static void addShotFeatures(Scene scene, Features features) {
        if (Extremes.of(scene.shutter()).anyMatch(shutter -> shutter > 0)) {
            boolean objectsMove = moves(scene.contents(), MotionPack::posesOf);
            features.add(Feature.OBJECT_MOTION, objectsMove);
            features.add(
                    Feature.MOTION_BLUR,
                    objectsMove
                            || moves(scene.camera(), Camera::pose)
                            || moves(
                                    scene.sky(),
                                    sky -> Optional.ofNullable(sky.stars()).map(Stars::rotation)));
        }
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
                contents.instancers().stream().map(PointInstancer::time).toList(),
                contents.media().stream().map(Medium::transform).toList());
    }

    /** What changes without keys is an orbit, a spin or a model's own animation. */
    private static <T, P> boolean moves(Animated<T> value, Function<T, P> pose) {
        return !value.isConstant()
                && (value.drivers().anyMatch(driver -> !(driver instanceof Animated.Keyed))
                        || Extremes.of(value).map(pose).distinct().limit(2).count() > 1);
    }
}
