// Samples the first surface along a ray, the distant lights or the lamps; or gives the density of a direction.
// In: count, subject, whether to evaluate, the ray or the lamps' normal, then four numbers for each item.
// Out: direction, density and weight.
#include "bvh/traverse.cl"
#include "integrator/path.cl"

enum { SUBJECT_SURFACE, SUBJECT_DISTANT, SUBJECT_LAMPS };

CALLABLE float distant_density(const World *world, float3 direction) {
    __global const FrameData *frame = frame_of(world);
    float density = HAS_SKY_MAP ? sky_density(world, sky_place(&frame->sky, direction)) : 0.0f;
    for (int i = 0; i < frame->sun_count; i++) {
        __global const SunData *sun = AT(SunData, world->frame, frame->suns) + i;
        density += dot(direction, v3(sun->direction)) > 1.0f - sun->versine ? sun_density(sun) : 0.0f;
    }
    return density;
}

__kernel void run(__global const float *in, __global float *out, WORLD_PARAMETERS, int pass) {
    const World world = {WORLD_ARGUMENTS};
    int item = get_global_id(0), subject = (int)in[1];
    if (item >= in[0]) {
        return;
    }
    bool evaluate = in[2] > 0.0f;
    float3 axis = vload3(1, in);
    float4 given = vload4(item, in + 6);
    Ray rays[RAYS];
    aim(rays, (float3)0.0f, subject == SUBJECT_SURFACE ? axis : given.xyz, INFINITY, RAY_SCATTER);
    Surface surface;
    if (subject == SUBJECT_SURFACE || (subject == SUBJECT_LAMPS && evaluate)) {
        trace(&world, rays, 1, 0);
        if (rays->instance == NONE) {
            return;
        }
        surface = surface_at(&world, rays);
    }
    Scattering result = {given.xyz, (float3)0.0f, 0.0f};
    LightSample light;
    if (subject == SUBJECT_SURFACE) {
        Bsdf bsdf;
        make_bsdf(&world, &surface, -axis, color_at(&world, &surface.spot, 0.0f), 0.0f, &bsdf);
        if (evaluate) {
            float4 value = bsdf_value(&bsdf, given.xyz);
            result.weight = value.xyz;
            result.density = value.w;
        } else if (!sample_bsdf(&bsdf, given.xyz, &result)) {
            return;
        }
    } else if (evaluate) {
        result.density = subject == SUBJECT_DISTANT ? distant_density(&world, given.xyz)
                                                    : lamp_density(&world, rays, axis, &surface);
    } else if (subject == SUBJECT_DISTANT ? sample_distant(&world, given.xyz, &light)
                                          : sample_lamp(&world, (float3)0.0f, axis, 0.0f, given, &light)) {
        result.direction = light.direction;
        result.weight = light.weight;
        result.density = light.density;
    } else {
        return;
    }
    vstore8((float8)(result.direction, result.density, result.weight, 1.0f), item, out);
}
