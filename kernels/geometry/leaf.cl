// What the traversals share: entering an instance, and choosing a ray's hit among the primitives of one leaf.
#include "geometry/sphere.cl"
#include "geometry/triangle.cl"
#include "material/opacity.cl"

// Rounding may shorten a box's far distance by a few units in the last place (Ize 2013).
#define FAR_SLACK 8

// No component of a direction counts as less than this part of the largest, so a box test meets no infinity or NaN.
#define LEAST_SLOPE 1e-15f

// A ray in the space of the instance that it is passing through. Distances are the same as in the world.
typedef struct {
    float3 origin;
    float3 direction;
    Sheared sheared;
    int instance;
} Visit;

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

// Returns the reciprocal of the direction in the instance's space.
INLINE float3 begin_visit(const World *world, const Ray *ray, int offset, Visit *visit) {
    Pose pose = pose_at(world, instance_at(world, offset), time_of(ray));
    visit->instance = offset;
    visit->origin = to_object(&pose, ray->origin);
    visit->direction = times(pose.to_object, ray->direction);
    float3 inverse = reciprocal(visit->direction);
    if (HAS_TRIANGLES) {
        shear_ray(&visit->sheared, visit->origin, visit->direction, inverse);
    }
    return inverse;
}

INLINE float lane_of(Lanes values, uint lane) {
    union {
        Lanes all;
        float each[LEAF_LANES];
    } lanes = {values};
    return lanes.each[LEAF_LANES == 1 ? 0 : lane];
}

INLINE uint nearest_lane(Lanes distance, uint candidates) {
    uint best = lowest_bit(candidates);
    for (candidates &= candidates - 1; candidates; candidates &= candidates - 1) {
        uint lane = lowest_bit(candidates);
        best = lane_of(distance, lane) < lane_of(distance, best) ? lane : best;
    }
    return best;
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

// Records the nearest of the crossed primitives that stops the ray. `triangles` is null for spheres.
INLINE bool take_nearest(const World *world, const Visit *visit, __global const char *leaf, uint crossed,
                         Lanes distance, const Crossings *triangles, Ray *ray) {
    uint candidates = crossed & LANE_BITS((distance > 0.0f) & (distance < ray->reach));
    while (candidates) {
        uint lane = nearest_lane(distance, candidates);
        candidates ^= 1u << lane;
        int buffer = is_in_frame(instance_at(world, visit->instance)->shape.base) ? IN_FRAME : 0;
        int address = buffer + (int)((__global const int *)leaf - geometry_at(world, buffer)) + lane;
        float t = lane_of(distance, lane);
        float2 weights = 0.0f;
        if (triangles) {
            weights = (float2)(lane_of(triangles->second, lane), lane_of(triangles->third, lane)) /
                      lane_of(triangles->total, lane);
        }
        if (HAS_EMITTERS && ray->target_instance == visit->instance &&
            ray->target_primitive == leaf_word(world, address, triangles ? TRIANGLE_INDEX : SPHERE_INDEX)) {
            continue;
        }
        if (HAS_ALPHA || HAS_ONE_SIDED) {
            Spot spot = spot_at(world, visit->instance, address, weights, visit->origin + t * visit->direction);
            if (passes_through(world, &spot, address, visit->direction, ray->seed)) {
                continue;
            }
        }
        ray->reach = t;
        ray->instance = visit->instance;
        ray->address = address;
        ray->weights = weights;
        return true;
    }
    return false;
}

INLINE bool hit_triangles(const World *world, const Visit *visit, __global const char *leaf, Ray *ray) {
    Crossings crossings;
    int sweep = 4 * sweep_of(instance_at(world, visit->instance));
    uint crossed = cross_triangles(&visit->sheared, leaf, sweep, time_of(ray), &crossings);
    return take_nearest(world, visit, leaf, crossed, crossings.distance, &crossings, ray);
}

INLINE bool hit_spheres(const World *world, const Visit *visit, __global const char *leaf, Ray *ray) {
    Lanes entry, exit;
    uint crossed = cross_spheres(visit->origin, visit->direction, leaf, &entry, &exit);
    __global const InstanceData *instance = instance_at(world, visit->instance);
    if (is_ground(instance)) {
        Pose pose = pose_at(world, instance, time_of(ray));
        Altitude from;
        float near, far;
        if (altitude_of(instance, &pose, ray->origin, &from)) {
            crossed = cross_ground(&from, visit->direction, &near, &far);
            entry = near;
            exit = far;
        }
    }
    if (!crossed) {
        return false;
    }
    bool hit = take_nearest(world, visit, leaf, crossed, entry > 0.0f ? entry : exit, 0, ray);
    return (HAS_ALPHA && take_nearest(world, visit, leaf, crossed, exit, 0, ray)) || hit;
}
