package org.domeray.pack.sampling;

import org.domeray.math.Vec3;
import org.domeray.pack.layout.Buffer;
import org.domeray.pack.layout.Buffers;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.scene.Snapshot;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.lod.Attention;
import org.domeray.scene.lod.LodSettings;
import org.jspecify.annotations.Nullable;

/** The sampler's table, and what decides each pixel's number of samples. */
public final class SamplingPack {
    private static final int[] SOBOL = SobolTable.words();

    /** A pixel of {@code fullSolidAngle}, in steradians, gets all the samples; with 0, every pixel does. */
    public record SamplingData(AttentionData attention, double fullSolidAngle) {}

    /** Foveated sampling. The angles are in degrees, and {@code minFraction} is the least fraction of the samples. */
    public record AttentionData(Vec3 direction, double radius, double falloff, double minFraction) {
        static AttentionData of(@Nullable Attention attention) {
            return attention == null
                    ? new AttentionData(Vec3.UP, 180, 0, 1)
                    : new AttentionData(
                            attention.direction(), attention.radius(), Attention.FALLOFF, attention.floor());
        }
    }

    private SamplingPack() {}

    public static void addFeatures(Sampling sampling, Features features) {
        features.add(Feature.VARIABLE_SPP, sampling.bySolidAngle());
    }

    public static void addFeatures(LodSettings settings, Features features) {
        features.add(Feature.VARIABLE_SPP, settings.attention() != null);
    }

    public static SamplingData pack(Snapshot snapshot, Buffers buffers) {
        buffers.put(Buffer.SOBOL, SOBOL);
        return new SamplingData(
                AttentionData.of(snapshot.attention()),
                snapshot.sampling().bySolidAngle() ? snapshot.camera().lens().largestSolidAngle(snapshot.size()) : 0);
    }
}
