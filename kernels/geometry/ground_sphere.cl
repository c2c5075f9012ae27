// A sphere that is huge beside the camera's height over it, as a planet is. Floats could not tell that height from the
// radius. So its equation is expanded about the camera, and the host gives the constant term from doubles.
#include "motion/transform.cl"

// A point in object space, and its squared distance from the centre less 1.
typedef struct {
    float3 point;
    float excess;
    float size; // of the terms that make up the excess, to which its rounding is in proportion
} Altitude;

INLINE bool is_ground(__global const InstanceData *instance) {
    return HAS_GROUND && instance->ground;
}

// False where the point is so far from the camera that the usual way is the better.
INLINE bool altitude_of(__global const InstanceData *instance, const Pose *pose, float3 position, Altitude *altitude) {
    float3 camera = -times(pose->to_object, v3(instance->origin)),
           offset = times(pose->to_object, position - pose->drift);
    altitude->point = camera + offset;
    altitude->excess = dot(offset, offset + 2.0f * camera) + instance->excess;
    altitude->size = 2.0f * sqrt(dot(offset, offset)) + fabs(instance->excess);
    return dot(offset, offset) < 1.0f;
}

// The roots are taken in the form that does not cancel.
INLINE bool cross_ground(const Altitude *from, float3 direction, float *entry, float *exit) {
    float length = sqrt(dot(direction, direction)), middle = -dot(from->point, direction) / length;
    float depth = middle * middle - from->excess, far = middle + copysign(root(depth), middle),
          near = from->excess / far;
    *entry = MIN(near, far) / length;
    *exit = MAX(near, far) / length;
    return depth > 0.0f;
}
