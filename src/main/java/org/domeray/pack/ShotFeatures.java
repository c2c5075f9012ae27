package org.domeray.pack;

import java.util.List;
import org.domeray.animation.Animated;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.scene.Scene;

/**
 * The features that a scene uses at any time, so that one kernel serves all its frames. They are read from the scene's
 * keys and never from the frames to be rendered, which must not decide a frame's bytes. A frame that needs more still
 * gets it, at the cost of a build.
 */
public final class ShotFeatures {
    /** For a frame that stands alone. */
    public static final ShotFeatures NONE = new ShotFeatures(new Features(), List.of());

    /** For cameras that need not all have the lens of the frame's own. */
    public static final ShotFeatures ANY_LENS = anyLens();

    private final Features features;

    /** The parts of the scene that it was read from; none if no time changes them. */
    private final List<Animated<?>> parts;

    private ShotFeatures(Features features, List<Animated<?>> parts) {
        this.features = features;
        this.parts = parts;
    }

    private static ShotFeatures anyLens() {
        Features features = new Features();
        features.add(Feature.GENERAL_LENS, true);
        features.add(Feature.NEAR_CLIP, true);
        return new ShotFeatures(features, List.of());
    }

    private static List<Animated<?>> partsOf(Scene scene) {
        return List.of(
                scene.shutter(), scene.sampling(), scene.camera(), scene.sky(), scene.contents(), scene.lodSettings());
    }

    public static ShotFeatures of(Scene scene) {
        List<Animated<?>> parts = partsOf(scene);
        return parts.stream().allMatch(Animated::isConstant)
                ? NONE
                : new ShotFeatures(SceneFeatures.ofShot(scene), parts);
    }

    /** Whether it was read from this scene, or from one that differs only in its frames. */
    public boolean isOf(Scene scene) {
        return parts.equals(partsOf(scene));
    }

    Features features() {
        return features;
    }

    /** Whether other frames may have other BVHs. */
    boolean isAnimated() {
        return !parts.isEmpty();
    }
}
