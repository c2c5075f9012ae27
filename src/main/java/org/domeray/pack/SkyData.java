package org.domeray.pack;

import org.domeray.scene.Vec3;

/** {@code chance} is that of being the distant light which is sampled. */
record SkyData(
        Vec3 color,
        MatrixData rotation,
        int image,
        double texelsPerRadian,
        int odds,
        int columns,
        int rows,
        double chance) {}
