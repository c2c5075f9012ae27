// Where things are at a ray's time, which runs from 0 to 1 while the shutter is open.
#include "world.cl"

typedef struct {
    MatrixData to_object;
    MatrixData to_world;
    float3 origin;
    float3 drift; // of the origin, from the middle of the exposure
    float scale;  // the cube root of the change in volume
} Pose;

INLINE Packed3 packed(float3 v) {
    Packed3 p = {v.x, v.y, v.z};
    return p;
}

INLINE Packed3 between(Packed3 from, Packed3 to, float part) {
    return packed(v3(from) + part * (v3(to) - v3(from)));
}

// A path is a number of equal, straight segments of the exposure, and the poses at their ends.
INLINE PoseData along_path(const World *world, int path, float time) {
    int segments = world->frame[path], segment = MIN((int)(time * segments), segments - 1);
    __global const PoseData *from = AT(PoseData, world->frame, path + 1) + segment, *to = from + 1;
    float part = time * segments - segment;
    PoseData pose = {{between(from->turn.x, to->turn.x, part), between(from->turn.y, to->turn.y, part),
                      between(from->turn.z, to->turn.z, part)},
                     between(from->origin, to->origin, part)};
    return pose;
}

INLINE bool is_moving(__global const InstanceData *instance) {
    return HAS_MOVERS && instance->path != NONE;
}

INLINE Pose pose_at(const World *world, __global const InstanceData *instance, float time) {
    Pose pose = {instance->to_object, instance->to_world, v3(instance->origin), (float3)0.0f, instance->scale};
    if (is_moving(instance)) {
        PoseData now = along_path(world, instance->path, time);
        // The columns are brought near to 1 first, as the determinant of a planet would not fit a float.
        float shrink = 1.0f / pose.scale;
        float3 x = shrink * v3(now.turn.x), y = shrink * v3(now.turn.y), z = shrink * v3(now.turn.z);
        float3 a = cross(y, z), b = cross(z, x), c = cross(x, y);
        float volume = dot(x, a);
        volume = fabs(volume) > 1e-18f ? volume : 1e-18f;
        shrink /= volume;
        pose.to_object.x = packed(shrink * (float3)(a.x, b.x, c.x));
        pose.to_object.y = packed(shrink * (float3)(a.y, b.y, c.y));
        pose.to_object.z = packed(shrink * (float3)(a.z, b.z, c.z));
        pose.to_world = now.turn;
        pose.drift = v3(now.origin);
        pose.origin += pose.drift;
        pose.scale *= cbrt(fabs(volume));
    }
    return pose;
}

INLINE float3 to_object(const Pose *pose, float3 point) {
    return times(pose->to_object, point - pose->origin);
}
