// Traces given rays. In: their number, then origin, direction, reach and purpose for each. Out: the distance, or -1.
#include "geometry/traverse.cl"

__kernel void run(__global const float *in, __global float *out, WORLD_PARAMETERS, int pass) {
    const World world = {WORLD_ARGUMENTS};
    int first = get_global_id(0) * BATCH, count = clamp((int)in[0] - first, 0, BATCH);
    Ray rays[RAYS];
    for (int i = 0; i < count; i++) {
        __global const float *given = in + 1 + 8 * (first + i);
        aim(rays + i, vload3(0, given), vload3(1, given), given[6], (int)given[7]);
        rays[i].seed = i;
    }
    trace(&world, rays, count, 0);
    for (int i = 0; i < count; i++) {
        out[first + i] = rays[i].instance == NONE ? -1.0f : rays[i].reach;
    }
}
