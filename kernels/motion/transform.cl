// Transforms at a ray's time, which runs from 0 to 1 while the shutter is open.
#include "frame.cl"

typedef struct {
    MatrixData world_to_object;
    MatrixData object_to_world;
    float3 origin;
    float3 displacement; // of the origin, from where it is at mid-shutter
    float scale;         // the cube root of the determinant's magnitude
} Transform;

INLINE PackedFloat3 pack_float3(float3 v) {
    PackedFloat3 p = {v.x, v.y, v.z};
    return p;
}

INLINE PackedFloat3 lerp_packed(PackedFloat3 from, PackedFloat3 to, float t) {
    return pack_float3(to_float3(from) + t * (to_float3(to) - to_float3(from)));
}

// `motion` is the offset of a number of equal, linear segments of the shutter interval, and then of the keys at their
// ends.
INLINE MotionKeyData interpolate_motion(const World *world, int motion, float time) {
    int segments = world->frame[motion], segment = MIN((int)(time * segments), segments - 1);
    __global const MotionKeyData *from = AT(MotionKeyData, world->frame, motion + 1) + segment, *to = from + 1;
    float t = time * segments - segment;
    MotionKeyData motion_key = {{lerp_packed(from->linear.x, to->linear.x, t),
                                 lerp_packed(from->linear.y, to->linear.y, t),
                                 lerp_packed(from->linear.z, to->linear.z, t)},
                                lerp_packed(from->origin, to->origin, t)};
    return motion_key;
}

INLINE bool is_moving(__global const InstanceData *instance) {
    return HAS_OBJECT_MOTION && instance->motion != NONE;
}

INLINE Transform instance_transform(const World *world, __global const InstanceData *instance, float time) {
    Transform transform = {instance->world_to_object, instance->object_to_world, to_float3(instance->origin),
                           (float3)0.0f, instance->scale};
    if (is_moving(instance)) {
        MotionKeyData motion_key = interpolate_motion(world, instance->motion, time);
        // The columns are brought near to 1 first, as the determinant of a planet would not fit a float.
        float inverse_scale = 1.0f / transform.scale;
        float3 x = inverse_scale * to_float3(motion_key.linear.x), y = inverse_scale * to_float3(motion_key.linear.y),
               z = inverse_scale * to_float3(motion_key.linear.z);
        float3 a = cross(y, z), b = cross(z, x), c = cross(x, y);
        float determinant = dot(x, a);
        determinant = fabs(determinant) > 1e-18f ? determinant : 1e-18f;
        inverse_scale /= determinant;
        transform.world_to_object.x = pack_float3(inverse_scale * (float3)(a.x, b.x, c.x));
        transform.world_to_object.y = pack_float3(inverse_scale * (float3)(a.y, b.y, c.y));
        transform.world_to_object.z = pack_float3(inverse_scale * (float3)(a.z, b.z, c.z));
        transform.object_to_world = motion_key.linear;
        transform.displacement = to_float3(motion_key.origin);
        transform.origin += transform.displacement;
        transform.scale *= cbrt(fabs(determinant));
    }
    return transform;
}

INLINE float3 point_to_object(const Transform *transform, float3 point) {
    return mat_mul(transform->world_to_object, point - transform->origin);
}
