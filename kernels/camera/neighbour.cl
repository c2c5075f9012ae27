// Where a point is seen by either eye of this frame's camera, or of a neighbouring frame's.
#include "camera/camera.cl"

// An eye's position depends on where it looks, so that is found by iteration. Each step leaves about the half
// separation over the distance of the error.
#define STEREO_STEPS 4

INLINE __global const NeighbourData *neighbour_of(const World *world, int index) {
    return AT(NeighbourData, world->frame, frame_of(world)->neighbours.first) + index;
}

INLINE bool is_full_panorama(__global const LensData *lens) {
    return projection_of(lens) == PROJECTION_EQUIRECTANGULAR && lens->width * lens->scale_x > 2.0f * PI - 1e-5f;
}

// The inverse of `eye_direction`. The point is relative to that camera, and in units of 1 / `scale` metres: so 0 takes
// it for a direction. `raster.z` is its distance from the eye, in those units. False where the lens does not see it.
INLINE bool point_to_raster(const World *world, __global const CameraData *camera, int eye, float3 point, float scale,
                            float3 *raster) {
    float distance = sqrt(dot(point, point));
    float3 direction = point * (1.0f / distance);
    float2 position = 0.0f;
    for (int step = 0; eye != 0 && step < STEREO_STEPS; step++) {
        if (HAS_STEREO_MAPS) {
            direction_to_raster(&camera->lens, direction, &position);
        }
        float3 origin = eye * camera->half_separation * stereo_baseline(world, camera, direction, position);
        float3 ray = point - scale * origin, toe_in = origin * camera->inverse_convergence, before = direction;
        distance = sqrt(dot(ray, ray));
        ray *= 1.0f / distance;
        float along = dot(ray, toe_in);
        direction = toe_in + ray * (safe_sqrt(1.0f + along * along - dot(toe_in, toe_in)) - along);
        // Only with the cosine fade is the baseline smooth enough to bound what is left.
        float error_left = camera->cosine_fade && !HAS_STEREO_MAPS
                               ? camera->half_separation * (scale / distance + fabs(camera->inverse_convergence))
                               : 1.0f;
        float3 error = (direction - before) * error_left;
        if (dot(error, error) < square(0.05f * camera->pixel_angle)) {
            break;
        }
    }
    bool seen = direction_to_raster(&camera->lens, direction, &position);
    *raster = (float3)(position, distance);
    return seen;
}
