// The path tracer's entry: one work item a pixel, in square blocks across a band of the frame's rows.
#include "camera/guides.cl"
#include "path/pixel.cl"

// With a batch, it is kept apart from the entry, so that a CPU driver does not give each item of a group its own copy.
#if BATCH > 1
static
    __attribute__((noinline))
#else
INLINE
#endif
    void
    render_item(uint item, __global const LaunchData *launch, __global float *film, WORLD_PARAMETERS) {
    const World world = {WORLD_ARGUMENTS};
    __global const LensData *lens = &frame_of(&world)->camera.lens;
    uint blocks_across = (lens->width + BLOCK - 1) / BLOCK, block = item / (BLOCK * BLOCK);
    int x = block % blocks_across * BLOCK + item % BLOCK;
    int band_row = block / blocks_across * BLOCK + item / BLOCK % BLOCK;
    if (item >= launch->item_end || x >= lens->width || band_row >= launch->rows) {
        return;
    }
    int row = launch->first_row + band_row;
    bool lower = row >= lens->height;
    int y = lower ? row - lens->height : row;

    Pixel pixel;
    pixel.centre = (float2)(x + 0.5f, y + 0.5f);
    pixel.side = lower ? launch->lower_side : launch->upper_side;
    pixel.seed = hash(hash(launch->seed, pixel.side), y * lens->width + x);
    pixel.samples = samples_for(&world, pixel.centre, launch->samples);

    __global float *stored = film + (band_row * lens->width + x) * FILM_FLOATS;
    if (launch->sample_begin == 0) {
        clear_film(stored);
    }
    if (!is_beyond_rim(lens, pixel.centre, GAUSSIAN_REACH)) {
        trace_pixel(&world, &pixel, launch->sample_begin, MIN((uint)launch->sample_end, pixel.samples), stored);
    }
    if (launch->sample_end == launch->samples) {
        finish_film(stored, pixel.samples);
        if (HAS_GUIDES) {
            draw_guides(&world, pixel.centre, stored);
        }
    }
}

__kernel void run(__global const LaunchData *launch, __global float *film, WORLD_PARAMETERS, int pass) {
    render_item(launch->item_begin + get_global_id(0), launch, film, WORLD_ARGUMENTS);
}
