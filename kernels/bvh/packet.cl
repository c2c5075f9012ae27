// Packet traversal: up to 32 coherent rays of one type through the wide BVH as one. They are a pixel's camera rays, or
// the shadow rays from their hits toward a small light.
#include "bvh/packet_leaf.cl"

// With fewer rays, a wider spread of directions or more steps for each ray, the rays are faster apart. A
// step is a node, a leaf or a primitive.
#define PACKET_MIN_RAYS 4
#define PACKET_MAX_SPREAD 0.04f
#define STEPS_PER_CAMERA_RAY 16
#define STEPS_PER_SHADOW_RAY 4

INLINE void step_packet_node(TraversalStack *stack, const PacketFrustum *frustum, __global const char *node,
                             float t_max) {
    int8 t_near = 0, t_far = as_int(t_max);
    for (int plane = 0; plane < 6; plane++) {
        float8 planes = as_float8(LOAD8(__global, node + 32 * (WIDE_NODE_LOW_X + plane)));
        int8 distances = as_int8((planes - frustum->origin[plane]) * frustum->inverse_direction[plane]);
        t_near = max8(t_near, distances & frustum->is_near[plane]);
        t_far = min8(t_far, (distances & ~frustum->is_near[plane]) | (INT_MAX & frustum->is_near[plane]));
    }
    ChildHits children = order_children(node, frustum->order_offset, t_near, t_far);
    push_children(stack, &children);
}

INLINE bool is_occluded(const Packet *packet) {
    intN unoccluded = 0;
    for (int group = 0; group < GROUPS; group++) {
        unoccluded |= packet->hits.instance[MIN(group, packet->groups - 1)] == NONE;
    }
    return packet->type == RAY_SHADOW && !any_lane(unoccluded);
}

INLINE bool traverse_packet(const World *world, Packet *packet, const Ray *first) {
    TraversalStack stack;
    stack.top = 0;
    push(&stack, REF_DONE);
    push(&stack, frame_of(world)->geometry.root);
    float t_max = packet_t_max(packet);
    for (int shape = 0;;) {
        int reference = stack.references[--stack.top], offset = reference_offset(reference);
        if (reference == REF_DONE || --packet->steps_left < 0) {
            return reference == REF_DONE;
        }
        if (reference & REF_NODE) {
            bool top_level = reference & REF_TOP_LEVEL;
            __global const int *node = (top_level ? world->frame : geometry_at(world, shape)) + offset;
            step_packet_node(&stack, packet->frusta + top_level, (__global const char *)node, t_max);
        } else if (reference & REF_LEAF) {
            int result = hit_packet_leaf(world, packet, shape + offset);
            if (result == LEAF_NEEDS_ANY_HIT || (result == LEAF_HIT && is_occluded(packet))) {
                return result == LEAF_HIT;
            }
            if (result == LEAF_HIT) {
                t_max = packet_t_max(packet);
                cull_stack(&stack, t_max);
            }
        } else {
            __global const InstanceData *instance = instance_at(world, offset);
            if (is_moving(instance) || vertex_motion_offset(instance) || is_ground(instance)) {
                return false;
            }
            if (!is_invisible_to_camera(instance, first)) {
                packet->instance = offset;
                shape = instance->shape.base;
                packet_to_object(instance, packet);
                push(&stack, instance->shape.root);
            }
        }
    }
}

// If this returns false, the rays are still to be traced; the hits found so far stand.
NOINLINE bool trace_packet(const World *world, Ray **rays, uint count) {
    if (count < PACKET_MIN_RAYS) {
        return false;
    }
    Packet packet;
    gather_packet(rays, count, &packet);
    if (bound_frustum(&packet.world, packet.groups, packet.frusta + 1) > PACKET_MAX_SPREAD) {
        return false;
    }
    packet.steps_left = count * (packet.type == RAY_SHADOW ? STEPS_PER_SHADOW_RAY : STEPS_PER_CAMERA_RAY);
    bool finished = traverse_packet(world, &packet, rays[0]);
    scatter_hits(&packet, rays, count);
    return finished;
}
