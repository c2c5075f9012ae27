// The entry that converts pictures: one work item an output pixel. A band is mapped once, and filtered for each frame.
#include "remap/filter.cl"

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
    if (launch->mapping) {
        vstore4(as_float4(pack_mapping(map_pixel(&world, views, centre))), item, film);
    } else {
        Mapping mapping = unpack_mapping(vload4(item, (__global const int *)(launch + 1)));
        vstore4(filter_pixel(&world, views, centre, &mapping), item, film);
    }
}
