// A pixel's floats in the film. They are sums until its last launch, and then means.
//
// Its layers come first. Adaptive sampling keeps two more floats after them. With a variance layer all that is there
// twice: the mean of the replicates so far, and then the replicate that is being traced.
#include "world.cl"

#define FAR_DEPTH 1e10f
#define SUM_OF_SQUARES (REPLICATE_FLOATS - 2)
#define SAMPLES_TAKEN (REPLICATE_FLOATS - 1)

// What one round of samples has gathered.
typedef struct {
    float4 color; // w counts the camera rays that hit something
    float3 albedo;
    float3 normal;
    float depth;   // the nearest, since a mean would lie between surfaces
    float squares; // of the samples' brightness
} Tally;

INLINE void clear_tally(Tally *tally) {
    tally->color = 0.0f;
    tally->squares = 0.0f;
    if (HAS_SURFACE_LAYERS) {
        tally->albedo = tally->normal = 0.0f;
        tally->depth = INFINITY;
    }
}

INLINE void clear_film(__global float *pixel) {
    for (int channel = 0; channel < REPLICATE_FLOATS; channel++) {
        pixel[channel] = HAS_SURFACE_LAYERS && channel == FILM_DEPTH ? INFINITY : 0.0f;
    }
}

INLINE void add_to_film(__global float *pixel, const Tally *tally, uint samples) {
    vstore4(vload4(0, pixel + FILM_RED) + tally->color, 0, pixel + FILM_RED);
    if (HAS_SURFACE_LAYERS) {
        vstore3(vload3(0, pixel + FILM_ALBEDO_RED) + tally->albedo, 0, pixel + FILM_ALBEDO_RED);
        vstore3(vload3(0, pixel + FILM_NORMAL_X) + tally->normal, 0, pixel + FILM_NORMAL_X);
        pixel[FILM_DEPTH] = MIN(pixel[FILM_DEPTH], tally->depth);
    }
    if (HAS_ADAPTIVE) {
        pixel[SUM_OF_SQUARES] += tally->squares;
        pixel[SAMPLES_TAKEN] += samples;
    }
}

INLINE void finish_film(__global float *pixel, float samples) {
    samples = HAS_ADAPTIVE ? MAX(pixel[SAMPLES_TAKEN], 1.0f) : samples;
    if (LAYER_FLOATS > FILM_SAMPLES) {
        pixel[FILM_SAMPLES] = samples;
    }
    for (int channel = 0; channel < MIN(LAYER_FLOATS, FILM_DEPTH); channel++) {
        pixel[channel] /= samples;
    }
    if (HAS_SURFACE_LAYERS && pixel[FILM_DEPTH] == INFINITY) {
        pixel[FILM_DEPTH] = FAR_DEPTH;
    }
}

// The standard error is held against the root of the brightness, which is about how a display shows it.
INLINE bool has_converged(__global const float *pixel, float target) {
    if (!HAS_ADAPTIVE || target == 0.0f) {
        return false;
    }
    float samples = pixel[SAMPLES_TAKEN], mean = average(vload3(0, pixel + FILM_RED)) / samples;
    return samples > 1.0f &&
           (pixel[SUM_OF_SQUARES] / samples - mean * mean) / (samples - 1.0f) <= target * target * mean;
}

// Adds a finished replicate to the running means, and its squared deviation to the variance (West 1979).
INLINE void merge_replicate(__global const ReplicateData *replicate, __global const float *part,
                            __global float *pixel) {
    if (replicate->before == 0) {
        for (int channel = 0; channel < LAYER_FLOATS; channel++) {
            pixel[channel] = part[channel];
        }
        return;
    }
    float share = replicate->samples / (float)(replicate->before + replicate->samples);
    float3 change = vload3(0, part + FILM_RED) - vload3(0, pixel + FILM_RED);
    float3 squares = vload3(0, pixel + FILM_VARIANCE_RED) + replicate->before * share * change * change;
    for (int channel = 0; channel < LAYER_FLOATS; channel++) {
        float mean = pixel[channel], next = part[channel];
        pixel[channel] = channel == FILM_DEPTH     ? MIN(mean, next)
                         : channel == FILM_SAMPLES ? mean + next
                                                   : mean + share * (next - mean);
    }
    vstore3(squares * replicate->variance_scale, 0, pixel + FILM_VARIANCE_RED);
}
