package org.domeray.pack.texture;

import org.domeray.pack.layout.MatrixData;
import org.domeray.scene.material.TextureMap.Channel;
import org.domeray.scene.material.TextureMap.Wrap;

/** An image as one slot of a material reads it. {@code texelDensity} is the number of texels in a unit area of texture coordinates. */
public record TextureData(
        int image,
        MatrixData transform,
        double texelDensity,
        int uvSet,
        Wrap wrapU,
        Wrap wrapV,
        Channel channel,
        boolean nearest,
        double strength) {}
