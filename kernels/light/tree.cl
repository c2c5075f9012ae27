// The light tree: picks one of many lights by its importance to a point, after Conty and Kulla (2018), but eight
// children at a time.
//
// A reference is a word offset times two, plus one for a leaf. A link is a node's offset plus a child's lane.
#include "math/simd.cl"
#include "sampling/warp.cl"
#include "world.cl"

// A cluster's lights lie about half its radius from its centre. One that only just rises above a surface's horizon
// keeps a fringe of importance, so that no light is ever missed.
#define CLUSTER_VARIANCE 0.25f
#define HORIZON_FRINGE 0.25f

INLINE Lanes light_row(__global const int *children, int row) {
    return LOAD_LANES(children + 8 * row);
}

// Within 0.2%, from the float's bits and one Newton step. A descent waits on each of these, and a true root is slower.
INLINE Lanes approximate_rsqrt(Lanes x) {
    Lanes guess = AS_LANES(0x5f3759df - (AS_INTS(x) >> 1));
    return guess * (1.5f - (0.5f * x * guess) * guess);
}

// cos(max(0, angle - margin)).
INLINE Lanes cos_sub_clamped(Lanes cosine, Lanes cos_margin, Lanes sin_margin) {
    Lanes sine = sqrt(MAX(1.0f - cosine * cosine, (Lanes)0.0f));
    return cosine >= cos_margin ? (Lanes)1.0f : cosine * cos_margin + sine * sin_margin;
}

// The importance of LEAF_LANES children. A zero normal takes light from both sides.
INLINE Lanes child_importance(__global const int *children, float3 point, float3 normal) {
    Lanes x = light_row(children, LIGHT_NODE_X) - point.x, y = light_row(children, LIGHT_NODE_Y) - point.y;
    Lanes z = light_row(children, LIGHT_NODE_Z) - point.z, radius = light_row(children, LIGHT_NODE_RADIUS);
    Lanes distance2 = x * x + y * y + z * z + 1e-30f;
    // The lights are taken to be spread about the centre. This estimates their contribution; a bound on it would choose
    // worse.
    Lanes mean_distance2 = distance2 + CLUSTER_VARIANCE * radius * radius;
    Lanes weight = light_row(children, LIGHT_NODE_POWER), inverse_distance = approximate_rsqrt(mean_distance2);
    if (!(SURFACES_TRANSMIT || HAS_VOLUME_SCATTERING) || dot(normal, normal) > 0.0f) {
        Lanes height = x * normal.x + y * normal.y + z * normal.z, top = height + radius;
        weight *= MAX(MAX(height, HORIZON_FRINGE * top), (Lanes)0.0f) * inverse_distance;
    }
    weight *= inverse_distance * inverse_distance;
    if (HAS_SPOT_LIGHTS) {
        Lanes inverse = 1.0f / sqrt(distance2), sin_theta_u = MIN(radius * inverse, (Lanes)1.0f);
        Lanes cos_theta_u = sin_theta_u < 1.0f ? sqrt(1.0f - sin_theta_u * sin_theta_u) : (Lanes)-1.0f;
        Lanes along = x * light_row(children, LIGHT_NODE_AXIS_X) + y * light_row(children, LIGHT_NODE_AXIS_Y) +
                      z * light_row(children, LIGHT_NODE_AXIS_Z);
        weight =
            cos_sub_clamped(-along * inverse, cos_theta_u, sin_theta_u) >= light_row(children, LIGHT_NODE_COS_THETA)
                ? weight
                : 0.0f;
    }
    return weight;
}

// Writes each child's importance and returns their sum. A GPU takes one at a time: all eight would cost 60 registers.
INLINE float node_importance(__global const int *node, float3 point, float3 normal, float *importance) {
#pragma unroll 1
    for (int first = 0; first < 8; first += LEAF_LANES) {
        STORE_LANES(child_importance(node + first, point, normal), importance + first);
    }
    float4 halves = vload4(0, importance) + vload4(1, importance);
    return (halves.x + halves.y) + (halves.z + halves.w);
}

// Returns a leaf's offset and multiplies `pmf` by its probability, or returns NONE where nothing can light the point.
INLINE int sample_light_tree(__global const int *tree, int reference, float3 point, float3 normal, float u,
                             float *pmf) {
    while (!(reference & 1)) {
        __global const int *node = tree + reference / 2;
        float importance[8];
        float total = node_importance(node, point, normal, importance);
        if (!(total > 0.0f)) {
            return NONE;
        }
        // The last lane that has any importance and starts at or before the target.
        float8 weights = vload8(0, importance), starts = (float8)(0.0f, weights.s0123, weights.s456);
        starts += (float8)(0.0f, starts.s0123, starts.s456);
        starts += (float8)(0.0f, 0.0f, starts.s0123, starts.s45);
        starts += (float8)((float4)0.0f, starts.s0123);
        float target = u * total, cdf[8];
        vstore8(starts, 0, cdf);
        uint candidates = movemask8((weights > 0.0f) & (starts <= target));
        int lane = 31 - clz(candidates);
        float before = cdf[lane];
        u = MIN((target - before) / importance[lane], ONE_MINUS_EPSILON);
        *pmf *= importance[lane] / total;
        reference = node[8 * LIGHT_NODE_CHILDREN + lane];
        PREFETCH(tree + reference / 2 + 16);
        PREFETCH(tree + reference / 2 + 32);
        PREFETCH(tree + reference / 2 + 48);
    }
    return reference / 2;
}

// The probability that `sample_light_tree` arrives at the leaf which hangs from a link.
INLINE float light_tree_pmf(__global const int *tree, int link, float3 point, float3 normal) {
    float pmf = 1.0f;
    while (link != NONE && pmf > 0.0f) {
        __global const int *node = tree + (link & ~7);
        float importance[8];
        float total = node_importance(node, point, normal, importance);
        pmf *= total > 0.0f ? importance[link & 7] / total : 0.0f;
        link = node[8 * LIGHT_NODE_PARENT];
    }
    return pmf;
}
