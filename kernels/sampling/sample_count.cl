// How many of a frame's samples a pixel gets. Its mean is over its own, so its share cannot change its brightness.
#include "camera/camera.cl"

// The degrees from where the audience looks: a direction, or the safe area.
INLINE float eccentricity_of(__global const FrameData *frame, float3 direction) {
    float3 toward = v3(frame->attention.direction), pole = v3(frame->camera.pole),
           right = v3(frame->camera.lens.axes.x);
    if (dot(toward, toward) > 0.0f) {
        float3 across = cross(direction, toward);
        return 360.0f * turns_of(sqrt(dot(across, across)), dot(direction, toward));
    }
    float rise = dot(direction, pole), level = root(1.0f - rise * rise);
    float azimuth = fabs(360.0f * turns_of(dot(direction, right), dot(direction, cross(pole, right))));
    float2 beyond =
        MAX((float2)(level * (azimuth - 50.0f), fabs(360.0f * turns_of(rise, level) - 35.0f) - 25.0f), (float2)0.0f);
    return sqrt(dot(beyond, beyond));
}

INLINE uint samples_for(const World *world, float2 centre, uint most) {
    if (!HAS_UNEVEN) {
        return most;
    }
    __global const FrameData *frame = frame_of(world);
    Footprint footprint = footprint_of(world, centre, 0);
    float beyond = MAX(eccentricity_of(frame, footprint.direction) - frame->attention.radius, 0.0f);
    float share = MAX(1.0f / (1.0f + frame->attention.fall * beyond), frame->attention.floor);
    if (frame->camera.full_solid_angle > 0.0f) {
        share *= saturate(solid_angle_of(&footprint) / frame->camera.full_solid_angle);
    }
    return MAX((uint)(share * most + 0.5f), 1u);
}
