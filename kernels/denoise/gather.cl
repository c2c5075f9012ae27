// Adds a warped view to the tile's own samples. A small network weighs each pixel by how well the two agree, so that a
// shadow that has moved, a lamp that has changed or a reflection that differs is left out.
#include "denoise/network.cl"
#include "denoise/warp.cl"

// The difference plane has the diffuse and the specular brightness of the tile, then those of the view, their summed
// variances, how much the surfaces differ, and 1. It is all 0 where the view does not show the pixel.

// From 0 to 1, for diffuse and for specular light: how far a mean difference stands out of its noise, and how large it
// is. `pixels` is about how many it is the mean of.
INLINE float4 change_of(float8 difference, float pixels) {
    float2 change = difference.s23 - difference.s01, total = fabs(difference.s01) + fabs(difference.s23);
    float2 noise = difference.s45 * (4.0f / pixels) + 4e-6f * total * total;
    float4 ratios = (float4)(change * change, fabs(change)) / ((float4)(change * change + noise, total) + TINY);
    return (float4)(ratios.xy, sqrt(ratios.zw));
}

// The network's 32 inputs. Those of a pixel that the view does not show are never read.
NOINLINE void compare_pixel(const Tile *tile, int2 p) {
    __global const TileData *data = &tile->launch->tile;
    __global const SourceData *source = &tile->launch->source;
    float8 centre = LOAD_FLOAT8(pixel_of(tile, &data->difference, p)), near = 0.0f;
    if (!(centre.s7 > 0.0f)) {
        return;
    }

#pragma unroll
    for (int tap = 0; tap < 9; tap++) {
        near += (1.0f / 9.0f) * LOAD_FLOAT8(padded_pixel_of(tile, &data->difference, p + tap_offset(tap)));
    }
    float8 wide = upsample(tile, &tile->launch->in, p, 4.0f, 0),
           widest = upsample(tile, &tile->launch->coarse, p, 16.0f, 0);
    __global const float *pixel = pixel_of(tile, &data->own, p), *target = pixel_of(tile, &data->target, p);
    Samples own, other;
    load_samples(pixel, &own);
    load_samples(pixel_of(tile, &data->warped, p), &other);
    float2 albedos = brightness_of_halves(own.albedo);
    float own_emission = average(own.rest.s012), other_emission = average(other.rest.s012);
    float total = own_emission + other_emission + dot(fabs(centre.s0123), (float4)1.0f);
    float4 deviation = sqrt((float4)(wide.s45, own.albedo.s3, own.rest.s7));
    float4 noise =
        deviation / (deviation + (float4)(fabs(wide.s01) + fabs(wide.s23), albedos.x + albedos.y, total) + TINY);
    float8 mismatch = (float8)(surface_mismatch(&own, &other), fabs(other_emission - own_emission) / (total + TINY),
                               near.s6 / near.s7, noise);
    __global float *inputs = pixel_of(tile, &tile->launch->out, p);
    STORE_FLOAT8((float8)(change_of(centre, 1.0f), change_of(near, 6.0f)), inputs);
    STORE_FLOAT8((float8)(change_of(wide, 70.0f), change_of(widest, 400.0f)), inputs + 8);
    STORE_FLOAT8(sqrt(mismatch), inputs + 16);
    STORE_FLOAT8((float8)(target[TARGET_GAP] / (target[TARGET_GAP] + 0.01f), sqrt(wide.s6 / wide.s7), near.s7,
                          target[TARGET_SOFTNESS], MIN(0.5f * source->frames_away, 1.0f),
                          (float)(source->eye != data->eye), pixel[OWN_ROUGHNESS], (float)data->blurred),
                 inputs + 24);
}

// Diffuse light, specular light and the rest each have their own weight. The tile's own samples weigh 1.
NOINLINE void merge_pixel(const Tile *tile, int2 p) {
    __global const TileData *data = &tile->launch->tile;
    if (!(pixel_of(tile, &data->difference, p)[7] > 0.0f)) {
        return;
    }
    __global const float *weights = tile->weights + tile->launch->weights;
    Outputs outputs;
    dense(pixel_of(tile, &tile->launch->in, p), 32, weights, &outputs);
    dense_after_relu(weights + 33 * 16, &outputs);
    dense_after_relu(weights + 50 * 16, &outputs);
    float4 w = 1.5f * sigmoid(outputs.low.lo);

    __global float *merged = pixel_of(tile, &data->merged, p);
    Samples sums, other;
    load_samples(merged, &sums);
    load_samples(pixel_of(tile, &data->warped, p), &other);
    sums.light += (float8)(w.xxx, w.x * w.x, w.yyy, w.y * w.y) * other.light;
    sums.albedo += (float8)(w.zzz, w.z * w.z, w.zzzz) * other.albedo;
    sums.rest += (float8)(w.zzzz, w.zzz, w.z * w.z) * other.rest;
    store_samples(&sums, merged);
    other.albedo.s3 = 1.0f;
    STORE_FLOAT8(LOAD_FLOAT8(merged + MERGED_DIVISOR) + (float8)(w.xxxx, w.yyyy) * other.albedo,
                 merged + MERGED_DIVISOR);
}
