// Adds the light that a path finds to its sample.
#include "integrator/glass.cl"

INLINE float3 clamp_indirect(const World *world, float3 radiance, int bounces) {
    float limit = frame_of(world)->integrator.clamp;
    return limit > 0.0f && bounces > 1 && max_component(radiance) > limit ? radiance * (limit / max_component(radiance))
                                                                          : radiance;
}

INLINE void add_radiance(const World *world, Batch *batch, const PathState *path, float3 radiance) {
    radiance = clamp_indirect(world, path->throughput * radiance, bounces_of(batch, path));
    batch->radiance[path->sample] += radiance;
    if (HAS_DENOISING && path->specular_chain) {
        SPLIT_OF(batch)->emission[path->sample] += radiance;
    } else if (HAS_DENOISING) {
        split_scattered(SPLIT_OF(batch), path->sample, radiance, SPLIT_OF(batch)->diffuse_fraction[path->sample]);
    }
}

// The denoiser keeps stars apart from the sky behind them.
INLINE void add_stars(const World *world, Batch *batch, const PathState *path, float3 stars) {
    stars = clamp_indirect(world, path->throughput * stars, bounces_of(batch, path));
    batch->radiance[path->sample] += stars;
    write_aov3(&batch->sums, PASS_STARS, stars);
}
