// The GGX microfacet distribution with height-correlated Smith masking and shadowing (Heitz 2014), and Fresnel terms.
//
// Directions are unit vectors that point away from the surface: wo to the viewer, wi to the light, and wm along a
// microfacet's normal, which is the half vector.
#include "sampling/warp.cl"
#include "frame.cl"

// Below this alpha a lobe is a delta, a perfect mirror: it is sampled, but has no pdf.
#define DELTA_ALPHA 1e-3f

// cos(theta) (1 + 2 Lambda).
INLINE float smith_term(float cosine, float alpha) {
    return sqrt(alpha * alpha + (1.0f - alpha * alpha) * cosine * cosine);
}

// The pdf of visible normals over solid angle, divided by dot(wo, wm). That is G1 D / cos_o.
INLINE float ggx_visible_normal_pdf_over_cos(float3 normal, float3 wm, float cos_o, float alpha) {
    float3 sin_vector = cross(normal, wm);
    float distribution = 1.0f / (PI * square(dot(sin_vector, sin_vector) / alpha + alpha * square(dot(normal, wm))));
    return 2.0f * distribution / (cos_o + smith_term(cos_o, alpha));
}

// The fraction of the visible microfacets that is also lit.
INLINE float smith_g2_over_g1(float cos_o, float cos_i, float alpha) {
    float term_o = smith_term(cos_o, alpha);
    return cos_i * (cos_o + term_o) / (cos_i * term_o + cos_o * smith_term(cos_i, alpha));
}

// A visible normal, by the spherical caps of Dupuy and Benyoub (2023).
INLINE float3 sample_ggx_visible_normal(float3 normal, float3 wo, float alpha, float2 u) {
    float3 tangent, bitangent;
    orthonormal_basis(normal, &tangent, &bitangent);
    float3 wo_stretched = normalized((float3)(alpha * dot(wo, tangent), alpha * dot(wo, bitangent), dot(wo, normal)));
    float height = (1.0f - u.x) * (1.0f + wo_stretched.z);
    float3 wm =
        (float3)(safe_sqrt(1.0f - square(height - wo_stretched.z)) * sample_uniform_circle(u.y) + wo_stretched.xy,
                 height);
    return normalized(alpha * (wm.x * tangent + wm.y * bitangent) + wm.z * normal);
}

INLINE float schlick_weight(float cosine) {
    float x = 1.0f - saturate(cosine);
    return square(square(x)) * x;
}

// Unpolarised reflectance. `eta` is the far side's index of refraction over the near side's.
INLINE float fresnel_dielectric(float cosine, float eta) {
    float eta_cos_t = eta * eta - 1.0f + cosine * cosine;
    if (eta_cos_t <= 0.0f) {
        return 1.0f;
    }
    eta_cos_t = sqrt(eta_cos_t);
    return 0.5f * (square((cosine - eta_cos_t) / (cosine + eta_cos_t)) +
                   square((eta * eta * cosine - eta_cos_t) / (eta * eta * cosine + eta_cos_t)));
}

// Bilinear in a table of ALBEDO_STEPS squared, over the square root of the cosine and the roughness.
CALLABLE float lookup_albedo(const World *world, int table, float cosine, float roughness) {
    float2 position = (float2)(safe_sqrt(saturate(cosine)), roughness) * (ALBEDO_STEPS - 1.0f);
    int x = MIN((int)position.x, ALBEDO_STEPS - 2), y = MIN((int)position.y, ALBEDO_STEPS - 2);
    __global const float *cell = AT(float, world->frame, table + y * ALBEDO_STEPS + x);
    float2 rows = mix((float2)(cell[0], cell[ALBEDO_STEPS]), (float2)(cell[1], cell[ALBEDO_STEPS + 1]), position.x - x);
    return mix(rows.x, rows.y, position.y - y);
}

// The directional albedo of single scattering, as the weights of f0 (x) and f90 (y).
INLINE float2 ggx_albedo(const World *world, float cosine, float roughness) {
    if (roughness * roughness < DELTA_ALPHA) {
        return (float2)(1.0f - schlick_weight(cosine), schlick_weight(cosine));
    }
    int table = frame_of(world)->materials.ggx_albedo;
    return (float2)(lookup_albedo(world, table, cosine, roughness),
                    lookup_albedo(world, table + ALBEDO_STEPS * ALBEDO_STEPS, cosine, roughness));
}
