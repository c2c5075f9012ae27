// From the gathered sums to the U-Net's inputs. Light enters only as its ratio to the light around it, so no exposure
// is needed, and a scene that is twice as bright gives the same picture twice as bright.
#include "denoise/view.cl"

// Turns the sums into means, and their variances into standard deviations. The output is what a local level is taken
// of: diffuse and specular light, their albedos, emission, and the deviations of emission and of albedo.
NOINLINE void normalize_pixel(const Tile *tile, int2 p) {
    __global float *pixel = pixel_of(tile, &tile->launch->tile.merged, p);
    Samples merged;
    load_samples(pixel, &merged);
    float8 divisor = LOAD_FLOAT8(pixel + MERGED_DIVISOR), scale = 1.0f / divisor.s33337777;
    float4 deviations = sqrt((float4)(merged.light.s37, merged.albedo.s3, merged.rest.s7));
    merged.light.s37 = deviations.xy;
    merged.albedo.s3 = deviations.z;
    merged.rest.s7 = deviations.w;
    merged.light = MAX(merged.light, (float8)0.0f) * scale;
    merged.rest *= 1.0f / merged.albedo.s7;
    merged.albedo *= 1.0f / merged.albedo.s7;
    divisor *= scale;
    divisor.s37 = scale.s04;
    store_samples(&merged, pixel);
    STORE_FLOAT8(divisor, pixel + MERGED_DIVISOR);
    STORE_FLOAT8((float8)(brightness_of_halves(merged.light), brightness_of_halves(divisor), average(merged.rest.s012),
                          merged.rest.s7, merged.albedo.s3, 0.0f),
                 pixel_of(tile, &tile->launch->out, p));
}

// From -1 to 1: whether the surface lies before or behind the plane of the four around it.
INLINE float depth_edge(const Tile *tile, int2 p) {
    __global const PlaneData *own = &tile->launch->tile.own;
    float centre = 4.0f * pixel_of(tile, own, p)[OWN_POINT + 3], around = 0.0f;
    for (int tap = 1; tap < 9; tap += 2) {
        around += pixel_of(tile, own, clamp_to(own, p + tap_offset(tap)))[OWN_POINT + 3];
    }
    return (centre - around) / (fabs(centre - around) + 0.005f * (centre + around) + 1e-37f);
}

NOINLINE void describe_pixel(const Tile *tile, int2 p) {
    __global const TileData *data = &tile->launch->tile;
    __global const float *pixel = pixel_of(tile, &data->merged, p);
    Samples merged;
    load_samples(pixel, &merged);
    float8 divisor = LOAD_FLOAT8(pixel + MERGED_DIVISOR), level = upsample(tile, &data->levels, p, LEVEL_CELL, 0);
    float8 expected = divisor * (level.s01 / (level.s23 + 1e-6f)).xxxxyyyy;
    float2 expected_mean = brightness_of_halves(expected), light = brightness_of_halves(merged.light),
           albedo = brightness_of_halves(merged.albedo);
    expected.s37 = expected_mean;
    float8 ratio = merged.light / (merged.light + expected + TINY),
           inputs = 4.0f * (merged.light - expected) / (2.0f * (merged.light + expected) + TINY);
    inputs.s37 = 2.0f * sqrt(ratio.s37);
    __global float *out = pixel_of(tile, &tile->launch->out, p);
    STORE_FLOAT8(inputs, out);

    float emission = average(merged.rest.s012), color = light.x + light.y + emission, scattered = level.s0 + level.s1,
          all = scattered + level.s4;
    float8 roots = (float8)(merged.albedo.s012 + merged.albedo.s456, merged.albedo.s3, divisor.s3, (float)data->blurred,
                            merged.rest.s7 / (merged.rest.s7 + all + TINY), albedo.y / (albedo.x + albedo.y + 1e-6f));
    STORE_FLOAT8(2.0f * sqrt(MIN(roots, (float8)1.0f)) - (float8)(1.0f, 1.0f, 1.0f, 0.0f, 1.0f, 0.0f, 0.0f, 1.0f),
                 out + 8);
    float4 shares = (float4)(expected_mean.x, emission, color, 0.0f) /
                    ((float4)(expected_mean.x + expected_mean.y, emission + scattered, color + all, 1.0f) + TINY);
    STORE_FLOAT8((float8)(merged.rest.s456, shares.x - 0.5f, shares.y, 4.0f * shares.z - 2.0f,
                          pixel_of(tile, &data->own, p)[OWN_ROUGHNESS], depth_edge(tile, p)),
                 out + 16);
}
