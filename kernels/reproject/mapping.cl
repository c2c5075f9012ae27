// Where an output pixel lies in the views that it is made from.
#include "camera/projection.cl"
#include "world.cl"

// In place of a view's number: no view sees the pixel, or its footprint touches an edge and each tap must find its own.
#define UNSEEN 14
#define SEAM 15

// A footprint longer than this many texels may be bent, as at a panorama's poles.
#define LONGEST_STRAIGHT 48.0f

#define RIM_TAPS 5

typedef struct {
    int view;
    float2 place;
    float2 across; // how the place changes over one output pixel
    float2 down;
    int outside; // how many of RIM_TAPS squared points of the pixel lie beyond the output's rim
} Mapping;

INLINE __global const RemapData *remap_of(const World *world) {
    return AT(RemapData, world->frame, 0);
}

// Pixels are counted in the whole file, whose lower half may be the second eye.
INLINE __global const ViewData *views_at(const World *world, int2 pixel) {
    __global const RemapData *remap = remap_of(world);
    return AT(ViewData, world->frame, remap->views) + (pixel.y >= remap->height ? remap->view_count : 0);
}

INLINE float2 centre_of(const World *world, int2 pixel) {
    int height = remap_of(world)->height;
    return (float2)(pixel.x, pixel.y >= height ? pixel.y - height : pixel.y) + 0.5f;
}

// For a warp, each pixel names a triangle of the mesh, which is a matrix from its place to the dome master's place and
// the intensity.
INLINE float3 warped(const World *world, float2 place, float2 centre) {
    __global const RemapData *remap = remap_of(world);
    if (!remap->warps) {
        return (float3)(place, 1.0f);
    }
    int triangle = world->geometry[(int)centre.y * remap->width + (int)centre.x];
    return triangle == NONE ? (float3)-1e6f
                            : times(AT(MatrixData, world->attributes, 0)[triangle], (float3)(place, 1.0f));
}

INLINE float3 output_direction(const World *world, float2 place, float2 centre) {
    return lens_direction(&remap_of(world)->lens, warped(world, place, centre).xy, centre);
}

// How many texels a place lies within a view's edges. A full panorama has no left or right one.
INLINE float depth_in(__global const ViewData *view, float2 place) {
    __global const LensData *lens = &view->lens;
    float2 edges = MIN(place, (float2)(lens->width, lens->height) - place), offset = from_centre(lens, place);
    return MIN(view->wraps ? edges.y : MIN(edges.x, edges.y), lens->radius - sqrt(dot(offset, offset)));
}

INLINE float2 slope_in(const World *world, __global const ViewData *view, float2 centre, float2 step) {
    float2 before, after;
    lens_place(&view->lens, output_direction(world, centre - step, centre), &before);
    lens_place(&view->lens, output_direction(world, centre + step, centre), &after);
    float2 change = after - before;
    change.x -= view->wraps ? view->lens.width * rint(change.x / view->lens.width) : 0.0f;
    return MIN(MAX(change, (float2)-500.0f), (float2)500.0f);
}

INLINE float2 tap_in(float2 centre, int tap, int columns, int rows) {
    return centre + ((float2)(tap % columns, tap / columns) + 0.5f) / (float2)(columns, rows) - 0.5f;
}

INLINE bool is_outside(const World *world, float2 place, float2 centre) {
    return is_beyond_rim(&remap_of(world)->lens, warped(world, place, centre).xy, 0.0f);
}

INLINE void map_pixel(const World *world, __global const ViewData *views, float2 centre, Mapping *best) {
    __global const RemapData *remap = remap_of(world);
    best->view = UNSEEN;
    best->place = best->across = best->down = 0.0f;
    best->outside = 0;
    float2 own = warped(world, centre, centre).xy;
    if (is_beyond_rim(&remap->lens, own, 1.0f)) {
        return;
    }
    float3 direction = output_direction(world, centre, centre);
    float deepest = -INFINITY;
    bool seam = false;
    for (int i = 0; i < remap->view_count; i++) {
        float2 place;
        if (!lens_place(&views[i].lens, direction, &place) || !(depth_in(views + i, place) > -500.0f)) {
            continue;
        }
        float2 across = slope_in(world, views + i, centre, (float2)(0.5f, 0.0f));
        float2 down = slope_in(world, views + i, centre, (float2)(0.0f, 0.5f));
        float2 spans = fabs(across) + fabs(down);
        float span = MAX(spans.x, spans.y), depth = depth_in(views + i, place), reach = 0.75f * span + 1.5f;
        if (depth > -reach) {
            seam |= best->view != UNSEEN || depth < reach || span > LONGEST_STRAIGHT;
            if (depth > deepest) {
                deepest = depth;
                best->view = i;
                best->place = place;
                best->across = across;
                best->down = down;
            }
        }
    }
    for (int tap = is_beyond_rim(&remap->lens, own, -1.0f) ? RIM_TAPS * RIM_TAPS : 0; tap-- > 0;) {
        best->outside += is_outside(world, tap_in(centre, tap, RIM_TAPS, RIM_TAPS), centre);
    }
    best->view = seam && best->view != UNSEEN ? SEAM : best->view;
}

// Fixed point, in words that are no NaN when they are taken for floats.
INLINE int4 pack_mapping(Mapping mapping) {
    int2 place = convert_int2_rte(MAX(mapping.place, (float2)0.0f) * 256.0f) & 0xffffff;
    int4 slopes = convert_int4_rte((float4)(mapping.across, mapping.down) * 32.0f) + 16384;
    return (int4)(place.x | mapping.view << 24, place.y | mapping.outside << 24, slopes.xz << 15 | slopes.yw);
}

INLINE Mapping unpack_mapping(int4 words) {
    float2 x = convert_float2((words.zw >> 15) - 16384) / 32.0f, y = convert_float2((words.zw & 32767) - 16384) / 32.0f;
    Mapping mapping = {words.x >> 24, convert_float2(words.xy & 0xffffff) / 256.0f, (float2)(x.x, y.x),
                       (float2)(x.y, y.y), words.y >> 24};
    return mapping;
}
