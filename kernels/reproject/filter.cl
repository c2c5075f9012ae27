// The mean of the views over an output pixel, in linear light: bilinear taps about a texel apart across its footprint.
#include "texture/image.cl"
#include "reproject/mapping.cl"

#define MAX_TAPS 128
#define MIN_SEAM_TAPS 2

// With premultiplied alpha, so that what is clear lends no colour.
INLINE float4 view_texel(const World *world, __global const ViewData *view, int x, int y) {
    __global const ImageData *image = AT(ImageData, world->images, view->image);
    __global const MipLevelData *level = (__global const MipLevelData *)(image + 1);
    float4 value = load_texel(world, image, texels_of(world, level), (view->top + y) * level->width + view->left + x);
    return image->channels % 2 ? (float4)(value.xyz, 1.0f)
           : image->srgb       ? (float4)(value.xyz * value.w, value.w)
                               : value;
}

INLINE int wrap_column(__global const ViewData *view, int x) {
    return !view->wraps ? x : x < 0 ? x + view->lens.width : x >= view->lens.width ? x - view->lens.width : x;
}

INLINE float3 decode_bytes(__global const float *table, __global const uchar *texel) {
    return (float3)(table[SRGB_STEPS / 255 * texel[0]], table[SRGB_STEPS / 255 * texel[1]],
                    table[SRGB_STEPS / 255 * texel[2]]);
}

// For a footprint that is well inside one view. `bytes` is a constant, and picks the short way for 8-bit RGB.
INLINE float4 sum_inside(const World *world, __global const ViewData *view, const Footprint *footprint, int columns,
                         int rows, bool bytes) {
    __global const MipLevelData *level = (__global const MipLevelData *)(AT(ImageData, world->images, view->image) + 1);
    __global const float *table = AT(float, world->images, 0);
    int pitch = 3 * level->width;
    __global const uchar *texels = texels_of(world, level) + view->top * pitch + 3 * view->left;
    float2 ddx = footprint->ddx * (1.0f / columns), ddy = footprint->ddy * (1.0f / rows);
    // The shift keeps a position that wraps above 0, where a cast rounds down.
    float2 start = footprint->raster + 0.5f * (ddx - footprint->ddx + ddy - footprint->ddy) + 63.5f;
    float4 sum = 0.0f;
    for (int row = 0; row < rows; row++, start += ddy) {
        float2 raster = start;
        for (int column = 0; column < columns; column++, raster += ddx) {
            int x = (int)raster.x, y = (int)raster.y;
            float right = raster.x - x, lower = raster.y - y;
            int first = wrap_column(view, x - 64), second = wrap_column(view, x - 63);
            __global const uchar *line = texels + (y - 64) * pitch;
#define CORNER_AT(x, below)                                                                                            \
    (bytes ? (float4)(decode_bytes(table, line + below * pitch + 3 * x), 1.0f)                                         \
           : view_texel(world, view, x, y - 64 + below))
            sum += (1.0f - lower) * ((1.0f - right) * CORNER_AT(first, 0) + right * CORNER_AT(second, 0)) +
                   lower * ((1.0f - right) * CORNER_AT(first, 1) + right * CORNER_AT(second, 1));
        }
    }
    return sum;
}

// Every view lends the texels that it has around a direction, so interpolation carries on across the edge between two.
// Where views overlap, each fades toward its edge.
INLINE float4 tap_anywhere(const World *world, __global const ViewData *views, float3 direction) {
    float4 sum = 0.0f;
    float total = 0.0f;
    bool seen = false;
    for (__global const ViewData *view = views; view < views + reproject_of(world)->view_count; view++) {
        __global const LensData *lens = &view->lens;
        float2 raster;
        float inset = direction_to_raster(lens, direction, &raster) ? edge_distance(view, raster) : -1.0f;
        if (!(inset > -0.5f)) {
            continue;
        }
        seen |= inset > -0.01f;
        // The texels on a fisheye's rim are partly black.
        float2 offset = from_principal_point(lens, raster);
        raster -= offset * saturate(1.0f - (lens->image_circle_radius - 1.5f) * rsqrt(dot(offset, offset) + 1e-6f));
        float2 corner = floor(raster - 0.5f);
        for (int i = 0; i < 4; i++) {
            float2 at = corner + (float2)(i & 1, i >> 1), near = 1.0f - fabs(at + 0.5f - raster);
            int x = wrap_column(view, (int)at.x), y = (int)at.y;
            if (x >= 0 && x < lens->width && y >= 0 && y < lens->height) {
                float weight = near.x * near.y * MAX(inset, 1.0f);
                sum += weight * view_texel(world, view, x, y);
                total += weight;
            }
        }
    }
    return seen && total > 0.0f ? sum / total : (float4)0.0f;
}

// Anisotropic filtering: a thin footprint needs many taps along its length only, however it is turned.
INLINE int2 taps_for(const Footprint *footprint, int min_taps) {
    float2 a = footprint->ddx, d = footprint->ddy;
    float length2_x = a.x * a.x + a.y * a.y, length2_y = d.x * d.x + d.y * d.y;
    if (MAX(length2_x, length2_y) < 2.25f) {
        return min_taps;
    }
    float length = sqrt(MAX(length2_x, length2_y)), width = fabs(a.x * d.y - a.y * d.x) / length;
    int major_taps = MIN(MAX((int)(length + 0.5f), min_taps), MAX_TAPS),
        minor_taps = MIN(MAX((int)(width + 0.5f), min_taps), MAX_TAPS);
    return length2_x > length2_y ? (int2)(major_taps, minor_taps) : (int2)(minor_taps, major_taps);
}

NOINLINE float4 filter_seam(const World *world, __global const ViewData *views, float2 centre, Footprint footprint) {
    int2 taps = taps_for(&footprint, footprint.outside > 0 ? RIM_TAPS : MIN_SEAM_TAPS);
    int columns = taps.x, rows = taps.y;
    float4 sum = 0.0f;
    for (int tap = 0; tap < rows * columns; tap++) {
        float2 raster = tap_position(centre, tap, columns, rows);
        if (!is_outside(world, raster, centre)) {
            sum += tap_anywhere(world, views, output_direction(world, raster, centre));
        }
    }
    return sum / (rows * columns);
}

INLINE float4 filter_pixel(const World *world, __global const ViewData *views, float2 centre,
                           const Footprint *footprint) {
    float4 mean = 0.0f;
    if (footprint->view == SEAM) {
        mean = filter_seam(world, views, centre, *footprint);
    } else if (footprint->view != UNSEEN) {
        __global const ViewData *view = views + footprint->view;
        __global const ImageData *image = AT(ImageData, world->images, view->image);
        int2 taps = taps_for(footprint, 1);
        int columns = taps.x, rows = taps.y;
        bool bytes = image->depth == DEPTH_BYTE && image->channels == 3;
        if (bytes && columns * rows == 1) {
            mean = sum_inside(world, view, footprint, 1, 1, true);
        } else {
            mean = bytes ? sum_inside(world, view, footprint, columns, rows, true)
                         : sum_inside(world, view, footprint, columns, rows, false);
            mean *= 1.0f / (columns * rows);
        }
        mean *= (RIM_TAPS * RIM_TAPS - footprint->outside) / (float)(RIM_TAPS * RIM_TAPS);
    }
    if (reproject_of(world)->warps) {
        // The mesh's intensity was meant for a display's values, not for light.
        mean.xyz *= powr(MAX(apply_warp(world, centre, centre).z, 1e-9f), reproject_of(world)->gamma);
    }
    return mean;
}
