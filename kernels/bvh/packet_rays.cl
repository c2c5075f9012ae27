// A packet's rays as a structure of arrays, and their bounds. Boxes are tested against those by interval arithmetic
// (Boulos and others 2006).
#include "bvh/wide_stack.cl"

// A group of rays fills one register. A wider vector would be spilled, and its masks packed and unpacked.
#if X86_AVX512
#define GROUP_SIZE 16
typedef float16 floatN;
typedef int16 intN;
#else
#define GROUP_SIZE 8
typedef float8 floatN;
typedef int8 intN;
#endif
#define GROUPS (BATCH / GROUP_SIZE)

// Widens a beam by more than the rounding of the tests that it stands for.
#define BEAM_MARGIN 2e-6f

// All its rays in one space.
typedef struct {
    floatN origin[3][GROUPS];
    floatN direction[3][GROUPS];
} PacketRays;

typedef struct {
    floatN origin[3];
    floatN shear[3];
} ShearedRayN;

typedef struct {
    floatN t_max[GROUPS], e1[GROUPS], e2[GROUPS], det[GROUPS];
    intN instance[GROUPS], address[GROUPS];
} PacketHits;

// The six planes of a box, low and high along each axis. Each bounds either when any ray can enter or when all have
// left.
typedef struct {
    float origin[6];
    float inverse_direction[6];
    int is_near[6]; // all bits set, or none
    uint order_offset;
} PacketFrustum;

// A central ray, and how far the others stray from it in its sheared x and y: `radius` plus `spread` times z.
typedef struct {
    ShearedRay centre;
    float radius[2];
    float spread[2];
} PacketBeam;

typedef struct {
    PacketRays world, object;
    ShearedRayN sheared[GROUPS];
    PacketHits hits;
    floatN lod_samples[GROUPS];
    PacketFrustum frusta[2]; // in an instance, and in the top level
    PacketBeam beam;
    int axes[3];
    int groups;
    int instance;
    int type;       // of all its rays
    int steps_left; // before they would be faster apart
} Packet;

typedef union {
    floatN all;
    intN all_ints;
    float each[GROUP_SIZE];
    int each_int[GROUP_SIZE];
} LanesN;

INLINE bool any_lane(intN mask) {
#if GROUP_SIZE == 16
    return movemask8(mask.lo) | movemask8(mask.hi) << 8;
#else
    return movemask8(mask);
#endif
}

// The highest and the lowest of the lanes of some groups.
INLINE float2 extremes_of(const floatN *values, int groups) {
    floatN high = values[0], low = high;
    for (int group = 1; group < GROUPS; group++) {
        floatN next = values[MIN(group, groups - 1)];
        high = MAX(high, next);
        low = MIN(low, next);
    }
#if GROUP_SIZE == 16
    float8 high8 = MAX(high.lo, high.hi), low8 = -MIN(low.lo, low.hi);
#else
    float8 high8 = high, low8 = -low;
#endif
    float8 fours = MAX((float8)(high8.lo, low8.lo), (float8)(high8.hi, low8.hi));
    fours = MAX(fours, fours.s23016745);
    fours = MAX(fours, fours.s10325476);
    return (float2)(fours.s0, -fours.s4);
}

INLINE float packet_t_max(const Packet *packet) {
    return extremes_of(packet->hits.t_max, packet->groups).x;
}

// Returns how far the directions differ, as a fraction of their length.
INLINE float bound_frustum(const PacketRays *rays, int groups, PacketFrustum *frustum) {
    float spread = 0.0f, size = 0.0f;
    float2 directions[3];
    for (int axis = 0; axis < 3; axis++) {
        vstore2(extremes_of(rays->origin[axis], groups), axis, frustum->origin);
        directions[axis] = extremes_of(rays->direction[axis], groups);
        spread = MAX(spread, directions[axis].x - directions[axis].y);
        size = MAX(size, fabs(directions[axis].x));
    }
    uint octant = 0;
    for (int axis = 0; axis < 3; axis++) {
        float2 extremes = directions[axis] + (float2)(MIN_DIRECTION_RATIO, -MIN_DIRECTION_RATIO) * size;
        vstore2(1.0f / extremes, axis, frustum->inverse_direction);
        frustum->is_near[2 * axis] = -(extremes.x >= 0.0f);
        frustum->is_near[2 * axis + 1] = -(extremes.y < 0.0f);
        octant |= (extremes.x + extremes.y < 0.0f) << axis;
    }
    frustum->order_offset = order_offset(octant);
    return spread / size;
}

INLINE void bound_beam(Packet *packet) {
    PacketBeam *beam = &packet->beam;
    float z = packet->sheared->origin[2].s0;
    for (int i = 0; i < 2; i++) {
        floatN each_slope[GROUPS], each_place[GROUPS];
        for (int group = 0; group < GROUPS; group++) {
            const ShearedRayN *rays = packet->sheared + MIN(group, packet->groups - 1);
            each_slope[group] = rays->shear[i];
            each_place[group] = rays->origin[i] + rays->shear[i] * (z - rays->origin[2]);
        }
        float2 slopes = extremes_of(each_slope, GROUPS), places = extremes_of(each_place, GROUPS);
        const float *depths = packet->frusta[0].origin + 2 * packet->axes[2];
        beam->centre.shear[i] = 0.5f * (slopes.x + slopes.y);
        beam->centre.origin[i] = 0.5f * (places.x + places.y);
        beam->spread[i] = 0.5f * (slopes.x - slopes.y) + BEAM_MARGIN;
        beam->radius[i] = 0.5f * (places.x - places.y) + BEAM_MARGIN * (fabs(places.x) + (depths[0] - depths[1]));
    }
    beam->centre.origin[2] = z;
    for (int i = 0; i < 3; i++) {
        beam->centre.rows[i] = 4 * LEAF_LANES * packet->axes[i];
    }
}

INLINE void transform_group(__global const MatrixData *m, floatN x, floatN y, floatN z, floatN (*out)[GROUPS],
                            int group) {
    out[0][group] = m->x.x * x + m->y.x * y + m->z.x * z;
    out[1][group] = m->x.y * x + m->y.y * y + m->z.y * z;
    out[2][group] = m->x.z * x + m->y.z * y + m->z.z * z;
}

INLINE void packet_to_object(__global const InstanceData *instance, Packet *packet) {
    floatN(*o)[GROUPS] = packet->world.origin, (*d)[GROUPS] = packet->world.direction;
    for (int group = 0; group < packet->groups; group++) {
        transform_group(&instance->world_to_object, o[0][group] - instance->origin.x, o[1][group] - instance->origin.y,
                        o[2][group] - instance->origin.z, packet->object.origin, group);
        transform_group(&instance->world_to_object, d[0][group], d[1][group], d[2][group], packet->object.direction,
                        group);
    }
    bound_frustum(&packet->object, packet->groups, packet->frusta);
    packet->axes[0] = NONE;
}

// Waits for an instance's first leaf, which many are left without.
INLINE void shear_packet(Packet *packet) {
    const PacketRays *rays = &packet->object;
    int z = max_dimension((float3)(rays->direction[0][0].s0, rays->direction[1][0].s0, rays->direction[2][0].s0));
    for (int i = 0; i < 3; i++) {
        packet->axes[i] = (z + 1 + i) % 3;
    }
    for (int group = 0; group < packet->groups; group++) {
        floatN scale = 1.0f / rays->direction[z][group];
        for (int i = 0; i < 3; i++) {
            packet->sheared[group].origin[i] = rays->origin[packet->axes[i]][group];
            packet->sheared[group].shear[i] = i == 2 ? scale : rays->direction[packet->axes[i]][group] * scale;
        }
    }
    bound_beam(packet);
}

// The last ray fills the lanes that are left over.
INLINE void gather_packet(Ray **rays, uint count, Packet *packet) {
    packet->groups = (count + GROUP_SIZE - 1) / GROUP_SIZE;
    packet->type = rays[0]->type;
    for (int group = 0; group < packet->groups; group++) {
        LanesN rows[8];
        for (uint lane = 0; lane < GROUP_SIZE; lane++) {
            const Ray *ray = rays[MIN(GROUP_SIZE * group + lane, count - 1)];
            float values[8] = {
                ray->origin.x,    ray->origin.y,    ray->origin.z, ray->direction.x,
                ray->direction.y, ray->direction.z, ray->t_max,    HAS_LOD_FADES ? ray->lod_sample : 0.0f};
            for (int row = 0; row < 7 + HAS_LOD_FADES; row++) {
                rows[row].each[lane] = values[row];
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            packet->world.origin[axis][group] = rows[axis].all;
            packet->world.direction[axis][group] = rows[3 + axis].all;
        }
        if (HAS_LOD_FADES) {
            packet->lod_samples[group] = rows[7].all;
        }
        PacketHits *hits = &packet->hits;
        hits->t_max[group] = rows[6].all;
        hits->e1[group] = hits->e2[group] = 0.0f;
        hits->det[group] = 1.0f;
        hits->instance[group] = NONE;
        hits->address[group] = 0;
    }
}

INLINE void scatter_hits(const Packet *packet, Ray **rays, uint count) {
    for (int group = 0; group < packet->groups; group++) {
        const PacketHits *hits = &packet->hits;
        if (!any_lane(hits->instance[group] != NONE)) {
            continue;
        }
        LanesN t = {hits->t_max[group]}, b1 = {hits->e1[group] / hits->det[group]},
               b2 = {hits->e2[group] / hits->det[group]};
        LanesN instance = {.all_ints = hits->instance[group]}, address = {.all_ints = hits->address[group]};
        for (uint lane = 0; lane < MIN(GROUP_SIZE, count - GROUP_SIZE * group); lane++) {
            record_hit(rays[GROUP_SIZE * group + lane], t.each[lane], instance.each_int[lane], address.each_int[lane],
                       (float2)(b1.each[lane], b2.each[lane]));
        }
    }
}
