package org.domeray.pack.sky;

import org.domeray.math.Vec3;

/** {@code irradiance} is on a surface that faces the star. */
public record StarData(Vec3 direction, Vec3 irradiance) {}
