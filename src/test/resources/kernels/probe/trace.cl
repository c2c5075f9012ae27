// Traces given rays. In: their number and whether to describe the hits, then origin, direction, t_max and type for
// each. Out: the distance or -1 for each; or for each a point just off the surface, and the normal.
#include "geometry/interaction.cl"
#include "bvh/traverse.cl"

NOINLINE void trace_item(int first, __global const float *in, __global float *out, const World *world) {
    int count = clamp(as_int(in[0]) - first, 0, BATCH);
    Ray rays[RAYS];
    for (int i = 0; i < count; i++) {
        float8 given = as_float8(LOAD8(__global, in + 2 + 8 * (first + i)));
        init_ray(rays + i, given.s012, given.s345, given.s6, (int)given.s7);
        rays[i].seed = i;
    }
    trace(world, rays, count, 0);
    for (int i = 0; i < count; i++) {
        if (in[1] == 0.0f) {
            out[first + i] = rays[i].instance == NONE ? -1.0f : rays[i].t_max;
        } else if (rays[i].instance != NONE) {
            SurfaceInteraction surface = surface_interaction(world, rays + i);
            vstore3(offset_ray_origin(&surface, surface.geometric_normal), 2 * (first + i), out);
            vstore3(surface.geometric_normal, 2 * (first + i) + 1, out);
        }
    }
}

__kernel void run(__global const float *in, __global float *out, WORLD_PARAMETERS, int pass) {
    const World world = {WORLD_ARGUMENTS};
    trace_item(get_global_id(0) * BATCH, in, out, &world);
}
