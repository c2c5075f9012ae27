package org.domeray.pack.motion;

import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;

/** One point of a path, which starts with its number of segments. Its origin counts from that in the middle of the exposure. So does the camera's turn. */
public record MotionKeyData(MatrixData turn, Vec3 origin) {}
