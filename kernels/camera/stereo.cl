// Circular stereo: each ray gets its own baseline. The axis is the audience's up, not the dome's pole, so heads stay
// level under a tilted dome.
#include "texture/image.cl"

// A map is laid over the whole picture, and read as data.
INLINE float eye_map(const World *world, int image, float2 place, float fallback) {
    __global const LensData *lens = &frame_of(world)->camera.lens;
    float2 uv = place / (float2)(lens->width, lens->height);
    return image == NONE ? fallback : average(read_image(world, image, uv, (int2)WRAP_CLAMP, false, 0.0f).xyz);
}

// The maps of Ziche's Domemaster Stereo Shader. `level` is the cosine of the altitude.
INLINE float3 mapped_baseline(const World *world, float3 direction, float level, float2 place) {
    __global const CameraData *camera = &frame_of(world)->camera;
    float3 up = v3(camera->up), right = v3(camera->lens.axes.x), ahead = cross(up, right);
    float azimuth = 2.0f * PI * turns_of(dot(direction, right), dot(direction, ahead));
    float2 turn = cos_sin(azimuth * saturate(eye_map(world, camera->turn_map, place, 1.0f)));
    float2 tilt = cos_sin(PI * (saturate(eye_map(world, camera->tilt_map, place, 0.5f)) - 0.5f));
    float3 baseline = turn.x * right - turn.y * ahead;
    float3 gaze = level * (turn.x * ahead + turn.y * right) + dot(direction, up) * up;
    return eye_map(world, camera->separation_map, place, 1.0f) * (tilt.x * baseline + tilt.y * cross(gaze, baseline));
}

// Toward the right eye, as a part of half the separation. The cross product's own length is the cosine fade.
INLINE float3 baseline_at(const World *world, float3 direction, float2 place) {
    __global const CameraData *camera = &frame_of(world)->camera;
    float3 baseline = cross(direction, v3(camera->up));
    if (camera->cosine_fade && !HAS_EYE_MAPS) {
        return baseline;
    }
    float level = root(dot(baseline, baseline));
    float altitude = 2.0f * PI * turns_of(fabs(dot(direction, v3(camera->up))), level);
    float weight =
        cos_sin(0.5f * PI * saturate((altitude - camera->fade_from) / (camera->fade_to - camera->fade_from))).x;
    if (HAS_EYE_MAPS) {
        return weight * mapped_baseline(world, direction, level, place);
    }
    return level > 1e-12f ? baseline * (weight / level) : (float3)0.0f;
}
