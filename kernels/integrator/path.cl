// One step of one path: what it finds at a hit, the lights that it samples there, and where it goes next.
#include "volume/atmosphere.cl"
#include "light/distant.cl"
#include "sky/stars.cl"
#include "light/local.cl"
#include "material/material.cl"
#include "integrator/state.cl"

// A path whose throughput is below this plays Russian roulette.
#define ROULETTE_THROUGHPUT 0.25f

// Radians that a rough bounce adds to the cone which chooses texture detail.
#define ROUGH_SPREAD 0.03f

INLINE float3 clamped(const World *world, float3 radiance, int scatterings) {
    float limit = frame_of(world)->clamp;
    return limit > 0.0f && scatterings > 1 && largest(radiance) > limit ? radiance * (limit / largest(radiance))
                                                                        : radiance;
}

INLINE void gather(const World *world, Batch *batch, const Path *path, float3 radiance) {
    batch->radiance[path->sample] += clamped(world, path->throughput * radiance, batch->depth);
}

INLINE void cast_shadow(const World *world, Batch *batch, const Path *path, const Surface *surface, const Bsdf *bsdf,
                        const LightSample *light, const Ray *parent, uint seed) {
    float4 value = bsdf_value(bsdf, light->direction);
    float3 radiance = path->throughput * value.xyz * light->weight * share_of(light->density, value.w);
    Ray *ray = batch->rays + BATCH + batch->shadow_count;
    aim(ray, spawn_point(surface, light->direction), light->direction, light->distance, RAY_OCCLUSION);
    if (HAS_AIR) {
        radiance *= air_shadow(world, ray->origin, ray->direction, ray->reach);
    }
    ray->seed = seed;
    if (HAS_FADES) {
        ray->number = parent->number;
    }
    if (HAS_MOTION) {
        ray->time = surface->time;
    }
    if (HAS_EMITTERS) {
        ray->target_instance = light->instance;
        ray->target_primitive = light->primitive;
    }
    Promise *promise = batch->promises + batch->shadow_count;
    promise->radiance = clamped(world, radiance, batch->depth + 1);
    promise->sample = path->sample;
    batch->shadow_count += largest(radiance) > 0.0f;
}

// One shadow ray toward the suns and the sky, and one toward the lamps.
INLINE void sample_lights(const World *world, Batch *batch, const Path *path, const Surface *surface, const Bsdf *bsdf,
                          const Ray *ray) {
    LightSample light;
    light.primitive = NONE;
    if ((HAS_SUNS || HAS_SKY_MAP) &&
        sample_distant(world, draw(world, batch->sequences + DRAW_DISTANT, path->key).xyz, &light)) {
        cast_shadow(world, batch, path, surface, bsdf, &light, ray, hash(ray->seed, DRAW_DISTANT));
    }
    if (HAS_LAMPS && sample_lamp(world, spawn_point(surface, surface->normal), path->normal, surface->time,
                                 draw(world, batch->sequences + DRAW_LAMP, path->key), &light)) {
        cast_shadow(world, batch, path, surface, bsdf, &light, ray, hash(ray->seed, DRAW_LAMP));
    }
}

INLINE void gather_emission(const World *world, Batch *batch, const Path *path, const Ray *ray, const Surface *surface,
                            float footprint) {
    if (HAS_NIGHT && surface->spot.instance->daylight != NONE) {
        // Lights come on as the sun sinks from the horizon to 6 degrees below it.
        float sun = dot(v3(*AT(Packed3, world->frame, surface->spot.instance->daylight)), surface->normal);
        float dark = sun == 0.0f ? 1.0f : saturate(-10.0f * sun);
        gather(world, batch, path, path->sharp * dark * emission_at(world, &surface->spot, footprint));
    } else if (HAS_EMITTERS && largest(v3(surface->spot.material->emission)) > 0.0f) {
        // Light samples read the full resolution, so a path that shares the light with them must too.
        float3 radiance = emission_at(world, &surface->spot, path->density > 0.0f ? 0.0f : footprint);
        if (surface->spot.instance->lamp != NONE) {
            radiance *=
                beam(world, AT(LampData, world->frame, surface->spot.instance->lamp), ray->direction, surface->time);
            radiance *=
                path->density > 0.0f ? share_of(path->density, lamp_density(world, ray, path->normal, surface)) : 1.0f;
        }
        gather(world, batch, path, radiance);
    }
}

// Turns the path and its ray into their next step. False if the path ends.
INLINE bool scatter(const World *world, Batch *batch, Path *path, Ray *ray, const Surface *surface, const Bsdf *bsdf) {
    float4 u = draw(world, batch->sequences + DRAW_SCATTER, path->key);
    Scattering scattering;
    if (!sample_bsdf(bsdf, u.xyz, &scattering)) {
        return false;
    }
    path->throughput *= scattering.weight;
    path->density = scattering.density;
    path->sharp &= scattering.density == 0.0f;
    if (HAS_TEXTURES && path->spread > 0.0f && scattering.density > 0.0f) {
        path->spread += ROUGH_SPREAD / (1.0f + root(scattering.density));
    }
    float survival = batch->depth ? saturate(largest(path->throughput) * (1.0f / ROULETTE_THROUGHPUT)) : 1.0f;
    path->throughput *= 1.0f / survival;

    // Where no surface glows, the last ray only asks whether it reaches the sky.
    bool last = !(HAS_EMITTERS || HAS_UNLIT || HAS_NIGHT || HAS_AIR || HAS_AMBIENT) &&
                batch->depth + 1 == frame_of(world)->bounces;
    aim(ray, spawn_point(surface, scattering.direction), scattering.direction, INFINITY,
        last ? RAY_OCCLUSION : RAY_SCATTER);
    ray->seed = hash(ray->seed, DRAW_SCATTER);
    return u.w < survival;
}

INLINE bool shade_hit(const World *world, Batch *batch, Path *path, Ray *ray, bool ends) {
    Surface surface = surface_at(world, ray);
    float footprint = 0.0f;
    if (HAS_TEXTURES || HAS_STARS) {
        path->width += path->spread * ray->reach;
        footprint = square(path->width) / (surface.area * fabs(dot(surface.normal, ray->direction)));
    }
    if (HAS_STARS && is_spheres(surface.spot.instance)) {
        path->spread += 2.0f * path->width * sqrt(4.0f * PI / surface.area);
    }
    if (HAS_EMITTERS || HAS_NIGHT) {
        gather_emission(world, batch, path, ray, &surface, footprint);
    }
    float3 color = color_at(world, &surface.spot, footprint);
    if (HAS_SURFACE_LAYERS && batch->depth == 0) {
        float3 normal = normal_for(world, &surface, SLOT_NORMAL, footprint);
        write_aov3(&batch->sums, AOV_ALBEDO, MIN(color, (float3)1.0f));
        // A model's numbers may not be finite.
        write_aov3(&batch->sums, AOV_NORMAL, dot(normal, normal) < 2.0f ? normal : (float3)0.0f);
        write_aov(&batch->sums, AOV_DEPTH, ray->reach);
    }
    if (HAS_UNLIT && surface.spot.material->unlit) {
        gather(world, batch, path, path->sharp ? color : (float3)0.0f);
        return false;
    }
    Bsdf bsdf;
    if (ends || batch->depth == frame_of(world)->bounces ||
        !make_bsdf(world, &surface, -ray->direction, color, footprint, &bsdf)) {
        return false;
    }
    path->normal = HAS_GLASS && bsdf.glass_odds > 0.0f ? (float3)0.0f : surface.normal;
    if (is_rough(&bsdf)) {
        sample_lights(world, batch, path, &surface, &bsdf, ray);
    }
    return scatter(world, batch, path, ray, &surface, &bsdf);
}

// True if a scattered ray went far enough to see an ambient light, which then stands for what lies beyond.
INLINE bool gather_ambient(const World *world, Batch *batch, const Path *path, const Ray *ray) {
    bool open = false;
    for (int i = 0; HAS_AMBIENT && path->density > 0.0f && i < frame_of(world)->ambient_count; i++) {
        __global const AmbientData *ambient = AT(AmbientData, world->frame, frame_of(world)->ambients) + i;
        if (ray->reach >= ambient->distance) {
            gather(world, batch, path, v3(ambient->radiance));
            open = true;
        }
    }
    return open;
}

// Takes a traced ray. True if the path goes on, along the ray as it is then.
INLINE bool advance(const World *world, Batch *batch, Path *path, Ray *ray) {
    bool from_camera = batch->depth == 0;
    bool open = gather_ambient(world, batch, path, ray);
    if (HAS_AIR) {
        float3 passes = 1.0f;
        float u = draw(world, batch->sequences + DRAW_DISTANT, path->key).w;
        gather(world, batch, path, through_air(world, ray->origin, ray->direction, ray->reach, u, &passes));
        path->throughput *= passes;
    }
    if (ray->instance == NONE) {
        float3 radiance = distant_radiance(world, ray->direction, path->density, from_camera, path->spread);
        if (HAS_STARS && path->sharp) {
            radiance += from_camera ? batch->stars : stars_along(world, ray->direction, path->spread);
        }
        gather(world, batch, path, radiance);
        if (HAS_SURFACE_LAYERS && from_camera) {
            write_aov3(&batch->sums, AOV_ALBEDO, MIN(radiance, (float3)1.0f));
        }
        return false;
    }
    batch->sums.color.w += from_camera;
    return ray->purpose != RAY_OCCLUSION && shade_hit(world, batch, path, ray, open);
}
