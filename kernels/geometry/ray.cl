// A ray and its hit, in render space: relative to the camera, along the world's axes.
#include "geometry/ground_sphere.cl"

// A batch's rays: one for each path, and its shadow rays.
#define RAYS (BATCH * (1 + SHADOW_RAYS))

// A shadow ray ends at any hit, and the others find the closest.
enum { RAY_INDIRECT, RAY_CAMERA, RAY_SHADOW };

typedef struct {
    float3 origin;
    float3 direction;
    float t_max; // after tracing, the distance to the hit
    int type;
    float time;
    uint seed; // for stochastic alpha

    // The area light that a shadow ray was sampled on, which must not shadow itself.
    int light_instance;
    int light_primitive;

    int instance;        // NONE for a miss
    int address;         // of the primitive's first word in the geometry
    float2 barycentrics; // of a triangle's second and third vertices
    float lod_sample;    // in [0, 1), alike for a whole path: it chooses the LOD where two fade into each other
} Ray;

INLINE void init_ray(Ray *ray, float3 origin, float3 direction, float t_max, int type) {
    ray->origin = origin;
    ray->direction = direction;
    ray->t_max = t_max;
    ray->type = type;
    ray->instance = NONE;
    if (HAS_AREA_LIGHTS) {
        ray->light_instance = NONE;
    }
}

INLINE __global const InstanceData *instance_at(const World *world, int instance) {
    return AT(InstanceData, world->frame, instance);
}

INLINE float ray_time(const Ray *ray) {
    return HAS_MOTION_BLUR ? ray->time : 0.0f;
}

// A leaf holds its primitives in rows of LEAF_LANES words.
INLINE int leaf_word(const World *world, int address, int row) {
    return geometry_at(world, address)[row * LEAF_LANES];
}

INLINE float3 leaf_float3(const World *world, int address, int row) {
    return as_float3(
        (int3)(leaf_word(world, address, row), leaf_word(world, address, row + 1), leaf_word(world, address, row + 2)));
}

INLINE bool is_spheres(__global const InstanceData *instance) {
    return HAS_SPHERES && (!HAS_TRIANGLES || instance->shape.spheres);
}

// The words from a vertex to its displacement over the shutter interval, or 0 without deformation blur.
INLINE int vertex_motion_offset(__global const InstanceData *instance) {
    return HAS_DEFORMED_MESHES && HAS_OBJECT_MOTION ? instance->shape.motion_offset : 0;
}

INLINE float3 triangle_vertex(const World *world, __global const InstanceData *instance, int address, int row,
                              float time) {
    float3 vertex = leaf_float3(world, address, row);
    return vertex_motion_offset(instance)
               ? fma(leaf_float3(world, address + vertex_motion_offset(instance), row), (float3)time, vertex)
               : vertex;
}
