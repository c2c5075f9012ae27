// The GGX distribution of microfacets with height-correlated Smith masking (Heitz 2014), and Fresnel terms.
#include "sampling/warp.cl"
#include "world.cl"

// Below this width a lobe is a perfect mirror, which is sampled but has no density.
#define SMOOTH_ALPHA 1e-3f

INLINE float smith_root(float cosine, float alpha) {
    return sqrt(alpha * alpha + (1.0f - alpha * alpha) * cosine * cosine);
}

// The density of the visible normals at a facet, divided by the cosine between the facet and the outgoing direction.
INLINE float facet_density(float3 normal, float3 facet, float cos_out, float alpha) {
    float3 lean = cross(normal, facet);
    float distribution = 1.0f / (PI * square(dot(lean, lean) / alpha + alpha * square(dot(normal, facet))));
    return 2.0f * distribution / (cos_out + smith_root(cos_out, alpha));
}

// The part of the visible facets that is also lit: G2 / G1.
INLINE float unshadowed(float cos_out, float cos_in, float alpha) {
    float root_out = smith_root(cos_out, alpha);
    return cos_in * (cos_out + root_out) / (cos_in * root_out + cos_out * smith_root(cos_in, alpha));
}

// A visible normal, by the spherical caps of Dupuy and Benyoub (2023).
INLINE float3 sample_facet(float3 normal, float3 outgoing, float alpha, float2 u) {
    float3 first, second;
    tangents_of(normal, &first, &second);
    float3 view = unit((float3)(alpha * dot(outgoing, first), alpha * dot(outgoing, second), dot(outgoing, normal)));
    float height = (1.0f - u.x) * (1.0f + view.z);
    float3 facet = (float3)(root(1.0f - square(height - view.z)) * on_circle(u.y) + view.xy, height);
    return unit(alpha * (facet.x * first + facet.y * second) + facet.z * normal);
}

INLINE float schlick(float cosine) {
    float x = 1.0f - saturate(cosine);
    return square(square(x)) * x;
}

// Unpolarised reflectance of a boundary. `eta` is the far side's index over the near side's.
INLINE float fresnel(float cosine, float eta) {
    float beyond = eta * eta - 1.0f + cosine * cosine;
    if (beyond <= 0.0f) {
        return 1.0f;
    }
    beyond = sqrt(beyond);
    return 0.5f * (square((cosine - beyond) / (cosine + beyond)) +
                   square((eta * eta * cosine - beyond) / (eta * eta * cosine + beyond)));
}

// Bilinear in a table of ALBEDO_STEPS squared, over the root of the cosine and the roughness.
CALLABLE float albedo_table(const World *world, int table, float cosine, float roughness) {
    float2 place = (float2)(root(saturate(cosine)), roughness) * (ALBEDO_STEPS - 1.0f);
    int x = MIN((int)place.x, ALBEDO_STEPS - 2), y = MIN((int)place.y, ALBEDO_STEPS - 2);
    __global const float *cell = AT(float, world->frame, table + y * ALBEDO_STEPS + x);
    float2 rows = mix((float2)(cell[0], cell[ALBEDO_STEPS]), (float2)(cell[1], cell[ALBEDO_STEPS + 1]), place.x - x);
    return mix(rows.x, rows.y, place.y - y);
}

// What one bounce among the facets reflects, as the weights of the reflectances head-on (x) and at grazing (y).
INLINE float2 gloss_albedo(const World *world, float cosine, float roughness) {
    if (roughness * roughness < SMOOTH_ALPHA) {
        return (float2)(1.0f - schlick(cosine), schlick(cosine));
    }
    int table = frame_of(world)->gloss_albedo;
    return (float2)(albedo_table(world, table, cosine, roughness),
                    albedo_table(world, table + ALBEDO_STEPS * ALBEDO_STEPS, cosine, roughness));
}
