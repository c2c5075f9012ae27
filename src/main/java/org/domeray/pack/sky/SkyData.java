package org.domeray.pack.sky;

import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;

/** {@code pmf} is that of being the distant light which is sampled. */
public record SkyData(
        Vec3 color,
        MatrixData rotation,
        int image,
        double texelsPerRadian,
        int cdf,
        int columns,
        int rows,
        double pmf) {}
