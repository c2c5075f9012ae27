// What a pixel has gathered so far. Between launches it waits in the film, as sums.
#include "world.cl"

#define FAR_DEPTH 1e10f

typedef struct {
    float4 color; // w counts the camera rays that hit something
    float3 albedo;
    float3 normal;
    float depth;   // the nearest, since a mean would lie between surfaces
    float squares; // of the samples' brightness
    float samples;
} Tally;

INLINE Tally empty_tally(void) {
    Tally tally = {(float4)0.0f, (float3)0.0f, (float3)0.0f, INFINITY, 0.0f, 0.0f};
    return tally;
}

INLINE void add_tally(Tally *total, const Tally *part) {
    total->color += part->color;
    total->albedo += part->albedo;
    total->normal += part->normal;
    total->depth = MIN(total->depth, part->depth);
    total->squares += part->squares;
    total->samples += part->samples;
}

INLINE Tally load_tally(__global const float *pixel) {
    Tally tally = empty_tally();
    tally.color = vload4(0, pixel + FILM_RED);
    if (HAS_SURFACE_LAYERS) {
        tally.albedo = vload3(0, pixel + FILM_ALBEDO_RED);
        tally.normal = vload3(0, pixel + FILM_NORMAL_X);
        tally.depth = pixel[FILM_DEPTH];
    }
    if (HAS_ADAPTIVE) {
        tally.squares = pixel[FILM_SQUARES];
        tally.samples = pixel[FILM_SAMPLES];
    }
    return tally;
}

// The last launch of a pixel stores means in place of sums.
INLINE void store_tally(__global float *pixel, const Tally *tally, bool last) {
    float divisor = last ? tally->samples : 1.0f;
    vstore4(tally->color / divisor, 0, pixel + FILM_RED);
    if (HAS_SURFACE_LAYERS) {
        vstore3(tally->albedo / divisor, 0, pixel + FILM_ALBEDO_RED);
        vstore3(tally->normal / divisor, 0, pixel + FILM_NORMAL_X);
        pixel[FILM_DEPTH] = last && tally->depth == INFINITY ? FAR_DEPTH : tally->depth;
    }
    if (HAS_ADAPTIVE) {
        pixel[FILM_SQUARES] = tally->squares;
        pixel[FILM_SAMPLES] = tally->samples;
    }
}

// The standard error is held against the root of the brightness, which is about how a display shows it.
INLINE bool has_converged(const Tally *tally, float target) {
    float mean = average(tally->color.xyz) / tally->samples;
    float variance = (tally->squares / tally->samples - mean * mean) / (tally->samples - 1.0f);
    return tally->samples > 1.0f && variance <= target * target * mean;
}
