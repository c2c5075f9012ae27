// The CPU's traversal: many rays at once through the two-level hierarchy of eight full-precision boxes a node.
//
// A node's children are stacked in an order stored for each octant, without a branch (Fuetterling and others 2017).
// The rays take turns, one step each, grouped by the kind of step. So a core predicts its branches, and always has
// other rays to work on while one waits for memory.
#include "bvh/wide_leaf.cl"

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
    __global const char *target; // of the reference that was popped last
    Ray *ray;
    float reach;
    uint top;
    Visit visit;
    int references[STACK_SIZE + 8]; // byte offsets, with their kind in the low bits
    int distances[STACK_SIZE + 8];  // positive floats, which sort as ints do
} Walker;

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

INLINE void push(Walker *walker, int reference) {
    walker->references[walker->top] = reference;
    walker->distances[walker->top++] = 0;
}

// Stacks the children whose boxes are entered before they are left, the nearest on top.
INLINE void push_children(Walker *walker, __global const char *node, int8 entry, int8 exit) {
    int8 order = as_int8(as_uint8(LOAD8(__global, node + 32 * NODE_ORDER)) >> (uint8)walker->slabs.order_shift);
    entry = permute(entry, order) - FAR_SLACK;
    uint hit = bits8(entry < permute(exit, order));
    uint top = walker->top;
    store_chosen(permute(LOAD8(__global, node + 32 * NODE_CHILDREN), order), hit, walker->references + top);
    store_chosen(entry, hit, walker->distances + top);
    walker->top = top + count_bits(hit);
}

INLINE void step_node(Walker *walker) {
    const Slabs *slabs = &walker->slabs;
    __global const char *node = walker->target;
    int8 entry = max8(max8(plane_distances(slabs, node, 0, 0), plane_distances(slabs, node, 1, 0)),
                      max8(plane_distances(slabs, node, 2, 0), 0));
    int8 exit = min8(min8(plane_distances(slabs, node, 0, 32), plane_distances(slabs, node, 1, 32)),
                     min8(plane_distances(slabs, node, 2, 32), as_int(walker->reach)));
    push_children(walker, node, entry, exit);
}

// Drops what waits on the stack behind a new hit, so that a pop never has to look.
INLINE void cull(Walker *walker) {
    uint kept = 0;
    for (uint from = 0; from < walker->top; from += 8) {
        int8 references = LOAD8(__private, walker->references + from);
        int8 distances = LOAD8(__private, walker->distances + from);
        uint keep =
            bits8((distances < as_int(walker->reach)) & ((int8)(0, 1, 2, 3, 4, 5, 6, 7) < (int)(walker->top - from)));
        store_chosen(references, keep, walker->references + kept);
        store_chosen(distances, keep, walker->distances + kept);
        kept += count_bits(keep);
    }
    walker->top = kept;
}

INLINE void step_leaf(const World *world, Walker *walker) {
    Ray *ray = walker->ray;
    bool spheres = HAS_SPHERES && (!HAS_TRIANGLES || (walker->references[walker->top] & KIND_MASK) == KIND_SPHERES);
    if (spheres ? hit_spheres(world, &walker->visit, walker->target, ray)
                : hit_triangles(world, &walker->visit, walker->target, ray)) {
        walker->reach = ray->reach;
        cull(walker);
        walker->top = ray->purpose == RAY_OCCLUSION ? 1 : walker->top;
    }
}

INLINE void enter_instance(const World *world, Walker *walker, int reference) {
    __global const InstanceData *instance = instance_at(world, offset_of(reference));
    float3 inverse = begin_visit(world, walker->ray, offset_of(reference), &walker->visit);
    prepare_slabs(&walker->slabs, walker->visit.origin, inverse, geometry_at(world, instance->shape.base));
    push(walker, KIND_EXIT);
    push(walker, instance->shape.root);
    walker->top -= is_hidden(instance, walker->ray);
}

// Moves between the levels: out of an instance, into one, or both.
INLINE void step_level(const World *world, Walker *walker) {
    walker->top -= walker->references[walker->top] == KIND_EXIT;
    int reference = walker->references[walker->top];
    if ((reference & KIND_MASK) == KIND_INSTANCE) {
        enter_instance(world, walker, reference);
    } else {
        prepare_slabs(&walker->slabs, walker->ray->origin, reciprocal(walker->ray->direction), world->frame);
        walker->top++;
    }
}

// The rays that wait for each kind of step, and where each queue ends.
typedef struct {
    Walker *nodes[RAYS + 1], *leaves[RAYS + 1], *levels[RAYS + 1];
} Queues;

typedef struct {
    Walker **nodes, **leaves, **levels;
} Ends;

// Pops each ray's next reference, and queues the ray for it. This is a loop of its own, so that no step has to wait for
// the one before it.
INLINE void sort_out(Walker **from, Walker **to, Ends *ends) {
    for (; from < to; from++) {
        Walker *walker = *from;
        uint next = walker->references[--walker->top];
        __global const char *target = walker->slabs.base + (next & ~KIND_MASK);
        walker->target = target;
        PREFETCH(target);
        PREFETCH(target + 64);
        PREFETCH(target + 128);
        PREFETCH(target + 192);
        *ends->nodes = *ends->leaves = *ends->levels = walker;
        ends->nodes += next / KIND_NODE & 1;
        ends->leaves += next / KIND_TRIANGLES & 1;
        ends->levels += next / KIND_INSTANCE & 1;
    }
}

// Traces the first `paths` rays, and `shadows` more from index BATCH on.
NOINLINE void trace_rays(const World *world, Ray *rays, uint paths, uint shadows) {
    Walker walkers[RAYS];
    Queues queues;
    Ends ends = {queues.nodes, queues.leaves, queues.levels};
    for (uint i = 0; i < paths + shadows; i++) {
        Walker *walker = walkers + i;
        walker->ray = rays + (i < paths ? i : i - paths + BATCH);
        walker->reach = walker->ray->reach;
        walker->top = 0;
        push(walker, KIND_DONE);
        push(walker, frame_of(world)->root);
        walker->top--;
        *ends.levels++ = walker;
    }
    // The longest queue goes next. It is refilled in place, behind the ray that is being read from it.
    for (;;) {
        long nodes = ends.nodes - queues.nodes, leaves = ends.leaves - queues.leaves,
             levels = ends.levels - queues.levels;
        if (nodes > leaves && nodes > levels) {
            for (int i = 0; i < nodes; i++) {
                step_node(queues.nodes[i]);
            }
            ends.nodes = queues.nodes;
            sort_out(queues.nodes, queues.nodes + nodes, &ends);
        } else if (leaves > levels) {
            for (int i = 0; i < leaves; i++) {
                step_leaf(world, queues.leaves[i]);
            }
            ends.leaves = queues.leaves;
            sort_out(queues.leaves, queues.leaves + leaves, &ends);
        } else if (levels) {
            for (int i = 0; i < levels; i++) {
                step_level(world, queues.levels[i]);
            }
            ends.levels = queues.levels;
            sort_out(queues.levels, queues.levels + levels, &ends);
        } else {
            break;
        }
    }
}
