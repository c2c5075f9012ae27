// The pixels of a stored view, as SampleCodec.java writes them.
#include "camera/neighbour.cl"
#include "denoise/plane.cl"

// Each variance is that of a mean's brightness.
typedef struct {
    float8 light;  // diffuse RGB and its variance; specular RGB and its variance
    float8 albedo; // diffuse RGB and the variance of both; specular RGB, and 1 where the pixel has samples
    float8 rest;   // emission RGB and alpha; the normal, and the variance of the emission
} Samples;

// A plane of the tile's own pixels has these after their `Samples`.
#define OWN_POINT 24      // the surface in the middle of the pixel, over its distance; and 1 over that distance
#define OWN_UNFILTERED 28 // RGB that is added back at the end
#define OWN_ROUGHNESS 31
// The gathered plane has this after its `Samples`: each albedo, under the weights of its light, and the sum of those.
#define MERGED_DIVISOR 24

INLINE void load_samples(__global const float *pixel, Samples *samples) {
    samples->light = LOAD_FLOAT8(pixel);
    samples->albedo = LOAD_FLOAT8(pixel + 8);
    samples->rest = LOAD_FLOAT8(pixel + 16);
}

INLINE void store_samples(const Samples *samples, __global float *pixel) {
    STORE_FLOAT8(samples->light, pixel);
    STORE_FLOAT8(samples->albedo, pixel + 8);
    STORE_FLOAT8(samples->rest, pixel + 16);
}

// Vector 0, 1 or 2 of a stored pixel. A larger code is a larger number.
INLINE int8 load_codes(__global const int *pixel, int vector) {
    int4 words = LOAD4(__global, pixel + 4 * vector);
    return (int8)(words & 0xffff, words >> 16 & 0xffff);
}

INLINE float8 decode(int8 codes) {
    return as_float8((codes << 13) + (95 << 23)) - 0x1p-32f;
}

INLINE float decode_distance(int code) {
    return as_float(code << 15);
}

// From the three vectors as they are stored, which have standard deviations, and the normal moved by 3.
INLINE void unpack_samples(Samples *samples) {
    samples->light.s37 *= samples->light.s37;
    samples->albedo.s3 *= samples->albedo.s3;
    samples->albedo.s7 = 1.0f;
    samples->rest.s456 -= 3.0f;
    samples->rest.s7 *= samples->rest.s7;
}

INLINE float2 brightness_of_halves(float8 v) {
    return (float2)(average(v.s012), average(v.s456));
}

// The middle of a pixel of the tile. Beyond a panorama's seam it lies outside the picture.
INLINE float2 tile_to_raster(const Tile *tile, int2 p) {
    return convert_float2(p + (int2)(tile->launch->tile.region.left, tile->launch->tile.region.top)) + 0.5f;
}

INLINE float2 wrap_raster(__global const LensData *lens, float2 raster) {
    return (float2)(raster.x - (is_full_panorama(lens) ? lens->width * floor(raster.x / lens->width) : 0.0f), raster.y);
}

// The window holds the region's samples, and then its details. The sums of what is gathered start with them.
NOINLINE void load_pixel(const World *world, const Tile *tile, int2 p) {
    __global const TileData *data = &tile->launch->tile;
    int index = p.y * data->region.width + p.x;
    __global const int *stored = tile->window + SAMPLE_WORDS * index;
    __global const float *detail =
        AT(float, tile->window, SAMPLE_WORDS * data->region.width * data->region.height + DETAIL_WORDS * index);
    Samples own;
    own.light = decode(load_codes(stored, 0));
    own.albedo = decode(load_codes(stored, 1));
    own.rest = decode(load_codes(stored, 2));
    unpack_samples(&own);
    float distance = detail[DETAIL_DISTANCE];
    float4 point = 0.0f;
    if (distance > 0.0f) {
        float2 raster = wrap_raster(&frame_of(world)->camera.lens, tile_to_raster(tile, p));
        float3 origin, direction = eye_direction(world, raster, raster, data->eye, &origin);
        point = (float4)(direction + origin / distance, 1.0f / distance);
    } else {
        own.rest.s456 = 0.0f;
    }
    __global float *pixel = pixel_of(tile, &data->own, p), *sums = pixel_of(tile, &data->merged, p);
    store_samples(&own, pixel);
    STORE_FLOAT8((float8)(point, vload3(0, detail + DETAIL_UNFILTERED), detail[DETAIL_ROUGHNESS]), pixel + OWN_POINT);
    store_samples(&own, sums);
    own.albedo.s3 = 1.0f;
    STORE_FLOAT8(own.albedo, sums + MERGED_DIVISOR);
}
