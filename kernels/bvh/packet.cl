// A pixel's camera rays, up to 32, through the wide hierarchy as one.
//
// Boxes are tested once for all, against the intervals of the origins and directions (Boulos and others 2006), and each
// primitive against 16 rays at a time.
#include "bvh/wide.cl"

#define GROUPS (BATCH / 16)

// With fewer rays, a wider spread of directions or more steps for each ray, the rays are faster apart.
#define PACKET_LEAST_RAYS 4
#define PACKET_WIDEST 0.04f
#define PACKET_STEPS_A_RAY 6

// Sixteen rays in one space.
typedef struct {
    float16 origin[3];
    float16 direction[3];
} Sheaf;

typedef struct {
    float16 origin[3];
    float16 shear[3];
} ShearedSheaf;

typedef struct {
    float16 distance, second, third, total;
} SheafCrossings;

typedef struct {
    float16 reach, second, third, total;
    int16 instance, address;
} SheafHits;

// The six planes of a box, low and high along each axis. Each bounds either when any ray can enter or when all have
// left.
typedef struct {
    float origin[6];
    float inverse[6];
    int enters[6]; // all bits set, or none
    int order_shift;
} Beam;

typedef struct {
    Sheaf world[GROUPS], object[GROUPS];
    ShearedSheaf sheared[GROUPS];
    SheafHits hits[GROUPS];
    float16 numbers[GROUPS];
    Beam world_beam, object_beam;
    int axes[3];
    int groups;
    int instance; // NONE in the world

} Packet;

INLINE uint bits16(int16 held) {
    return bits8(held.lo) | bits8(held.hi) << 8;
}

INLINE float most(float16 v) {
    float8 eight = MAX(v.lo, v.hi);
    float4 four = MAX(eight.lo, eight.hi);
    float2 two = MAX(four.lo, four.hi);
    return MAX(two.x, two.y);
}

// Returns how far the directions differ, as a part of their length.
INLINE float bound_beam(const Sheaf *sheaves, int groups, Beam *beam) {
    const Sheaf *first = sheaves, *last = sheaves + groups - 1;
    float spread = 0.0f, size = 0.0f, high[3], low[3];
    for (int axis = 0; axis < 3; axis++) {
        beam->origin[2 * axis] = most(MAX(first->origin[axis], last->origin[axis]));
        beam->origin[2 * axis + 1] = -most(-MIN(first->origin[axis], last->origin[axis]));
        high[axis] = most(MAX(first->direction[axis], last->direction[axis]));
        low[axis] = -most(-MIN(first->direction[axis], last->direction[axis]));
        spread = MAX(spread, high[axis] - low[axis]);
        size = MAX(size, fabs(high[axis]));
    }
    beam->order_shift = 0;
    for (int axis = 0; axis < 3; axis++) {
        float2 extremes = (float2)(high[axis], low[axis]) + (float2)(LEAST_SLOPE, -LEAST_SLOPE) * size;
        vstore2(1.0f / extremes, axis, beam->inverse);
        beam->enters[2 * axis] = -(extremes.x >= 0.0f);
        beam->enters[2 * axis + 1] = -(extremes.y < 0.0f);
        beam->order_shift += (high[axis] + low[axis] < 0.0f) * (4 << axis);
    }
    return spread / size;
}

INLINE void step_packet_node(Walker *walker, const Beam *beam, __global const char *node) {
    int8 entry = 0, exit = as_int(walker->reach);
    for (int plane = 0; plane < 6; plane++) {
        float8 planes = as_float8(LOAD8(__global, node + 32 * (NODE_LOW_X + plane)));
        int8 distances = as_int8((planes - beam->origin[plane]) * beam->inverse[plane]);
        entry = max8(entry, distances & beam->enters[plane]);
        exit = min8(exit, (distances & ~beam->enters[plane]) | (INT_MAX & beam->enters[plane]));
    }
    walker->slabs.order_shift = beam->order_shift;
    push_children(walker, node, entry, exit);
}

INLINE void turn_sheaf(__global const MatrixData *m, float16 x, float16 y, float16 z, float16 *out) {
    out[0] = m->x.x * x + m->y.x * y + m->z.x * z;
    out[1] = m->x.y * x + m->y.y * y + m->z.y * z;
    out[2] = m->x.z * x + m->y.z * y + m->z.z * z;
}

INLINE void enter_packet(__global const InstanceData *instance, Packet *packet) {
    for (int group = 0; group < packet->groups; group++) {
        const float16 *o = packet->world[group].origin, *d = packet->world[group].direction;
        turn_sheaf(&instance->to_object, o[0] - instance->origin.x, o[1] - instance->origin.y,
                   o[2] - instance->origin.z, packet->object[group].origin);
        turn_sheaf(&instance->to_object, d[0], d[1], d[2], packet->object[group].direction);
    }
    bound_beam(packet->object, packet->groups, &packet->object_beam);
    const float16 *d = packet->object->direction;
    int z = longest_axis((float3)(d[0].s0, d[1].s0, d[2].s0));
    for (int i = 0; i < 3; i++) {
        packet->axes[i] = (z + 1 + i) % 3;
    }
    for (int group = 0; HAS_TRIANGLES && group < packet->groups; group++) {
        const Sheaf *sheaf = packet->object + group;
        float16 scale = 1.0f / sheaf->direction[z];
        for (int i = 0; i < 3; i++) {
            packet->sheared[group].origin[i] = sheaf->origin[packet->axes[i]];
            packet->sheared[group].shear[i] = i == 2 ? scale : sheaf->direction[packet->axes[i]] * scale;
        }
    }
}

#define AS_IS(held) (held)

INLINE int16 cross_sheaf_triangle(const World *world, const Packet *packet, int group, int address,
                                  SheafCrossings *crossings) {
#define CORNER(row, axis) as_float(leaf_word(world, address, row + packet->axes[axis]))
    float16 ax = CORNER(TRIANGLE_A_X, 0), ay = CORNER(TRIANGLE_A_X, 1), az = CORNER(TRIANGLE_A_X, 2);
    float16 bx = CORNER(TRIANGLE_B_X, 0), by = CORNER(TRIANGLE_B_X, 1), bz = CORNER(TRIANGLE_B_X, 2);
    float16 cx = CORNER(TRIANGLE_C_X, 0), cy = CORNER(TRIANGLE_C_X, 1), cz = CORNER(TRIANGLE_C_X, 2);
    int16 crossed;
    CROSS_TRIANGLE(float16, AS_IS, packet->sheared + group, crossings, crossed);
    return crossed;
}

INLINE int16 cross_sheaf_sphere(const World *world, const Sheaf *sheaf, int address, SheafCrossings *crossings) {
    float3 centre = leaf_point(world, address, SPHERE_X);
    float16 x = centre.x - sheaf->origin[0], y = centre.y - sheaf->origin[1], z = centre.z - sheaf->origin[2];
    float radius = as_float(leaf_word(world, address, SPHERE_RADIUS));
    const float16 *d = sheaf->direction;
    float16 scale = 1.0f / (d[0] * d[0] + d[1] * d[1] + d[2] * d[2]), middle, depth;
    PASS_SPHERE(x, y, z, radius, d[0], d[1], d[2], scale, middle, depth);
    if (!bits16(depth >= 0.0f)) {
        return 0;
    }
    float16 half_chord = sqrt(MAX(depth, (float16)0.0f) * scale);
    crossings->distance = middle > half_chord ? middle - half_chord : middle + half_chord;
    return depth >= 0.0f;
}

// False if a ray meets a surface that may let it through, which each ray must decide alone.
INLINE bool step_packet_leaf(const World *world, Packet *packet, Walker *walker, int leaf, bool spheres) {
    uint stopped = 0;
    for (int address = leaf; address < leaf + LEAF_LANES && !isnan(as_float(leaf_word(world, address, 0))); address++) {
        for (int group = 0; group < packet->groups; group++) {
            SheafHits *hits = packet->hits + group;
            SheafCrossings crossings = {(float16)0.0f, (float16)0.0f, (float16)0.0f, (float16)1.0f};
            int16 hit = spheres ? cross_sheaf_sphere(world, packet->object + group, address, &crossings)
                                : cross_sheaf_triangle(world, packet, group, address, &crossings);
            hit &= (crossings.distance > 0.0f) & (crossings.distance < hits->reach);
            __global const InstanceData *instance = instance_at(world, packet->instance);
            if (HAS_FADES) {
                hit &= (packet->numbers[group] >= instance->fade_from) & (packet->numbers[group] < instance->fade_to);
            }
            if (!bits16(hit)) {
                continue;
            }
            if (may_pass(world, instance, address, spheres)) {
                return false;
            }
            stopped = 1;
            hits->reach = hit ? crossings.distance : hits->reach;
            hits->second = hit ? crossings.second : hits->second;
            hits->third = hit ? crossings.third : hits->third;
            hits->total = hit ? crossings.total : hits->total;
            hits->instance = hit ? (int16)packet->instance : hits->instance;
            hits->address = hit ? (int16)address : hits->address;
        }
    }
    if (stopped) {
        walker->reach = most(MAX(packet->hits[0].reach, packet->hits[packet->groups - 1].reach));
        cull(walker);
    }
    return true;
}

INLINE bool walk_packet(const World *world, Packet *packet, const Ray *first, int steps) {
    Walker walker;
    walker.top = 0;
    walker.reach = most(MAX(packet->hits[0].reach, packet->hits[packet->groups - 1].reach));
    push(&walker, KIND_DONE);
    push(&walker, frame_of(world)->root);
    __global const int *base = world->frame;
    int shape = 0;
    packet->instance = NONE;
    for (;;) {
        int reference = walker.references[--walker.top], kind = reference & KIND_MASK;
        if (kind == KIND_DONE || --steps < 0) {
            return kind == KIND_DONE;
        }
        if (kind == KIND_NODE) {
            step_packet_node(&walker, packet->instance == NONE ? &packet->world_beam : &packet->object_beam,
                             (__global const char *)(base + offset_of(reference)));
        } else if (kind == KIND_EXIT) {
            packet->instance = NONE;
            base = world->frame;
        } else if (kind == KIND_INSTANCE) {
            __global const InstanceData *instance = instance_at(world, offset_of(reference));
            if (is_moving(instance) || sweep_of(instance) || is_ground(instance)) {
                return false;
            }
            if (!is_veiled(instance, first)) {
                packet->instance = offset_of(reference);
                shape = instance->shape.base;
                base = geometry_at(world, shape);
                enter_packet(instance, packet);
                push(&walker, KIND_EXIT);
                push(&walker, instance->shape.root);
            }
        } else if (!step_packet_leaf(world, packet, &walker, shape + offset_of(reference),
                                     HAS_SPHERES && (!HAS_TRIANGLES || kind == KIND_SPHERES))) {
            return false;
        }
    }
}

typedef union {
    float16 all;
    float each[16];

    int each_whole[16];
} Sixteen;

// The last ray fills the lanes that are left over.
INLINE void gather_packet(const Ray *rays, uint count, Packet *packet) {
    packet->groups = (count + 15) / 16;

    for (int group = 0; group < packet->groups; group++) {
        Sixteen rows[8];
        for (uint lane = 0; lane < 16; lane++) {
            const Ray *ray = rays + MIN(16 * group + lane, count - 1);
            float values[8] = {ray->origin.x,    ray->origin.y,    ray->origin.z, ray->direction.x,
                               ray->direction.y, ray->direction.z, ray->reach,    HAS_FADES ? ray->number : 0.0f};
            for (int row = 0; row < 7 + HAS_FADES; row++) {
                rows[row].each[lane] = values[row];
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            packet->world[group].origin[axis] = rows[axis].all;
            packet->world[group].direction[axis] = rows[3 + axis].all;
        }
        if (HAS_FADES) {
            packet->numbers[group] = rows[7].all;
        }
        SheafHits *hits = packet->hits + group;
        hits->reach = rows[6].all;
        hits->second = hits->third = 0.0f;
        hits->total = 1.0f;
        hits->instance = NONE;
        hits->address = 0;
    }
}

// If this returns false, the rays are still to be traced; the hits found so far stand.
NOINLINE bool trace_packet(const World *world, Ray *rays, uint count) {
    if (count < PACKET_LEAST_RAYS) {
        return false;
    }
    Packet packet;
    gather_packet(rays, count, &packet);
    if (bound_beam(packet.world, packet.groups, &packet.world_beam) > PACKET_WIDEST) {
        return false;
    }
    bool finished = walk_packet(world, &packet, rays, PACKET_STEPS_A_RAY * count);
    for (int group = 0; group < packet.groups; group++) {
        const SheafHits *hits = packet.hits + group;
        Sixteen distance = {hits->reach}, second = {hits->second / hits->total}, third = {hits->third / hits->total};
        Sixteen instance = {as_float16(hits->instance)}, address = {as_float16(hits->address)};
        for (uint lane = 0; lane < MIN(16, count - 16 * group); lane++) {
            Ray *ray = rays + 16 * group + lane;
            ray->reach = distance.each[lane];
            ray->instance = instance.each_whole[lane];
            ray->address = address.each_whole[lane];
            ray->weights = (float2)(second.each[lane], third.each[lane]);
        }
    }
    return finished;
}
