// What the traversals share: a ray in an instance's space, and which of its crossings count as hits.
#include "geometry/sphere.cl"
#include "geometry/triangle.cl"
#include "material/opacity.cl"

// Rounding may shorten a box's far distance by a few units in the last place (Ize 2013).
#define FAR_SLACK 8

// No component of a direction counts as less than this part of the largest, so a box test meets no infinity or NaN.
#define LEAST_SLOPE 1e-15f

// A reference is a byte offset with its kind in the low bits. This is the offset in words.
INLINE int offset_of(int reference) {
    return (uint)(reference & ~KIND_MASK) / 4;
}

INLINE float3 reciprocal(float3 direction) {
    float3 size = fabs(direction);
    float least = LEAST_SLOPE * largest(size);
    return 1.0f / (size < least ? (float3)least : direction);
}

INLINE bool is_veiled(__global const InstanceData *instance, const Ray *ray) {
    return HAS_HIDDEN && instance->hidden && ray->purpose == RAY_CAMERA;
}

INLINE bool is_hidden(__global const InstanceData *instance, const Ray *ray) {
    return is_veiled(instance, ray) ||
           (HAS_FADES && !(ray->number >= instance->fade_from && ray->number < instance->fade_to));
}

// Distances along the ray are the same in an instance's space as in the world.
INLINE void ray_to_object(const World *world, const Ray *ray, int instance, float3 *origin, float3 *direction) {
    Pose pose = pose_at(world, instance_at(world, instance), time_of(ray));
    *origin = to_object(&pose, ray->origin);
    *direction = times(pose.to_object, ray->direction);
}

// As `cross_spheres`, but precise for the ground too. The origin and the direction are in object space.
INLINE uint cross_sphere_leaf(const World *world, __global const InstanceData *instance, const Ray *ray, float3 origin,
                              float3 direction, __global const char *leaf, Lanes *entry, Lanes *exit) {
    uint crossed = cross_spheres(origin, direction, leaf, entry, exit);
    if (is_ground(instance)) {
        Pose pose = pose_at(world, instance, time_of(ray));
        Altitude from;
        float near, far;
        if (altitude_of(instance, &pose, ray->origin, &from)) {
            crossed = cross_ground(&from, direction, &near, &far);
            *entry = near;
            *exit = far;
        }
    }
    return crossed;
}

// Whether a primitive is the emitter that a shadow ray is aimed at.
INLINE bool is_target(const World *world, const Ray *ray, int instance, int address, bool spheres) {
    return HAS_EMITTERS && ray->target_instance == instance &&
           ray->target_primitive == leaf_word(world, address, spheres ? SPHERE_INDEX : TRIANGLE_INDEX);
}

// False if a primitive stops every ray.
INLINE bool may_pass(const World *world, __global const InstanceData *instance, int address, bool spheres) {
    __global const MaterialData *material =
        material_of(world, instance, spheres ? 0 : leaf_word(world, address, TRIANGLE_MATERIAL));
    return (HAS_ALPHA && material->alpha_mode != ALPHA_OPAQUE) || (HAS_ONE_SIDED && material->one_sided);
}

// In object space, and of any length.
INLINE float3 outside_of(const World *world, const Spot *spot, int address) {
    if (is_spheres(spot->instance)) {
        return spot->place;
    }
    float3 a = leaf_point(world, address, TRIANGLE_A_X);
    return cross(leaf_point(world, address, TRIANGLE_B_X) - a, leaf_point(world, address, TRIANGLE_C_X) - a);
}

// Stochastic alpha, and the culling of back faces. The direction is in object space. Each crossing of each instance
// draws its own number, from integers alone: drivers round a distance in different ways.
INLINE bool passes_through(const World *world, const Spot *spot, int address, float3 direction, uint seed) {
    if (HAS_ONE_SIDED && spot->material->one_sided && dot(outside_of(world, spot, address), direction) > 0.0f) {
        return true;
    }
    bool leaving = is_spheres(spot->instance) && dot(spot->place, direction) > 0.0f;
    uint bits = hash(hash(seed, 2 * spot->instance->id + leaving), spot->primitive);
    return to_unit_interval(bits) >= opacity_at(world, spot);
}

INLINE void record_hit(Ray *ray, float distance, int instance, int address, float2 weights) {
    ray->reach = distance;
    ray->instance = instance;
    ray->address = address;
    ray->weights = weights;
}
