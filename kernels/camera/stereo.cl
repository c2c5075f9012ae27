// Omnidirectional (circular) stereo: each ray gets its own baseline. The axis is the audience's up, not the dome's
// pole, so heads stay level under a tilted dome.
#include "frame.cl"
#include "texture/image.cl"

// A map is laid over the whole picture, and read as data.
INLINE float read_stereo_map(const World *world, int image, float2 raster, float fallback) {
    __global const LensData *lens = &frame_of(world)->camera.lens;
    float2 uv = raster / (float2)(lens->width, lens->height);
    return image == NONE ? fallback : average(filter_trilinear(world, image, uv, (int2)WRAP_CLAMP, false, 0.0f).xyz);
}

// The separation, head turn and head tilt maps of Ziche's Domemaster Stereo Shader.
INLINE float3 mapped_baseline(const World *world, __global const CameraData *camera, float3 direction,
                              float cos_altitude, float2 raster) {
    float3 up = to_float3(camera->up), right = to_float3(camera->lens.axes.x), ahead = cross(up, right);
    float azimuth = 2.0f * PI * atan2_turns(dot(direction, right), dot(direction, ahead));
    float2 turn = cos_sin(azimuth * saturate(read_stereo_map(world, camera->turn_map, raster, 1.0f)));
    float2 tilt = cos_sin(PI * (saturate(read_stereo_map(world, camera->tilt_map, raster, 0.5f)) - 0.5f));
    float3 baseline = turn.x * right - turn.y * ahead;
    float3 gaze = cos_altitude * (turn.x * ahead + turn.y * right) + dot(direction, up) * up;
    return read_stereo_map(world, camera->separation_map, raster, 1.0f) *
           (tilt.x * baseline + tilt.y * cross(gaze, baseline));
}

// Toward the right eye, in units of half the separation. The cross product's own length is the cosine fade.
INLINE float3 stereo_baseline(const World *world, __global const CameraData *camera, float3 direction, float2 raster) {
    float3 baseline = cross(direction, to_float3(camera->up));
    if (camera->cosine_fade && !HAS_STEREO_MAPS) {
        return baseline;
    }
    float cos_altitude = safe_sqrt(dot(baseline, baseline));
    float altitude = 2.0f * PI * atan2_turns(fabs(dot(direction, to_float3(camera->up))), cos_altitude);
    float weight =
        cos_sin(0.5f * PI *
                saturate((altitude - camera->pole_fade_from) / (camera->pole_fade_to - camera->pole_fade_from)))
            .x;
    if (HAS_STEREO_MAPS) {
        return weight * mapped_baseline(world, camera, direction, cos_altitude, raster);
    }
    return cos_altitude > 1e-12f ? baseline * (weight / cos_altitude) : (float3)0.0f;
}
