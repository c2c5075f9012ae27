// From a place in the picture to a ray: projection, then stereo, then depth of field.
#include "camera/projection.cl"
#include "camera/stereo.cl"
#include "geometry/ray.cl"
#include "sampling/warp.cl"

// A Gaussian of standard deviation 0.375 pixels, cut off at four of them.
#define GAUSSIAN_SIGMA 0.375f
#define GAUSSIAN_REACH 1.5f

// A pixel's direction, and how that changes over one pixel to the right and one down.
typedef struct {
    float3 direction;
    float3 across;
    float3 down;
} Footprint;

// Samples are spread as the filter is, so they all weigh the same.
INLINE float2 filter_offset(__global const CameraData *camera, float2 u) {
    if (camera->gaussian) {
        return GAUSSIAN_SIGMA * root(-2.0f * log(1.0f - u.x * (1.0f - exp(-8.0f)))) * on_circle(u.y);
    }
    return u - 0.5f;
}

// `side` is -1 for the left eye, 1 for the right and 0 for neither.
INLINE float3 eye_direction(const World *world, float2 place, float2 pixel, int side, float3 *origin) {
    __global const CameraData *camera = &frame_of(world)->camera;
    float3 direction = lens_direction(&camera->lens, place, pixel);
    *origin = 0.0f;
    if (side != 0) {
        *origin = side * camera->half_separation * baseline_at(world, direction, place);
        direction = unit(direction - *origin * camera->inverse_convergence);
    }
    return direction;
}

// False for a sample outside the dome's circle.
INLINE bool camera_ray(const World *world, float2 centre, int side, float4 u, Ray *ray) {
    __global const CameraData *camera = &frame_of(world)->camera;
    float2 place = centre + filter_offset(camera, u.xy);
    if (is_beyond_rim(&camera->lens, place, 0.0f)) {
        return false;
    }
    float3 origin, direction = eye_direction(world, place, centre, side, &origin);
    if (camera->aperture_radius > 0.0f) {
        float3 shift = around(direction, (float3)(camera->aperture_radius * in_disc(u.zw), 0.0f));
        origin += shift;
        direction = unit(direction - shift / camera->focus_distance);
    }
    aim(ray, origin, direction, INFINITY, RAY_CAMERA);
    return true;
}

// By central differences, over a step that floats can tell in a narrow view too.
CALLABLE Footprint footprint_of(const World *world, float2 centre, int side) {
    float step = MAX(0.25f, 1e-4f / frame_of(world)->camera.pixel_angle);
    float3 origin, ends[4];
    for (int i = 0; i < 4; i++) {
        float shift = i & 1 ? step : -step;
        ends[i] = eye_direction(world, centre + (i < 2 ? (float2)(shift, 0.0f) : (float2)(0.0f, shift)), centre, side,
                                &origin);
    }
    Footprint footprint = {unit(ends[0] + ends[1] + ends[2] + ends[3]), (ends[1] - ends[0]) * (0.5f / step),
                           (ends[3] - ends[2]) * (0.5f / step)};
    return footprint;
}

INLINE float solid_angle_of(const Footprint *footprint) {
    return fabs(dot(cross(footprint->across, footprint->down), footprint->direction));
}

// Takes a ray from the camera's pose in the middle of the exposure to its pose at a time.
INLINE void expose(const World *world, float time, Ray *ray) {
    ray->time = time;
    if (frame_of(world)->camera.path != NONE) {
        PoseData change = along_path(world, frame_of(world)->camera.path, time);
        ray->origin = times(change.turn, ray->origin) + v3(change.origin);
        ray->direction = unit(times(change.turn, ray->direction));
    }
}
