// A sphere that is huge beside the camera's height over it, as a planet is. Floats could not tell that height from the
// radius. So its equation is expanded about the camera, and the host gives the constant term from doubles.
#include "motion/transform.cl"

// A point in object space, and the unit sphere's implicit function there: |point|^2 - 1.
typedef struct {
    float3 point;
    float implicit;
    float magnitude; // of the function's terms, to which its rounding error is in proportion
} GroundPoint;

INLINE bool is_ground(__global const InstanceData *instance) {
    return HAS_GROUND_SPHERE && instance->ground;
}

// `position` is in render space. False where it is so far from the camera that the usual test is more precise.
INLINE bool ground_point(__global const InstanceData *instance, const Transform *transform, float3 position,
                         GroundPoint *ground) {
    float3 camera = -mat_mul(transform->world_to_object, to_float3(instance->origin)),
           offset = mat_mul(transform->world_to_object, position - transform->displacement);
    ground->point = camera + offset;
    ground->implicit = dot(offset, offset + 2.0f * camera) + instance->implicit;
    ground->magnitude = 2.0f * sqrt(dot(offset, offset)) + fabs(instance->implicit);
    return dot(offset, offset) < 1.0f;
}

// The roots are taken in the form that does not cancel.
INLINE bool intersect_ground(const GroundPoint *origin, float3 direction, float *t_near, float *t_far) {
    float length = sqrt(dot(direction, direction)), t_closest = -dot(origin->point, direction) / length;
    float discriminant = t_closest * t_closest - origin->implicit,
          far = t_closest + copysign(safe_sqrt(discriminant), t_closest), near = origin->implicit / far;
    *t_near = MIN(near, far) / length;
    *t_far = MAX(near, far) / length;
    return discriminant > 0.0f;
}
