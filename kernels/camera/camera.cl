// From a place in the picture to a ray: projection, then stereo, then depth of field.
#include "geometry/ray.cl"
#include "sampling/warp.cl"

// A Gaussian of standard deviation 0.375 pixels, cut off at four of them.
#define GAUSSIAN_SIGMA 0.375f
#define GAUSSIAN_REACH 1.5f

// Samples are spread as the filter is, so they all weigh the same.
INLINE float2 filter_offset(__global const CameraData *camera, float2 u) {
    if (camera->gaussian) {
        return GAUSSIAN_SIGMA * root(-2.0f * log(1.0f - u.x * (1.0f - exp(-8.0f)))) * on_circle(u.y);
    }
    return u - 0.5f;
}

// A place in pixels as a point of the unit disc, y downward.
INLINE float2 to_disc(__global const CameraData *camera, float2 place) {
    return (2.0f * place - (float2)(camera->width, camera->height)) / (float)camera->width;
}

INLINE bool is_outside_dome(__global const CameraData *camera, float2 centre) {
    float2 point = to_disc(camera, centre);
    return dot(point, point) > square(1.0f + 2.0f * GAUSSIAN_REACH / camera->width);
}

// Azimuthal equidistant: the angle from the dome's pole grows with the distance from the centre.
INLINE float3 dome_direction(__global const CameraData *camera, float2 point) {
    float radius = root(dot(point, point));
    float2 polar = cos_sin(radius * camera->half_fov);
    float2 across = point * (polar.y / MAX(radius, 1e-20f));
    return v3(camera->right) * across.x + v3(camera->front) * across.y + v3(camera->pole) * polar.x;
}

// Each ray gets its own baseline. The axis is the audience's up, not the dome's pole, so heads stay level under a
// tilted dome. The cross product's own length is the cosine fade.
INLINE float3 eye_offset(__global const CameraData *camera, float3 direction, int side) {
    float3 baseline = cross(direction, v3(camera->up));
    if (!camera->cosine_fade) {
        float level = root(dot(baseline, baseline));
        float altitude = atan2(fabs(dot(direction, v3(camera->up))), level);
        float fade = saturate((altitude - camera->fade_from) / (camera->fade_to - camera->fade_from));
        baseline *= level > 1e-12f ? cos_sin(0.5f * PI * fade).x / level : 0.0f;
    }
    return side * camera->half_separation * baseline;
}

// False for a sample outside the dome's circle. `side` is -1 for the left eye, 1 for the right and 0 for neither.
INLINE bool camera_ray(__global const CameraData *camera, float2 centre, int side, float4 u, Ray *ray) {
    float2 point = to_disc(camera, centre + filter_offset(camera, u.xy));
    if (dot(point, point) > 1.0f) {
        return false;
    }
    float3 origin = 0.0f, direction = dome_direction(camera, point);
    if (side != 0) {
        origin = eye_offset(camera, direction, side);
        direction = unit(direction - origin * camera->inverse_convergence);
    }
    if (camera->aperture_radius > 0.0f) {
        float3 shift = around(direction, (float3)(camera->aperture_radius * in_disc(u.zw), 0.0f));
        origin += shift;
        direction = unit(direction - shift / camera->focus_distance);
    }
    aim(ray, origin, direction, INFINITY, RAY_CAMERA);
    return true;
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
