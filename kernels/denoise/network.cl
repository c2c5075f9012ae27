// The layers of the denoiser's networks. DenoiseWeights.java gives the order of their weights.
#include "denoise/plane.cl"

// Sixteen outputs of a fully connected layer.
typedef struct {
    float8 low;
    float8 high;
} Outputs;

INLINE void add_input(Outputs *outputs, float input, __global const float *weights) {
    outputs->low += input * LOAD_FLOAT8(weights);
    outputs->high += input * LOAD_FLOAT8(weights + 8);
}

// Two sums, so that each addition need not wait for the last.
#define DENSE(outputs, inputs, count, weights)                                                                         \
    do {                                                                                                               \
        Outputs odd = {(float8)0.0f, (float8)0.0f};                                                                    \
        (outputs)->low = LOAD_FLOAT8((weights) + 16 * (count));                                                        \
        (outputs)->high = LOAD_FLOAT8((weights) + 16 * (count) + 8);                                                   \
        for (int i = 0; i < (count); i += 2) {                                                                         \
            add_input(outputs, (inputs)[i], (weights) + 16 * i);                                                       \
            add_input(&odd, (inputs)[i + 1], (weights) + 16 * i + 16);                                                 \
        }                                                                                                              \
        (outputs)->low += odd.low;                                                                                     \
        (outputs)->high += odd.high;                                                                                   \
    } while (0)

INLINE void dense(__global const float *inputs, int count, __global const float *weights, Outputs *outputs) {
    DENSE(outputs, inputs, count, weights);
}

// The next layer, after a ReLU.
INLINE void dense_after_relu(__global const float *weights, Outputs *outputs) {
    float inputs[16];
    vstore8(MAX(outputs->low, (float8)0.0f), 0, inputs);
    vstore8(MAX(outputs->high, (float8)0.0f), 1, inputs);
    DENSE(outputs, inputs, 16, weights);
}

INLINE float4 sigmoid(float4 x) {
    return 1.0f / (1.0f + exp(MIN(-x, (float4)30.0f)));
}

// A 3 x 3 convolution and a ReLU, for BLOCK_CHANNELS outputs of BLOCK_PIXELS pixels in a row. Their twelve vectors stay
// in registers. `block.y` counts through the rows once for each group of outputs.
NOINLINE void convolve_block(const Tile *tile, int2 block) {
    __global const PlaneData *in = &tile->launch->in, *out = &tile->launch->out;
    int inputs = in->floats, group = block.y / in->height;
    int2 p = (int2)(BLOCK_PIXELS * block.x, block.y % in->height);
    __global const float *weights = tile->weights + tile->launch->weights + group * (9 * inputs + 1) * BLOCK_CHANNELS;
    float8 sums[BLOCK_PIXELS][3];
#pragma unroll
    for (int i = 0; i < 3 * BLOCK_PIXELS; i++) {
        sums[i / 3][i % 3] = LOAD_FLOAT8(weights + 9 * inputs * BLOCK_CHANNELS + i % 3 * 8);
    }
    for (int tap = 0; tap < 9; tap++) {
        __global const float *pixels[BLOCK_PIXELS];
#pragma unroll
        for (int x = 0; x < BLOCK_PIXELS; x++) {
            pixels[x] = padded_pixel_of(tile, in, p + tap_offset(tap) + (int2)(x, 0));
        }
        for (int channel = 0; channel < inputs; channel++, weights += BLOCK_CHANNELS) {
            float8 first = LOAD_FLOAT8(weights), second = LOAD_FLOAT8(weights + 8), third = LOAD_FLOAT8(weights + 16);
#pragma unroll
            for (int x = 0; x < BLOCK_PIXELS; x++) {
                float input = pixels[x][channel];
                sums[x][0] += input * first;
                sums[x][1] += input * second;
                sums[x][2] += input * third;
            }
        }
    }
#pragma unroll
    for (int i = 0; i < 3 * BLOCK_PIXELS; i++) {
        if (p.x + i / 3 < out->width) {
            STORE_FLOAT8(MAX(sums[i / 3][i % 3], (float8)0.0f),
                         pixel_of(tile, out, p + (int2)(i / 3, 0)) + group * BLOCK_CHANNELS + i % 3 * 8);
        }
    }
}

// The U-Net's skip connection: adds the next coarser level to the output.
NOINLINE void add_coarse_pixel(const Tile *tile, int2 p) {
    __global const float *coarse = pixel_of(tile, &tile->launch->in, p >> 1);
    __global float *fine = pixel_of(tile, &tile->launch->out, p);
    for (int first = 0; first < tile->launch->out.floats; first += 8) {
        STORE_FLOAT8(LOAD_FLOAT8(fine + first) + LOAD_FLOAT8(coarse + first), fine + first);
    }
}
