// The GPU's traversal: one ray through the compressed 8-wide hierarchy of Ylitie, Karras and Laine (2017).
//
// Beyond the paper it has two levels. Its persistent threads and postponed triangles need warp votes, which OpenCL 1.2
// lacks, and are left out.
#include "bvh/intersect.cl"

// A group is some children of one node: their first's offset in x, and in y the bits of those still to visit. Inner
// children have the top byte, in the order of visiting, over the node's mask of inner slots. Primitives have the rest.
#define INNER_BITS 0xff000000u

typedef struct {
    float3 origin;
    float3 direction;
    float3 inverse;
    uint octant; // in each byte, a bit for each axis along which the ray rises
    int base;    // of the hierarchy that references count from, as `geometry_at` takes it
} Heading;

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
INLINE uint4 open_node(__global const int *nodes, const Heading *heading, uint2 *group, float reach) {
    uint bit = 31 - clz(group->y);
    group->y ^= 1u << bit;
    uint slot = (bit - 24) ^ (heading->octant & 7);
    __global const int *node = nodes + group->x + PACKED_WORDS * count_bits(group->y & ((1u << slot) - 1));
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

// Where a traversal stands. As a ray query of Vulkan does, it stops at a candidate that may let the ray through, and
// goes on once that is settled. So the candidate's textures are read while the traversal's registers are free.
typedef struct {
    uint2 group;
    uint2 primitives;
    int top;
    int floor;    // the top at which the instance was entered
    int instance; // NONE in the world
    float passed; // the distance at which the ray went through the first of the primitives, or 0
} Query;

typedef struct {
    float distance;
    int address;
    float2 weights;
} Candidate;

INLINE void head_for(const World *world, const Ray *ray, int instance, Heading *heading) {
    heading->origin = ray->origin;
    heading->direction = ray->direction;
    heading->base = 0;
    if (instance != NONE) {
        ray_to_object(world, ray, instance, &heading->origin, &heading->direction);
        heading->base = instance_at(world, instance)->shape.base;
    }
    heading->inverse = reciprocal(heading->direction);
    uint3 rising = ~as_uint3(heading->inverse) >> 31;
    heading->octant = 0x01010101u * (rising.x + 2 * rising.y + 4 * rising.z);
}

// Whether the ray crosses the first of the query's primitives within its reach.
INLINE bool cross_primitive(const World *world, const Heading *heading, const Query *query, const Ray *ray,
                            Candidate *out) {
    __global const InstanceData *instance = instance_at(world, query->instance);
    bool spheres = is_spheres(instance), crossed;
    out->address = heading->base + query->primitives.x +
                   (spheres ? SPHERE_WORDS : TRIANGLE_WORDS) * lowest_bit(query->primitives.y);
    __global const char *leaf = (__global const char *)geometry_at(world, out->address);
    if (spheres) {
        float entry = 0.0f, exit = 0.0f;
        crossed = cross_sphere_leaf(world, instance, ray, heading->origin, heading->direction, leaf, &entry, &exit);
        out->distance = entry > query->passed ? entry : exit;
        out->weights = 0.0f;
    } else {
        Sheared sheared;
        Crossings crossings;
        shear_ray(&sheared, heading->origin, heading->direction, heading->inverse);
        crossed = cross_triangles(&sheared, leaf, 4 * sweep_of(instance), time_of(ray), &crossings);
        out->distance = crossings.distance;
        out->weights = (float2)(crossings.second, crossings.third) / crossings.total;
    }
    return crossed && out->distance > query->passed && out->distance < ray->reach &&
           !is_target(world, ray, query->instance, out->address, spheres);
}

INLINE void next_primitive(Query *query) {
    take_lowest(&query->primitives);
    query->passed = 0.0f;
}

// Takes the nearest node or the primitives out of the query's group.
INLINE void descend(const World *world, const Heading *heading, float reach, Query *query, uint2 *stack) {
    if (!(query->group.y & INNER_BITS)) {
        query->primitives = query->group;
        query->group.y = 0;
        return;
    }
    __global const int *nodes = query->instance == NONE ? world->frame : geometry_at(world, heading->base);
    uint4 children = open_node(nodes, heading, &query->group, reach);
    if (query->group.y & INNER_BITS) {
        stack[query->top++] = query->group;
    }
    query->group = children.xy;
    query->primitives = children.zw;
}

// In the world, the primitives are instances.
INLINE void enter_instance(const World *world, const Ray *ray, Query *query, uint2 *stack) {
    query->instance = query->primitives.x + INSTANCE_WORDS * take_lowest(&query->primitives);
    if (query->group.y & INNER_BITS) {
        stack[query->top++] = query->group;
    }
    if (query->primitives.y) {
        stack[query->top++] = query->primitives;
    }
    __global const InstanceData *instance = instance_at(world, query->instance);
    query->floor = query->top;
    query->group = group_of(is_hidden(instance, ray) ? KIND_DONE : instance->shape.root);
    query->primitives.y = 0;
}

// Records the opaque hits. True at a candidate, and false at the end.
INLINE bool proceed(const World *world, Query *query, uint2 *stack, Ray *ray, Candidate *candidate) {
    Heading heading = {(float3)0.0f};
    for (bool turned = true;;) {
        if (turned) {
            head_for(world, ray, query->instance, &heading);
        }
        if (!query->primitives.y) {
            descend(world, &heading, ray->reach, query, stack);
        }
        turned = query->instance == NONE && query->primitives.y;
        if (turned) {
            enter_instance(world, ray, query, stack);
            continue;
        }
        for (; query->primitives.y; next_primitive(query)) {
            if (cross_primitive(world, &heading, query, ray, candidate)) {
                __global const InstanceData *instance = instance_at(world, query->instance);
                if (may_pass(world, instance, candidate->address, is_spheres(instance))) {
                    return true;
                }
                record_hit(ray, candidate->distance, query->instance, candidate->address, candidate->weights);
                if (ray->purpose == RAY_OCCLUSION) {
                    return false;
                }
            }
        }
        if (!(query->group.y & INNER_BITS)) {
            if (query->top == 0) {
                return false;
            }
            turned = query->top == query->floor;
            if (turned) {
                query->floor = query->instance = NONE;
            }
            query->group = stack[--query->top];
        }
    }
}

INLINE void trace_ray(const World *world, Ray *ray) {
    uint2 stack[STACK_SIZE];
    Query query = {group_of(frame_of(world)->root), (uint2)0, 0, NONE, NONE, 0.0f};
    Candidate candidate;
    while (proceed(world, &query, stack, ray, &candidate)) {
        float3 origin, direction;
        ray_to_object(world, ray, query.instance, &origin, &direction);
        Spot spot = spot_at(world, query.instance, candidate.address, candidate.weights,
                            origin + candidate.distance * direction);
        // A sphere is crossed twice, so the primitive is tested again beyond here.
        query.passed = candidate.distance;
        if (!passes_through(world, &spot, candidate.address, direction, ray->seed)) {
            record_hit(ray, candidate.distance, query.instance, candidate.address, candidate.weights);
            if (ray->purpose == RAY_OCCLUSION) {
                return;
            }
        }
    }
}

INLINE void trace_rays(const World *world, Ray *rays, uint paths, uint shadows) {
    for (uint i = 0; i < paths + shadows; i++) {
        trace_ray(world, rays + (i < paths ? i : i - paths + BATCH));
    }
}
