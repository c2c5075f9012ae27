// The layered surface: a clear coat over a mix of diffuse, glossy and glass lobes. It can be evaluated and sampled.
#include "material/microfacet.cl"

// Fresnel by Schlick's curve between two reflectances, which hold the lobe's weight too.
typedef struct {
    float3 normal;
    float3 head_on;
    float3 grazing;
    float alpha;
    float odds; // of being sampled
} Gloss;

// One surface for one outgoing direction. The glass shares the gloss lobe's normal and width.
typedef struct {
    float3 outgoing;
    float3 geometric; // the normal that tells reflection from transmission
    float3 normal;
    float3 diffuse;
    Gloss gloss;
    Gloss coat;
    float3 tint; // of what the glass lets through
    float glass;
    float eta;
    float glass_odds;
    float diffuse_odds;
} Bsdf;

// A direction from which light arrives. A mirror's or clear glass's has density 0.
typedef struct {
    float3 direction;
    float3 weight;
    float density;
} Scattering;

// Each lobe's value is its BSDF times the cosine in xyz, and in w its density times its odds.
INLINE float4 gloss_value(const Gloss *lobe, float3 outgoing, float3 incoming) {
    float cos_out = dot(lobe->normal, outgoing), cos_in = dot(lobe->normal, incoming);
    if (lobe->odds <= 0.0f || lobe->alpha < SMOOTH_ALPHA || cos_in <= 0.0f) {
        return 0.0f;
    }
    float3 facet = unit(outgoing + incoming);
    float density = 0.25f * facet_density(lobe->normal, facet, cos_out, lobe->alpha);
    float3 reflectance = mix(lobe->head_on, lobe->grazing, schlick(dot(outgoing, facet)));
    return density * (float4)(reflectance * unshadowed(cos_out, cos_in, lobe->alpha), lobe->odds);
}

// After Walter and others (2007). Radiance is not scaled by eta squared, so that a pane of one face stays clear.
INLINE float4 glass_value(const Bsdf *bsdf, float3 incoming, bool through) {
    float3 normal = bsdf->gloss.normal;
    float alpha = bsdf->gloss.alpha, cos_out = dot(normal, bsdf->outgoing), cos_in = dot(normal, incoming);
    if (bsdf->glass_odds <= 0.0f || alpha < SMOOTH_ALPHA || (through ? cos_in >= 0.0f : cos_in <= 0.0f)) {
        return 0.0f;
    }
    float3 sum = bsdf->outgoing + (through ? bsdf->eta : 1.0f) * incoming;
    float3 facet = unit(dot(sum, normal) < 0.0f ? -sum : sum);
    float facing = dot(bsdf->outgoing, facet), leaving = dot(incoming, facet);
    if (!(facing > 0.0f) || (through && leaving >= 0.0f)) {
        return 0.0f;
    }
    float reflected = fresnel(facing, bsdf->eta);
    float density =
        facet_density(normal, facet, cos_out, alpha) *
        (through ? (reflected - 1.0f) * facing * leaving * square(bsdf->eta) / dot(sum, sum) : 0.25f * reflected);
    float3 color = through ? bsdf->tint : (float3)1.0f;
    return density * (float4)(color * bsdf->glass * unshadowed(cos_out, fabs(cos_in), alpha), bsdf->glass_odds);
}

INLINE float4 bsdf_value(const Bsdf *bsdf, float3 incoming) {
    bool through = dot(incoming, bsdf->geometric) <= 0.0f;
    float cosine = dot(incoming, bsdf->normal);
    cosine = through ? 0.0f : MAX(cosine, 0.0f);
    float4 value = (float4)(bsdf->diffuse, bsdf->diffuse_odds) * (cosine * (1.0f / PI));
    if (HAS_GLOSS && !through) {
        value += gloss_value(&bsdf->gloss, bsdf->outgoing, incoming);
    }
    if (HAS_COAT && !through) {
        value += gloss_value(&bsdf->coat, bsdf->outgoing, incoming);
    }
    if (HAS_GLASS) {
        value += glass_value(bsdf, incoming, through);
    }
    return value;
}

// Whether any lobe has a density, so that sampling a light can find something.
INLINE bool is_rough(const Bsdf *bsdf) {
    return bsdf->diffuse_odds > 0.0f || (HAS_GLOSS && bsdf->gloss.alpha >= SMOOTH_ALPHA) ||
           (HAS_COAT && bsdf->coat.odds > 0.0f && bsdf->coat.alpha >= SMOOTH_ALPHA);
}

INLINE float3 refracted(float3 outgoing, float3 facet, float eta) {
    float facing = dot(outgoing, facet);
    return unit((facing - root(eta * eta - 1.0f + facing * facing)) * facet - outgoing);
}

// `u.z` picks the lobe, and then between reflection and refraction. False if the path ends.
INLINE bool sample_bsdf(const Bsdf *bsdf, float3 u, Scattering *out) {
    float3 outgoing = bsdf->outgoing;
    if (!HAS_GLOSS || u.z < bsdf->diffuse_odds) {
        out->direction = in_cosine_lobe(bsdf->normal, u.xy);
        if (dot(out->direction, bsdf->geometric) <= 0.0f) {
            return false;
        }
        if (!HAS_GLOSS) {
            out->weight = bsdf->diffuse;
            out->density = root(1.0f - u.x) * (1.0f / PI);
            return true;
        }
    } else {
        u.z -= bsdf->diffuse_odds;
        bool glass = HAS_GLASS && u.z < bsdf->glass_odds;
        bool coat = HAS_COAT && !glass && u.z - bsdf->glass_odds < bsdf->coat.odds;
        Gloss lobe = coat ? bsdf->coat : bsdf->gloss;
        bool smooth = lobe.alpha < SMOOTH_ALPHA;
        float3 facet = smooth ? lobe.normal : sample_facet(lobe.normal, outgoing, lobe.alpha, u.xy);
        bool through = glass && u.z >= bsdf->glass_odds * fresnel(dot(outgoing, facet), bsdf->eta);
        out->direction = through ? refracted(outgoing, facet, bsdf->eta) : mirror(outgoing, facet);
        float side = through ? -1.0f : 1.0f;
        if (!(side * dot(out->direction, bsdf->geometric) > 0.0f && side * dot(out->direction, lobe.normal) > 0.0f)) {
            return false;
        }
        if (smooth) {
            out->density = 0.0f;
            out->weight = glass ? (through ? bsdf->tint : (float3)1.0f) * (bsdf->glass / bsdf->glass_odds)
                                : mix(lobe.head_on, lobe.grazing, schlick(dot(outgoing, facet))) / lobe.odds;
            return glass || lobe.odds > 0.0f;
        }
    }
    float4 value = bsdf_value(bsdf, out->direction);
    out->density = value.w;
    out->weight = value.xyz / value.w;
    return value.w > 0.0f;
}
