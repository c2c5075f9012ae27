// Variable samples per pixel (spp): foveated, and by solid angle. A pixel is the mean of its own samples, so their
// number cannot change its brightness.
#include "camera/camera.cl"

// In degrees from where the audience looks: a direction, or else the safe area.
INLINE float eccentricity_of(__global const FrameData *frame, float3 direction) {
    float3 gaze = to_float3(frame->sampling.attention.direction), pole = to_float3(frame->camera.pole),
           right = to_float3(frame->camera.lens.axes.x);
    if (dot(gaze, gaze) > 0.0f) {
        float3 normal = cross(direction, gaze);
        return 360.0f * atan2_turns(sqrt(dot(normal, normal)), dot(direction, gaze));
    }
    float sin_altitude = dot(direction, pole), cos_altitude = safe_sqrt(1.0f - sin_altitude * sin_altitude);
    float azimuth = fabs(360.0f * atan2_turns(dot(direction, right), dot(direction, cross(pole, right))));
    float2 beyond = MAX((float2)(cos_altitude * (azimuth - 50.0f),
                                 fabs(360.0f * atan2_turns(sin_altitude, cos_altitude) - 35.0f) - 25.0f),
                        (float2)0.0f);
    return sqrt(dot(beyond, beyond));
}

INLINE uint pixel_sample_count(const World *world, float2 centre, uint max_samples) {
    if (!HAS_VARIABLE_SPP) {
        return max_samples;
    }
    __global const FrameData *frame = frame_of(world);
    RayDifferential differential = pixel_differential(world, centre, 0);
    float beyond = MAX(eccentricity_of(frame, differential.direction) - frame->sampling.attention.radius, 0.0f);
    float fraction =
        MAX(1.0f / (1.0f + frame->sampling.attention.falloff * beyond), frame->sampling.attention.min_fraction);
    if (frame->sampling.full_solid_angle > 0.0f) {
        fraction *= saturate(pixel_solid_angle(&differential) / frame->sampling.full_solid_angle);
    }
    return MAX((uint)(fraction * max_samples + 0.5f), 1u);
}
