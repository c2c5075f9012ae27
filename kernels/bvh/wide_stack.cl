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

// Stacks the children whose boxes are entered before they are left, the nearest on top.
INLINE void push_children(TraversalStack *stack, __global const char *node, uint order_offset, int8 t_near,
                          int8 t_far) {
    int8 order = spread_nibbles(*(__global const uint *)(node + order_offset));
    t_near -= T_FAR_ULPS;
    uint hit = movemask8(permute(t_near < t_far, order)), top = stack->top;
    order = compress(order, hit);
    STORE8(permute(LOAD8(__global, node + 32 * WIDE_NODE_CHILDREN), order), stack->references + top);
    STORE8(permute(t_near, order), stack->distances + top);
    stack->top = top + count_bits(hit);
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
