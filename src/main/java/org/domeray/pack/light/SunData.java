package org.domeray.pack.light;

import org.domeray.math.Vec3;

/** A disc at infinity.
 *
 * @param integratedRadiance its radiance times its solid angle
 * @param oneMinusCos 1 - cos of its half angle
 * @param pmf the probability that it is the distant light which is sampled */
public record SunData(Vec3 direction, Vec3 integratedRadiance, double oneMinusCos, double pmf, boolean visible) {}
