// The wide traversal's leaves: choosing a ray's hit among primitives that lie side by side.
#include "bvh/intersect.cl"

// A ray in the object space of the instance that it is traversing. Only spheres and any-hit tests need its origin and
// direction.
typedef struct {
    int instance;
    float inverse_length2; // of the direction, for spheres
    ShearedRay sheared;    // for triangles
    float origin[3];
    float direction[3];
} InstanceRay;

// Gives the origin in the instance's space, and returns the reciprocal of the direction there.
INLINE float3 init_instance_ray(const World *world, const Ray *ray, int offset, InstanceRay *instance_ray,
                                float3 *origin) {
    instance_ray->instance = offset;
    float3 direction;
    ray_to_object(world, ray, offset, origin, &direction);
    if (HAS_SPHERES || HAS_ANY_HIT) {
        vstore3(*origin, 0, instance_ray->origin);
        vstore3(direction, 0, instance_ray->direction);
    }
    float3 inverse_direction = safe_inverse(direction);
    if (is_spheres(instance_at(world, offset))) {
        instance_ray->inverse_length2 = 1.0f / dot(direction, direction);
    } else {
        shear_ray(&instance_ray->sheared, *origin, direction, inverse_direction);
    }
    return inverse_direction;
}

INLINE float lane_of(Lanes values, uint lane) {
    union {
        Lanes all;
        float each[LEAF_LANES];
    } lanes = {values};
    return lanes.each[lane];
}

// Without a loop, whose length no core could predict.
INLINE uint closest_lane(Lanes t_lanes, uint candidates) {
    Lanes t = ((int8)(1, 2, 4, 8, 16, 32, 64, 128) & (int)candidates) != 0 ? t_lanes : (Lanes)INFINITY;
    Lanes least = MIN(t, t.s45670123);
    least = MIN(least, least.s23016745);
    return lowest_bit(LANE_MASK(t == MIN(least, least.s10325476)));
}

// Records the closest of the intersections in `hit_mask` that passes the any-hit test. `triangles` is null for spheres.
INLINE bool commit_closest_hit(const World *world, const InstanceRay *instance_ray, __global const char *leaf,
                               uint hit_mask, Lanes t_lanes, const TriangleHits *triangles, float t_max, Ray *ray) {
    uint candidates = hit_mask & LANE_MASK((t_lanes > 0.0f) & (t_lanes < t_max));
    while (candidates) {
        uint lane = closest_lane(t_lanes, candidates);
        candidates ^= 1u << lane;
        __global const InstanceData *instance = instance_at(world, instance_ray->instance);
        int buffer = is_in_frame(instance->shape.base) ? IN_FRAME : 0;
        int address = buffer + (int)((__global const int *)leaf - geometry_at(world, buffer)) + lane;
        float t = lane_of(t_lanes, lane);
        float2 barycentrics = 0.0f;
        if (triangles) {
            barycentrics =
                (float2)(lane_of(triangles->e1, lane), lane_of(triangles->e2, lane)) / lane_of(triangles->det, lane);
        }
        if (is_sampled_light(world, ray, instance_ray->instance, address, !triangles)) {
            continue;
        }
        if (needs_any_hit(world, instance, address, !triangles, ray->type)) {
            float3 direction = vload3(0, instance_ray->direction);
            PrimitivePoint where = primitive_point(world, instance_ray->instance, address, barycentrics,
                                                   vload3(0, instance_ray->origin) + t * direction);
            if (any_hit_ignores(world, &where, address, direction, t, ray)) {
                continue;
            }
        }
        PREFETCH(leaf + 4 * (LEAF_LANES * (triangles ? TRIANGLE_INDEX : SPHERE_INDEX) + lane));
        record_hit(ray, t, instance_ray->instance, address, barycentrics);
        return true;
    }
    return false;
}

INLINE bool hit_triangle_leaf(const World *world, const InstanceRay *instance_ray, __global const char *leaf,
                              float t_max, Ray *ray) {
    TriangleHits triangle_hits;
    int motion_offset = 4 * vertex_motion_offset(instance_at(world, instance_ray->instance));
    uint hit_mask = intersect_triangles(&instance_ray->sheared, leaf, motion_offset, ray_time(ray), &triangle_hits);
    return commit_closest_hit(world, instance_ray, leaf, hit_mask, triangle_hits.t, &triangle_hits, t_max, ray);
}

INLINE bool hit_sphere_leaf(const World *world, const InstanceRay *instance_ray, __global const char *leaf, float t_max,
                            Ray *ray) {
    Lanes t_near = 0.0f, t_far = 0.0f;
    uint hit_mask =
        intersect_sphere_leaf(world, instance_at(world, instance_ray->instance), ray, vload3(0, instance_ray->origin),
                              vload3(0, instance_ray->direction), instance_ray->inverse_length2, leaf, &t_near, &t_far);
    if (!hit_mask) {
        return false;
    }
    bool hit = commit_closest_hit(world, instance_ray, leaf, hit_mask, t_near > 0.0f ? t_near : t_far, 0, t_max, ray);
    return ((HAS_ALPHA || HAS_THIN_WALLS) &&
            commit_closest_hit(world, instance_ray, leaf, hit_mask & LANE_MASK(t_near > 0.0f), t_far, 0, ray->t_max,
                               ray)) ||
           hit;
}
