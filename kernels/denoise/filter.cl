// A kernel-predicting filter (Bako and others 2017) over a pyramid (Vogels and others 2018). From the coarsest level to
// the finest, each is blended with the result of the one before, and filtered by 3 x 3 weights that sum to 1.
#include "denoise/network.cl"

// A head's outputs are nine taps' logits, and then these. The last two are used at the finest level only.
#define BLEND_OF(head) ((head).high.s1)
#define GAIN_OF(head) ((head).high.s2)
#define CONFIDENCE_OF(head) ((head).high.s3)

// Each vector of the plane that is filtered has a head of its own, which reads the U-Net's level of the same size.
INLINE void predict(const Tile *tile, int2 p, int vector, Outputs *head) {
    __global const PlaneData *hidden = &tile->launch->hidden;
    dense(pixel_of(tile, hidden, p), hidden->floats,
          tile->weights + tile->launch->weights + vector * (hidden->floats + 1) * 16, head);
}

NOINLINE void blend_pixel(const Tile *tile, int2 p) {
    __global float *fine = pixel_of(tile, &tile->launch->out, p);
    for (int first = 0; first < tile->launch->out.floats; first += 8) {
        Outputs head;
        predict(tile, p, first / 8, &head);
        float t = sigmoid((float4)BLEND_OF(head)).x;
        STORE_FLOAT8((1.0f - t) * LOAD_FLOAT8(fine + first) + t * upsample(tile, &tile->launch->in, p, 2.0f, first),
                     fine + first);
    }
}

NOINLINE void filter_pixel(const Tile *tile, int2 p) {
    __global const PlaneData *in = &tile->launch->in;
    for (int first = 0; first < in->floats; first += 8) {
        Outputs head;
        predict(tile, p, first / 8, &head);
        // A softmax, relative to the centre's logit.
        float8 logits = (float8)(head.low.s0123, head.low.s567, head.high.s0) - head.low.s4;
        logits = MAX(logits, (float8)-30.0f);
        float taps[8], total = 1.0f;
        vstore8(exp(MIN(logits, (float8)30.0f)), 0, taps);
        float8 sum = LOAD_FLOAT8(pixel_of(tile, in, p) + first);
#pragma unroll
        for (int i = 0; i < 8; i++) {
            sum += taps[i] * LOAD_FLOAT8(pixel_of(tile, in, clamp_to(in, p + tap_offset(i + (i >= 4)))) + first);
            total += taps[i];
        }
        STORE_FLOAT8(sum * (1.0f / total), pixel_of(tile, &tile->launch->out, p) + first);
    }
}
