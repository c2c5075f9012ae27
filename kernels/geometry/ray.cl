// A ray and its hit, in render space: relative to the camera, along the world's axes.
#include "geometry/ground_sphere.cl"
#include "geometry/shape.cl"

// A batch's rays: one for each path, and its shadow rays.
#define RAYS (BATCH * (1 + SHADOW_RAYS))

// Whether any surface needs the any-hit test.
#define HAS_ANY_HIT (HAS_ALPHA || HAS_BLENDING || HAS_ONE_SIDED || HAS_THIN_WALLS)

// Only stochastic alpha and media draw on a ray's seed.
#define HAS_RAY_SEEDS (HAS_ANY_HIT || HAS_VOLUMES)

// A shadow ray ends at any hit, and the others find the closest.
enum { RAY_INDIRECT, RAY_CAMERA, RAY_SHADOW };

// A camera ray is traced again for each layer of surfaces that stop only a part of it.
typedef struct {
    float t_min;   // such surfaces up to here have been taken
    float opacity; // of its hit, if that is one
    bool splits;   // or else they stop it by chance
} RayLayer;

typedef struct {
    float3 origin;
    float3 direction;
    float t_max; // after tracing, the distance to the hit
    int type;
    float time;
    uint seed;

    // The area light that a shadow ray was sampled on, which must not shadow itself.
    int light_instance;
    int light_primitive;

    int instance;        // NONE for a miss
    int address;         // of the primitive's first word in the geometry
    float2 barycentrics; // of a triangle's second and third vertices
    float lod_sample;    // in [0, 1), alike for a whole path: it chooses the LOD where two fade into each other
#if SHADOWS_DIM
    float3 transmittance; // of the surfaces that a shadow ray has crossed
#endif
#if HAS_BLENDING
    RayLayer layer;
#endif
} Ray;

// A scene that has no use for these does not give them room.
#if HAS_BLENDING
#define LAYER_OF(ray) (&(ray)->layer)
#else
#define LAYER_OF(ray) ((RayLayer *)0)
#endif
#if SHADOWS_DIM
#define TRANSMITTANCE_OF(ray) (&(ray)->transmittance)
#else
#define TRANSMITTANCE_OF(ray) ((float3 *)0)
#endif

INLINE void init_ray(Ray *ray, float3 origin, float3 direction, float t_max, int type) {
    ray->origin = origin;
    ray->direction = direction;
    ray->t_max = t_max;
    ray->type = type;
    ray->instance = NONE;
    if (SHADOWS_DIM) {
        *TRANSMITTANCE_OF(ray) = 1.0f;
    }
    if (HAS_AREA_LIGHTS) {
        ray->light_instance = NONE;
    }
}

INLINE void seed_ray(Ray *ray, uint seed) {
    if (HAS_RAY_SEEDS) {
        ray->seed = seed;
    }
}

INLINE float ray_time(const Ray *ray) {
    return HAS_MOTION_BLUR ? ray->time : 0.0f;
}
