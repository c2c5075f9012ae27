// The CPU's traversal: many rays at once through the two-level BVH of eight full-precision boxes a node.
//
// The rays take turns, one step each, grouped by the kind of step. So a core predicts its branches, and always has
// other rays to work on while one waits for memory. A ray that ends makes room for the next, so the groups stay long.
#include "bvh/wide_leaf.cl"
#include "bvh/wide_stack.cl"

// The rays that take turns. What they use of their states must fit a core's L1 cache. It is a multiple of 8.
#define RAYS_IN_FLIGHT 40

// The bottom of a stack. No instance lies at offset 0.
#define REF_NEXT_RAY REF_INSTANCE

// Rays that wait to be traced.
typedef struct {
    Ray *rays[PIXELS * RAYS + 1];
    uint count;
} RayQueue;

// A ray as the slab test takes it. The rows are byte offsets in a node.
typedef struct {
    float inverse_direction[3];
    float scaled_origin[3]; // times the inverse direction
    union {
        uchar8 all;
        uchar each[8];
    } rows; // the near planes', the far planes' and the order's
} SlabRay;

typedef __global const char *Base;

// A step touches few cache lines of this. It is an odd number of them long, so that the states spread over a cache's
// sets.
typedef struct {
    TraversalStack stack;
    float t_max;
    Ray *ray;
    __global const char *address; // of the reference that was popped last
    const SlabRay *slab_ray;      // for that
    Base bases[2];                // that references count from: in an instance, and in the top level
    InstanceRay instance_ray;
    SlabRay slab_rays[2] __attribute__((aligned(64)));
} TraversalState;

#define PLANE_ROW(axis, negative) 32 * (WIDE_NODE_LOW_X + 2 * axis + ((negative) >> axis & 1))
#define PLANE_ROWS(octant) PLANE_ROW(0, octant), PLANE_ROW(1, octant), PLANE_ROW(2, octant)
#define ROWS(octant) (uchar8)(PLANE_ROWS(octant), PLANE_ROWS(~octant), 0, 0)
__constant uchar8 ROWS_OF_OCTANT[8] = {ROWS(0), ROWS(1), ROWS(2), ROWS(3), ROWS(4), ROWS(5), ROWS(6), ROWS(7)};

INLINE void init_slab_ray(SlabRay *slab_ray, float3 origin, float3 inverse_direction, bool far_first) {
    uint octant = movemask4(as_int4(inverse_direction.xyzz) >> 31) & 7;
    vstore3(inverse_direction, 0, slab_ray->inverse_direction);
    vstore3(origin * inverse_direction, 0, slab_ray->scaled_origin);
    slab_ray->rows.all = ROWS_OF_OCTANT[octant];
    slab_ray->rows.each[6] = order_offset(octant ^ 7 * far_first);
}

INLINE int8 plane_distances(const SlabRay *slab_ray, __global const char *node, int plane) {
    float8 planes = as_float8(LOAD8(__global, node + slab_ray->rows.each[plane]));
    return as_int8(planes * slab_ray->inverse_direction[plane % 3] - slab_ray->scaled_origin[plane % 3]);
}

INLINE ChildHits intersect_node(const TraversalState *state) {
    const SlabRay *slab_ray = state->slab_ray;
    __global const char *node = state->address;
    int8 t_near = max8(max8(plane_distances(slab_ray, node, 0), plane_distances(slab_ray, node, 1)),
                       max8(plane_distances(slab_ray, node, 2), 0));
    int8 t_far = min8(min8(plane_distances(slab_ray, node, 3), plane_distances(slab_ray, node, 4)),
                      min8(plane_distances(slab_ray, node, 5), as_int(state->t_max)));
    return order_children(node, slab_ray->rows.each[6], t_near, t_far);
}

INLINE void step_leaf(const World *world, TraversalState *state) {
    Ray *ray = state->ray;
    if (is_spheres(instance_at(world, state->instance_ray.instance))
            ? hit_sphere_leaf(world, &state->instance_ray, state->address, state->t_max, ray)
            : hit_triangle_leaf(world, &state->instance_ray, state->address, state->t_max, ray)) {
        state->t_max = ray->t_max;
        state->stack.top = ray->type == RAY_SHADOW ? 1 : state->stack.top;
        cull_stack(&state->stack, ray->t_max);
    }
}

// A shadow ray takes the far boxes first: the nearest hold the surface that it leaves, which seldom shadows itself.
// Spheres do overlap their neighbours.
INLINE void enter_instance(const World *world, TraversalState *state, int offset) {
    __global const InstanceData *instance = instance_at(world, offset);
    const Ray *ray = state->ray;
    float3 origin, inverse_direction = init_instance_ray(world, ray, offset, &state->instance_ray, &origin);
    init_slab_ray(state->slab_rays, origin, inverse_direction, ray->type == RAY_SHADOW && !is_spheres(instance));
    state->bases[0] = (__global const char *)geometry_at(world, instance->shape.base);
    push(&state->stack, instance->shape.root);
    state->stack.top -= is_invisible(instance, ray);
}

// Returns the top level's root if that is an instance, which is then still to be entered, and else 0.
INLINE int start_next_ray(const World *world, TraversalState *state, RayQueue *waiting) {
    int root = frame_of(world)->geometry.root;
    state->stack.top = 0;
    if (!waiting->count || root == REF_DONE) {
        push(&state->stack, REF_DONE | REF_TOP_LEVEL);
        return 0;
    }
    Ray *ray = state->ray = waiting->rays[--waiting->count];
    state->t_max = ray->t_max;
    push(&state->stack, REF_NEXT_RAY);
    if (root & REF_NODE) {
        init_slab_ray(state->slab_rays + 1, ray->origin, safe_inverse(ray->direction), ray->type == RAY_SHADOW);
        push(&state->stack, root);
        return 0;
    }
    return reference_offset(root);
}

// Into an instance, or on to the next ray.
INLINE void step_transition(const World *world, TraversalState *state, RayQueue *waiting) {
    int instance = (__global const int *)state->address - world->frame;
    instance = instance ? instance : start_next_ray(world, state, waiting);
    if (instance) {
        enter_instance(world, state, instance);
    }
}

// Pops a ray's next reference, and asks for what it points at. The level's bit is scaled to bytes, as that takes fewer
// instructions than an index.
INLINE int pop(TraversalState *state) {
    size_t next = (uint)state->stack.references[--state->stack.top], level = next & REF_TOP_LEVEL;
    state->slab_ray = (SlabRay *)((char *)state->slab_rays + sizeof(SlabRay) / REF_TOP_LEVEL * level);
    state->address = *(Base *)((char *)state->bases + sizeof(Base) * level / REF_TOP_LEVEL) + (next & ~REF_KIND_MASK);
#pragma unroll
    for (int line = 0; line < 4; line++) {
        PREFETCH(state->address + 64 * line);
    }
    // Only a leaf of triangles has a fifth line.
    if (HAS_TRIANGLES) {
        PREFETCH(state->address + 256 / REF_LEAF * (next & REF_LEAF));
    }
    return next;
}

// The rays that wait for one kind of step, by the byte offsets of their states.
typedef struct {
    int *offsets;
    uint count;
} StepQueue;

INLINE TraversalState *state_at(TraversalState *states, uint offset) {
    return (TraversalState *)((char *)states + offset);
}

// Adds those of eight rays whose references have a bit.
INLINE void enqueue(StepQueue *queue, int8 offsets, int8 references, int bit) {
    uint chosen = movemask8((references & bit) != 0);
    STORE8(compress(offsets, chosen), queue->offsets + queue->count);
    queue->count += count_bits(chosen);
}

// A software pipeline: one ray's boxes are tested while the ray before it pushes, and the one before that pops. A whole
// step is so long a chain that a core would overlap few of them.
INLINE void step_nodes(TraversalState *states, const StepQueue *nodes, int *popped) {
    TraversalState *pushing = state_at(states, nodes->offsets[0]);
    ChildHits children = intersect_node(pushing);
    if (nodes->count > 1) {
        TraversalState *popping = pushing;
        pushing = state_at(states, nodes->offsets[1]);
        ChildHits next = intersect_node(pushing);
        push_children(&popping->stack, &children);
        children = next;
        for (size_t i = 2; i < nodes->count; i++) {
            TraversalState *testing = state_at(states, nodes->offsets[i]);
            next = intersect_node(testing);
            push_children(&pushing->stack, &children);
            popped[i - 2] = pop(popping);
            popping = pushing;
            pushing = testing;
            children = next;
        }
        popped[nodes->count - 2] = pop(popping);
    }
    push_children(&pushing->stack, &children);
    popped[nodes->count - 1] = pop(pushing);
}

// Empties the queue.
NOINLINE void trace_queued_rays(const World *world, RayQueue *waiting) {
    TraversalState states[RAYS_IN_FLIGHT];
    int offsets[3][RAYS_IN_FLIGHT + 8], popped[RAYS_IN_FLIGHT];
    StepQueue nodes = {offsets[0], 0}, leaves = {offsets[1], 0},
              transitions = {offsets[2], MIN(waiting->count, RAYS_IN_FLIGHT)};
    for (uint i = 0; i < transitions.count; i++) {
        states[i].address = states[i].bases[1] = (__global const char *)world->frame;
        transitions.offsets[i] = i * sizeof(TraversalState);
    }
    // The longest queue goes next.
    for (;;) {
        StepQueue stepped;
        if (nodes.count > leaves.count && nodes.count > transitions.count) {
            step_nodes(states, &nodes, popped);
            stepped = nodes;
            nodes.count = 0;
        } else if (leaves.count > transitions.count) {
            for (size_t i = 0; i < leaves.count; i++) {
                TraversalState *state = state_at(states, leaves.offsets[i]);
                step_leaf(world, state);
                popped[i] = pop(state);
            }
            stepped = leaves;
            leaves.count = 0;
        } else if (transitions.count) {
            for (size_t i = 0; i < transitions.count; i++) {
                TraversalState *state = state_at(states, transitions.offsets[i]);
                step_transition(world, state, waiting);
                popped[i] = pop(state);
            }
            stepped = transitions;
            transitions.count = 0;
        } else {
            break;
        }
        // This is a loop of its own, so that no step waits for the one before it. The queue is refilled in place.
        for (uint i = 0; i < stepped.count; i += 8) {
            int8 rays = LOAD8(__private, stepped.offsets + i);
            int8 references = LOAD8(__private, popped + i) & first_lanes(stepped.count - i);
            enqueue(&nodes, rays, references, REF_NODE);
            enqueue(&leaves, rays, references, REF_LEAF);
            enqueue(&transitions, rays, references, REF_INSTANCE ^ REF_TOP_LEVEL);
        }
    }
}
