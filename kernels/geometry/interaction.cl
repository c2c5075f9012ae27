// The geometry around a hit, and where the next ray may start.
#include "geometry/attribute.cl"

// Bounds the relative rounding error of a hit point, there and back through an instance's transform.
#define SPAWN_ERROR 0x1p-21f

typedef struct {
    Spot spot;
    float3 position;
    float3 normal;   // of the primitive, on the side that the ray came from
    float3 shading;  // interpolated, on the same side
    float clearance; // along the normal, beyond which the surface cannot be hit by mistake
    float area;      // of the whole primitive, were it stretched everywhere as it is here
    float time;
    bool inside; // whether the ray met the back of the surface
} Surface;

INLINE float3 absolute_times(MatrixData m, float3 v) {
    return fabs(v3(m.x)) * v.x + fabs(v3(m.y)) * v.y + fabs(v3(m.z)) * v.z;
}

// A unit vector along v, whose length may be too great or too small to square.
INLINE float3 unit_and_length(float3 v, float *length) {
    float scale = largest(fabs(v));
    v *= 1.0f / scale;
    float rest = sqrt(dot(v, v));
    *length = scale * rest;
    return v * (1.0f / rest);
}

// The hit point is rebuilt from the primitive, so its error follows the coordinates and not the length of the ray.
INLINE Surface surface_at(const World *world, const Ray *ray) {
    __global const InstanceData *instance = instance_at(world, ray->instance);
    Surface surface;
    surface.time = time_of(ray);
    Pose pose = pose_at(world, instance, surface.time);
    float3 point = 0.0f, normal, magnitude;
    float extent;
    if (is_spheres(instance)) {
        point = to_object(&pose, ray->origin + ray->reach * ray->direction);
    }
    surface.spot = spot_at(world, ray->instance, ray->address, ray->weights, point);
    if (is_spheres(instance)) {
        float3 centre = leaf_point(world, ray->address, SPHERE_X);
        extent = as_float(leaf_word(world, ray->address, SPHERE_RADIUS));
        point = centre + extent * surface.spot.place;
        normal = 4.0f * PI * extent * extent * surface.spot.place;
        magnitude = fabs(centre) + extent;
    } else {
        float3 a = corner_at(world, instance, ray->address, TRIANGLE_A_X, surface.time);
        float3 ab = corner_at(world, instance, ray->address, TRIANGLE_B_X, surface.time) - a;
        float3 ac = corner_at(world, instance, ray->address, TRIANGLE_C_X, surface.time) - a;
        float3 span = fabs(ab) + fabs(ac);
        point = a + (ray->weights.x * ab + ray->weights.y * ac);
        normal = 0.5f * cross(ab, ac);
        extent = largest(span);
        magnitude = fabs(point) + span;
    }
    float3 relative = times(pose.to_world, point);
    surface.position = relative + pose.origin;

    float stretch;
    float3 outward = unit_and_length(transposed_times(pose.to_object, normal), &stretch);
    magnitude += absolute_times(pose.to_object, fabs(relative)) + 0.5f * extent;
    surface.clearance =
        SPAWN_ERROR * (dot(fabs(normal), magnitude) / stretch + dot(fabs(outward), fabs(surface.position)));
    surface.clearance *= is_moving(instance) ? 4.0f : 1.0f; // Its inverse was found in floats.
    Altitude altitude;
    float3 reached = ray->origin + ray->reach * ray->direction;
    if (is_ground(instance) && altitude_of(instance, &pose, reached, &altitude)) {
        // One step of Newton's takes the point onto the surface.
        surface.position = reached - (0.5f * altitude.excess) * times(pose.to_world, altitude.point);
        surface.clearance = SPAWN_ERROR * (altitude.size * pose.scale + largest(fabs(reached)) +
                                           largest(fabs(pose.drift)) + 1e-4f * ray->reach);
    }
    surface.area = stretch * pose.scale * pose.scale * pose.scale;
    surface.inside = dot(outward, ray->direction) > 0.0f;
    surface.normal = surface.inside ? -outward : outward;

    surface.shading = surface.normal;
    if (HAS_NORMALS && instance->shape.normals != NONE) {
        float3 smooth = interpolate(world, &surface.spot, instance->shape.normals, 3).xyz;
        if (dot(smooth, smooth) > 1e-12f) {
            smooth = unit_and_length(transposed_times(pose.to_object, smooth), &stretch);
            surface.shading = dot(smooth, surface.normal) < 0.0f ? -smooth : smooth;
        }
    }
    return surface;
}

// The origin of a ray that leaves in a direction, on whichever side of the surface that is.
INLINE float3 spawn_point(const Surface *surface, float3 direction) {
    bool through = HAS_GLASS && dot(direction, surface->normal) < 0.0f;
    return surface->position + (through ? -surface->clearance : surface->clearance) * surface->normal;
}
