package org.domeray.pack.light;

import org.domeray.math.Vec3;

/** A triangle's corners in object space; a sphere's centre is {@code a} and its radius {@code b.x}. */
public record EmitterData(int primitive, int material, Vec3 a, Vec3 b, Vec3 c) {}
