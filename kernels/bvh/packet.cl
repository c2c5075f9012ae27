// Packet traversal: a pixel's camera rays, up to 32, through the wide BVH as one.
//
// Boxes are tested once for all, by interval arithmetic on the origins and directions (Boulos and others 2006), and
// each primitive against 16 rays at a time.
#include "bvh/wide.cl"

#define GROUPS (BATCH / 16)

// With fewer rays, a wider spread of directions or more steps for each ray, the rays are faster apart.
#define PACKET_MIN_RAYS 4
#define PACKET_MAX_SPREAD 0.04f
#define PACKET_STEPS_PER_RAY 6

// Sixteen rays in one space, as a structure of arrays.
typedef struct {
    float16 origin[3];
    float16 direction[3];
} Ray16;

typedef struct {
    float16 origin[3];
    float16 shear[3];
} ShearedRay16;

typedef struct {
    float16 t, e1, e2, det;
} Intersection16;

typedef struct {
    float16 t_max, e1, e2, det;
    int16 instance, address;
} Hit16;

// The six planes of a box, low and high along each axis. Each bounds either when any ray can enter or when all have
// left.
typedef struct {
    float origin[6];
    float inverse_direction[6];
    int is_near[6]; // all bits set, or none
    int order_shift;
} PacketFrustum;

typedef struct {
    Ray16 world[GROUPS], object[GROUPS];
    ShearedRay16 sheared[GROUPS];
    Hit16 hits[GROUPS];
    float16 lod_samples[GROUPS];
    PacketFrustum world_frustum, object_frustum;
    int axes[3];
    int groups;
    int instance; // NONE in the top level

} Packet;

INLINE uint movemask16(int16 mask) {
    return movemask8(mask.lo) | movemask8(mask.hi) << 8;
}

INLINE float reduce_max(float16 v) {
    float8 eight = MAX(v.lo, v.hi);
    float4 four = MAX(eight.lo, eight.hi);
    float2 two = MAX(four.lo, four.hi);
    return MAX(two.x, two.y);
}

// Returns how far the directions differ, as a fraction of their length.
INLINE float bound_frustum(const Ray16 *rays, int groups, PacketFrustum *frustum) {
    const Ray16 *first = rays, *last = rays + groups - 1;
    float spread = 0.0f, size = 0.0f, high[3], low[3];
    for (int axis = 0; axis < 3; axis++) {
        frustum->origin[2 * axis] = reduce_max(MAX(first->origin[axis], last->origin[axis]));
        frustum->origin[2 * axis + 1] = -reduce_max(-MIN(first->origin[axis], last->origin[axis]));
        high[axis] = reduce_max(MAX(first->direction[axis], last->direction[axis]));
        low[axis] = -reduce_max(-MIN(first->direction[axis], last->direction[axis]));
        spread = MAX(spread, high[axis] - low[axis]);
        size = MAX(size, fabs(high[axis]));
    }
    frustum->order_shift = 0;
    for (int axis = 0; axis < 3; axis++) {
        float2 extremes = (float2)(high[axis], low[axis]) + (float2)(MIN_DIRECTION_RATIO, -MIN_DIRECTION_RATIO) * size;
        vstore2(1.0f / extremes, axis, frustum->inverse_direction);
        frustum->is_near[2 * axis] = -(extremes.x >= 0.0f);
        frustum->is_near[2 * axis + 1] = -(extremes.y < 0.0f);
        frustum->order_shift += (high[axis] + low[axis] < 0.0f) * (4 << axis);
    }
    return spread / size;
}

INLINE void step_packet_node(TraversalState *state, const PacketFrustum *frustum, __global const char *node) {
    int8 t_near = 0, t_far = as_int(state->t_max);
    for (int plane = 0; plane < 6; plane++) {
        float8 planes = as_float8(LOAD8(__global, node + 32 * (WIDE_NODE_LOW_X + plane)));
        int8 distances = as_int8((planes - frustum->origin[plane]) * frustum->inverse_direction[plane]);
        t_near = max8(t_near, distances & frustum->is_near[plane]);
        t_far = min8(t_far, (distances & ~frustum->is_near[plane]) | (INT_MAX & frustum->is_near[plane]));
    }
    state->slab_ray.order_shift = frustum->order_shift;
    push_children(state, node, t_near, t_far);
}

INLINE void mat_mul16(__global const MatrixData *m, float16 x, float16 y, float16 z, float16 *out) {
    out[0] = m->x.x * x + m->y.x * y + m->z.x * z;
    out[1] = m->x.y * x + m->y.y * y + m->z.y * z;
    out[2] = m->x.z * x + m->y.z * y + m->z.z * z;
}

INLINE void packet_to_object(__global const InstanceData *instance, Packet *packet) {
    for (int group = 0; group < packet->groups; group++) {
        const float16 *o = packet->world[group].origin, *d = packet->world[group].direction;
        mat_mul16(&instance->world_to_object, o[0] - instance->origin.x, o[1] - instance->origin.y,
                  o[2] - instance->origin.z, packet->object[group].origin);
        mat_mul16(&instance->world_to_object, d[0], d[1], d[2], packet->object[group].direction);
    }
    bound_frustum(packet->object, packet->groups, &packet->object_frustum);
    const float16 *d = packet->object->direction;
    int z = max_dimension((float3)(d[0].s0, d[1].s0, d[2].s0));
    for (int i = 0; i < 3; i++) {
        packet->axes[i] = (z + 1 + i) % 3;
    }
    for (int group = 0; HAS_TRIANGLES && group < packet->groups; group++) {
        const Ray16 *rays = packet->object + group;
        float16 scale = 1.0f / rays->direction[z];
        for (int i = 0; i < 3; i++) {
            packet->sheared[group].origin[i] = rays->origin[packet->axes[i]];
            packet->sheared[group].shear[i] = i == 2 ? scale : rays->direction[packet->axes[i]] * scale;
        }
    }
}

#define IDENTITY(mask) (mask)

INLINE int16 intersect_triangle16(const World *world, const Packet *packet, int group, int address,
                                  Intersection16 *found) {
#define VERTEX(row, axis) as_float(leaf_word(world, address, row + packet->axes[axis]))
    float16 ax = VERTEX(TRIANGLE_A_X, 0), ay = VERTEX(TRIANGLE_A_X, 1), az = VERTEX(TRIANGLE_A_X, 2);
    float16 bx = VERTEX(TRIANGLE_B_X, 0), by = VERTEX(TRIANGLE_B_X, 1), bz = VERTEX(TRIANGLE_B_X, 2);
    float16 cx = VERTEX(TRIANGLE_C_X, 0), cy = VERTEX(TRIANGLE_C_X, 1), cz = VERTEX(TRIANGLE_C_X, 2);
    int16 hit_mask;
    INTERSECT_TRIANGLE(float16, IDENTITY, packet->sheared + group, found, hit_mask);
    return hit_mask;
}

INLINE int16 intersect_sphere16(const World *world, const Ray16 *rays, int address, Intersection16 *found) {
    float3 centre = leaf_float3(world, address, SPHERE_X);
    float16 x = centre.x - rays->origin[0], y = centre.y - rays->origin[1], z = centre.z - rays->origin[2];
    float radius = as_float(leaf_word(world, address, SPHERE_RADIUS));
    const float16 *d = rays->direction;
    float16 scale = 1.0f / (d[0] * d[0] + d[1] * d[1] + d[2] * d[2]), t_closest, discriminant;
    SPHERE_DISCRIMINANT(x, y, z, radius, d[0], d[1], d[2], scale, t_closest, discriminant);
    if (!movemask16(discriminant >= 0.0f)) {
        return 0;
    }
    float16 half_chord = sqrt(MAX(discriminant, (float16)0.0f) * scale);
    found->t = t_closest > half_chord ? t_closest - half_chord : t_closest + half_chord;
    return discriminant >= 0.0f;
}

// False if a ray meets a surface that needs the any-hit test, which each ray must take alone.
INLINE bool step_packet_leaf(const World *world, Packet *packet, TraversalState *state, int leaf, bool spheres) {
    uint any_hit = 0;
    for (int address = leaf; address < leaf + LEAF_LANES && !isnan(as_float(leaf_word(world, address, 0))); address++) {
        for (int group = 0; group < packet->groups; group++) {
            Hit16 *hits = packet->hits + group;
            Intersection16 found = {(float16)0.0f, (float16)0.0f, (float16)0.0f, (float16)1.0f};
            int16 hit = spheres ? intersect_sphere16(world, packet->object + group, address, &found)
                                : intersect_triangle16(world, packet, group, address, &found);
            hit &= (found.t > 0.0f) & (found.t < hits->t_max);
            __global const InstanceData *instance = instance_at(world, packet->instance);
            if (HAS_LOD_FADES) {
                hit &= (packet->lod_samples[group] >= instance->lod_from) &
                       (packet->lod_samples[group] < instance->lod_to);
            }
            if (!movemask16(hit)) {
                continue;
            }
            if (needs_any_hit(world, instance, address, spheres, RAY_CAMERA)) {
                return false;
            }
            any_hit = 1;
            hits->t_max = hit ? found.t : hits->t_max;
            hits->e1 = hit ? found.e1 : hits->e1;
            hits->e2 = hit ? found.e2 : hits->e2;
            hits->det = hit ? found.det : hits->det;
            hits->instance = hit ? (int16)packet->instance : hits->instance;
            hits->address = hit ? (int16)address : hits->address;
        }
    }
    if (any_hit) {
        state->t_max = reduce_max(MAX(packet->hits[0].t_max, packet->hits[packet->groups - 1].t_max));
        cull_stack(state);
    }
    return true;
}

INLINE bool traverse_packet(const World *world, Packet *packet, const Ray *first, int steps) {
    TraversalState state;
    state.top = 0;
    state.t_max = reduce_max(MAX(packet->hits[0].t_max, packet->hits[packet->groups - 1].t_max));
    push(&state, REF_DONE);
    push(&state, frame_of(world)->geometry.root);
    __global const int *base = world->frame;
    int shape = 0;
    packet->instance = NONE;
    for (;;) {
        int reference = state.references[--state.top], kind = reference & REF_KIND_MASK;
        if (kind == REF_DONE || --steps < 0) {
            return kind == REF_DONE;
        }
        if (kind == REF_NODE) {
            step_packet_node(&state, packet->instance == NONE ? &packet->world_frustum : &packet->object_frustum,
                             (__global const char *)(base + reference_offset(reference)));
        } else if (kind == REF_EXIT) {
            packet->instance = NONE;
            base = world->frame;
        } else if (kind == REF_INSTANCE) {
            __global const InstanceData *instance = instance_at(world, reference_offset(reference));
            if (is_moving(instance) || vertex_motion_offset(instance) || is_ground(instance)) {
                return false;
            }
            if (!is_invisible_to_camera(instance, first)) {
                packet->instance = reference_offset(reference);
                shape = instance->shape.base;
                base = geometry_at(world, shape);
                packet_to_object(instance, packet);
                push(&state, REF_EXIT);
                push(&state, instance->shape.root);
            }
        } else if (!step_packet_leaf(world, packet, &state, shape + reference_offset(reference),
                                     HAS_SPHERES && (!HAS_TRIANGLES || kind == REF_SPHERES))) {
            return false;
        }
    }
}

typedef union {
    float16 all;
    float each[16];

    int each_int[16];
} Lanes16;

// The last ray fills the lanes that are left over.
INLINE void gather_packet(const Ray *rays, uint count, Packet *packet) {
    packet->groups = (count + 15) / 16;

    for (int group = 0; group < packet->groups; group++) {
        Lanes16 rows[8];
        for (uint lane = 0; lane < 16; lane++) {
            const Ray *ray = rays + MIN(16 * group + lane, count - 1);
            float values[8] = {
                ray->origin.x,    ray->origin.y,    ray->origin.z, ray->direction.x,
                ray->direction.y, ray->direction.z, ray->t_max,    HAS_LOD_FADES ? ray->lod_sample : 0.0f};
            for (int row = 0; row < 7 + HAS_LOD_FADES; row++) {
                rows[row].each[lane] = values[row];
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            packet->world[group].origin[axis] = rows[axis].all;
            packet->world[group].direction[axis] = rows[3 + axis].all;
        }
        if (HAS_LOD_FADES) {
            packet->lod_samples[group] = rows[7].all;
        }
        Hit16 *hits = packet->hits + group;
        hits->t_max = rows[6].all;
        hits->e1 = hits->e2 = 0.0f;
        hits->det = 1.0f;
        hits->instance = NONE;
        hits->address = 0;
    }
}

// If this returns false, the rays are still to be traced; the hits found so far stand.
NOINLINE bool trace_packet(const World *world, Ray *rays, uint count) {
    if (count < PACKET_MIN_RAYS) {
        return false;
    }
    Packet packet;
    gather_packet(rays, count, &packet);
    if (bound_frustum(packet.world, packet.groups, &packet.world_frustum) > PACKET_MAX_SPREAD) {
        return false;
    }
    bool finished = traverse_packet(world, &packet, rays, PACKET_STEPS_PER_RAY * count);
    for (int group = 0; group < packet.groups; group++) {
        const Hit16 *hits = packet.hits + group;
        Lanes16 t = {hits->t_max}, b1 = {hits->e1 / hits->det}, b2 = {hits->e2 / hits->det};
        Lanes16 instance = {as_float16(hits->instance)}, address = {as_float16(hits->address)};
        for (uint lane = 0; lane < MIN(16, count - 16 * group); lane++) {
            Ray *ray = rays + 16 * group + lane;
            ray->t_max = t.each[lane];
            ray->instance = instance.each_int[lane];
            ray->address = address.each_int[lane];
            ray->barycentrics = (float2)(b1.each[lane], b2.each[lane]);
        }
    }
    return finished;
}
