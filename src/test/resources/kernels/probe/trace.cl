// Traces given rays. In: their number and whether to describe the hits, then origin, direction, t_max and type for
// each. Out: the distance or -1 for each; or for each a point just off the surface, and the normal.
#include "geometry/interaction.cl"
#include "bvh/traverse.cl"

// As the path tracer does, it takes the rays of PIXELS batches together. Shadow rays count as those of camera hits.
NOINLINE void trace_item(int first, __global const float *in, __global float *out, const World *world) {
    int count = clamp(as_int(in[0]) - first, 0, PIXELS * BATCH);
    Ray stored[(PIXELS + 1) * BATCH], *rays = stored + BATCH;
    RayQueue queue;
    queue.count = 0;
    for (int i = 0; i < count; i++) {
        float8 given = as_float8(LOAD8(__global, in + 2 + 8 * (first + i)));
        init_ray(rays + i, given.s012, given.s345, given.s6, (int)given.s7);
        rays[i].seed = i;
    }
    for (int i = 0; i < count; i += BATCH) {
        uint size = MIN(count - i, BATCH);
        if (rays[i].type == RAY_SHADOW) {
            submit_rays(world, rays + i - BATCH, 0, size, 1, &queue);
        } else {
            submit_rays(world, rays + i, size, 0, rays[i].type == RAY_CAMERA ? 0 : 2, &queue);
        }
    }
    trace_queued_rays(world, &queue);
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
    trace_item(get_global_id(0) * PIXELS * BATCH, in, out, &world);
}
