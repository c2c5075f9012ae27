// Next event estimation: a shadow ray toward a sample of each kind of light, from a surface or from a point in a
// medium.
#include "integrator/radiance.cl"
#include "light/distant.cl"
#include "light/local.cl"
#include "volume/atmosphere.cl"
#include "volume/phase.cl"
#include "volume/transmittance.cl"

// Starts the next free shadow ray. Returns what it would bring, where `f_pdf` is the BSDF's or the phase function's.
INLINE float3 start_shadow_ray(const World *world, Batch *batch, const PathState *path, float3 origin, float4 f_pdf,
                               const LightSample *light) {
    float3 radiance = path->throughput * f_pdf.xyz * light->weight *
                      power_heuristic(light->pdf, joint_pdf(f_pdf.w, light->rival_pdf));
    Ray *ray = batch->rays + BATCH + batch->shadow_count;
    init_ray(ray, origin, light->direction, light->distance, RAY_SHADOW);
    if (HAS_ATMOSPHERE) {
        radiance *= atmospheres_transmittance(world, ray->origin, ray->direction, ray->t_max);
    }
    return radiance;
}

// Finishes that ray, and keeps it unless it is dark. `diffuse_fraction` counts at a path's first vertex.
INLINE void queue_shadow_ray(const World *world, Batch *batch, const PathState *path, const LightSample *light,
                             const Ray *parent, uint seed, float3 radiance, float3 diffuse_fraction) {
    Ray *ray = batch->rays + BATCH + batch->shadow_count;
    seed_ray(ray, seed);
    if (HAS_LOD_FADES) {
        ray->lod_sample = parent->lod_sample;
    }
    if (HAS_MOTION_BLUR) {
        ray->time = parent->time;
    }
    if (HAS_AREA_LIGHTS) {
        ray->light_instance = light->instance;
        ray->light_primitive = light->primitive;
    }
    ShadowSample *shadow = batch->shadow_samples + batch->shadow_count;
    shadow->radiance = clamp_indirect(world, radiance, bounces_of(batch, path) + 1);
    shadow->sample = path->sample;
    if (HAS_DENOISING) {
        SPLIT_OF(batch)->shadow_diffuse_fraction[batch->shadow_count] =
            batch->depth ? SPLIT_OF(batch)->diffuse_fraction[path->sample] : diffuse_fraction;
    }
    batch->shadow_count += max_component(radiance) > 0.0f;
}

INLINE void light_surface(const World *world, Batch *batch, const PathState *path, const SurfaceInteraction *surface,
                          const Bsdf *bsdf, const LightSample *light, const Ray *parent, uint seed) {
    float4 f_pdf = eval_bsdf(bsdf, light->direction);
    float3 radiance = start_shadow_ray(world, batch, path, offset_ray_origin(surface, light->direction), f_pdf, light);
    if (HAS_ATTENUATION && light->distance < INFINITY) {
        radiance *= exp(-light->distance * extinction_toward(path, surface, light->direction));
    }
    queue_shadow_ray(world, batch, path, light, parent, seed, radiance,
                     HAS_DENOISING ? diffuse_fraction_of(bsdf, light->direction, f_pdf.xyz) : (float3)0.0f);
}

// One shadow ray toward a distant light, one through an opening to the sky, one toward a local light, and one toward a
// stellar lamp.
INLINE void next_event_estimation(const World *world, Batch *batch, const PathState *path,
                                  const SurfaceInteraction *surface, const Bsdf *bsdf, float3 light_tree_normal,
                                  int openings, const Ray *ray) {
    LightSample light;
    light.primitive = NONE;
    light.rival_pdf = 0.0f;
    if ((HAS_SUNS || HAS_ENVIRONMENT_MAP) &&
        sample_distant_light(world, openings, surface_sample(world, batch, path, SET_DISTANT_LIGHT).xyz, &light)) {
        light_surface(world, batch, path, surface, bsdf, &light, ray, hash(ray->seed, SET_DISTANT_LIGHT));
    }
    if (HAS_VISIBILITY_CACHE && openings != NONE) {
        sample_sky_through(world, openings, sample_4d(world, batch->samplers + SET_OPENING, path->reversed_index).xyz,
                           &light);
        light_surface(world, batch, path, surface, bsdf, &light, ray, hash(ray->seed, SET_OPENING));
        light.rival_pdf = 0.0f;
    }
#pragma unroll 1
    for (int stellar = 0; HAS_LOCAL_LIGHTS && stellar <= HAS_STELLAR_LAMP; stellar++) {
        if (sample_local_light(world, stellar, offset_ray_origin(surface, surface->geometric_normal), light_tree_normal,
                               surface->time, surface_sample(world, batch, path, SET_LOCAL_LIGHT), &light)) {
            light_surface(world, batch, path, surface, bsdf, &light, ray, hash(ray->seed, SET_LOCAL_LIGHT));
        }
    }
}

// The same from a point of `ray` in a medium, which has no openings.
INLINE void light_medium(const World *world, Batch *batch, const PathState *path, const Ray *ray, float3 point,
                         float anisotropy) {
    LightSample light;
    light.primitive = NONE;
    light.rival_pdf = 0.0f;
#pragma unroll 1
    for (int kind = !(HAS_SUNS || HAS_ENVIRONMENT_MAP); kind <= HAS_LOCAL_LIGHTS * (1 + HAS_STELLAR_LAMP); kind++) {
        int set = kind ? SET_LOCAL_LIGHT : SET_DISTANT_LIGHT;
        float4 u = sample_4d(world, batch->samplers + set, path->reversed_index);
        if (HAS_LOCAL_LIGHTS && kind
                ? sample_local_light(world, kind == 2, point, (float3)0.0f, ray_time(ray), u, &light)
                : sample_distant_light(world, NONE, u.xyz, &light)) {
            float phase = henyey_greenstein(anisotropy, dot(ray->direction, light.direction));
            float3 radiance = start_shadow_ray(world, batch, path, point, (float4)phase, &light);
            if (HAS_ATTENUATION && light.distance < INFINITY) {
                radiance *= exp(-light.distance * GLASS_OF(path)->extinction);
            }
            queue_shadow_ray(world, batch, path, &light, ray, hash(ray->seed, set), radiance, (float3)1.0f);
        }
    }
}

// Adds what the traced shadow rays bring. Only those that no surface stops are taken through the media.
INLINE void resolve_shadow_rays(const World *world, Batch *batch) {
    for (uint i = 0; i < batch->shadow_count; i++) {
        const Ray *ray = batch->rays + BATCH + i;
        ShadowSample *shadow = batch->shadow_samples + i;
        float visibility = ray->instance == NONE;
        if (SHADOWS_DIM) {
            shadow->radiance *= *TRANSMITTANCE_OF(ray);
        }
        if (HAS_VOLUMES && ray->instance == NONE) {
            MediumQuery query;
            init_query(&query, ray->origin, ray->direction, 0.0f, ray->t_max, ray_time(ray), ray->seed);
            uint index = reverse_index(batch->pixel.first_index + batch->sample + shadow->sample);
            float jitter = sample_4d(world, batch->samplers + SET_MEDIUM, index).w;
            shadow->radiance *= media_transmittance(world, &query, jitter, false).xyz;
        }
        batch->radiance[shadow->sample] += visibility * shadow->radiance;
        if (HAS_DENOISING) {
            split_scattered(SPLIT_OF(batch), shadow->sample, visibility * shadow->radiance,
                            SPLIT_OF(batch)->shadow_diffuse_fraction[i]);
        }
    }
    batch->shadow_count = 0;
}
