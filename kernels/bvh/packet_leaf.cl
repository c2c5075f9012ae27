// A packet against a leaf. Its beam first culls the eight primitives at once (Reshetov 2007), and each that is left is
// tested against a group of rays at a time.
#include "bvh/packet_rays.cl"

typedef struct {
    floatN t, e1, e2, det;
} IntersectionN;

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

INLINE intN intersect_triangle_by_group(const World *world, const Packet *packet, int group, int address,
                                        IntersectionN *found) {
#define VERTEX(row, axis) as_float(leaf_word(world, address, row + packet->axes[axis]))
    floatN ax = VERTEX(TRIANGLE_A_X, 0), ay = VERTEX(TRIANGLE_A_X, 1), az = VERTEX(TRIANGLE_A_X, 2);
    floatN bx = VERTEX(TRIANGLE_B_X, 0), by = VERTEX(TRIANGLE_B_X, 1), bz = VERTEX(TRIANGLE_B_X, 2);
    floatN cx = VERTEX(TRIANGLE_C_X, 0), cy = VERTEX(TRIANGLE_C_X, 1), cz = VERTEX(TRIANGLE_C_X, 2);
    intN hit_mask;
    INTERSECT_TRIANGLE(floatN, IDENTITY, packet->sheared + group, found, hit_mask);
    return hit_mask;
}

INLINE intN intersect_sphere_by_group(const World *world, const PacketRays *rays, int group, int address,
                                      IntersectionN *found) {
    float3 centre = leaf_float3(world, address, SPHERE_X);
    floatN x = centre.x - rays->origin[0][group], y = centre.y - rays->origin[1][group],
           z = centre.z - rays->origin[2][group];
    float radius = as_float(leaf_word(world, address, SPHERE_RADIUS));
    floatN d[3] = {rays->direction[0][group], rays->direction[1][group], rays->direction[2][group]};
    floatN scale = 1.0f / (d[0] * d[0] + d[1] * d[1] + d[2] * d[2]), t_closest, discriminant;
    SPHERE_DISCRIMINANT(x, y, z, radius, d[0], d[1], d[2], scale, t_closest, discriminant);
    if (!any_lane(discriminant >= 0.0f)) {
        return 0;
    }
    floatN half_chord = sqrt(MAX(discriminant, (floatN)0.0f) * scale);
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
    PacketHits *hits = &packet->hits;
    int result = LEAF_MISSED;
    if (packet->axes[0] == NONE) {
        shear_packet(packet);
    }
    uint candidates = spheres ? cull_spheres(&packet->beam, rows) : cull_triangles(&packet->beam, rows);
    packet->steps_left -= count_bits(candidates);
    for (; candidates; candidates &= candidates - 1) {
        int address = leaf + lowest_bit(candidates);
        for (int group = 0; group < packet->groups; group++) {
            IntersectionN found = {(floatN)0.0f, (floatN)0.0f, (floatN)0.0f, (floatN)1.0f};
            intN hit = spheres ? intersect_sphere_by_group(world, &packet->object, group, address, &found)
                               : intersect_triangle_by_group(world, packet, group, address, &found);
            // Most groups miss, and are spared the division.
            if (!any_lane(hit)) {
                continue;
            }
            hit &= (found.t > 0.0f) & (found.t < hits->t_max[group]);
            if (HAS_LOD_FADES) {
                hit &= (packet->lod_samples[group] >= instance->lod_from) &
                       (packet->lod_samples[group] < instance->lod_to);
            }
            if (!any_lane(hit)) {
                continue;
            }
            if (needs_any_hit(world, instance, address, spheres, packet->type)) {
                return LEAF_NEEDS_ANY_HIT;
            }
            result = LEAF_HIT;
            hits->t_max[group] = hit ? found.t : hits->t_max[group];
            hits->e1[group] = hit ? found.e1 : hits->e1[group];
            hits->e2[group] = hit ? found.e2 : hits->e2[group];
            hits->det[group] = hit ? found.det : hits->det[group];
            hits->instance[group] = hit ? (intN)packet->instance : hits->instance[group];
            hits->address[group] = hit ? (intN)address : hits->address[group];
        }
    }
    return result;
}
