// Warps from uniform numbers in [0, 1) to other distributions.
#include "math/vector.cl"

#define ONE_MINUS_EPSILON 0x1.fffffep-1f

INLINE float2 sample_uniform_circle(float u) {
    return cos_sin(2.0f * PI * u - PI);
}

INLINE float2 sample_uniform_disc(float2 u) {
    return safe_sqrt(u.x) * sample_uniform_circle(u.y);
}

// The pdf over solid angle is cos(theta) / pi: a uniform point on a unit sphere that rests on the surface. It needs no
// tangent frame, so the strata of paths that met different normals still line up.
INLINE float3 sample_cosine_hemisphere(float3 normal, float2 u) {
    float2 around = 2.0f * safe_sqrt(u.x - u.x * u.x) * sample_uniform_circle(u.y);
    return normalized(normal + (float3)(around.x, 1.0f - 2.0f * u.x, around.y));
}

// The cone's size is 1 - cos(half angle), which stays precise when it is narrow. The pdf over solid angle is 1 / (2 pi
// one_minus_cos).
INLINE float3 sample_uniform_cone(float3 axis, float one_minus_cos, float2 u) {
    float one_minus_cos_theta = u.x * one_minus_cos;
    return from_local_frame(
        axis, (float3)(safe_sqrt(one_minus_cos_theta * (2.0f - one_minus_cos_theta)) * sample_uniform_circle(u.y),
                       1.0f - one_minus_cos_theta));
}

// The barycentrics of the second and third vertices, uniform over the area (Heitz 2019).
INLINE float2 sample_uniform_triangle(float2 u) {
    return u.y > u.x ? (float2)(0.5f * u.x, u.y - 0.5f * u.x) : (float2)(u.x - 0.5f * u.y, 0.5f * u.y);
}
