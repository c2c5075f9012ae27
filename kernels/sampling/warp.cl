// From the unit square to other shapes.
#include "math/vector.cl"

#define BELOW_ONE 0x1.fffffep-1f

INLINE float2 on_circle(float u) {
    return cos_sin(2.0f * PI * u - PI);
}

INLINE float2 in_disc(float2 u) {
    return root(u.x) * on_circle(u.y);
}

// Density cos / pi about the normal.
INLINE float3 in_cosine_lobe(float3 normal, float2 u) {
    return around(normal, (float3)(in_disc(u), root(1.0f - u.x)));
}

// Uniform in a cone. Its size is 1 - cos(half angle), which keeps its precision when the cone is narrow.
INLINE float3 in_cone(float3 axis, float versine, float2 u) {
    float drop = u.x * versine;
    return around(axis, (float3)(root(drop * (2.0f - drop)) * on_circle(u.y), 1.0f - drop));
}

// Uniform weights of a triangle's second and third corners (Heitz 2019).
INLINE float2 in_triangle(float2 u) {
    return u.y > u.x ? (float2)(0.5f * u.x, u.y - 0.5f * u.x) : (float2)(u.x - 0.5f * u.y, 0.5f * u.y);
}

// Veach's power heuristic: the share of the strategy that drew a direction.
INLINE float share_of(float density, float rival) {
    return 1.0f / (1.0f + square(rival / density));
}
