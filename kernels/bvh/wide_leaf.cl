// The wide traversal's leaves: choosing a ray's hit among primitives that lie side by side.
#include "bvh/intersect.cl"

// A ray in the space of the instance that it is passing through.
typedef struct {
    float3 origin;
    float3 direction;
    Sheared sheared;
    int instance;
} Visit;

// Returns the reciprocal of the direction in the instance's space.
INLINE float3 begin_visit(const World *world, const Ray *ray, int offset, Visit *visit) {
    visit->instance = offset;
    ray_to_object(world, ray, offset, &visit->origin, &visit->direction);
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
    return lanes.each[lane];
}

INLINE uint nearest_lane(Lanes distance, uint candidates) {
    uint best = lowest_bit(candidates);
    for (candidates &= candidates - 1; candidates; candidates &= candidates - 1) {
        uint lane = lowest_bit(candidates);
        best = lane_of(distance, lane) < lane_of(distance, best) ? lane : best;
    }
    return best;
}

// Records the nearest of the crossed primitives that stops the ray. `triangles` is null for spheres.
INLINE bool take_nearest(const World *world, const Visit *visit, __global const char *leaf, uint crossed,
                         Lanes distance, const Crossings *triangles, Ray *ray) {
    uint candidates = crossed & LANE_BITS((distance > 0.0f) & (distance < ray->reach));
    while (candidates) {
        uint lane = nearest_lane(distance, candidates);
        candidates ^= 1u << lane;
        __global const InstanceData *instance = instance_at(world, visit->instance);
        int buffer = is_in_frame(instance->shape.base) ? IN_FRAME : 0;
        int address = buffer + (int)((__global const int *)leaf - geometry_at(world, buffer)) + lane;
        float t = lane_of(distance, lane);
        float2 weights = 0.0f;
        if (triangles) {
            weights = (float2)(lane_of(triangles->second, lane), lane_of(triangles->third, lane)) /
                      lane_of(triangles->total, lane);
        }
        if (is_target(world, ray, visit->instance, address, !triangles)) {
            continue;
        }
        if (may_pass(world, instance, address, !triangles)) {
            Spot spot = spot_at(world, visit->instance, address, weights, visit->origin + t * visit->direction);
            if (passes_through(world, &spot, address, visit->direction, ray->seed)) {
                continue;
            }
        }
        record_hit(ray, t, visit->instance, address, weights);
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
    uint crossed = cross_sphere_leaf(world, instance_at(world, visit->instance), ray, visit->origin, visit->direction,
                                     leaf, &entry, &exit);
    if (!crossed) {
        return false;
    }
    bool hit = take_nearest(world, visit, leaf, crossed, entry > 0.0f ? entry : exit, 0, ray);
    return (HAS_ALPHA && take_nearest(world, visit, leaf, crossed, exit, 0, ray)) || hit;
}
