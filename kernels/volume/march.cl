// Ray marching, for the rays that the camera sees along. It gives emission and transmittance without grain, and always
// a point of scattering, however thin the media are. Its bias is that of steps with constant coefficients.
#include "volume/equiangular.cl"
#include "volume/span.cl"
#include "volume/uniform.cl"

// Below this transmittance the ray ends, and below the second it takes longer steps where nothing glows.
#define OPAQUE 1e-6f
#define NEARLY_OPAQUE 0.1f

// A candidate for the point of scattering.
typedef struct {
    float3 scattering; // the coefficient times the transmittance; 0 until the point is reached
    float distance;
    float anisotropy;
} ScatterPoint;

typedef struct {
    ScatterPoint by_density;
    ScatterPoint by_lamps;
    float target; // the mean of `albedo` at which the first lies
    float jitter;
    float choice; // of the medium that scatters
} March;

INLINE void place_point(ScatterPoint *point, const Coefficients *here, float3 transmittance, float t, float within) {
    point->scattering = transmittance * here->scattering * exp(-within * here->extinction);
    point->distance = t + within;
    point->anisotropy = here->anisotropy;
}

// With `search`, it stops at its target.
INLINE void march_steps(const World *world, MediumRay *ray, March *march, bool search, MediumSample *out) {
    float3 transmittance = 1.0f, radiance = 0.0f, albedo = 0.0f;
    float2 seen = 0.0f, moments = 0.0f; // of the emission, and of the opacity
    Span span;
    for (float t = ray->begin; t < ray->end; t = span.end) {
        next_span(world, ray, t, 0.0f, search, &span);
        if (!span.occupied) {
            continue;
        }
        float rate =
            span.glows || max_component(transmittance) > NEARLY_OPAQUE ? span.step_rate : 0.25f * span.step_rate;
        int steps =
            step_count(span.end - t, MAX(rate, rate_for_depth(&span, 2.0f, HAS_VOLUME_SCATTERING ? 8.0f : 1.0f)));
        float length = (span.end - t) / steps;
        for (int step = 0; step < steps; step++) {
            float from = t + step * length;
            Coefficients here;
            coefficients_at(world, ray, from + march->jitter * length, march->choice, &here);
            float3 integral, through = step_transmittance(here.extinction, length, &integral);
            integral *= transmittance;
            radiance += here.emission * integral;
            if (HAS_VOLUME_SCATTERING) {
                float3 scattered = here.scattering * integral;
                float before = average(albedo), left = march->target - before;
                albedo += scattered;
                if (left >= 0.0f && march->target < average(albedo)) {
                    place_point(&march->by_density, &here, transmittance, from,
                                sample_within_step(here.extinction, length, scattered, left / average(scattered)));
                }
                left = march->by_lamps.distance - from;
                if (HAS_LOCAL_LIGHTS && !search && left >= 0.0f && left < length) {
                    place_point(&march->by_lamps, &here, transmittance, from, left);
                }
            }
            if (HAS_ATMOSPHERE || HAS_DENOISING) {
                float2 own = (float2)(average(here.emission * integral), average(here.extinction * integral));
                seen += own;
                moments += own * (from + MIN(0.5f * length, 1.0f / max_component(here.extinction)));
            }
            transmittance *= through;
            if (max_component(transmittance) < OPAQUE || (search && march->target < average(albedo))) {
                transmittance = 0.0f;
                span.end = ray->end;
                break;
            }
        }
    }
    if (!search) {
        out->radiance = radiance;
        out->transmittance = transmittance;
        out->albedo = albedo;
        out->depth = seen.x > 0.0f ? moments.x / seen.x : seen.y > 0.0f ? moments.y / seen.y : INFINITY;
    }
}

// Weighs both candidates by the balance heuristic, and keeps one. The one that the lamps light more is favoured.
INLINE void resample_points(const World *world, const MediumQuery *query, const March *march, float lamp_integral,
                            float u, MediumSample *out) {
    const ScatterPoint *first = &march->by_density, *second = &march->by_lamps;
    float2 target = (float2)(average(first->scattering), average(second->scattering)), lamp_pdf = 0.0f;
    if (HAS_LOCAL_LIGHTS && lamp_integral > 0.0f) {
        lamp_pdf = (float2)(equiangular_pdf(world, query, lamp_integral, first->distance),
                            equiangular_pdf(world, query, lamp_integral, second->distance));
    }
    float2 pdf = target / average(out->albedo) + lamp_pdf, weight = target > 0.0f ? target / pdf : (float2)0.0f;
    float2 lit = weight * lamp_pdf;
    float plain = weight.x / (weight.x + weight.y);
    float probability = lit.x + lit.y > 0.0f ? 0.5f * (plain + lit.x / (lit.x + lit.y)) : plain;
    if (weight.x + weight.y > 0.0f) {
        bool takes_first = u < probability;
        out->scattering = takes_first ? first->scattering / (pdf.x * probability)
                                      : second->scattering / (pdf.y * (1.0f - probability));
        out->distance = takes_first ? first->distance : second->distance;
        out->anisotropy = takes_first ? first->anisotropy : second->anisotropy;
    }
}

// `u.x` picks a point by the scattered light, `u.y` shifts the steps, `u.z` picks a point near a lamp, and `u.w` one of
// the two.
CALLABLE void march_media(const World *world, const MediumQuery *query, float4 u, bool scatters, MediumSample *out) {
    MediumRay ray;
    cross_media(world, query, &ray);
    clear_medium_sample(out);
    if (ray.count == 0) {
        return;
    }
    scatters &= HAS_VOLUME_SCATTERING;
    uint seed = query->seed;
    float lamp_integral = scatters ? equiangular_integral(world, query, &ray) : 0.0f;
    March march;
    march.by_density.scattering = march.by_lamps.scattering = 0.0f;
    march.by_density.distance = march.by_density.anisotropy = march.by_lamps.anisotropy = 0.0f;
    march.by_lamps.distance = HAS_LOCAL_LIGHTS && lamp_integral > 0.0f
                                  ? sample_equiangular(world, query, &ray, u.z * lamp_integral)
                                  : INFINITY;
    march.target = scatters ? u.x : INFINITY;
    march.jitter = u.y;
    march.choice = next_random(&seed);
    // The total is not known before the end. A target that turns out to lie past it is scaled down, and sought again.
#pragma unroll 1
    for (int search = 0; search <= HAS_VOLUME_SCATTERING; search++) {
        march_steps(world, &ray, &march, search, out);
        float total = average(out->albedo);
        if (!scatters || !(total > 0.0f) || u.x < total) {
            break;
        }
        march.target = total * (u.x - total) / (1.0f - total);
        rewind_media(&ray);
    }
    if (scatters && average(out->albedo) > 0.0f) {
        resample_points(world, query, &march, lamp_integral, u.w, out);
    }
}
