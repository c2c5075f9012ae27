// The entry that converts pictures: one work item an output pixel. A band is mapped once, and filtered for each frame.
#include "math/lanes.cl"
#include "remap/filter.cl"

// These are kept apart from the entry, so that a CPU driver does not store their variables for each item of a group.
static __attribute__((noinline)) int4 map_item(const World *world, __global const ViewData *views, float2 centre) {
    return pack_mapping(map_pixel(world, views, centre));
}

static __attribute__((noinline)) float4 filter_item(const World *world, __global const ViewData *views, float2 centre,
                                                    int4 words) {
    Mapping mapping = unpack_mapping(words);
    return filter_pixel(world, views, centre, &mapping);
}

__kernel void run(__global const RemapLaunchData *launch, __global float *film, WORLD_PARAMETERS, int pass) {
    const World world = {WORLD_ARGUMENTS};
    __global const RemapData *remap = AT(RemapData, frame, 0);
    int item = get_global_id(0), row = launch->first_row + item / remap->width;
    if (item >= launch->rows * remap->width) {
        return;
    }
    bool lower = row >= remap->height;
    float2 centre = (float2)(item % remap->width, row - lower * remap->height) + 0.5f;
    __global const ViewData *views = AT(ViewData, frame, remap->views) + lower * remap->view_count;
    float4 result = launch->mapping ? as_float4(map_item(&world, views, centre))
                                    : filter_item(&world, views, centre,
                                                  LOAD4(__global, (__global const int *)(launch + 1) + 4 * item));
    vstore4(result, item, film);
}
