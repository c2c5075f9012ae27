// What is filtered, and how the picture is put together again.
//
// Diffuse and specular light are each filtered beside their albedo, and the quotient is multiplied by the pixel's own.
// So textures are never blurred. A second filter then takes on what noise albedo, emission and alpha have: that of
// edges, defocus and motion blur. It may move a pixel only as far as that noise could have.
#include "denoise/filter.cl"
#include "denoise/view.cl"

// The least weight of a pixel in its own quotient, which keeps that finite.
#define OWN_WEIGHT 1e-3f
// How far the second filter may move a pixel, in standard deviations of its own noise, and in those of the noise around
// it if the frame is blurred.
#define OWN_LIMIT 4.0f
#define BLUR_LIMIT 50.0f

// The network refines the albedo by a gain, which holds such shading as a normal map's. Its confidence weighs a pixel.
INLINE float2 gain_and_confidence(const Tile *tile, int2 p, int vector) {
    Outputs head;
    predict(tile, p, vector, &head);
    float2 logits = (float2)(GAIN_OF(head), CONFIDENCE_OF(head));
    return exp(4.0f * logits / (4.0f + fabs(logits)));
}

// The light and the albedo of vector 0, diffuse, or 1, specular.
INLINE float8 quotient_of(const Tile *tile, int2 p, int vector, float2 factors) {
    __global const float *merged = pixel_of(tile, &tile->launch->tile.merged, p);
    return factors.y * (float8)(vload4(vector, merged), factors.x * vload4(vector, merged + MERGED_DIVISOR));
}

NOINLINE void demodulate_pixel(const Tile *tile, int2 p) {
    for (int vector = 0; vector < 2; vector++) {
        STORE_FLOAT8(quotient_of(tile, p, vector, gain_and_confidence(tile, p, vector)),
                     pixel_of(tile, &tile->launch->out, p) + 8 * vector);
    }
}

// The output is RGBA with the gathered albedo and emission. RGBA with the pixel's own replaces its gathered light, and
// is followed by the limit.
NOINLINE void modulate_pixel(const Tile *tile, int2 p) {
    __global const TileData *data = &tile->launch->tile;
    __global float *pixel = pixel_of(tile, &data->merged, p);
    Samples own, merged;
    load_samples(pixel_of(tile, &data->own, p), &own);
    load_samples(pixel, &merged);
    float8 irradiance = 0.0f;
    for (int vector = 0; vector < 2; vector++) {
        float2 factors = gain_and_confidence(tile, p, vector);
        float8 filtered = LOAD_FLOAT8(pixel_of(tile, &tile->launch->in, p) + 8 * vector) +
                          OWN_WEIGHT * quotient_of(tile, p, vector, factors);
        irradiance = (float8)(irradiance.hi, factors.x * filtered.s012 / (filtered.s456 + 1e-7f), 0.0f);
    }
    float8 gathered = irradiance * merged.albedo, alone = irradiance * own.albedo,
           level = upsample(tile, &data->levels, p, LEVEL_CELL, 0);
    float per_albedo = (level.s0 + level.s1) / (level.s2 + level.s3 + 1e-6f);
    float limit = OWN_LIMIT * (sqrt(own.rest.s7) + per_albedo * sqrt(own.albedo.s3)) +
                  (data->blurred ? BLUR_LIMIT * (level.s5 + per_albedo * level.s6) : 0.0f);
    STORE_FLOAT8((float8)(gathered.lo + gathered.hi + merged.rest.lo, (float4)0.0f),
                 pixel_of(tile, &tile->launch->out, p));
    STORE_FLOAT8((float8)(alone.lo + alone.hi + own.rest.lo, limit, 0.0f, 0.0f, 0.0f), pixel);
}

INLINE int2 interior_to_tile(const Tile *tile, int2 p) {
    __global const TileData *data = &tile->launch->tile;
    return p + (int2)(data->interior.left - data->region.left, data->interior.top - data->region.top);
}

INLINE void write_result(const Tile *tile, int2 p, float4 color, __global float *result) {
    vstore4(color + (float4)(vload3(0, pixel_of(tile, &tile->launch->tile.own, p) + OWN_UNFILTERED), 0.0f), 0, result);
}

// At the rim, the noise is that of the circle's own edge.
INLINE bool is_at_rim(const World *world, const Tile *tile, int2 p) {
    return is_outside_image_circle(&frame_of(world)->camera.lens, tile_to_raster(tile, p), -2.0f);
}

NOINLINE void finish_pixel(const World *world, const Tile *tile, int2 inner, __global float *result) {
    int2 p = interior_to_tile(tile, inner);
    float8 alone = LOAD_FLOAT8(pixel_of(tile, &tile->launch->tile.merged, p));
    Outputs head;
    predict(tile, p, 0, &head);
    float4 change = sigmoid((float4)GAIN_OF(head)) * (vload4(0, pixel_of(tile, &tile->launch->in, p)) - alone.lo);
    float limit = is_at_rim(world, tile, p) ? 0.0f : alone.s4;
    write_result(tile, p,
                 alone.lo + change * (limit / sqrt(limit * limit + dot(change.xyz, change.xyz) * (1.0f / 3.0f) + TINY)),
                 result);
}

// Another filter gets the emission only where it is noisy throughout. Elsewhere it stays as it was traced.
INLINE float4 exported_rest(const Tile *tile, int2 p) {
    __global const TileData *data = &tile->launch->tile;
    float8 level = upsample(tile, &data->levels, p, LEVEL_CELL, 0);
    return data->blurred && level.s5 > 0.0f ? vload4(4, pixel_of(tile, &data->merged, p))
                                            : (float4)(0.0f, 0.0f, 0.0f, -1.0f);
}

// The gathered colour, albedo and normal, for Open Image Denoise. The light is brought to the pixel's own albedo.
NOINLINE void export_pixel(const Tile *tile, int2 p, __global float *result) {
    __global const TileData *data = &tile->launch->tile;
    __global const float *pixel = pixel_of(tile, &data->merged, p);
    Samples merged;
    load_samples(pixel, &merged);
    float8 albedo = data->blurred ? merged.albedo : LOAD_FLOAT8(pixel_of(tile, &data->own, p) + 8);
    float8 light = merged.light * (albedo + 1e-4f) / (LOAD_FLOAT8(pixel + MERGED_DIVISOR) + 1e-4f);
    vstore3(light.s012 + light.s456 + exported_rest(tile, p).xyz, 0, result);
    vstore3(MIN(albedo.s012 + albedo.s456, (float3)1.0f), 1, result);
    vstore3(merged.rest.s456, 2, result);
}

// The window holds the region's RGB as that has filtered it. A pixel that shows no surface takes none of it.
NOINLINE void import_pixel(const World *world, const Tile *tile, int2 inner, __global float *result) {
    __global const TileData *data = &tile->launch->tile;
    int2 p = interior_to_tile(tile, inner);
    Samples own;
    load_samples(pixel_of(tile, &data->own, p), &own);
    float4 color =
        (float4)(vload3(p.y * data->region.width + p.x, AT(float, tile->window, 0)), exported_rest(tile, p).w);
    if (color.w < 0.0f) {
        color = own.rest.lo +
                (max_component(own.albedo.s012 + own.albedo.s456) > 0.0f ? (float4)(color.xyz, 0.0f) : (float4)0.0f);
    }
    write_result(tile, p,
                 is_outside_image_circle(&frame_of(world)->camera.lens, tile_to_raster(tile, p), 0.5f) ? own.rest.lo
                                                                                                       : color,
                 result);
}
