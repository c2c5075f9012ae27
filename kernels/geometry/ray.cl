// A ray and what it hit.
#include "geometry/ground_sphere.cl"

// A batch's rays: one for each path, and its shadow rays.
#define RAYS (BATCH * (1 + SHADOW_RAYS))

// An occlusion ray ends at the first hit that is found, not the nearest.
enum { RAY_SCATTER, RAY_CAMERA, RAY_OCCLUSION };

typedef struct {
    float3 origin;
    float3 direction;
    float reach; // after tracing, the distance to the hit
    int purpose;
    float time;
    uint seed; // decides which partly opaque surfaces stop it

    // The emitter that a shadow ray is aimed at, which must not shade itself.
    int target_instance;
    int target_primitive;

    int instance;   // NONE for a miss
    int address;    // of the primitive's first word in the geometry
    float2 weights; // of a triangle's second and third corners
    float number;   // its path's, which chooses among levels of detail
} Ray;

INLINE void aim(Ray *ray, float3 origin, float3 direction, float reach, int purpose) {
    ray->origin = origin;
    ray->direction = direction;
    ray->reach = reach;
    ray->purpose = purpose;
    ray->instance = NONE;
    if (HAS_EMITTERS) {
        ray->target_instance = NONE;
    }
}

INLINE __global const InstanceData *instance_at(const World *world, int instance) {
    return AT(InstanceData, world->frame, instance);
}

INLINE float time_of(const Ray *ray) {
    return HAS_MOTION ? ray->time : 0.0f;
}

// A leaf holds its primitives in rows of LEAF_LANES words.
INLINE int leaf_word(const World *world, int address, int row) {
    return geometry_at(world, address)[row * LEAF_LANES];
}

INLINE float3 leaf_point(const World *world, int address, int row) {
    return as_float3(
        (int3)(leaf_word(world, address, row), leaf_word(world, address, row + 1), leaf_word(world, address, row + 2)));
}

INLINE bool is_spheres(__global const InstanceData *instance) {
    return HAS_SPHERES && (!HAS_TRIANGLES || instance->shape.spheres);
}

INLINE int sweep_of(__global const InstanceData *instance) {
    return HAS_POSED && HAS_MOVERS ? instance->shape.sweep : 0;
}

INLINE float3 corner_at(const World *world, __global const InstanceData *instance, int address, int row, float time) {
    float3 corner = leaf_point(world, address, row);
    return sweep_of(instance) ? fma(leaf_point(world, address + sweep_of(instance), row), (float3)time, corner)
                              : corner;
}
