// What every vertex does once it has chosen a direction.
#include "integrator/glass.cl"

// A path whose throughput is below this plays Russian roulette.
#define ROULETTE_THROUGHPUT 0.25f

// Radians that a rough bounce adds to the ray cone, which chooses the mipmap level.
#define ROUGH_CONE_SPREAD 0.03f

INLINE bool may_bounce(const World *world, const Batch *batch, const PathState *path) {
    return bounces_of(batch, path) != frame_of(world)->integrator.max_bounces;
}

// Turns a ray into the path's next one. `pdf` is 0 for a delta lobe. False if the path ends, which `u` decides.
INLINE bool spawn_ray(const World *world, const Batch *batch, PathState *path, Ray *ray, float3 origin,
                      float3 direction, float pdf, float u) {
    path->specular_chain &= pdf == 0.0f;
    if (HAS_TEXTURES && path->cone_spread > 0.0f && pdf > 0.0f) {
        path->cone_spread += ROUGH_CONE_SPREAD / (1.0f + safe_sqrt(pdf));
    }
    float survival = batch->depth ? saturate(max_component(path->throughput) * (1.0f / ROULETTE_THROUGHPUT)) : 1.0f;
    path->throughput *= 1.0f / survival;

    // Where nothing emits on the way, the last ray only asks whether it reaches the sky.
    bool last =
        !(HAS_AREA_LIGHTS || HAS_UNLIT || HAS_NIGHT_LIGHTS || HAS_ATMOSPHERE || HAS_AMBIENT || HAS_VOLUME_EMISSION) &&
        bounces_of(batch, path) + 1 == frame_of(world)->integrator.max_bounces;
    init_ray(ray, origin, direction, INFINITY, last ? RAY_SHADOW : RAY_INDIRECT);
    seed_ray(ray, hash(ray->seed, SET_BSDF));
    return u < survival;
}
