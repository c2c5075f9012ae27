// The wide traversal's stack. A node's children are stacked in an order stored for each octant, without a branch
// (Fuetterling and others 2017).
#include "bvh/intersect.cl"

// Set in the references of the top level.
#define REF_TOP_LEVEL (REF_TOP_NODE ^ REF_NODE)

typedef struct {
    int references[STACK_SIZE + 16]; // byte offsets, with their kind in the low bits
    int distances[STACK_SIZE + 16];  // positive floats, which sort as ints do
    uint top;
} TraversalStack;

INLINE int8 max8(int8 a, int8 b) {
    return MAX(a, b);
}

INLINE int8 min8(int8 a, int8 b) {
    return MIN(a, b);
}

// The byte offset in a node of the order for a direction. Its octant has a bit for each axis where it is negative.
INLINE uint order_offset(uint octant) {
    return 32 * WIDE_NODE_ORDER + 4 * octant;
}

INLINE void push(TraversalStack *stack, int reference) {
    stack->references[stack->top] = reference;
    stack->distances[stack->top++] = 0;
}

// A node's children, and which of their boxes a ray enters.
typedef struct {
    int8 references;
    int8 t_near;
    int8 order; // their lanes, the farthest first
    uint hit;   // a bit for each place in that order
} ChildHits;

// A box is hit if it is entered before it is left.
INLINE ChildHits order_children(__global const char *node, uint order_offset, int8 t_near, int8 t_far) {
    int8 order = spread_nibbles(*(__global const uint *)(node + order_offset));
    t_near -= T_FAR_ULPS;
    ChildHits children = {LOAD8(__global, node + 32 * WIDE_NODE_CHILDREN), t_near, order,
                          movemask8(permute(t_near < t_far, order))};
    return children;
}

// The nearest comes on top.
INLINE void push_children(TraversalStack *stack, const ChildHits *children) {
    uint top = stack->top;
    int8 order = compress(children->order, children->hit);
    STORE8(permute(children->references, order), stack->references + top);
    STORE8(permute(children->t_near, order), stack->distances + top);
    stack->top = top + count_bits(children->hit);
}

// Drops what waits behind a new hit, so that a pop never has to look.
INLINE void cull_stack(TraversalStack *stack, float t_max) {
    uint kept = 0;
    for (uint from = 0; from < stack->top; from += 8) {
        int8 references = LOAD8(__private, stack->references + from);
        int8 distances = LOAD8(__private, stack->distances + from);
        uint keep = movemask8((distances < as_int(t_max)) & first_lanes(stack->top - from));
        STORE8(compress(references, keep), stack->references + kept);
        STORE8(compress(distances, keep), stack->distances + kept);
        kept += count_bits(keep);
    }
    stack->top = kept;
}
