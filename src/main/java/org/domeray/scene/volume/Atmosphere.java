package org.domeray.scene.volume;

import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;

/**
 * An atmosphere. Colours are optical depths from the ground straight up, and heights are parts of the planet's radius.
 *
 * @param rayleighHeight over which the gas thins by a factor of e
 * @param mie the haze's extinction, of which it scatters {@code mieAlbedo}
 * @param groundAlbedo the mean, for the light that the ground sends back into the air
 */
@Hashed({"rayleigh", "rayleighHeight", "mie", "mieHeight", "mieAlbedo", "anisotropy", "ozone", "groundAlbedo"})
public record Atmosphere(
        Vec3 rayleigh,
        double rayleighHeight,
        Vec3 mie,
        double mieHeight,
        Vec3 mieAlbedo,
        double anisotropy,
        Vec3 ozone,
        double groundAlbedo) {}
