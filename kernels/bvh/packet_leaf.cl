// A packet against a leaf. Its beam first culls the eight primitives at once (Reshetov 2007), and each that is left is
// tested against 16 rays at a time.
#include "bvh/packet_rays.cl"

typedef struct {
    float16 t, e1, e2, det;
} Intersection16;

// Whether the beam, which reaches so far from the origin, has all three values on one side.
INLINE int8 lie_aside(Lanes a, Lanes b, Lanes c, Lanes reach) {
    Lanes low = MIN(a, b), high = MAX(a, b);
    return (MIN(low, c) > reach) | (MAX(high, c) < -reach);
}

// An edge function at the beam's centre, and how much it can differ within the beam.
INLINE Lanes beam_edge(Lanes ax, Lanes ay, Lanes bx, Lanes by, Lanes reach_x, Lanes reach_y, Lanes *slack) {
    Lanes first = ax * by, second = ay * bx;
    *slack = fabs(ay - by) * reach_x + fabs(ax - bx) * reach_y + BEAM_MARGIN * (fabs(first) + fabs(second));
    return first - second;
}

// A bit for each triangle that a ray of the beam may hit. An unused lane is NaN.
INLINE uint cull_triangles(const PacketBeam *beam, __global const char *leaf) {
    const ShearedRay *ray = &beam->centre;
    Lanes ax, ay, az, bx, by, bz, cx, cy, cz, slack_a, slack_b, slack_c;
    load_vertex(ray, leaf, TRIANGLE_A_X, &ax, &ay, &az);
    load_vertex(ray, leaf, TRIANGLE_B_X, &bx, &by, &bz);
    load_vertex(ray, leaf, TRIANGLE_C_X, &cx, &cy, &cz);
    SHEAR_VERTEX(ray, ax, ay, az), SHEAR_VERTEX(ray, bx, by, bz), SHEAR_VERTEX(ray, cx, cy, cz);
    Lanes depth = MAX(fabs(az), fabs(bz));
    depth = MAX(depth, fabs(cz));
    Lanes x = beam->radius[0] + beam->spread[0] * depth, y = beam->radius[1] + beam->spread[1] * depth;
    Lanes a = beam_edge(bx, by, cx, cy, x, y, &slack_a), b = beam_edge(cx, cy, ax, ay, x, y, &slack_b),
          c = beam_edge(ax, ay, bx, by, x, y, &slack_c);
    int8 outside = ((a < -slack_a) | (b < -slack_b) | (c < -slack_c)) & ((a > slack_a) | (b > slack_b) | (c > slack_c));
    return movemask8((ax == ax) & ~(outside | lie_aside(ax, bx, cx, x) | lie_aside(ay, by, cy, y)));
}

// Shearing widens a sphere by the length of (1, shear).
INLINE uint cull_spheres(const PacketBeam *beam, __global const char *leaf) {
    const ShearedRay *ray = &beam->centre;
    Lanes x, y, z, radius = LOAD_LANES(leaf + 4 * LEAF_LANES * SPHERE_RADIUS);
    load_vertex(ray, leaf, SPHERE_X, &x, &y, &z);
    SHEAR_VERTEX(ray, x, y, z);
    Lanes depth = fabs(z) + radius;
    return movemask8(
        (fabs(x) <= beam->radius[0] + beam->spread[0] * depth + radius * sqrt(1.0f + square(ray->shear[0]))) &
        (fabs(y) <= beam->radius[1] + beam->spread[1] * depth + radius * sqrt(1.0f + square(ray->shear[1]))));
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

// What a leaf leaves to do. Each ray must take the any-hit test alone.
enum { LEAF_MISSED, LEAF_HIT, LEAF_NEEDS_ANY_HIT };

// `leaf` is an address as `geometry_at` takes it.
INLINE int hit_packet_leaf(const World *world, Packet *packet, int leaf) {
    __global const InstanceData *instance = instance_at(world, packet->instance);
    __global const char *rows = (__global const char *)geometry_at(world, leaf);
    bool spheres = is_spheres(instance);
    int result = LEAF_MISSED;
    if (packet->axes[0] == NONE) {
        shear_packet(packet);
    }
    uint candidates = spheres ? cull_spheres(&packet->beam, rows) : cull_triangles(&packet->beam, rows);
    packet->steps_left -= count_bits(candidates);
    for (; candidates; candidates &= candidates - 1) {
        int address = leaf + lowest_bit(candidates);
        for (int group = 0; group < packet->groups; group++) {
            Hit16 *hits = packet->hits + group;
            Intersection16 found = {(float16)0.0f, (float16)0.0f, (float16)0.0f, (float16)1.0f};
            int16 hit = spheres ? intersect_sphere16(world, packet->object + group, address, &found)
                                : intersect_triangle16(world, packet, group, address, &found);
            hit &= (found.t > 0.0f) & (found.t < hits->t_max);
            if (HAS_LOD_FADES) {
                hit &= (packet->lod_samples[group] >= instance->lod_from) &
                       (packet->lod_samples[group] < instance->lod_to);
            }
            if (!movemask16(hit)) {
                continue;
            }
            if (needs_any_hit(world, instance, address, spheres, packet->type)) {
                return LEAF_NEEDS_ANY_HIT;
            }
            result = LEAF_HIT;
            hits->t_max = hit ? found.t : hits->t_max;
            hits->e1 = hit ? found.e1 : hits->e1;
            hits->e2 = hit ? found.e2 : hits->e2;
            hits->det = hit ? found.det : hits->det;
            hits->instance = hit ? (int16)packet->instance : hits->instance;
            hits->address = hit ? (int16)address : hits->address;
        }
    }
    return result;
}
