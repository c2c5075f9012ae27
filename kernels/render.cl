// The path tracer's entry: one work item a pixel, in square tiles across a band of the frame's rows. On a CPU, the
// first item of a tile's row does the work of all PIXELS in it.
#include "annotation/draw.cl"
#include "film/guides.cl"
#include "integrator/pixel.cl"

// A work item's column and row in the band. Runs of tiles are taken `run_step` apart, so that any range of items is a
// fair sample of the band, and one launch's time foretells the next one's.
INLINE int2 item_pixel(__global const BandData *band, uint item) {
    uint tile = item / (TILE * TILE), blocks_per_row = (band->width + TILE - 1) / TILE;
    tile = tile / RUN * band->run_step % band->runs * RUN + tile % RUN;
    return (int2)(tile % blocks_per_row * TILE + item % TILE, tile / blocks_per_row * TILE + item / TILE % TILE);
}

INLINE void begin_launch(const World *world, __global const LaunchData *launch, int2 in_band,
                         __global float *film_pixel, Batch *batch) {
    __global const BandData *band = &launch->band;
    int2 raster = in_band * band->spacing + band->spacing / 2 + (int2)(0, band->first_row);
    int height = frame_of(world)->camera.lens.height;
    bool lower = raster.y >= height;
    raster.y -= lower ? height : 0;
    init_pixel(world, raster, lower ? band->lower_eye : band->upper_eye, launch->replicate.seed,
               launch->replicate.samples, &batch->pixel);
    batch->pixel.centre += band->shift;
    if (launch->sample_begin == 0) {
        clear_film(film_pixel);
    }
    begin_pixel(world, launch->sample_begin, launch->sample_end, film_pixel, batch);
}

INLINE void end_launch(const World *world, __global const LaunchData *launch, __global float *film_pixel,
                       Batch *batch) {
    if (HAS_CENTRAL_SAMPLE && launch->sample_begin == 0) {
        write_central_aovs(world, CENTRAL_OF(batch), batch->pixel.eye, film_pixel);
    }
    if (launch->sample_end == launch->replicate.samples) {
        finish_film(film_pixel, batch->pixel.samples);
        if (HAS_ANNOTATIONS) {
            draw_annotations(world, batch->pixel.centre, batch->pixel.eye, film_pixel);
        }
        if (HAS_GUIDES) {
            draw_guides(world, batch->pixel.centre, film_pixel);
        }
        if (HAS_REPLICATES) {
            merge_replicate(&launch->replicate, film_pixel, film_pixel - REPLICATE_FLOATS);
        }
    }
}

// PIXELS pixels of a tile's row. With a batch, it is kept apart from the entry, so that a CPU driver does not give each
// item of a group its own copy.
#if BATCH > 1
NOINLINE
#else
INLINE
#endif
void render_pixels(uint item, __global const LaunchData *launch, __global float *film, WORLD_PARAMETERS) {
    const World world = {WORLD_ARGUMENTS};
    __global const BandData *band = &launch->band;
    int2 in_band = item_pixel(band, item);
    if (item >= launch->item_end || in_band.x >= band->width || in_band.y >= band->rows) {
        return;
    }
    __global float *film_pixels =
        film + (in_band.y * band->width + in_band.x) * FILM_FLOATS + (FILM_FLOATS - REPLICATE_FLOATS);
    Batch batches[PIXELS];
    int count = PIXELS == 1 ? 1 : MIN(band->width - in_band.x, PIXELS);
    for (int i = 0; i < count; i++) {
        begin_launch(&world, launch, in_band + (int2)(i, 0), film_pixels + i * FILM_FLOATS, batches + i);
    }
    while (have_samples_left(batches, count)) {
        step_pixels(&world, batches, count, film_pixels);
    }
    for (int i = 0; i < count; i++) {
        end_launch(&world, launch, film_pixels + i * FILM_FLOATS, batches + i);
    }
}

__kernel void run(__global const LaunchData *launch, __global float *film, WORLD_PARAMETERS, int pass) {
    if (get_global_id(0) % PIXELS == 0) {
        render_pixels(launch->item_begin + get_global_id(0), launch, film, WORLD_ARGUMENTS);
    }
}
