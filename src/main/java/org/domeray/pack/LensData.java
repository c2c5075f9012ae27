package org.domeray.pack;

import org.domeray.scene.Projection;
import org.domeray.scene.Vec3;

/** The centre and the radius are in pixels, and the scales take those to the projection's plane. */
public record LensData(
        Projection projection,
        MatrixData axes,
        Vec3 offset,
        double centreX,
        double centreY,
        double scaleX,
        double scaleY,
        double radius,
        double bend,
        int width,
        int height) {}
