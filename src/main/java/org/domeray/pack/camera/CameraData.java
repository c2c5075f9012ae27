package org.domeray.pack.camera;

import org.domeray.math.Vec3;

/** A pixel of {@code fullSolidAngle} gets all the samples; with 0, every pixel does. */
public record CameraData(
        LensData lens,
        Vec3 pole,
        Vec3 up,
        double pixelAngle,
        double fullSolidAngle,
        double halfSeparation,
        double inverseConvergence,
        boolean cosineFade,
        double poleFadeFrom,
        double poleFadeTo,
        int separationMap,
        int turnMap,
        int tiltMap,
        double apertureRadius,
        double focusDistance,
        boolean gaussianFilter,
        int motion) {}
