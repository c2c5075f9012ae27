// Equiangular sampling (Kulla and Fajardo 2012): distances along a ray whose pdf follows the light of the brightest
// lamps. Without it, a lamp in fog has a halo of fireflies.
#include "volume/medium.cl"

// From the ray's start, the distance along it to its point nearest to a lamp, and from there to the lamp.
INLINE float2 lamp_offsets(const MediumQuery *query, __global const MediumLampData *lamp, float t) {
    float3 toward = to_float3(lamp->position) - query->origin;
    float along = dot(toward, query->direction);
    float3 aside = toward - along * query->direction;
    return (float2)(along - t, sqrt(dot(aside, aside) + square(lamp->radius) + square(1e-5f * along)));
}

// That the media's part of the ray subtends. It stays precise for a lamp that is far away.
INLINE float lamp_angle(const MediumRay *ray, float2 offsets) {
    return 2.0f * PI * atan2_turns(offsets.y, dot(offsets, offsets) / (ray->end - ray->begin) - offsets.x);
}

INLINE __global const MediumLampData *medium_lamp(const World *world, int index) {
    return AT(MediumLampData, world->frame, frame_of(world)->media.lamps) + index;
}

// The integral of the lamps' light over the media's part of the ray. It is 0 if they cannot be sampled.
INLINE float equiangular_integral(const World *world, const MediumQuery *query, const MediumRay *ray) {
    float integral = 0.0f;
    for (int i = 0; HAS_LOCAL_LIGHTS && i < frame_of(world)->media.lamp_count; i++) {
        float2 offsets = lamp_offsets(query, medium_lamp(world, i), ray->begin);
        integral += medium_lamp(world, i)->power * lamp_angle(ray, offsets) / offsets.y;
    }
    return integral > 1e-30f && integral < 1e30f ? integral : 0.0f;
}

// `target` is a uniform part of the integral.
INLINE float sample_equiangular(const World *world, const MediumQuery *query, const MediumRay *ray, float target) {
    for (int i = 0; i < frame_of(world)->media.lamp_count; i++) {
        float2 offsets = lamp_offsets(query, medium_lamp(world, i), ray->begin);
        float per_radian = medium_lamp(world, i)->power / offsets.y, own = per_radian * lamp_angle(ray, offsets);
        if (target < own) {
            float2 turn = cos_sin(target / per_radian);
            return ray->begin + turn.y * dot(offsets, offsets) / dot(offsets.yx, turn);
        }
        target -= own;
    }
    return INFINITY;
}

INLINE float equiangular_pdf(const World *world, const MediumQuery *query, float integral, float t) {
    float pdf = 0.0f;
    for (int i = 0; i < frame_of(world)->media.lamp_count; i++) {
        float2 offsets = lamp_offsets(query, medium_lamp(world, i), t);
        pdf += medium_lamp(world, i)->power / integral / dot(offsets, offsets);
    }
    return pdf;
}
