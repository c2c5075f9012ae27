// What atmospheres and volumes do to a path along one traced ray, and the vertex at which a volume scatters it.
#include "integrator/bounce.cl"
#include "integrator/layers.cl"
#include "integrator/shadow.cl"
#include "volume/march.cl"

INLINE void query_ray(const Ray *ray, float end, MediumQuery *query) {
    init_query(query, ray->origin, ray->direction, layer_start(ray), end, ray_time(ray), hash(ray->seed, SET_MEDIUM));
}

// Between two distances along a ray. Returns the transmittance, by which the path has been dimmed.
INLINE float3 add_atmospheres(const World *world, Batch *batch, PathState *path, const Ray *ray, float begin,
                              float end) {
    float3 transmittance = 1.0f;
    float u = sample_4d(world, batch->samplers + SET_DISTANT_LIGHT, path->reversed_index).w;
    add_radiance(world, batch, path,
                 integrate_atmospheres(world, ray->origin + begin * ray->direction, ray->direction, end - begin,
                                       !path->specular_chain, u, &transmittance));
    path->throughput *= transmittance;
    return transmittance;
}

// Where the sky is left out, media cover a camera ray as a veil would.
INLINE void cover_by_media(const World *world, Batch *batch, const PathState *path, const Ray *ray,
                           float3 transmittance) {
    if (batch->depth == 0 && frame_of(world)->film.transparent && (HAS_BLENDING || ray->instance == NONE)) {
        batch->sums.color.w += cover(batch, path, 1.0f - average(transmittance));
    }
}

INLINE bool has_scattered(const MediumSample *medium) {
    return HAS_VOLUME_SCATTERING && max_component(medium->scattering) > 0.0f;
}

// A ray that is marched both scatters and goes on. One that is tracked does either.
INLINE void sample_volumes(const World *world, const Batch *batch, const PathState *path, const Ray *ray,
                           MediumSample *medium) {
    if (ray->type == RAY_SHADOW && ray->instance != NONE) {
        clear_medium_sample(medium);
        return;
    }
    MediumQuery query;
    query_ray(ray, ray->t_max, &query);
    float4 u = sample_4d(world, batch->samplers + SET_MEDIUM, path->reversed_index);
    bool scatters = HAS_VOLUME_SCATTERING && may_bounce(world, batch, path);
    if (!HAS_UNBIASED_VOLUMES && path->specular_chain) {
        // The medium's own last two are for choosing the vertex and for its shadow rays. A medium has no use for these.
        u.z = sample_4d(world, batch->samplers + SET_DISTANT_LIGHT, path->reversed_index).w;
        u.w = sample_4d(world, batch->samplers + SET_BSDF, path->reversed_index).z;
        march_media(world, &query, u, scatters, medium);
    } else {
        track_media(world, &query, (float4)(path->throughput, 0.0f), u.xy, scatters, medium);
    }
}

// Adds their light, and dims the path. The sample's weights then have the path's throughput in them. For the air, the
// volumes count as a sheet at their typical depth.
INLINE void add_volumes(const World *world, Batch *batch, PathState *path, const Ray *ray, MediumSample *medium) {
    float begin = layer_start(ray), sheet = MIN(medium->depth, ray->t_max);
    medium->scattering *= path->throughput;
    if (HAS_ATMOSPHERE && has_scattered(medium)) {
        medium->scattering *= atmospheres_transmittance(world, ray->origin + begin * ray->direction, ray->direction,
                                                        medium->distance - begin);
    }
    if (HAS_ATTENUATION && has_scattered(medium)) {
        medium->scattering *= exp(-medium->distance * GLASS_OF(path)->extinction);
    }
    float3 near = HAS_ATMOSPHERE ? add_atmospheres(world, batch, path, ray, begin, sheet) : (float3)1.0f, far = 1.0f;
    if (HAS_VOLUME_EMISSION) {
        add_radiance(world, batch, path, medium->radiance);
    }
    if (HAS_DENOISING && HAS_VOLUME_SCATTERING && path->specular_chain) {
        add_medium_passes(&batch->sums, SPLIT_OF(batch), path->sample, path->throughput * medium->albedo,
                          -ray->direction, batch->depth == 0);
    }
    if (HAS_VOLUMES && HAS_STARS && batch->depth == 0 && ray->instance == NONE) {
        add_stars(world, batch, path, *EMBEDDED_STARS_OF(batch));
    }
    path->throughput *= medium->transmittance;
    if (HAS_ATMOSPHERE && sheet < ray->t_max) {
        far = add_atmospheres(world, batch, path, ray, sheet, ray->t_max);
    }
    cover_by_media(world, batch, path, ray, near * medium->transmittance * far);
}

// A path can go on from one vertex only. True if that is the surface. The probability is in quarters, so that any four
// stratified samples divide exactly.
INLINE bool choose_surface(const World *world, const Batch *batch, PathState *path, float3 surface_albedo,
                           MediumSample *medium) {
    float scattered = average(medium->scattering), reflected = average(path->throughput * (0.2f + surface_albedo));
    float quarters = rint(4.0f * scattered / (scattered + reflected));
    float probability = reflected > 0.0f ? 0.25f * MIN(MAX(quarters, 1.0f), 3.0f) : 1.0f;
    if (sample_4d(world, batch->samplers + SET_MEDIUM, path->reversed_index).z < probability) {
        medium->scattering /= probability;
        return false;
    }
    path->throughput /= 1.0f - probability;
    medium->scattering = 0.0f;
    return true;
}

// Lights the point of scattering, and turns the ray into the next. False if the path ends.
INLINE bool scatter_in_volume(const World *world, Batch *batch, PathState *path, Ray *ray, const MediumSample *medium) {
    float3 point = ray->origin + medium->distance * ray->direction;
    path->throughput = medium->scattering;
    if (HAS_DENOISING && batch->depth == 0) {
        SPLIT_OF(batch)->diffuse_fraction[path->sample] = 1.0f;
    }
    light_medium(world, batch, path, ray, point, medium->anisotropy);

    float4 u = sample_4d(world, batch->samplers + SET_BSDF, path->reversed_index);
    float3 direction = sample_henyey_greenstein(medium->anisotropy, ray->direction, u.xy);
    path->bsdf_pdf = henyey_greenstein(medium->anisotropy, dot(ray->direction, direction));
    path->light_tree_normal = 0.0f;
    if (HAS_THIN_WALLS) {
        GLASS_OF(path)->distance = 0.0f;
    }
    if (HAS_VISIBILITY_CACHE) {
        *OPENINGS_OF(path) = NONE;
    }
    return spawn_ray(world, batch, path, ray, point, normalized(direction), path->bsdf_pdf, u.w);
}
