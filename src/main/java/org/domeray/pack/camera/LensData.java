package org.domeray.pack.camera;

import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;
import org.domeray.scene.camera.Projection;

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
