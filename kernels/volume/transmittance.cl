// The transmittance of media along a shadow ray, or toward a star. It is ray marched in steps that follow the bounds of
// each cell. For a reference image it comes from residual ratio tracking (Novak and others 2014), which has no bias.
#include "volume/track.cl"

// Steps for each optical depth by which a cell's extinction can vary.
#define SHADOW_STEPS 2.5f

// Past this optical depth a shadow ray plays Russian roulette, and past the second any ray ends.
#define ROULETTE_DEPTH 4.5f
#define OPAQUE_DEPTH 24.0f

// In xyz. A ray `in_sight` resolves every voxel, and has no grain.
CALLABLE float4 media_transmittance(const World *world, const MediumQuery *query, float jitter, bool in_sight) {
    MediumRay ray;
    cross_media(world, query, &ray);
    if (ray.count == 0) {
        return 1.0f;
    }
    uint seed = query->seed;
    bool tracks = HAS_UNBIASED_VOLUMES && !in_sight;
    float limit = in_sight ? OPAQUE_DEPTH : ROULETTE_DEPTH + free_flight(next_random(&seed));
    float depth_left = tracks ? free_flight(jitter) : 0.0f;
    float3 depth = 0.0f;
    Span span;
    for (float t = ray.begin; t < ray.end; t = span.end) {
        next_span(world, &ray, t, in_sight ? 0.0f : COARSE_DEPTH, true, &span);
        float length = span.end - t;
        if (tracks && span.residual > 0.0f) {
            float within = 0.0f, residual = MIN(span.residual, 65536.0f / length);
            depth += span.minorant * length;
            while (depth_left < (length - within) * residual && -max_component(-depth) < limit) {
                within += depth_left / residual;
                float3 null = 1.0f - (extinction_at(world, &ray, t + within) - span.minorant) / residual;
                depth -= log(MAX(null, (float3)1e-30f));
                depth_left = free_flight(next_random(&seed));
            }
            depth_left -= (length - within) * residual;
        } else if (span.occupied) {
            int steps = step_count(
                length, MAX(rate_for_depth(&span, SHADOW_STEPS, 8.0f), span.step_rate * (in_sight ? 2.0f : 0.1f)));
            length /= steps;
            for (int step = 0; step < steps && -max_component(-depth) < limit; step++) {
                depth += extinction_at(world, &ray, t + (step + jitter) * length) * length;
            }
        }
        if (!(-max_component(-depth) < limit)) {
            return 0.0f;
        }
    }
    float survived = in_sight ? 0.0f : MAX(-max_component(-depth) - ROULETTE_DEPTH, 0.0f);
    return exp((float4)(survived - depth, 0.0f));
}
