// Unbiased sampling of media by null collisions: spectral tracking (Kutz and others 2017), in which absorption only
// lowers the weight. It serves indirect rays, and every ray of a reference image.
#include "sampling/warp.cl"
#include "volume/span.cl"
#include "volume/uniform.cl"

// The least rate of tentative collisions where something glows, over that of ray marching's steps.
#define GLOW_RATE 0.25f

// A ray whose weight falls below this plays Russian roulette.
#define ROULETTE_WEIGHT 0.02f

// In optical depths.
INLINE float free_flight(float u) {
    return -native_log(1.0f - u);
}

// Decides between scattering and going on, with a `u` that it leaves uniform. Returns the probability of what it chose.
INLINE float choose_event(float scatter, float pass, float *u, bool *scattered) {
    float probability = scatter > 0.0f ? scatter / (scatter + pass) : 0.0f;
    *scattered = *u < probability;
    *u = *scattered ? *u / probability : MIN((*u - probability) / (1.0f - probability), ONE_MINUS_EPSILON);
    return *scattered ? probability : 1.0f - probability;
}

INLINE void end_by_scattering(MediumSample *out, float3 weight, float distance, float anisotropy) {
    out->scattering = weight;
    out->transmittance = 0.0f;
    out->distance = out->depth = distance;
    out->anisotropy = anisotropy;
}

// In closed form. True if the ray has scattered.
INLINE bool track_uniform_span(const Coefficients *here, float t, float length, float3 throughput, float *u,
                               MediumSample *out) {
    float3 weight = out->transmittance, integral, through = step_transmittance(here->extinction, length, &integral);
    float3 scattering = throughput * weight * here->scattering;
    out->radiance += weight * here->emission * integral;
    float total = average(scattering * integral);
    bool scattered;
    float probability = choose_event(total, average(throughput * weight * through), u, &scattered);
    out->transmittance *= through / probability;
    if (scattered) {
        float within = sample_within_step(here->extinction, length, scattering * integral, *u);
        through = exp(-within * here->extinction);
        float pdf = probability * average(scattering * through) / total;
        end_by_scattering(out, pdf > 0.0f ? weight * here->scattering * through / pdf : (float3)0.0f, t + within,
                          here->anisotropy);
    }
    return scattered;
}

// At a tentative collision. True if the ray has scattered.
INLINE bool track_collision(const Coefficients *here, float t, float majorant, float3 throughput, float *u,
                            MediumSample *out) {
    float3 weight = out->transmittance, null = weight * MAX(1.0f - here->extinction / majorant, (float3)0.0f),
           scattering = weight * (here->scattering / majorant);
    out->radiance += weight * (here->emission / majorant);
    bool scattered;
    float probability = choose_event(average(throughput * scattering), average(throughput * null), u, &scattered);
    out->transmittance = null / probability;
    if (scattered) {
        end_by_scattering(out, scattering / probability, t, here->anisotropy);
    }
    return scattered;
}

// `throughput` is the path's, which guides the choice between colours. `u.x` decides where the ray scatters, and `u.y`
// the first flight.
CALLABLE void track_media(const World *world, const MediumQuery *query, float4 throughput, float2 u, bool scatters,
                          MediumSample *out) {
    MediumRay ray;
    cross_media(world, query, &ray);
    clear_medium_sample(out);
    uint seed = query->seed;
    float depth_left = free_flight(u.y), event = u.x;
    Span span;
    for (float t = ray.begin; t < ray.end; t = span.end) {
        next_span(world, &ray, t, COARSE_DEPTH, false, &span);
        float length = span.end - t, within = 0.0f;
        float majorant = MAX(span.majorant, span.glows ? GLOW_RATE * span.step_rate : 0.0f);
        majorant = MIN(majorant, 65536.0f / length);
        bool uniform = span.step_rate == 0.0f;
        while (span.occupied && (uniform || depth_left < (length - within) * majorant)) {
            within += uniform ? 0.5f * length : depth_left / majorant;
            Coefficients here;
            coefficients_at(world, &ray, t + within, MAX_MEDIA > 1 ? next_random(&seed) : 0.0f, &here);
            here.scattering *= (float)scatters;
            out->depth = MIN(out->depth, uniform ? t : t + within);
            if (uniform ? track_uniform_span(&here, t, length, throughput.xyz, &event, out)
                        : track_collision(&here, t + within, majorant, throughput.xyz, &event, out)) {
                return;
            }
            float survival = max_component(out->transmittance) * (1.0f / ROULETTE_WEIGHT);
            if (survival < 1.0f) {
                if (!(next_random(&seed) < survival)) {
                    out->transmittance = 0.0f;
                    return;
                }
                out->transmittance /= survival;
            }
            if (uniform) {
                break;
            }
            depth_left = free_flight(next_random(&seed));
        }
        depth_left -= uniform ? 0.0f : (length - within) * majorant;
    }
}
