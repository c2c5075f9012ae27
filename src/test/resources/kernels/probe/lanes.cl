// Counts the steps of the real loop over a pixel's samples. In: the samples that a pixel gets at most, then the column
// and row of each block's first pixel. Out, for each pixel: the steps of each sample of one round, then room for a
// film.
#include "integrator/pixel.cl"

__kernel void run(__global const float *in, __global float *out, WORLD_PARAMETERS, int pass) {
    const World world = {WORLD_ARGUMENTS};
    int item = get_global_id(0);
    int2 corner = convert_int2(vload2(item / (TILE * TILE), in + 1));
    __global float *steps = out + item * (ROUND + FILM_FLOATS), *film_pixel = steps + ROUND;
    Batch batch;
    init_pixel(&world, corner + (int2)(item % TILE, item / TILE % TILE), -1, 1, (uint)in[0], &batch.pixel);
    begin_pixel(&world, 0, ROUND, film_pixel, &batch);
    while (has_samples_left(&batch)) {
        steps[batch.sample] += 1.0f;
        step_pixels(&world, &batch, 1, film_pixel);
    }
}
