// A pixel's floats in the film. They are sums until its last launch, and then means.
#include "world.cl"

#define FAR_DEPTH 1e10f

// What one round of samples has gathered.
typedef struct {
    float4 color; // w counts the camera rays that hit something
    float3 albedo;
    float3 normal;
    float depth;   // the nearest, since a mean would lie between surfaces
    float squares; // of the samples' brightness
} Tally;

INLINE Tally empty_tally(void) {
    Tally tally = {(float4)0.0f, (float3)0.0f, (float3)0.0f, INFINITY, 0.0f};
    return tally;
}

INLINE void clear_film(__global float *pixel) {
    for (int channel = 0; channel < FILM_FLOATS; channel++) {
        pixel[channel] = channel == FILM_DEPTH ? INFINITY : 0.0f;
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
        pixel[FILM_SQUARES] += tally->squares;
        pixel[FILM_SAMPLES] += samples;
    }
}

INLINE void finish_film(__global float *pixel, float samples) {
    samples = HAS_ADAPTIVE ? MAX(pixel[FILM_SAMPLES], 1.0f) : samples;
    if (FILM_FLOATS > FILM_SAMPLES) {
        pixel[FILM_SAMPLES] = samples;
    }
    for (int channel = 0; channel < MIN(FILM_FLOATS, FILM_DEPTH); channel++) {
        pixel[channel] /= samples;
    }
    if (HAS_SURFACE_LAYERS && pixel[FILM_DEPTH] == INFINITY) {
        pixel[FILM_DEPTH] = FAR_DEPTH;
    }
}

// The standard error is held against the root of the brightness, which is about how a display shows it.
INLINE bool has_converged(__global const float *pixel, float target) {
    float samples = pixel[FILM_SAMPLES], mean = average(vload3(0, pixel + FILM_RED)) / samples;
    return samples > 1.0f && (pixel[FILM_SQUARES] / samples - mean * mean) / (samples - 1.0f) <= target * target * mean;
}
