// The sheen of cloth: the "Charlie" distribution of fibres with its fitted masking (Conty and Kulla 2017), as
// KHR_materials_sheen has it.
#include "math/vector.cl"

#define MIN_SHEEN_ALPHA 0.01f

INLINE float sheen_fit(float x, float alpha) {
    float t = square(1.0f - alpha);
    return mix(21.5473f, 25.3245f, t) / (1.0f + mix(3.82987f, 3.32435f, t) * powr(x, mix(0.19823f, 0.16801f, t))) +
           mix(-1.9776f, -1.27393f, t) * x + mix(-4.32054f, -4.85967f, t);
}

// Smith's Lambda.
CALLABLE float sheen_lambda(float cosine, float alpha) {
    float fit = sheen_fit(MAX(MIN(cosine, 1.0f - cosine), 1e-6f), alpha);
    return exp(cosine < 0.5f ? fit : 2.0f * sheen_fit(0.5f, alpha) - fit);
}

// f |cos_i| for a white sheen.
INLINE float eval_sheen(float3 normal, float3 wo, float3 wi, float alpha) {
    float cos_o = MAX(dot(normal, wo), 1e-4f), cos_i = dot(normal, wi);
    if (cos_i <= 0.0f) {
        return 0.0f;
    }
    float sin2_half = MAX(1.0f - square(dot(normal, normalized(wo + wi))), 1e-12f);
    float distribution = (2.0f + 1.0f / alpha) * powr(sin2_half, 0.5f / alpha) * (0.5f / PI);
    return distribution / (4.0f * cos_o * (1.0f + sheen_lambda(cos_o, alpha) + sheen_lambda(cos_i, alpha)));
}
