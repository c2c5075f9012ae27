package org.domeray.pack;

import org.domeray.scene.Vec3;

/** In linear light. */
record TexelData(Vec3 color, double alpha) {}
