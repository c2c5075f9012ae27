// The mean of the views over an output pixel, in linear light: bilinear taps about a texel apart across its footprint.
#include "material/image.cl"
#include "remap/mapping.cl"

#define MOST_TAPS 128
#define LEAST_SEAM_TAPS 2
#define LEAST_RIM_TAPS 8

// With its alpha multiplied in, so that what is clear lends no colour.
INLINE float4 view_texel(const World *world, __global const ViewData *view, int x, int y) {
    __global const ImageData *image = AT(ImageData, world->tables, view->image);
    __global const LevelData *level = (__global const LevelData *)(image + 1);
    float4 value = texel(world, image, texels_of(world, level), (view->top + y) * level->width + view->left + x);
    return image->channels % 2 ? (float4)(value.xyz, 1.0f)
           : image->srgb       ? (float4)(value.xyz * value.w, value.w)
                               : value;
}

INLINE int column_in(__global const ViewData *view, int x) {
    return !view->wraps ? x : x < 0 ? x + view->lens.width : x >= view->lens.width ? x - view->lens.width : x;
}

// For a place that is well inside the view.
INLINE float4 tap_inside(const World *world, __global const ViewData *view, float2 place) {
    int2 after = convert_int2(place + 64.5f) - 64;
    float2 part = place + 0.5f - convert_float2(after);
    int left = column_in(view, after.x - 1), right = column_in(view, after.x);
    float4 upper = mix(view_texel(world, view, left, after.y - 1), view_texel(world, view, right, after.y - 1), part.x);
    return mix(upper, mix(view_texel(world, view, left, after.y), view_texel(world, view, right, after.y), part.x),
               part.y);
}

// Every view lends the texels that it has around a direction, so interpolation carries on across the edge between two.
// Where views overlap, each fades toward its edge.
static float4 tap_anywhere(const World *world, __global const ViewData *views, float3 direction) {
    float4 sum = 0.0f;
    float total = 0.0f;
    bool seen = false;
    for (__global const ViewData *view = views; view < views + remap_of(world)->view_count; view++) {
        __global const LensData *lens = &view->lens;
        float2 place;
        float depth = lens_place(lens, direction, &place) ? depth_in(view, place) : -1.0f;
        if (!(depth > -0.5f)) {
            continue;
        }
        seen |= depth > -0.01f;
        // The texels on a fisheye's rim are partly black.
        float2 offset = from_centre(lens, place);
        place -= offset * saturate(1.0f - (lens->radius - 1.5f) * rsqrt(dot(offset, offset) + 1e-6f));
        float2 corner = floor(place - 0.5f);
        for (int i = 0; i < 4; i++) {
            float2 at = corner + (float2)(i & 1, i >> 1), near = 1.0f - fabs(at + 0.5f - place);
            int x = column_in(view, (int)at.x), y = (int)at.y;
            if (x >= 0 && x < lens->width && y >= 0 && y < lens->height) {
                float weight = near.x * near.y * MAX(depth, 1.0f);
                sum += weight * view_texel(world, view, x, y);
                total += weight;
            }
        }
    }
    return seen && total > 0.0f ? sum / total : (float4)0.0f;
}

INLINE int taps_along(float2 slope, int least) {
    return MIN(MAX((int)(sqrt(dot(slope, slope)) + 0.75f), least), MOST_TAPS);
}

INLINE float4 filter_pixel(const World *world, __global const ViewData *views, float2 centre, const Mapping *mapping) {
    if (mapping->view == UNSEEN) {
        return 0.0f;
    }
    __global const RemapData *remap = remap_of(world);
    bool seam = mapping->view == SEAM;
    int least = !seam                                                                  ? 1
                : is_beyond_rim(&remap->lens, warped(world, centre, centre).xy, -1.0f) ? LEAST_RIM_TAPS
                                                                                       : LEAST_SEAM_TAPS;
    int columns = taps_along(mapping->across, least), rows = taps_along(mapping->down, least);
    float2 step = 1.0f / (float2)(columns, rows);
    float4 sum = 0.0f;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            float2 shift = ((float2)(column, row) + 0.5f) * step - 0.5f;
            if (!seam) {
                sum += tap_inside(world, views + mapping->view,
                                  mapping->place + shift.x * mapping->across + shift.y * mapping->down);
            } else if (!is_beyond_rim(&remap->lens, warped(world, centre + shift, centre).xy, 0.0f)) {
                sum += tap_anywhere(world, views, output_direction(world, centre + shift, centre));
            }
        }
    }
    // A warp mesh's intensity was meant for a display's values, not for light.
    sum.xyz *= remap->warps ? powr(MAX(warped(world, centre, centre).z, 1e-9f), remap->gamma) : 1.0f;
    return sum * (step.x * step.y);
}
