// The entry that converts pictures. A band is mapped once, with a work item for each square of pixels, and filtered for
// each frame, with a work item for each pixel.
#include "math/simd.cl"
#include "reproject/block.cl"
#include "reproject/filter.cl"

// These are kept apart from the entry, so that a CPU driver does not store their variables for each item of a group.
NOINLINE void map_item(const World *world, __global const ReprojectLaunchData *launch, int item, __global float *film) {
    int width = reproject_of(world)->width, blocks_per_row = (width + MAPPING_BLOCK - 1) / MAPPING_BLOCK;
    int x = item % blocks_per_row * MAPPING_BLOCK, y = item / blocks_per_row * MAPPING_BLOCK;
    if (y < launch->rows) {
        map_block(world, (int2)(x, launch->first_row + y), launch->first_row + launch->rows,
                  film + 4 * (y * width + x));
    }
}

NOINLINE float4 filter_item(const World *world, int2 pixel, int4 words) {
    Footprint footprint = unpack_footprint(words);
    return filter_pixel(world, views_at(world, pixel), centre_of(world, pixel), &footprint);
}

__kernel void run(__global const ReprojectLaunchData *launch, __global float *film, WORLD_PARAMETERS, int pass) {
    const World world = {WORLD_ARGUMENTS};
    int item = get_global_id(0), width = reproject_of(&world)->width;
    if (launch->mapping) {
        map_item(&world, launch, item, film);
    } else if (item < launch->rows * width) {
        int4 words = LOAD4(__global, (__global const int *)(launch + 1) + 4 * item);
        vstore4(filter_item(&world, (int2)(item % width, launch->first_row + item / width), words), item, film);
    }
}
