package org.domeray.pack;

import org.domeray.scene.Vec3;

/** Seen from a ray that goes at least the distance. */
record AmbientData(Vec3 radiance, double distance) {}
