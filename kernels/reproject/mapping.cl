// The footprint of an output pixel in the views that it is made from.
#include "camera/projection.cl"
#include "world.cl"

// In place of a view's number: no view sees the pixel, or its footprint touches an edge and each tap must find its own.
#define UNSEEN 14
#define SEAM 15

// A footprint longer than this many texels may be bent, as at a panorama's poles.
#define MAX_LINEAR_SPAN 48.0f

#define RIM_TAPS 5

typedef struct {
    int view;
    float2 raster;
    float2 ddx; // the derivatives of that position, in texels for each output pixel
    float2 ddy;
    int outside; // how many of RIM_TAPS squared points of the pixel lie beyond the output's rim
} Footprint;

INLINE __global const ReprojectData *reproject_of(const World *world) {
    return AT(ReprojectData, world->frame, 0);
}

// Pixels are counted in the whole file, whose lower half may be the second eye.
INLINE __global const ViewData *views_at(const World *world, int2 pixel) {
    __global const ReprojectData *reproject = reproject_of(world);
    return AT(ViewData, world->frame, reproject->views) + (pixel.y >= reproject->height ? reproject->view_count : 0);
}

INLINE float2 centre_of(const World *world, int2 pixel) {
    int height = reproject_of(world)->height;
    return (float2)(pixel.x, pixel.y >= height ? pixel.y - height : pixel.y) + 0.5f;
}

// For a warp, each pixel names a triangle of the mesh, which is a matrix from its raster position to the dome master's
// and the intensity.
INLINE float3 apply_warp(const World *world, float2 raster, float2 centre) {
    __global const ReprojectData *reproject = reproject_of(world);
    if (!reproject->warps) {
        return (float3)(raster, 1.0f);
    }
    int triangle = world->geometry[(int)centre.y * reproject->width + (int)centre.x];
    return triangle == NONE ? (float3)-1e6f
                            : mat_mul(AT(MatrixData, world->attributes, 0)[triangle], (float3)(raster, 1.0f));
}

INLINE float3 output_direction(const World *world, float2 raster, float2 centre) {
    return raster_to_direction(&reproject_of(world)->lens, apply_warp(world, raster, centre).xy, centre);
}

// How many texels a position lies within a view's edges. A full panorama has no left or right one.
INLINE float edge_distance(__global const ViewData *view, float2 raster) {
    __global const LensData *lens = &view->lens;
    float2 edges = MIN(raster, (float2)(lens->width, lens->height) - raster),
           offset = from_principal_point(lens, raster);
    return MIN(view->wraps ? edges.y : MIN(edges.x, edges.y), lens->image_circle_radius - sqrt(dot(offset, offset)));
}

INLINE float2 raster_derivative(const World *world, __global const ViewData *view, float2 centre, float2 step) {
    float2 before, after;
    direction_to_raster(&view->lens, output_direction(world, centre - step, centre), &before);
    direction_to_raster(&view->lens, output_direction(world, centre + step, centre), &after);
    float2 change = after - before;
    change.x -= view->wraps ? view->lens.width * rint(change.x / view->lens.width) : 0.0f;
    return MIN(MAX(change, (float2)-500.0f), (float2)500.0f);
}

INLINE float2 tap_position(float2 centre, int tap, int columns, int rows) {
    return centre + ((float2)(tap % columns, tap / columns) + 0.5f) / (float2)(columns, rows) - 0.5f;
}

INLINE bool is_outside(const World *world, float2 raster, float2 centre) {
    return is_outside_image_circle(&reproject_of(world)->lens, apply_warp(world, raster, centre).xy, 0.0f);
}

INLINE void map_pixel(const World *world, __global const ViewData *views, float2 centre, Footprint *best) {
    __global const ReprojectData *reproject = reproject_of(world);
    best->view = UNSEEN;
    best->raster = best->ddx = best->ddy = 0.0f;
    best->outside = 0;
    float2 in_master = apply_warp(world, centre, centre).xy;
    if (is_outside_image_circle(&reproject->lens, in_master, 1.0f)) {
        return;
    }
    float3 direction = output_direction(world, centre, centre);
    float best_inset = -INFINITY;
    bool seam = false;
    for (int i = 0; i < reproject->view_count; i++) {
        float2 raster;
        if (!direction_to_raster(&views[i].lens, direction, &raster) || !(edge_distance(views + i, raster) > -500.0f)) {
            continue;
        }
        float2 ddx = raster_derivative(world, views + i, centre, (float2)(0.5f, 0.0f));
        float2 ddy = raster_derivative(world, views + i, centre, (float2)(0.0f, 0.5f));
        float2 spans = fabs(ddx) + fabs(ddy);
        float span = MAX(spans.x, spans.y), inset = edge_distance(views + i, raster),
              filter_radius = 0.75f * span + 1.5f;
        if (inset > -filter_radius) {
            seam |= best->view != UNSEEN || inset < filter_radius || span > MAX_LINEAR_SPAN;
            if (inset > best_inset) {
                best_inset = inset;
                best->view = i;
                best->raster = raster;
                best->ddx = ddx;
                best->ddy = ddy;
            }
        }
    }
    for (int tap = is_outside_image_circle(&reproject->lens, in_master, -1.0f) ? RIM_TAPS * RIM_TAPS : 0; tap-- > 0;) {
        best->outside += is_outside(world, tap_position(centre, tap, RIM_TAPS, RIM_TAPS), centre);
    }
    best->view = seam && best->view != UNSEEN ? SEAM : best->view;
}

// Fixed point, in words that are no NaN when they are taken for floats.
INLINE int4 pack_footprint(Footprint footprint) {
    int2 raster = convert_int2_rte(MAX(footprint.raster, (float2)0.0f) * 256.0f) & 0xffffff;
    int4 derivatives = convert_int4_rte((float4)(footprint.ddx, footprint.ddy) * 32.0f) + 16384;
    return (int4)(raster.x | footprint.view << 24, raster.y | footprint.outside << 24,
                  derivatives.xz << 15 | derivatives.yw);
}

INLINE Footprint unpack_footprint(int4 words) {
    float2 x = convert_float2((words.zw >> 15) - 16384) / 32.0f, y = convert_float2((words.zw & 32767) - 16384) / 32.0f;
    Footprint footprint = {words.x >> 24, convert_float2(words.xy & 0xffffff) / 256.0f, (float2)(x.x, y.x),
                           (float2)(x.y, y.y), words.y >> 24};
    return footprint;
}
