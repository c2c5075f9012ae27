package org.domeray.pack.texture;

import org.domeray.math.Vec3;

/** In linear light. */
public record TexelData(Vec3 color, double alpha) {}
