package org.domeray.pack.integrator;

import org.domeray.scene.film.Sampling;

/** The path tracer's settings. {@code clamp} limits the radiance of one indirect contribution, unless it is 0. */
public record IntegratorData(int maxBounces, double clamp) {
    public static IntegratorData of(Sampling sampling) {
        return new IntegratorData(sampling.bounces(), sampling.clamp());
    }
}
