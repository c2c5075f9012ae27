package org.domeray.pack.motion;

import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;

/** One motion key. Its origin counts from that at mid-shutter, and so does the camera's linear part. */
public record MotionKeyData(MatrixData linear, Vec3 origin) {}
