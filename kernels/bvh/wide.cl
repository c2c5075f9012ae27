// The CPU's traversal: many rays at once through the two-level BVH of eight full-precision boxes a node.
//
// A node's children are stacked in an order stored for each octant, without a branch (Fuetterling and others 2017).
// The rays take turns, one step each, grouped by the kind of step. So a core predicts its branches, and always has
// other rays to work on while one waits for memory.
#include "bvh/wide_leaf.cl"

// A ray as the slab test takes it.
typedef struct {
    float origin[3];
    float inverse_direction[3];
    uint near_rows[3]; // byte offsets in a node; the far row is the other of the pair
    int order_shift;
    __global const char *base; // of the BVH that references count from
} SlabRay;

typedef struct {
    SlabRay slab_ray;
    __global const char *address; // of the reference that was popped last
    Ray *ray;
    float t_max;
    uint top;
    InstanceRay instance_ray;
    int references[STACK_SIZE + 8]; // byte offsets, with their kind in the low bits
    int distances[STACK_SIZE + 8];  // positive floats, which sort as ints do
} TraversalState;

INLINE void init_slab_ray(SlabRay *slab_ray, float3 origin, float3 inverse_direction, __global const int *base) {
    uint3 negative = as_uint3(inverse_direction) >> 31;
    uint3 rows = 32 * ((uint3)(WIDE_NODE_LOW_X, WIDE_NODE_LOW_Y, WIDE_NODE_LOW_Z) + negative);
    slab_ray->origin[0] = origin.x;
    slab_ray->origin[1] = origin.y;
    slab_ray->origin[2] = origin.z;
    slab_ray->inverse_direction[0] = inverse_direction.x;
    slab_ray->inverse_direction[1] = inverse_direction.y;
    slab_ray->inverse_direction[2] = inverse_direction.z;
    slab_ray->near_rows[0] = rows.x;
    slab_ray->near_rows[1] = rows.y;
    slab_ray->near_rows[2] = rows.z;
    slab_ray->order_shift = 4 * (negative.x + 2 * negative.y + 4 * negative.z);
    slab_ray->base = (__global const char *)base;
}

INLINE int8 plane_distances(const SlabRay *slab_ray, __global const char *node, int axis, uint flip) {
    float8 planes = as_float8(LOAD8(__global, node + (slab_ray->near_rows[axis] ^ flip)));
    return as_int8((planes - slab_ray->origin[axis]) * slab_ray->inverse_direction[axis]);
}

INLINE int8 max8(int8 a, int8 b) {
    return MAX(a, b);
}

INLINE int8 min8(int8 a, int8 b) {
    return MIN(a, b);
}

INLINE void push(TraversalState *state, int reference) {
    state->references[state->top] = reference;
    state->distances[state->top++] = 0;
}

// Stacks the children whose boxes are entered before they are left, the nearest on top.
INLINE void push_children(TraversalState *state, __global const char *node, int8 t_near, int8 t_far) {
    int8 order = as_int8(as_uint8(LOAD8(__global, node + 32 * WIDE_NODE_ORDER)) >> (uint8)state->slab_ray.order_shift);
    t_near = permute(t_near, order) - T_FAR_ULPS;
    uint hit = movemask8(t_near < permute(t_far, order));
    uint top = state->top;
    compress_store(permute(LOAD8(__global, node + 32 * WIDE_NODE_CHILDREN), order), hit, state->references + top);
    compress_store(t_near, hit, state->distances + top);
    state->top = top + count_bits(hit);
}

INLINE void step_node(TraversalState *state) {
    const SlabRay *slab_ray = &state->slab_ray;
    __global const char *node = state->address;
    int8 t_near = max8(max8(plane_distances(slab_ray, node, 0, 0), plane_distances(slab_ray, node, 1, 0)),
                       max8(plane_distances(slab_ray, node, 2, 0), 0));
    int8 t_far = min8(min8(plane_distances(slab_ray, node, 0, 32), plane_distances(slab_ray, node, 1, 32)),
                      min8(plane_distances(slab_ray, node, 2, 32), as_int(state->t_max)));
    push_children(state, node, t_near, t_far);
}

// Drops what waits on the stack behind a new hit, so that a pop never has to look.
INLINE void cull_stack(TraversalState *state) {
    uint kept = 0;
    for (uint from = 0; from < state->top; from += 8) {
        int8 references = LOAD8(__private, state->references + from);
        int8 distances = LOAD8(__private, state->distances + from);
        uint keep =
            movemask8((distances < as_int(state->t_max)) & ((int8)(0, 1, 2, 3, 4, 5, 6, 7) < (int)(state->top - from)));
        compress_store(references, keep, state->references + kept);
        compress_store(distances, keep, state->distances + kept);
        kept += count_bits(keep);
    }
    state->top = kept;
}

INLINE void step_leaf(const World *world, TraversalState *state) {
    Ray *ray = state->ray;
    bool spheres = HAS_SPHERES && (!HAS_TRIANGLES || (state->references[state->top] & REF_KIND_MASK) == REF_SPHERES);
    if (spheres ? hit_sphere_leaf(world, &state->instance_ray, state->address, ray)
                : hit_triangle_leaf(world, &state->instance_ray, state->address, ray)) {
        state->t_max = ray->t_max;
        cull_stack(state);
        state->top = ray->type == RAY_SHADOW ? 1 : state->top;
    }
}

INLINE void enter_instance(const World *world, TraversalState *state, int reference) {
    __global const InstanceData *instance = instance_at(world, reference_offset(reference));
    float3 inverse_direction = init_instance_ray(world, state->ray, reference_offset(reference), &state->instance_ray);
    init_slab_ray(&state->slab_ray, state->instance_ray.origin, inverse_direction,
                  geometry_at(world, instance->shape.base));
    push(state, REF_EXIT);
    push(state, instance->shape.root);
    state->top -= is_invisible(instance, state->ray);
}

// Moves between the top level and a bottom one: out of an instance, into one, or both.
INLINE void step_transition(const World *world, TraversalState *state) {
    state->top -= state->references[state->top] == REF_EXIT;
    int reference = state->references[state->top];
    if ((reference & REF_KIND_MASK) == REF_INSTANCE) {
        enter_instance(world, state, reference);
    } else {
        init_slab_ray(&state->slab_ray, state->ray->origin, safe_inverse(state->ray->direction), world->frame);
        state->top++;
    }
}

// The rays that wait for each kind of step, and where each queue ends.
typedef struct {
    TraversalState *nodes[RAYS + 1], *leaves[RAYS + 1], *transitions[RAYS + 1];
} Queues;

typedef struct {
    TraversalState **nodes, **leaves, **transitions;
} QueueEnds;

// Pops each ray's next reference, and queues the ray for it. This is a loop of its own, so that no step has to wait for
// the one before it.
INLINE void pop_and_enqueue(TraversalState **from, TraversalState **to, QueueEnds *ends) {
    for (; from < to; from++) {
        TraversalState *state = *from;
        uint next = state->references[--state->top];
        __global const char *address = state->slab_ray.base + (next & ~REF_KIND_MASK);
        state->address = address;
        PREFETCH(address);
        PREFETCH(address + 64);
        PREFETCH(address + 128);
        PREFETCH(address + 192);
        *ends->nodes = *ends->leaves = *ends->transitions = state;
        ends->nodes += next / REF_NODE & 1;
        ends->leaves += next / REF_TRIANGLES & 1;
        ends->transitions += next / REF_INSTANCE & 1;
    }
}

// Traces the first `paths` rays, and `shadows` more from index BATCH on.
NOINLINE void trace_rays(const World *world, Ray *rays, uint paths, uint shadows) {
    TraversalState states[RAYS];
    Queues queues;
    QueueEnds ends = {queues.nodes, queues.leaves, queues.transitions};
    for (uint i = 0; i < paths + shadows; i++) {
        TraversalState *state = states + i;
        state->ray = rays + (i < paths ? i : i - paths + BATCH);
        state->t_max = state->ray->t_max;
        state->top = 0;
        push(state, REF_DONE);
        push(state, frame_of(world)->geometry.root);
        state->top--;
        *ends.transitions++ = state;
    }
    // The longest queue goes next. It is refilled in place, behind the ray that is being read from it.
    for (;;) {
        long nodes = ends.nodes - queues.nodes, leaves = ends.leaves - queues.leaves,
             transitions = ends.transitions - queues.transitions;
        if (nodes > leaves && nodes > transitions) {
            for (int i = 0; i < nodes; i++) {
                step_node(queues.nodes[i]);
            }
            ends.nodes = queues.nodes;
            pop_and_enqueue(queues.nodes, queues.nodes + nodes, &ends);
        } else if (leaves > transitions) {
            for (int i = 0; i < leaves; i++) {
                step_leaf(world, queues.leaves[i]);
            }
            ends.leaves = queues.leaves;
            pop_and_enqueue(queues.leaves, queues.leaves + leaves, &ends);
        } else if (transitions) {
            for (int i = 0; i < transitions; i++) {
                step_transition(world, queues.transitions[i]);
            }
            ends.transitions = queues.transitions;
            pop_and_enqueue(queues.transitions, queues.transitions + transitions, &ends);
        } else {
            break;
        }
    }
}
