// One bounce of one path: emission at the hit, next event estimation with multiple importance sampling, and the next
// ray.
#include "integrator/media.cl"
#include "light/point_sources.cl"
#include "material/material.cl"
#include "sky/corona.cl"
#include "sky/stars.cl"

// Null unless the instance is a part of a planet.
INLINE __global const PlanetData *planet_of(const World *world, __global const InstanceData *instance) {
    return instance->planet == NONE ? 0 : AT(PlanetData, world->frame, instance->planet);
}

INLINE void add_emission(const World *world, Batch *batch, const PathState *path, const Ray *ray,
                         const SurfaceInteraction *surface, float footprint) {
    __global const PlanetData *planet = planet_of(world, surface->where.instance);
    if (HAS_NIGHT_LIGHTS && planet && planet->night) {
        // Lights come on as the sun sinks from the horizon to 6 degrees below it.
        float cos_sun = dot(to_float3(planet->primary_sun), surface->geometric_normal);
        float night = cos_sun == 0.0f ? 1.0f : saturate(-10.0f * cos_sun);
        add_radiance(world, batch, path, path->specular_chain * night * emission_at(world, &surface->where, footprint));
    } else if (HAS_AREA_LIGHTS && max_component(to_float3(surface->where.material->emission)) > 0.0f) {
        // Light samples read the full resolution, so a path that is weighted against them must too.
        float3 radiance = emission_at(world, &surface->where, path->bsdf_pdf > 0.0f ? 0.0f : footprint);
        if (surface->where.instance->light != NONE) {
            __global const LocalLightData *light = AT(LocalLightData, world->frame, surface->where.instance->light);
            // A path that has entered a clear lamp's sphere has had its light.
            if (HAS_THIN_WALLS && light->clear && surface->back_facing && distance_crossed(path) > 0.0f) {
                return;
            }
            radiance *= spot_attenuation(world, light, ray->direction, surface->time);
            radiance *= HAS_POINT_SOURCES && batch->depth == 0 ? 1.0f - light->unresolved : 1.0f;
            radiance *= path->bsdf_pdf > 0.0f
                            ? power_heuristic(path->bsdf_pdf, local_light_pdf(world, ray, distance_crossed(path),
                                                                              path->light_tree_normal, surface))
                            : 1.0f;
        }
        add_radiance(world, batch, path, radiance);
    }
}

// Turns the path and its ray into their next step. False if the path ends. `light_tree_normal` and `openings` are this
// vertex's.
INLINE bool sample_next_ray(const World *world, Batch *batch, PathState *path, Ray *ray,
                            const SurfaceInteraction *surface, const Bsdf *bsdf, float3 light_tree_normal, int openings,
                            bool bounces) {
    float4 u = surface_sample(world, batch, path, SET_BSDF);
    BsdfSample bsdf_sample;
    if (!sample_bsdf(bsdf, u.xyz, &bsdf_sample)) {
        return false;
    }
    bool straight = HAS_THIN_WALLS && bsdf_sample.straight;
    if (HAS_THIN_WALLS) {
        GLASS_OF(path)->distance = straight ? GLASS_OF(path)->distance + ray->t_max : 0.0f;
        GLASS_OF(path)->walls += straight;
        if (straight ? GLASS_OF(path)->walls > MAX_WALLS : !bounces) {
            return false;
        }
    }
    if (HAS_ATTENUATION) {
        GLASS_OF(path)->extinction = extinction_toward(path, surface, bsdf_sample.direction);
    }
    if (HAS_DENOISING && batch->depth == 0 && bsdf_sample.pdf > 0.0f) {
        SPLIT_OF(batch)->diffuse_fraction[path->sample] =
            diffuse_fraction_of(bsdf, bsdf_sample.direction, bsdf_sample.weight * bsdf_sample.pdf);
    }
    path->throughput *= bsdf_sample.weight;
    // A light behind a wall could have been sampled from the last vertex, so it is still weighted against that.
    if (!straight) {
        path->bsdf_pdf = bsdf_sample.pdf;
        path->light_tree_normal = light_tree_normal;
        if (HAS_VISIBILITY_CACHE) {
            *OPENINGS_OF(path) = openings;
        }
    }
    return spawn_ray(world, batch, path, ray, offset_ray_origin(surface, bsdf_sample.direction), bsdf_sample.direction,
                     bsdf_sample.pdf, u.w);
}

// False if the path does not go on from the surface. It may then still do so from the medium.
INLINE bool shade_hit(const World *world, Batch *batch, PathState *path, Ray *ray, bool terminate,
                      MediumSample *medium) {
    SurfaceInteraction surface = surface_interaction(world, ray);
    float coverage = batch->depth == 0 ? split_at_hit(batch, path, ray, surface.where.material) : 0.0f;
    batch->sums.color.w += coverage;
    __global const PlanetData *planet = planet_of(world, surface.where.instance);
    if (HAS_DARK_FROM_AFAR && planet && !path->specular_chain && ray->t_max > planet->dark_beyond) {
        return false;
    }
    if (HAS_POINT_SOURCES && planet && batch->depth == 0) {
        path->throughput *= 1.0f - planet->unresolved;
    }
    if (HAS_ATTENUATION) {
        absorb(path, &surface, ray->t_max);
    }
    float footprint = 0.0f;
    if (HAS_TEXTURES || HAS_STARS) {
        path->cone_width += path->cone_spread * ray->t_max;
        footprint = square(path->cone_width) / (surface.area * fabs(dot(surface.geometric_normal, ray->direction)));
        footprint = path->specular_chain ? footprint : -footprint;
    }
    if (HAS_STARS && is_spheres(surface.where.instance)) {
        path->cone_spread += 2.0f * path->cone_width * sqrt(4.0f * PI / surface.area);
    }
    if (HAS_AREA_LIGHTS || HAS_NIGHT_LIGHTS) {
        add_emission(world, batch, path, ray, &surface, footprint);
    }
    float3 color = base_color_at(world, &surface.where, footprint);
    if (HAS_SURFACE_AOVS && batch->depth == 0) {
        float3 normal = shading_normal_at(world, &surface, SLOT_NORMAL, footprint);
        write_aov3(&batch->sums, AOV_ALBEDO, coverage * MIN(color, (float3)1.0f));
        // A model's numbers may not be finite.
        write_aov3(&batch->sums, AOV_NORMAL, dot(normal, normal) < 2.0f ? coverage * normal : (float3)0.0f);
        write_aov(&batch->sums, AOV_DEPTH, near_clip(world) + ray->t_max);
    }
    if (HAS_UNLIT && surface.where.material->unlit) {
        add_radiance(world, batch, path, path->specular_chain ? color : (float3)0.0f);
        return false;
    }
    Bsdf bsdf;
    bool bounces = may_bounce(world, batch, path);
    if (terminate || !(bounces || is_thin(surface.where.material)) ||
        !init_bsdf(world, &surface, -ray->direction, color, footprint, !path->specular_chain, &bsdf)) {
        return false;
    }
    if (HAS_DENOISING && path->specular_chain) {
        add_surface_passes(&batch->sums, SPLIT_OF(batch), path->sample, &bsdf, path->throughput, batch->depth == 0);
    }
    if (has_scattered(medium) && !choose_surface(world, batch, path, color, medium)) {
        return false;
    }
    float3 light_tree_normal =
        (HAS_TRANSMISSION && bsdf.dielectric_probability > 0.0f) || is_slab(surface.where.material)
            ? (float3)0.0f
            : surface.geometric_normal;
    int openings = HAS_VISIBILITY_CACHE ? find_openings(world, surface.position, surface.geometric_normal) : NONE;
    if (bounces && has_non_delta_lobe(&bsdf)) {
        next_event_estimation(world, batch, path, &surface, &bsdf, light_tree_normal, openings, ray);
    }
    return sample_next_ray(world, batch, path, ray, &surface, &bsdf, light_tree_normal, openings, bounces);
}

// True if an indirect ray went far enough to see an ambient light, which then stands for what lies beyond.
INLINE bool add_ambient(const World *world, Batch *batch, const PathState *path, const Ray *ray,
                        const MediumSample *medium) {
    bool unoccluded = false;
    float distance = distance_crossed(path) + (has_scattered(medium) ? medium->distance : ray->t_max);
    float3 weight = HAS_VOLUMES ? medium->transmittance + medium->scattering : (float3)1.0f;
    for (int i = 0; HAS_AMBIENT && path->bsdf_pdf > 0.0f && i < frame_of(world)->lights.ambient_count; i++) {
        __global const AmbientData *ambient = AT(AmbientData, world->frame, frame_of(world)->lights.ambients) + i;
        if (distance >= ambient->distance) {
            add_radiance(world, batch, path, weight * to_float3(ambient->radiance));
            unoccluded = true;
        }
    }
    return unoccluded;
}

// A camera ray brings its pixel's point sources if it gets as far as they are.
INLINE void add_point_sources(const World *world, Batch *batch, const PathState *path, const Ray *ray) {
    float4 sources = HAS_POINT_SOURCES ? *POINT_SOURCES_OF(batch) : (float4)0.0f;
    float start = layer_start(ray);
    if (!(sources.w > start)) {
        return;
    }
    __global const PlanetData *planet = ray->instance == NONE ? 0 : planet_of(world, instance_at(world, ray->instance));
    if (sources.w <= ray->t_max || (planet && planet->passes_point_sources)) {
        if (HAS_ATMOSPHERE) {
            sources.xyz *= atmospheres_transmittance(world, ray->origin + start * ray->direction, ray->direction,
                                                     sources.w - start);
        }
        if (HAS_VOLUMES) {
            MediumQuery query;
            query_ray(ray, sources.w, &query);
            sources.xyz *= media_transmittance(world, &query, 0.5f, true).xyz;
        }
        add_stars(world, batch, path, sources.xyz);
    }
}

INLINE void shade_miss(const World *world, Batch *batch, PathState *path, const Ray *ray) {
    bool from_camera = batch->depth == 0;
    if (SHADOWS_DIM) {
        path->throughput *= *TRANSMITTANCE_OF(ray);
    }
    float3 radiance =
        eval_distant_lights(world, ray->direction, path->bsdf_pdf, HAS_VISIBILITY_CACHE ? *OPENINGS_OF(path) : NONE,
                            from_camera, path->cone_spread);
    if (HAS_CORONA && path->specular_chain) {
        radiance += eval_corona(world, ray->origin, ray->direction);
    }
    float3 stars = !HAS_STARS || !path->specular_chain ? (float3)0.0f
                   : from_camera                       ? batch->stars
                                                       : stars_along(world, ray->direction, path->cone_spread);
    add_radiance(world, batch, path, HAS_STARS && !HAS_DENOISING ? radiance + stars : radiance);
    if (HAS_STARS && HAS_DENOISING) {
        add_stars(world, batch, path, stars);
    }
    if (HAS_SURFACE_AOVS && from_camera) {
        write_aov3(&batch->sums, AOV_ALBEDO, cover(batch, path, 1.0f) * MIN(radiance + stars, (float3)1.0f));
    }
}

// A path's last ray is a shadow ray if only the sky can light it.
INLINE bool needs_shading(const Ray *ray) {
    return (ray->instance != NONE) & (ray->type != RAY_SHADOW);
}

// Takes a traced ray. True if the path goes on, along the ray as it is then.
INLINE bool advance_path(const World *world, Batch *batch, PathState *path, Ray *ray) {
    MediumSample medium;
    if (HAS_VOLUMES) {
        sample_volumes(world, batch, path, ray, &medium);
    }
    bool unoccluded = add_ambient(world, batch, path, ray, &medium);
    if (HAS_POINT_SOURCES && batch->depth == 0) {
        add_point_sources(world, batch, path, ray);
    }
    if (HAS_VOLUMES) {
        add_volumes(world, batch, path, ray, &medium);
    } else if (HAS_ATMOSPHERE) {
        cover_by_media(world, batch, path, ray, add_atmospheres(world, batch, path, ray, layer_start(ray), ray->t_max));
    }
    bool alive = false;
    // A camera ray fills the AOVs even if none of its light gets through.
    if (!HAS_VOLUMES || batch->depth == 0 || max_component(medium.transmittance) > 0.0f) {
        if (ray->instance == NONE) {
            shade_miss(world, batch, path, ray);
        } else {
            alive = ray->type != RAY_SHADOW && shade_hit(world, batch, path, ray, unoccluded, &medium);
        }
    }
    // One way out, as an early return costs a GPU four registers.
    return alive || (HAS_VOLUME_SCATTERING && has_scattered(&medium) && !unoccluded &&
                     scatter_in_volume(world, batch, path, ray, &medium));
}
