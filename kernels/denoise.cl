// The denoiser's entry. One launch is one step for one tile, and all of a tile's planes lie in `scratch`.
// docs/denoise.md describes the method, and training/model.py mirrors each step that has weights.
#include "denoise/compose.cl"
#include "denoise/gather.cl"
#include "denoise/inputs.cl"

INLINE void run_item(const World *world, const Tile *tile, int item, __global float *result,
                     __global int *cell_bounds) {
    __global const DenoiseLaunchData *launch = tile->launch;
    int2 p = (int2)(item % launch->columns, item / launch->columns);
    switch (launch->step) {
    case STEP_LOAD:
        load_pixel(world, tile, p);
        break;
    case STEP_LOCATE:
        locate_pixel(world, tile, p);
        break;
    case STEP_BOUND:
        bound_cell(tile, p, cell_bounds + 4 * item);
        break;
    case STEP_WARP:
        warp_pixel(world, tile, p);
        break;
    case STEP_COMPARE:
        compare_pixel(tile, p);
        break;
    case STEP_MERGE:
        merge_pixel(tile, p);
        break;
    case STEP_NORMALIZE:
        normalize_pixel(tile, p);
        break;
    case STEP_DESCRIBE:
        describe_pixel(tile, p);
        break;
    case STEP_POOL:
        pool_pixel(tile, p);
        break;
    case STEP_BLUR:
        blur_pixel(tile, p);
        break;
    case STEP_CONVOLVE:
        convolve_block(tile, p);
        break;
    case STEP_ADD_COARSE:
        add_coarse_pixel(tile, p);
        break;
    case STEP_DEMODULATE:
        demodulate_pixel(tile, p);
        break;
    case STEP_BLEND:
        blend_pixel(tile, p);
        break;
    case STEP_FILTER:
        filter_pixel(tile, p);
        break;
    case STEP_MODULATE:
        modulate_pixel(tile, p);
        break;
    case STEP_FINISH:
        finish_pixel(world, tile, p, result + RESULT_START + 4 * item);
        break;
    case STEP_EXPORT:
        export_pixel(tile, p, result + RESULT_START + EXPORT_FLOATS * item);
        break;
    case STEP_IMPORT:
        import_pixel(world, tile, p, result + RESULT_START + 4 * item);
        break;
    }
}

__kernel void run(__global const DenoiseLaunchData *launch, __global float *result, __global float *scratch,
                  __global const int *window, __global int *cell_bounds, __global const float *weights,
                  WORLD_PARAMETERS, int pass) {
    const World world = {WORLD_ARGUMENTS};
    const Tile tile = {launch, scratch, window, weights};
    int first = get_global_id(0) * launch->items_each;
    for (int item = first; item < MIN(first + launch->items_each, launch->items); item++) {
        run_item(&world, &tile, item, result, cell_bounds);
    }
    // The host's copy of the scratch memory has no mark, so it can tell if that has replaced the device's meanwhile.
    if (first == 0 && launch->items) {
        scratch[SCRATCH_MARK] += launch->step == STEP_LOAD ? 1.0f - scratch[SCRATCH_MARK] : 0.0f;
        result[0] = scratch[SCRATCH_MARK];
    }
}
