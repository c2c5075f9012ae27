// Light from infinitely far away: suns and the sky. A plain sky is left to the BSDF's samples, which suit it.
#include "sky/environment.cl"

INLINE float sun_density(__global const SunData *sun) {
    return sun->chance / (2.0f * PI * sun->versine);
}

// `u.z` picks a sun or the sky map, by power.
INLINE bool sample_distant(const World *world, float3 u, LightSample *out) {
    __global const FrameData *frame = frame_of(world);
    out->distance = INFINITY;
    out->instance = NONE;
    for (int i = 0; HAS_SUNS && i < frame->sun_count; i++) {
        __global const SunData *sun = AT(SunData, world->frame, frame->suns) + i;
        u.z -= sun->chance;
        if (u.z < 0.0f) {
            out->direction = in_cone(v3(sun->direction), sun->versine, u.xy);
            out->weight = v3(sun->power) / sun->chance;
            out->density = sun_density(sun);
            return true;
        }
    }
    return HAS_SKY_MAP && sample_sky(world, u.xy, out);
}

// The radiance along a ray that hit nothing. `density` is that of the BSDF which chose it, or 0 if no light sample
// could have. `spread` is the angle that a camera ray covers.
INLINE float3 distant_radiance(const World *world, float3 direction, float density, bool from_camera, float spread) {
    __global const FrameData *frame = frame_of(world);
    float3 radiance = v3(frame->sky.color);
    if (HAS_SKY_MAP) {
        float3 place = sky_place(&frame->sky, direction);
        radiance = sky_map_at(world, place.xy, from_camera ? spread * frame->sky.texels_per_radian : 0.0f);
        radiance *= density > 0.0f ? share_of(density, sky_density(world, place)) : 1.0f;
    }
    if (from_camera && frame->transparent) {
        radiance = 0.0f;
    }
    for (int i = 0; HAS_SUNS && i < frame->sun_count; i++) {
        __global const SunData *sun = AT(SunData, world->frame, frame->suns) + i;
        float3 chord = direction - v3(sun->direction);
        if (dot(chord, chord) < 2.0f * sun->versine && (!from_camera || sun->visible)) {
            float share = density > 0.0f ? share_of(density, sun_density(sun)) : 1.0f;
            radiance += v3(sun->power) * (share / (2.0f * PI * sun->versine));
        }
    }
    return radiance;
}
