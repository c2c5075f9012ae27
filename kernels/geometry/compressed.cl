// The GPU's traversal: one ray through the compressed 8-wide hierarchy of Ylitie, Karras and Laine (2017).
//
// Beyond the paper it has two levels. Its persistent threads and postponed triangles need warp votes, which OpenCL 1.2
// lacks, and are left out.
#include "geometry/leaf.cl"

// A group is some children of one node: their first's offset in x, and in y the bits of those still to visit. Inner
// children have the top byte, in the order of visiting, over the node's mask of inner slots. Primitives have the rest.
#define INNER_BITS 0xff000000u

typedef struct {
    float3 origin;
    float3 inverse;
    uint octant; // in each byte, a bit for each axis along which the ray rises
    __global const int *base;
} Heading;

INLINE Heading heading_of(float3 origin, float3 inverse, __global const int *base) {
    uint3 rising = ~as_uint3(inverse) >> 31;
    Heading heading = {origin, inverse, 0x01010101u * (rising.x + 2 * rising.y + 4 * rising.z), base};
    return heading;
}

// A hierarchy of one primitive has no node.
INLINE uint2 group_of(int reference) {
    int kind = reference & KIND_MASK;
    return (uint2)(offset_of(reference), kind == KIND_NODE ? 0x80000000u : kind != KIND_DONE);
}

// Tests four children, whose planes are the bytes of `low` and `high`, and returns their bits.
INLINE uint hit_four(const Heading *heading, float3 start, float3 step, float reach, uint meta, uint3 low, uint3 high) {
    uint3 near = heading->inverse < 0.0f ? high : low, far = heading->inverse < 0.0f ? low : high;
    uint inner = (meta & meta << 1 & 0x10101010u) >> 4;
    uint places = (meta ^ (heading->octant & 7 * inner)) & 0x1f1f1f1fu, bits = meta >> 5 & 0x07070707u;
    uint hits = 0;
#pragma unroll
    for (uint shift = 0; shift < 32; shift += 8) {
        float3 entries = convert_float3(near >> shift & 255u) * step + start;
        float3 exits = convert_float3(far >> shift & 255u) * step + start;
        int entry = max(max(as_int(entries.x), as_int(entries.y)), max(as_int(entries.z), 0));
        int exit = min(min(as_int(exits.x), as_int(exits.y)), min(as_int(exits.z), as_int(reach)));
        hits |= entry - FAR_SLACK < exit ? (bits >> shift & 255u) << (places >> shift & 255u) : 0;
    }
    return hits;
}

// Takes the nearest node out of a group, and returns its inner children (xy) and its primitives (zw) that the ray hits.
INLINE uint4 open_node(const Heading *heading, uint2 *group, float reach) {
    uint bit = 31 - clz(group->y);
    group->y ^= 1u << bit;
    uint slot = (bit - 24) ^ (heading->octant & 7);
    __global const int *node = heading->base + group->x + PACKED_WORDS * count_bits(group->y & ((1u << slot) - 1));
    uint4 frame = LOAD_QUAD(node + PACKED_ORIGIN_X), links = LOAD_QUAD(node + PACKED_NODES);
    uint4 x = LOAD_QUAD(node + PACKED_LOW_X), y = LOAD_QUAD(node + PACKED_LOW_Y), z = LOAD_QUAD(node + PACKED_LOW_Z);
    float3 start = (as_float3(frame.xyz) - heading->origin) * heading->inverse;
    float3 step = as_float3(((uint3)frame.w >> (uint3)(0, 8, 16) & 255u) << 23) * heading->inverse;
    uint hits = hit_four(heading, start, step, reach, links.z, (uint3)(x.x, y.x, z.x), (uint3)(x.z, y.z, z.z)) |
                hit_four(heading, start, step, reach, links.w, (uint3)(x.y, y.y, z.y), (uint3)(x.w, y.w, z.w));
    return (uint4)(links.x, (hits & INNER_BITS) | frame.w >> 24, links.y, hits & ~INNER_BITS);
}

INLINE uint take_lowest(uint2 *group) {
    uint bit = lowest_bit(group->y);
    group->y &= group->y - 1;
    return bit;
}

INLINE void trace_ray(const World *world, Ray *ray) {
    uint2 stack[STACK_SIZE];
    int top = 0, floor = NONE; // the top at which the instance being visited was entered
    Visit visit;
    bool spheres = false;
    Heading heading = heading_of(ray->origin, reciprocal(ray->direction), world->frame);
    uint2 group = group_of(frame_of(world)->root);
    for (;;) {
        uint2 primitives = group;
        if (group.y & INNER_BITS) {
            uint4 children = open_node(&heading, &group, ray->reach);
            if (group.y & INNER_BITS) {
                stack[top++] = group;
            }
            group = children.xy;
            primitives = children.zw;
        } else {
            group.y = 0;
        }

        if (floor == NONE && primitives.y) {
            int offset = primitives.x + INSTANCE_WORDS * take_lowest(&primitives);
            __global const InstanceData *instance = instance_at(world, offset);
            if (group.y & INNER_BITS) {
                stack[top++] = group;
            }
            if (primitives.y) {
                stack[top++] = primitives;
            }
            float3 inverse = begin_visit(world, ray, offset, &visit);
            heading = heading_of(visit.origin, inverse, geometry_at(world, instance->shape.base));
            spheres = is_spheres(instance);
            floor = top;
            group = group_of(is_hidden(instance, ray) ? KIND_DONE : instance->shape.root);
            continue;
        }
        while (primitives.y) {
            __global const char *leaf =
                (__global const char *)(heading.base + primitives.x +
                                        (spheres ? SPHERE_WORDS : TRIANGLE_WORDS) * take_lowest(&primitives));
            bool hit = spheres ? hit_spheres(world, &visit, leaf, ray) : hit_triangles(world, &visit, leaf, ray);
            if (hit && ray->purpose == RAY_OCCLUSION) {
                return;
            }
        }

        if (!(group.y & INNER_BITS)) {
            if (top == 0) {
                return;
            }
            if (top == floor) {
                floor = NONE;
                heading = heading_of(ray->origin, reciprocal(ray->direction), world->frame);
            }
            group = stack[--top];
        }
    }
}

INLINE void trace_rays(const World *world, Ray *rays, uint paths, uint shadows) {
    for (uint i = 0; i < paths + shadows; i++) {
        trace_ray(world, rays + (i < paths ? i : i - paths + BATCH));
    }
}
