package org.domeray.pack;

import org.domeray.scene.Vec3;

/** One point of a path, which starts with its number of segments. Its origin counts from that in the middle of the exposure. So does the camera's turn. */
record PoseData(MatrixData turn, Vec3 origin) {}
