// From a raster position, in pixels, to a camera ray: projection, then stereo, then a thin lens.
#include "camera/projection.cl"
#include "camera/stereo.cl"
#include "geometry/ray.cl"
#include "sampling/warp.cl"

// A Gaussian of standard deviation 0.375 pixels, cut off at four of them.
#define GAUSSIAN_SIGMA 0.375f
#define GAUSSIAN_RADIUS 1.5f

// A pixel's unit direction, and its derivatives for one pixel to the right and one down (Igehy 1999).
typedef struct {
    float3 direction;
    float3 ddx;
    float3 ddy;
} RayDifferential;

// An offset in pixels. The filter is importance sampled, so all samples weigh the same.
INLINE float2 sample_filter(__global const CameraData *camera, float2 u) {
    if (camera->gaussian_filter) {
        return GAUSSIAN_SIGMA * safe_sqrt(-2.0f * log(1.0f - u.x * (1.0f - exp(-8.0f)))) * sample_uniform_circle(u.y);
    }
    return u - 0.5f;
}

// `eye` is -1 for the left, 1 for the right and 0 for neither. `pixel` is the centre of the pixel that is sampled.
INLINE float3 eye_direction(const World *world, float2 raster, float2 pixel, int eye, float3 *origin) {
    __global const CameraData *camera = &frame_of(world)->camera;
    float3 direction = raster_to_direction(&camera->lens, raster, pixel);
    *origin = 0.0f;
    if (eye != 0) {
        *origin = eye * camera->half_separation * stereo_baseline(world, camera, direction, raster);
        direction = normalized(direction - *origin * camera->inverse_convergence);
    }
    return direction;
}

// How far from the eye a camera ray starts.
INLINE float near_clip(const World *world) {
    return HAS_NEAR_CLIP ? frame_of(world)->camera.near_clip : 0.0f;
}

// `u.xy` samples the filter and `u.zw` the aperture. False outside a fisheye's image circle.
INLINE bool generate_camera_ray(const World *world, float2 centre, int eye, float4 u, Ray *ray) {
    __global const CameraData *camera = &frame_of(world)->camera;
    float2 raster = centre + sample_filter(camera, u.xy);
    if (is_outside_image_circle(&camera->lens, raster, 0.0f)) {
        return false;
    }
    float3 origin, direction = eye_direction(world, raster, centre, eye, &origin);
    if (camera->aperture_radius > 0.0f) {
        float3 lens_point =
            from_local_frame(direction, (float3)(camera->aperture_radius * sample_uniform_disc(u.zw), 0.0f));
        origin += lens_point;
        direction = normalized(direction - lens_point / camera->focus_distance);
    }
    if (HAS_NEAR_CLIP) {
        origin += near_clip(world) * direction;
    }
    init_ray(ray, origin, direction, INFINITY, RAY_CAMERA);
    return true;
}

// By central differences, over a step that floats can resolve in a narrow view too.
CALLABLE RayDifferential pixel_differential(const World *world, float2 centre, int eye) {
    float step = MAX(0.25f, 1e-4f / frame_of(world)->camera.pixel_angle);
    float3 origin, ends[4];
    for (int i = 0; i < 4; i++) {
        float shift = i & 1 ? step : -step;
        ends[i] = eye_direction(world, centre + (i < 2 ? (float2)(shift, 0.0f) : (float2)(0.0f, shift)), centre, eye,
                                &origin);
    }
    RayDifferential differential = {normalized(ends[0] + ends[1] + ends[2] + ends[3]),
                                    (ends[1] - ends[0]) * (0.5f / step), (ends[3] - ends[2]) * (0.5f / step)};
    return differential;
}

// In steradians.
INLINE float pixel_solid_angle(const RayDifferential *differential) {
    return fabs(dot(cross(differential->ddx, differential->ddy), differential->direction));
}

// Moves a ray from the camera's pose at mid-shutter to its pose at a time.
INLINE void apply_camera_motion(const World *world, float time, Ray *ray) {
    ray->time = time;
    if (frame_of(world)->camera.motion != NONE) {
        MotionKeyData change = interpolate_motion(world, frame_of(world)->camera.motion, time);
        ray->origin = mat_mul(change.linear, ray->origin) + to_float3(change.origin);
        ray->direction = normalized(mat_mul(change.linear, ray->direction));
    }
}
