// A pixel's floats in the film. They are sums until its last launch, and then means.
// RGBA comes first, then the AOVs and the denoiser's passes: AOV_X and PASS_X are the offset of each, or NONE, and
// MERGE_RULE says how a float's samples merge. They come from the tables in Aov.java and DenoisePass.java. The variance
// AOV and adaptive sampling keep more floats after them. With replicates all that is there twice: the mean of the
// replicates so far, and then the replicate being traced.
#include "film/variance.cl"

#define FAR_DEPTH 1e10f
#define SUM_OF_SQUARES (REPLICATE_FLOATS - 2)
#define SAMPLES_TAKEN (REPLICATE_FLOATS - 1)

// The sums of one round of samples.
typedef struct {
    float4 color;         // w counts the camera rays that hit something
    float sum_of_squares; // of the samples' brightness
    float aovs[SAMPLED_END - RGBA_FLOATS + 1];
} FilmAccumulator;

INLINE bool has_rule(int rule, int channel) {
    return MERGE_RULE(channel) == rule;
}

INLINE float empty_channel(int channel) {
    return has_rule(MERGE_NEAREST, channel) ? INFINITY : 0.0f;
}

INLINE float accumulate(int channel, float sum, float value) {
    return has_rule(MERGE_NEAREST, channel) ? MIN(sum, value) : sum + value;
}

// Adds one sample's value to an AOV of one channel, if that is traced.
INLINE void write_aov(FilmAccumulator *sums, int aov, float value) {
    if (aov != NONE) {
        sums->aovs[aov - RGBA_FLOATS] = accumulate(aov, sums->aovs[aov - RGBA_FLOATS], value);
    }
}

INLINE void write_aov3(FilmAccumulator *sums, int aov, float3 value) {
    if (aov != NONE) {
        write_aov(sums, aov, value.x);
        write_aov(sums, aov + 1, value.y);
        write_aov(sums, aov + 2, value.z);
    }
}

INLINE void clear_accumulator(FilmAccumulator *sums) {
    sums->color = 0.0f;
    sums->sum_of_squares = 0.0f;
    for (int channel = RGBA_FLOATS; channel < SAMPLED_END; channel++) {
        sums->aovs[channel - RGBA_FLOATS] = empty_channel(channel);
    }
}

INLINE void clear_film(__global float *pixel) {
    for (int channel = 0; channel < REPLICATE_FLOATS; channel++) {
        pixel[channel] = channel < LAYER_FLOATS ? empty_channel(channel) : 0.0f;
    }
}

INLINE void add_to_film(__global float *pixel, const FilmAccumulator *sums, uint samples) {
    vstore4(vload4(0, pixel) + sums->color, 0, pixel);
    for (int channel = RGBA_FLOATS; channel < SAMPLED_END; channel++) {
        pixel[channel] = accumulate(channel, pixel[channel], sums->aovs[channel - RGBA_FLOATS]);
    }
    if (HAS_ADAPTIVE_SAMPLING) {
        pixel[SUM_OF_SQUARES] += sums->sum_of_squares;
        pixel[SAMPLES_TAKEN] += samples;
    }
}

INLINE void finish_film(__global float *pixel, float samples) {
    samples = HAS_ADAPTIVE_SAMPLING ? MAX(pixel[SAMPLES_TAKEN], 1.0f) : samples;
    for (int channel = 0; channel < LAYER_FLOATS; channel++) {
        float sum = pixel[channel];
        pixel[channel] = has_rule(MERGE_COUNT, channel)     ? samples
                         : has_rule(MERGE_NEAREST, channel) ? (sum == INFINITY ? FAR_DEPTH : sum)
                         : has_rule(MERGE_CENTRAL, channel) ? sum
                                                            : sum / samples;
    }
    if (AOV_NOISY != NONE) {
        vstore3(vload3(0, pixel), 0, pixel + AOV_NOISY);
    }
}

// Adaptive sampling's test. The standard error is held against the square root of the brightness, which is about how a
// display shows it.
INLINE bool has_converged(__global const float *pixel, float target) {
    if (!HAS_ADAPTIVE_SAMPLING || target == 0.0f) {
        return false;
    }
    float samples = pixel[SAMPLES_TAKEN], mean = average(vload3(0, pixel)) / samples;
    return samples > 1.0f &&
           (pixel[SUM_OF_SQUARES] / samples - mean * mean) / (samples - 1.0f) <= target * target * mean;
}

// Adds a finished replicate to the running means, and its squared deviation to the variance (West 1979).
INLINE void merge_replicate(__global const ReplicateData *replicate, __global const float *replicate_pixel,
                            __global float *pixel) {
    if (replicate->samples_before == 0) {
        for (int channel = 0; channel < LAYER_FLOATS; channel++) {
            pixel[channel] = replicate_pixel[channel];
        }
        return;
    }
    float weight = replicate->samples / (float)(replicate->samples_before + replicate->samples);
    float3 delta = vload3(0, replicate_pixel) - vload3(0, pixel);
    float3 squares = vload3(0, pixel + AOV_VARIANCE) + replicate->samples_before * weight * delta * delta;
    for (int channel = 0; channel < LAYER_FLOATS; channel++) {
        float mean = pixel[channel], next = replicate_pixel[channel];
        pixel[channel] = has_rule(MERGE_NEAREST, channel)   ? MIN(mean, next)
                         : has_rule(MERGE_CENTRAL, channel) ? mean
                         : has_rule(MERGE_COUNT, channel)   ? mean + next
                                                            : mean + weight * (next - mean);
    }
    vstore3(squares * replicate->variance_scale, 0, pixel + AOV_VARIANCE);
}
