// The path tracer's entry: one work item a pixel, in square blocks across a band of the frame's rows.
#include "film/guides.cl"
#include "integrator/pixel.cl"

// A work item's column and row in the band. Runs of blocks are taken `run_step` apart, so that any range of items is a
// fair sample of the band, and one launch's time foretells the next one's.
INLINE int2 cell_of(__global const BandData *band, uint item) {
    uint block = item / (BLOCK * BLOCK), across = (band->width + BLOCK - 1) / BLOCK;
    block = block / RUN * band->run_step % band->runs * RUN + block % RUN;
    return (int2)(block % across * BLOCK + item % BLOCK, block / across * BLOCK + item / BLOCK % BLOCK);
}

// With a batch, it is kept apart from the entry, so that a CPU driver does not give each item of a group its own copy.
#if BATCH > 1
NOINLINE
#else
INLINE
#endif
void render_item(uint item, __global const LaunchData *launch, __global float *film, WORLD_PARAMETERS) {
    const World world = {WORLD_ARGUMENTS};
    __global const BandData *band = &launch->band;
    __global const ReplicateData *replicate = &launch->replicate;
    int2 cell = cell_of(band, item);
    if (item >= launch->item_end || cell.x >= band->width || cell.y >= band->rows) {
        return;
    }
    int2 place = cell * band->spacing + band->spacing / 2 + (int2)(0, band->first_row);
    int height = frame_of(&world)->camera.lens.height;
    bool lower = place.y >= height;
    place.y -= lower ? height : 0;

    Batch batch;
    place_pixel(&world, place, lower ? band->lower_side : band->upper_side, replicate->seed, replicate->samples,
                &batch.pixel);
    batch.pixel.centre += band->shift;
    __global float *stored = film + (cell.y * band->width + cell.x) * FILM_FLOATS + (FILM_FLOATS - REPLICATE_FLOATS);
    if (launch->sample_begin == 0) {
        clear_film(stored);
    }
    begin_pixel(&world, launch->sample_begin, launch->sample_end, stored, &batch);
    while (has_samples_left(&batch)) {
        step_pixel(&world, &batch, stored);
    }
    if (launch->sample_end == replicate->samples) {
        finish_film(stored, batch.pixel.samples);
        if (HAS_GUIDES) {
            draw_guides(&world, batch.pixel.centre, stored);
        }
        if (HAS_VARIANCE) {
            merge_replicate(replicate, stored, stored - REPLICATE_FLOATS);
        }
    }
}

__kernel void run(__global const LaunchData *launch, __global float *film, WORLD_PARAMETERS, int pass) {
    render_item(launch->item_begin + get_global_id(0), launch, film, WORLD_ARGUMENTS);
}
