// A packet's rays as a structure of arrays, and their bounds. Boxes are tested against those by interval arithmetic
// (Boulos and others 2006).
#include "bvh/wide_stack.cl"

#define GROUPS (BATCH / 16)

// Widens a beam by more than the rounding of the tests that it stands for.
#define BEAM_MARGIN 2e-6f

// Sixteen rays in one space.
typedef struct {
    float16 origin[3];
    float16 direction[3];
} Ray16;

typedef struct {
    float16 origin[3];
    float16 shear[3];
} ShearedRay16;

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
    uint order_offset;
} PacketFrustum;

// A central ray, and how far the others stray from it in its sheared x and y: `radius` plus `spread` times z.
typedef struct {
    ShearedRay centre;
    float radius[2];
    float spread[2];
} PacketBeam;

typedef struct {
    Ray16 world[GROUPS], object[GROUPS];
    ShearedRay16 sheared[GROUPS];
    Hit16 hits[GROUPS];
    float16 lod_samples[GROUPS];
    PacketFrustum frusta[2]; // in an instance, and in the top level
    PacketBeam beam;
    int axes[3];
    int groups;
    int instance;
    int type;       // of all its rays
    int steps_left; // before they would be faster apart
} Packet;

typedef union {
    float16 all;
    float each[16];
    int each_int[16];
} Lanes16;

INLINE uint movemask16(int16 mask) {
    return movemask8(mask.lo) | movemask8(mask.hi) << 8;
}

// The highest and the lowest of the lanes of two groups.
INLINE float2 extremes_of(float16 first, float16 last) {
    float16 high = MAX(first, last), low = MIN(first, last);
    float8 high8 = MAX(high.lo, high.hi), low8 = -MIN(low.lo, low.hi);
    float8 fours = MAX((float8)(high8.lo, low8.lo), (float8)(high8.hi, low8.hi));
    fours = MAX(fours, fours.s23016745);
    fours = MAX(fours, fours.s10325476);
    return (float2)(fours.s0, -fours.s4);
}

INLINE float packet_t_max(const Packet *packet) {
    return extremes_of(packet->hits[0].t_max, packet->hits[packet->groups - 1].t_max).x;
}

// Returns how far the directions differ, as a fraction of their length.
INLINE float bound_frustum(const Ray16 *rays, int groups, PacketFrustum *frustum) {
    const Ray16 *first = rays, *last = rays + groups - 1;
    float spread = 0.0f, size = 0.0f;
    float2 directions[3];
    for (int axis = 0; axis < 3; axis++) {
        vstore2(extremes_of(first->origin[axis], last->origin[axis]), axis, frustum->origin);
        directions[axis] = extremes_of(first->direction[axis], last->direction[axis]);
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
    const ShearedRay16 *first = packet->sheared, *last = first + packet->groups - 1;
    PacketBeam *beam = &packet->beam;
    float z = first->origin[2].s0;
    for (int i = 0; i < 2; i++) {
        float2 slopes = extremes_of(first->shear[i], last->shear[i]);
        float2 places = extremes_of(first->origin[i] + first->shear[i] * (z - first->origin[2]),
                                    last->origin[i] + last->shear[i] * (z - last->origin[2]));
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
    bound_frustum(packet->object, packet->groups, packet->frusta);
    packet->axes[0] = NONE;
}

// Waits for an instance's first leaf, which many are left without.
INLINE void shear_packet(Packet *packet) {
    const float16 *d = packet->object->direction;
    int z = max_dimension((float3)(d[0].s0, d[1].s0, d[2].s0));
    for (int i = 0; i < 3; i++) {
        packet->axes[i] = (z + 1 + i) % 3;
    }
    for (int group = 0; group < packet->groups; group++) {
        const Ray16 *rays = packet->object + group;
        float16 scale = 1.0f / rays->direction[z];
        for (int i = 0; i < 3; i++) {
            packet->sheared[group].origin[i] = rays->origin[packet->axes[i]];
            packet->sheared[group].shear[i] = i == 2 ? scale : rays->direction[packet->axes[i]] * scale;
        }
    }
    bound_beam(packet);
}

// The last ray fills the lanes that are left over.
INLINE void gather_packet(Ray **rays, uint count, Packet *packet) {
    packet->groups = (count + 15) / 16;
    packet->type = rays[0]->type;
    for (int group = 0; group < packet->groups; group++) {
        Lanes16 rows[8];
        for (uint lane = 0; lane < 16; lane++) {
            const Ray *ray = rays[MIN(16 * group + lane, count - 1)];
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

INLINE void scatter_hits(const Packet *packet, Ray **rays, uint count) {
    for (int group = 0; group < packet->groups; group++) {
        const Hit16 *hits = packet->hits + group;
        if (!movemask16(hits->instance != NONE)) {
            continue;
        }
        Lanes16 t = {hits->t_max}, b1 = {hits->e1 / hits->det}, b2 = {hits->e2 / hits->det};
        Lanes16 instance = {as_float16(hits->instance)}, address = {as_float16(hits->address)};
        for (uint lane = 0; lane < MIN(16, count - 16 * group); lane++) {
            record_hit(rays[16 * group + lane], t.each[lane], instance.each_int[lane], address.each_int[lane],
                       (float2)(b1.each[lane], b2.each[lane]));
        }
    }
}
