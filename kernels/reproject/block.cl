// Maps a square of output pixels. Where the mapping is all but linear, its corners stand for it.
#include "reproject/mapping.cl"

// In texels.
#define MAX_LINEAR_ERROR (1.0f / 32.0f)

NOINLINE void map_one(const World *world, int2 pixel, Footprint *footprint) {
    map_pixel(world, views_at(world, pixel), centre_of(world, pixel), footprint);
}

// Along an edge of this many pixels, from the derivatives at its ends. A jump between them counts as a bend.
INLINE bool is_straight(float2 change, float2 first, float2 last, float pixels) {
    float2 curvature = fabs(last - first) * (pixels / 8.0f), jump = fabs(change - (first + last) * (pixels / 2.0f));
    return MAX(curvature.x, curvature.y) < MAX_LINEAR_ERROR / 2.0f && MAX(jump.x, jump.y) < 2.0f * MAX_LINEAR_ERROR;
}

// The corners are in reading order.
INLINE bool is_linear(const Footprint *corners) {
    bool linear = corners[0].view < UNSEEN;
    for (int i = 0; i < 2; i++) {
        const Footprint *left = corners + 2 * i, *right = left + 1, *top = corners + i, *bottom = top + 2;
        linear &= left->outside + right->outside == 0 && left->view == corners[0].view &&
                  right->view == corners[0].view &&
                  is_straight(right->raster - left->raster, left->ddx, right->ddx, MAPPING_BLOCK - 1) &&
                  is_straight(bottom->raster - top->raster, top->ddy, bottom->ddy, MAPPING_BLOCK - 1);
    }
    return linear;
}

// `first` is the square's top left pixel in the file, and `end` the row at which the band ends.
INLINE void map_block(const World *world, int2 first, int end, __global float *first_result) {
    __global const ReprojectData *reproject = reproject_of(world);
    int2 size = MIN((int2)MAPPING_BLOCK, (int2)(reproject->width, end) - first), last = first + MAPPING_BLOCK - 1;
    // A mesh may have a hole between the corners.
    bool linear =
        size.x + size.y == 2 * MAPPING_BLOCK && !reproject->warps && views_at(world, first) == views_at(world, last);
    Footprint corners[4];
    for (int i = 0; i < 4 && linear; i++) {
        map_one(world, first + (int2)(i & 1, i >> 1) * (MAPPING_BLOCK - 1), corners + i);
    }
    linear = linear && is_linear(corners);
    for (int y = 0; y < size.y; y++) {
        for (int x = 0; x < size.x; x++) {
            Footprint footprint;
            if (linear) {
                float right = x / (MAPPING_BLOCK - 1.0f), lower = y / (MAPPING_BLOCK - 1.0f);
#define BETWEEN(field)                                                                                                 \
    ((1.0f - lower) * ((1.0f - right) * corners[0].field + right * corners[1].field) +                                 \
     lower * ((1.0f - right) * corners[2].field + right * corners[3].field))
                footprint = (Footprint){corners[0].view, BETWEEN(raster), BETWEEN(ddx), BETWEEN(ddy)};
            } else {
                map_one(world, first + (int2)(x, y), &footprint);
            }
            vstore4(as_float4(pack_footprint(footprint)), y * reproject->width + x, first_result);
        }
    }
}
