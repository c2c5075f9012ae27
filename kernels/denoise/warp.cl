// Finds each of the tile's surfaces in another view, and resamples that view there.
#include "denoise/view.cl"

// A point is hidden if it is this part nearer or farther than all four pixels around its place.
#define HIDDEN_GAP 0.1f
// In pixels. The filter's taps must not reach the partly black pixels of a fisheye's rim.
#define RIM_MARGIN 3.0f

// The target plane has a point's place in the other view, less half a pixel; its distance from that eye; and whether
// it is in sight. Resampling adds what the comparison needs to know.
#define TARGET_GAP 4
#define TARGET_SOFTNESS 5

// If the view moves, the window holds the region's displacements: whether each surface moves, and by how much.
NOINLINE void locate_pixel(const World *world, const Tile *tile, int2 p) {
    __global const TileData *data = &tile->launch->tile;
    __global const SourceData *source = &tile->launch->source;
    __global const CameraData *camera = &frame_of(world)->camera;
    float4 point = vload4(0, pixel_of(tile, &data->own, p) + OWN_POINT);
    bool seen = dot(point.xyz, point.xyz) > 0.0f;
    if (source->neighbour != NONE) {
        __global const NeighbourData *neighbour = neighbour_of(world, source->neighbour);
        float4 motion =
            source->moves ? vload4(p.y * data->region.width + p.x, AT(float, tile->window, 0)) : (float4)0.0f;
        point.xyz += point.w * (motion.x > 0.0f ? motion.yzw : to_float3(neighbour->displacement));
        camera = &neighbour->camera;
    }
    float3 raster = 0.0f;
    seen = seen && point_to_raster(world, camera, source->eye, point.xyz, point.w, &raster);
    __global const LensData *lens = &camera->lens;
    bool wraps = is_full_panorama(lens);
    seen = seen && !is_outside_image_circle(lens, raster.xy, -RIM_MARGIN) && raster.y >= 0.0f &&
           raster.y < lens->height &&
           (wraps ? fabs(raster.x) <= 2 * lens->width : raster.x >= 0.0f && raster.x < lens->width);
    raster.x += wraps ? lens->width * rint((tile_to_raster(tile, p).x - raster.x) / lens->width) : 0.0f;
    STORE_FLOAT8((float8)(raster.xy - 0.5f, point.w > 0.0f ? raster.z / point.w : INFINITY, (float)seen, (float4)0.0f),
                 pixel_of(tile, &data->target, p));
    STORE_FLOAT8((float8)0.0f, pixel_of(tile, &data->difference, p));
}

INLINE int2 floor_to_int(float2 position) {
    int2 truncated = convert_int2(position);
    return truncated + (convert_float2(truncated) > position);
}

// The pixels of the other view at which one cell's points lie: left, top, right and bottom. The host reads just those.
NOINLINE void bound_cell(const Tile *tile, int2 cell, __global int *bounds) {
    int2 low = INT_MAX, high = INT_MIN;
    for (int i = 0; i < CELL * CELL; i++) {
        float4 target = vload4(0, pixel_of(tile, &tile->launch->tile.target, CELL * cell + (int2)(i % CELL, i / CELL)));
        if (target.w > 0.0f) {
            int2 corner = floor_to_int(target.xy);
            low = MIN(low, corner);
            high = MAX(high, corner + 1);
        }
    }
    vstore4((int4)(low, high), 0, bounds);
}

// Of the taps from one before a position to two after it (Catmull and Rom 1974). A linear filter would blur the detail.
INLINE float4 cubic_weights(float t) {
    return (((float4)(-0.5f, 1.5f, -1.5f, 0.5f) * t + (float4)(1.0f, -2.5f, 2.0f, -0.5f)) * t +
            (float4)(-0.5f, 0.0f, 0.5f, 0.0f)) *
               t +
           (float4)(0.0f, 1.0f, 0.0f, 0.0f);
}

// The first and the last pixel that a filter around a position may read. A cube map's faces are pictures of their own.
INLINE int4 tap_limits(__global const LensData *lens, float2 raster) {
    if (projection_of(lens) == PROJECTION_CUBEMAP) {
        int side = lens->width / 3;
        int2 first = convert_int2(raster) / side * side;
        return (int4)(first, first + side - 1);
    }
    return is_full_panorama(lens) ? (int4)(INT_MIN, 0, INT_MAX, lens->height - 1)
                                  : (int4)(0, 0, lens->width - 1, lens->height - 1);
}

// One of a pixel's three vectors, and the least and greatest codes of its four inner taps.
INLINE float8 resample(__global const int *window, const int *columns, const int *rows, float4 across, float4 down,
                       int vector, int8 *least, int8 *greatest) {
    float8 sum = 0.0f;
    int8 low = 0xffff, high = 0;
#pragma unroll
    for (int y = 0; y < 4; y++) {
        __global const int *row = window + rows[y];
        int8 second = load_codes(row + columns[1], vector), third = load_codes(row + columns[2], vector);
        sum += (y == 0   ? down.x
                : y == 1 ? down.y
                : y == 2 ? down.z
                         : down.w) *
               (across.x * decode(load_codes(row + columns[0], vector)) + across.y * decode(second) +
                across.z * decode(third) + across.w * decode(load_codes(row + columns[3], vector)));
        if (y == 1 || y == 2) {
            low = MIN(low, MIN(second, third));
            high = MAX(high, MAX(second, third));
        }
    }
    *least = low;
    *greatest = high;
    return sum;
}

INLINE float8 clamp_to_codes(float8 value, int8 least, int8 greatest) {
    value = MAX(value, decode(least));
    return MIN(value, decode(greatest));
}

// How much two pixels' normals differ, and their albedos, from 0 to 1.
INLINE float2 surface_mismatch(const Samples *own, const Samples *other) {
    float3 turn = other->rest.s456 - own->rest.s456;
    float2 change = brightness_of_halves(fabs(other->albedo - own->albedo)),
           total = brightness_of_halves(other->albedo + own->albedo);
    return (float2)(0.5f * sqrt(dot(turn, turn)), (change.x + change.y) / (total.x + total.y + 0.01f));
}

// Does the pixels whose points lie in the source's part of the view, which the window holds with its taps around it.
NOINLINE void warp_pixel(const World *world, const Tile *tile, int2 p) {
    __global const TileData *data = &tile->launch->tile;
    __global const Rect *part = &tile->launch->source.part;
    __global float *target = pixel_of(tile, &data->target, p);
    float2 position = vload2(0, target);
    if (!(target[3] > 0.0f)) {
        return;
    }
    int2 corner = floor_to_int(position), within = corner - (int2)(part->left, part->top);
    if ((uint)within.x >= (uint)part->width || (uint)within.y >= (uint)part->height) {
        return;
    }
    int4 limits = tap_limits(&frame_of(world)->camera.lens, position + 0.5f);
    int columns[4], rows[4];
    for (int i = 0; i < 4; i++) {
        int2 tap = MAX(corner + i - 1, limits.xy);
        tap = MIN(tap, limits.zw) - (int2)(part->left - 1, part->top - 1);
        columns[i] = tap.x * SAMPLE_WORDS;
        rows[i] = tap.y * SAMPLE_WORDS * (part->width + 3);
    }
    float2 t = position - convert_float2(corner);
    float4 across = cubic_weights(t.x), down = cubic_weights(t.y);
    Samples own, other;
    int8 least, greatest;
    other.albedo = resample(tile->window, columns, rows, across, down, 1, &least, &greatest);
    other.albedo = clamp_to_codes(other.albedo, least, greatest);
    float distance = target[2], nearest = decode_distance(least.s7), farthest = decode_distance(greatest.s7);
    float gap = distance < nearest    ? 1.0f - distance / nearest
                : distance > farthest ? 1.0f - farthest / distance
                                      : 0.0f;
    if (gap > HIDDEN_GAP) {
        return;
    }
    other.rest = resample(tile->window, columns, rows, across, down, 2, &least, &greatest);
    other.rest = clamp_to_codes(other.rest, least, greatest);
    // Light is not clamped to its taps, as that would add to the mean around each bright sample.
    other.light = resample(tile->window, columns, rows, across, down, 0, &least, &greatest);
    other.light = other.albedo > 0.0f ? other.light
                                      : (float8)(0.0f, 0.0f, 0.0f, other.light.s3, 0.0f, 0.0f, 0.0f, other.light.s7);
    unpack_samples(&other);
    store_samples(&other, pixel_of(tile, &data->warped, p));
    target[TARGET_GAP] = gap;
    target[TARGET_SOFTNESS] = 2.0f * dot(t, 1.0f - t);

    // The two pixels' light is compared as if they had one albedo.
    load_samples(pixel_of(tile, &data->own, p), &own);
    float2 own_albedo = brightness_of_halves(own.albedo) + 1e-3f,
           other_albedo = brightness_of_halves(other.albedo) + 1e-3f;
    float2 scale = 2.0f / (own_albedo + other_albedo), mismatch = surface_mismatch(&own, &other);
    STORE_FLOAT8((float8)(brightness_of_halves(own.light) * other_albedo * scale,
                          brightness_of_halves(other.light) * own_albedo * scale, own.light.s37 + other.light.s37,
                          mismatch.x + mismatch.y, 1.0f),
                 pixel_of(tile, &data->difference, p));
}
