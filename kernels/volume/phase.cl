// The phase function of Henyey and Greenstein (1941). A positive anisotropy g scatters forward.
#include "sampling/warp.cl"

// It is also the pdf over solid angle. The cosine is between the directions of travel before and after.
INLINE float henyey_greenstein(float g, float cosine) {
    float denominator = MAX(1.0f + g * g - 2.0f * g * cosine, 1e-6f);
    return (1.0f - g * g) / (4.0f * PI * denominator * sqrt(denominator));
}

// The inverse of the cdf, in a form that holds at g = 0 too.
INLINE float3 sample_henyey_greenstein(float g, float3 direction, float2 u) {
    float x = 2.0f * u.x - 1.0f, y = (x + g) / (1.0f + g * x);
    float cosine = y + 0.5f * g * (1.0f - y * y);
    return from_local_frame(direction,
                            (float3)(safe_sqrt(1.0f - cosine * cosine) * sample_uniform_circle(u.y), cosine));
}
