package org.domeray.pack.volume;

import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;

/** One planet's atmosphere. Heights are scale heights in the planet's radii, coefficients are for each of those radii at the ground, and the sun's direction is in the planet's space. {@code anisotropy} is Mie's g. */
public record AtmosphereData(
        MatrixData worldToObject,
        Vec3 origin,
        double radius,
        double topRadius,
        double rayleighHeight,
        double mieHeight,
        double ozoneUpper,
        double ozoneLower,
        Vec3 rayleighScattering,
        Vec3 mieScattering,
        Vec3 mieExtinction,
        Vec3 ozoneAbsorption,
        double anisotropy,
        Vec3 sunDirection,
        Vec3 sunIrradiance,
        double sunAngularRadius,
        int multipleScattering) {}
