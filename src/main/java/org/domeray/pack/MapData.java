package org.domeray.pack;

import org.domeray.scene.TextureMap.Channel;
import org.domeray.scene.TextureMap.Wrap;

/** {@code texelDensity} is the number of texels in a unit area of texture coordinates. */
record MapData(
        int image,
        MatrixData transform,
        double texelDensity,
        int uvSet,
        Wrap wrapU,
        Wrap wrapV,
        Channel channel,
        boolean nearest,
        double strength) {}
