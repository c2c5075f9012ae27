// Many rays at once through the two-level, 8-wide hierarchy.
//
// A node's children are stacked in an order stored for each octant, without a branch (Fuetterling and others 2017).
// The rays take turns, one step each, grouped by the kind of step. So a core predicts its branches, and always has
// other rays to work on while one waits for memory.
#include "geometry/leaf.cl"

// Rounding may shorten a box's far distance by a few units in the last place (Ize 2013).
#define FAR_SLACK 8

// A ray as the box test wants it.
typedef struct {
    float origin[3];
    float inverse[3];
    uint near_rows[3]; // byte offsets in a node; the far row is the other of the pair
    int order_shift;
    __global const char *base; // of the hierarchy that references count from
} Slabs;

typedef struct {
    Slabs slabs;
    int next; // a reference: a byte offset, with its kind in the low bits
    uint top;

    Visit visit;
    int references[STACK_SIZE + 8];
    int distances[STACK_SIZE + 8]; // positive floats, which sort as ints do
} Walker;

INLINE float3 reciprocal(float3 direction) {
    const float tiny = 1e-30f;
    return 1.0f / (fabs(direction) < tiny ? (float3)tiny : direction);
}

INLINE void prepare_slabs(Slabs *slabs, float3 origin, float3 inverse, __global const int *base) {
    uint3 negative = as_uint3(inverse) >> 31;
    uint3 rows = 32 * ((uint3)(NODE_LOW_X, NODE_LOW_Y, NODE_LOW_Z) + negative);
    slabs->origin[0] = origin.x;
    slabs->origin[1] = origin.y;
    slabs->origin[2] = origin.z;
    slabs->inverse[0] = inverse.x;
    slabs->inverse[1] = inverse.y;
    slabs->inverse[2] = inverse.z;
    slabs->near_rows[0] = rows.x;
    slabs->near_rows[1] = rows.y;
    slabs->near_rows[2] = rows.z;
    slabs->order_shift = 4 * (negative.x + 2 * negative.y + 4 * negative.z);
    slabs->base = (__global const char *)base;
}

INLINE int8 plane_distances(const Slabs *slabs, __global const char *node, int axis, uint flip) {
    float8 planes = as_float8(LOAD8(__global, node + (slabs->near_rows[axis] ^ flip)));
    return as_int8((planes - slabs->origin[axis]) * slabs->inverse[axis]);
}

INLINE int8 max8(int8 a, int8 b) {
    return MAX(a, b);
}

INLINE int8 min8(int8 a, int8 b) {
    return MIN(a, b);
}

INLINE void pop(Walker *walker) {
    walker->next = walker->references[--walker->top];
}

INLINE void push(Walker *walker, int reference) {
    walker->references[walker->top] = reference;
    walker->distances[walker->top++] = 0;
}

INLINE __global const char *target_of(const Walker *walker) {
    return walker->slabs.base + (uint)(walker->next & ~KIND_MASK);
}

INLINE void step_node(Walker *walker, const Ray *ray) {
    const Slabs *slabs = &walker->slabs;
    __global const char *node = target_of(walker);
    int8 entry = max8(max8(plane_distances(slabs, node, 0, 0), plane_distances(slabs, node, 1, 0)),
                      max8(plane_distances(slabs, node, 2, 0), 0));
    int8 exit = min8(min8(plane_distances(slabs, node, 0, 32), plane_distances(slabs, node, 1, 32)),
                     min8(plane_distances(slabs, node, 2, 32), as_int(ray->reach)));
    int8 order = LOAD8(__global, node + 32 * NODE_ORDER) >> slabs->order_shift;
    entry = permute(entry, order) - FAR_SLACK;
    uint hit = bits8(entry < permute(exit, order));
    uint top = walker->top;
    store_chosen(permute(LOAD8(__global, node + 32 * NODE_CHILDREN), order), hit, walker->references + top);
    store_chosen(entry, hit, walker->distances + top);
    walker->top = top + count_bits(hit);
    pop(walker);
}

// Drops what waits on the stack behind a new hit, so that a pop never has to look.
INLINE void cull(Walker *walker, float reach) {
    uint kept = 0;
    for (uint from = 0; from < walker->top; from += 8) {
        int8 references = LOAD8(__private, walker->references + from);
        int8 distances = LOAD8(__private, walker->distances + from);
        uint keep = bits8((distances < as_int(reach)) & ((int8)(0, 1, 2, 3, 4, 5, 6, 7) < (int)(walker->top - from)));
        store_chosen(references, keep, walker->references + kept);
        store_chosen(distances, keep, walker->distances + kept);
        kept += count_bits(keep);
    }
    walker->top = kept;
}

INLINE void step_leaf(const World *world, Walker *walker, Ray *ray) {
    bool spheres = HAS_SPHERES && (!HAS_TRIANGLES || (walker->next & KIND_MASK) == KIND_SPHERES);
    if (spheres ? hit_spheres(world, &walker->visit, target_of(walker), ray)
                : hit_triangles(world, &walker->visit, target_of(walker), ray)) {
        cull(walker, ray->reach);
        walker->top = ray->purpose == RAY_OCCLUSION ? 1 : walker->top;
    }
    pop(walker);
}

INLINE void enter_world(const World *world, Walker *walker, const Ray *ray) {
    prepare_slabs(&walker->slabs, ray->origin, reciprocal(ray->direction), world->frame);
}

INLINE void enter_instance(const World *world, Walker *walker, const Ray *ray) {
    int offset = (walker->next & ~KIND_MASK) / 4;
    __global const InstanceData *instance = instance_at(world, offset);
    Visit *visit = &walker->visit;
    visit->instance = offset;
    visit->origin = to_object(instance, ray->origin);
    visit->direction = times(&instance->to_object, ray->direction);
    float3 inverse = reciprocal(visit->direction);
    prepare_slabs(&walker->slabs, visit->origin, inverse, world->geometry + instance->shape.base);
    if (HAS_TRIANGLES) {
        shear_ray(&visit->sheared, visit->origin, visit->direction, inverse);
    }
    push(walker, KIND_EXIT);
    walker->next = instance->shape.root;
    if (HAS_HIDDEN && instance->hidden && ray->purpose == RAY_CAMERA) {
        pop(walker);
    }
}

// Moves between the levels: out of an instance, into one, or both.
INLINE void step_level(const World *world, Walker *walker, const Ray *ray) {
    if (walker->next == KIND_EXIT) {
        pop(walker);
    }
    int kind = walker->next & KIND_MASK;
    if (kind == KIND_INSTANCE) {
        enter_instance(world, walker, ray);
    } else if (kind == KIND_NODE) {
        enter_world(world, walker, ray);
    }
}

// The rays that wait for each kind of step.
typedef struct {
    uint nodes, leaves, levels;
} Counts;

typedef struct {
    int nodes[RAYS + 1], leaves[RAYS + 1], levels[RAYS + 1];
} Queues;

INLINE void enqueue(Queues *queues, Counts *counts, const Walker *walker, int ray) {
    int next = walker->next;
    __global const char *target = target_of(walker);
    PREFETCH(target);
    PREFETCH(target + 64);
    PREFETCH(target + 128);
    PREFETCH(target + 192);
    queues->nodes[counts->nodes] = ray;
    queues->leaves[counts->leaves] = ray;
    queues->levels[counts->levels] = ray;
    counts->nodes += next & KIND_NODE;
    counts->leaves += next / KIND_TRIANGLES & 1;
    counts->levels += next / KIND_INSTANCE & 1;
}

// Traces the first `paths` rays, and `shadows` more from index BATCH on.
static void trace(const World *world, Ray *rays, uint paths, uint shadows) {
    Walker walkers[RAYS];
    Queues queues;
    Counts counts = {0, 0, 0};
    for (uint i = 0; i < paths + shadows; i++) {
        int ray = i < paths ? i : i - paths + BATCH;
        Walker *walker = walkers + ray;
        walker->top = 0;
        walker->slabs.base = (__global const char *)world->frame;
        push(walker, KIND_DONE);
        walker->next = frame_of(world)->root;
        step_level(world, walker, rays + ray);
        enqueue(&queues, &counts, walker, ray);
    }
    // Each queue is refilled in place, behind the ray that is being read from it.
    while (counts.nodes | counts.leaves | counts.levels) {
        uint waiting = counts.nodes;
        counts.nodes = 0;
        for (uint i = 0; i < waiting; i++) {
            int ray = queues.nodes[i];
            step_node(walkers + ray, rays + ray);
            enqueue(&queues, &counts, walkers + ray, ray);
        }
        if (counts.leaves >= counts.nodes) {
            waiting = counts.leaves;
            counts.leaves = 0;
            for (uint i = 0; i < waiting; i++) {
                int ray = queues.leaves[i];
                step_leaf(world, walkers + ray, rays + ray);
                enqueue(&queues, &counts, walkers + ray, ray);
            }
        }
        if (counts.levels >= counts.nodes) {
            waiting = counts.levels;
            counts.levels = 0;
            for (uint i = 0; i < waiting; i++) {
                int ray = queues.levels[i];
                step_level(world, walkers + ray, rays + ray);
                enqueue(&queues, &counts, walkers + ray, ray);
            }
        }
    }
}
