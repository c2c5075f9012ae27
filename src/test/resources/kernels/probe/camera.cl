// In: the number of rays, then pixel centre, eye and four random numbers for each. Out: origin and direction.
#include "camera/camera.cl"

__kernel void run(__global const float *in, __global float *out, WORLD_PARAMETERS, int pass) {
    int item = get_global_id(0);
    __global const float *given = in + 1 + 7 * item;
    const World world = {WORLD_ARGUMENTS};
    Ray ray;
    if (item < in[0] && generate_camera_ray(&world, vload2(0, given), (int)given[2], vload4(0, given + 3), &ray)) {
        vstore3(ray.origin, 2 * item, out);
        vstore3(ray.direction, 2 * item + 1, out);
    }
}
