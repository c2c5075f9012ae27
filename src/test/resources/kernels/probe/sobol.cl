// In: the number of samples and a seed. Out: four numbers for each sample.
#include "sampling/sobol.cl"

__kernel void run(__global const float *in, __global float *out, WORLD_PARAMETERS, int pass) {
    const World world = {WORLD_ARGUMENTS};
    uint item = get_global_id(0);
    SobolSampler sampler;
    init_sampler(&sampler, (uint)in[1], 0, (uint)in[0]);
    if (item < in[0]) {
        vstore4(sample_4d(&world, &sampler, reverse_index(item)), item, out);
    }
}
