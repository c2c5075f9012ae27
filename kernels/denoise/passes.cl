// The path tracer's side of the denoiser: it splits each sample's light into the passes of DenoisePass.java, and adds
// the albedos and the normal of the first surface that is not a mirror or clear glass.
#include "film/film.cl"
#include "geometry/ray.cl"
#include "material/bsdf.cl"

// Noise is measured between blocks of at most this many samples. Each is stratified, as the pixel's mean is.
#define NOISE_BLOCK 8u

// Each array has a place for each sample of the batch, except the last, which has one for each shadow ray.
typedef struct {
    float3 diffuse[BATCH];
    float3 specular[BATCH];
    float3 emission[BATCH];
    float3 diffuse_fraction[BATCH]; // of the path's throughput: what went by the first surface's diffuse lobe
    float3 shadow_diffuse_fraction[RAYS - BATCH + 1];
    float albedo[BATCH];
    // Of the brightness of diffuse and specular light, albedo and emission, within this round:
    float4 block;      // the sum over the block under way
    float4 mean;       // over the finished blocks
    float4 deviations; // their summed squares, each times its samples
} LightSplit;

INLINE void start_split(LightSplit *split, int sample) {
    split->diffuse[sample] = split->specular[sample] = split->emission[sample] = split->diffuse_fraction[sample] = 0.0f;
    split->albedo[sample] = 0.0f;
}

INLINE void split_scattered(LightSplit *split, int sample, float3 radiance, float3 diffuse_fraction) {
    split->diffuse[sample] += radiance * diffuse_fraction;
    split->specular[sample] += radiance * (1.0f - diffuse_fraction);
}

// Of `f_cos`, which is the whole BSDF's toward `wi`.
INLINE float3 diffuse_fraction_of(const Bsdf *bsdf, float3 wi, float3 f_cos) {
    if (!HAS_SPECULAR || (HAS_SLABS && bsdf->translucency > 0.0f)) {
        return 1.0f;
    }
    float cosine = dot(wi, bsdf->geometric_normal) > 0.0f ? MAX(dot(wi, bsdf->normal), 0.0f) : 0.0f;
    return MIN(bsdf->diffuse * (cosine * (1.0f / PI)) / MAX(f_cos, (float3)1e-30f), (float3)1.0f);
}

// Roughly, as it only guides the filter. It is 0 for a delta lobe, and otherwise above 0 in every colour that the lobe
// reflects.
INLINE float3 lobe_albedo(const MicrofacetLobe *lobe, float3 wo) {
    float grazing = 0.01f + 0.99f * schlick_weight(dot(lobe->normal, wo)) * square(1.0f - sqrt(lobe->alpha));
    return lobe->alpha < DELTA_ALPHA ? (float3)0.0f : mix(lobe->f0, lobe->f90, grazing);
}

// At each vertex that only delta lobes have led to. Whatever lies behind one counts as specular.
INLINE void add_surface_passes(FilmAccumulator *sums, LightSplit *split, int sample, const Bsdf *bsdf,
                               float3 throughput, bool first) {
    float3 diffuse = throughput * bsdf->diffuse, specular = 0.0f;
    float roughness = 0.0f;
    if (HAS_SPECULAR) {
        specular = lobe_albedo(&bsdf->specular, bsdf->wo);
        if (HAS_CLEARCOAT) {
            specular += lobe_albedo(&bsdf->coat, bsdf->wo);
        }
        if (HAS_SHEEN) {
            specular += 0.2f * bsdf->sheen;
        }
        if (HAS_TRANSMISSION && bsdf->specular.alpha >= DELTA_ALPHA) {
            specular += bsdf->dielectric_weight * (0.04f + 0.96f * bsdf->transmission_color);
        }
        specular *= throughput;
        roughness = average(specular) * sqrt(bsdf->specular.alpha) + (first ? 0.0f : average(diffuse));
    }
    float albedo = average(diffuse + specular);
    // A model's numbers may not be finite.
    if (albedo + dot(bsdf->normal, bsdf->normal) < INFINITY) {
        write_aov3(sums, PASS_DIFFUSE_ALBEDO, first ? diffuse : (float3)0.0f);
        write_aov3(sums, PASS_SPECULAR_ALBEDO, first ? specular : diffuse + specular);
        write_aov3(sums, PASS_NORMAL, albedo * bsdf->normal);
        write_aov(sums, PASS_ROUGHNESS, roughness);
        split->albedo[sample] += albedo;
    }
}

// A medium counts as a diffuse surface that faces the ray, with the part of the light that it scatters as its albedo.
INLINE void add_medium_passes(FilmAccumulator *sums, LightSplit *split, int sample, float3 albedo, float3 wo,
                              bool first) {
    write_aov3(sums, PASS_DIFFUSE_ALBEDO, first ? albedo : (float3)0.0f);
    write_aov3(sums, PASS_SPECULAR_ALBEDO, first ? (float3)0.0f : albedo);
    write_aov3(sums, PASS_NORMAL, average(albedo) * wo);
    write_aov(sums, PASS_ROUGHNESS, first ? 0.0f : average(albedo));
    split->albedo[sample] += average(albedo);
}

// Adds a finished sample: number `index` of the `count` in its round. One that is not finite counts as black.
INLINE void end_split(FilmAccumulator *sums, LightSplit *split, int sample, bool finite, uint index, uint count) {
    float3 diffuse = finite ? split->diffuse[sample] : (float3)0.0f,
           specular = finite ? split->specular[sample] : (float3)0.0f,
           emission = finite ? split->emission[sample] : (float3)0.0f;
    write_aov3(sums, PASS_DIFFUSE, diffuse);
    write_aov3(sums, PASS_SPECULAR, specular);
    write_aov3(sums, PASS_EMISSION, emission);
    uint size = count >= 4 * NOISE_BLOCK ? NOISE_BLOCK
                : count >= 16            ? 4
                : count >= 8             ? 2
                                         : 1,
         within = (index & (size - 1)) + 1;
    float4 brightness = (float4)(average(diffuse), average(specular), split->albedo[sample], average(emission));
    split->block = within == 1 ? brightness : split->block + brightness;
    if (within < size && index + 1 < count) {
        return;
    }
    // West's update (1979), in which equal blocks leave exactly no variance.
    float4 block_mean = split->block / (float)within, delta = index < size ? (float4)0.0f : block_mean - split->mean;
    float weight = within / (index + 1.0f);
    split->mean = index < size ? block_mean : split->mean + weight * delta;
    split->deviations = index < size ? (float4)0.0f : split->deviations + (index + 1 - within) * weight * delta * delta;
    if (index + 1 == count) {
        // A lone sample is taken to be as uncertain as it is bright.
        float4 variance = count == 1 ? brightness * brightness : split->deviations / (float)(index / size);
        write_aov3(sums, PASS_MOMENTS, count * variance.xyz);
        write_aov(sums, PASS_MOMENTS + 3, count * variance.w);
    }
}
