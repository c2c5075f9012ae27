package org.domeray.pack.volume;

import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;

/** Heights are in the planet's radii, the gases' rates are for each of those at the ground, and the sun is in its space. */
public record AtmosphereData(
        MatrixData toObject,
        Vec3 origin,
        double radius,
        double top,
        double rayleighHeight,
        double mieHeight,
        double ozoneUpper,
        double ozoneLower,
        Vec3 rayleigh,
        Vec3 mie,
        Vec3 mieExtinction,
        Vec3 ozone,
        double anisotropy,
        Vec3 sun,
        Vec3 irradiance,
        double sunRadius,
        int table) {}
