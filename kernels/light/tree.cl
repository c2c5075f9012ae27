// Picks one of many lights by what it may give to a point, after Conty and Kulla (2018), but eight children at a time.
//
// A reference is a word offset times two, plus one for a leaf. A link is a node's offset plus a child's lane.
#include "math/simd.cl"
#include "sampling/warp.cl"

// A cluster's lights lie about half its radius from its centre. One that only just rises above a surface's horizon
// keeps a fringe of importance, so that no light is ever missed.
#define SPREAD 0.25f
#define FRINGE 0.25f

INLINE Lanes light_row(__global const int *children, int row) {
    return LOAD_LANES(children + 8 * row);
}

// Within 0.2%, from the float's bits and one Newton step. A descent waits on each of these, and a true root is slower.
INLINE Lanes rough_rsqrt(Lanes x) {
    Lanes guess = AS_LANES(0x5f3759df - (AS_INTS(x) >> 1));
    return guess * (1.5f - (0.5f * x * guess) * guess);
}

// The cosine of an angle less a margin, or 1 where the margin is the greater.
INLINE Lanes widened(Lanes cosine, Lanes cos_margin, Lanes sin_margin) {
    Lanes sine = sqrt(MAX(1.0f - cosine * cosine, (Lanes)0.0f));
    return cosine >= cos_margin ? (Lanes)1.0f : cosine * cos_margin + sine * sin_margin;
}

// The importance of LEAF_LANES children. A zero normal takes light from both sides.
INLINE Lanes importance_of(__global const int *children, float3 point, float3 normal) {
    Lanes x = light_row(children, LIGHT_X) - point.x, y = light_row(children, LIGHT_Y) - point.y;
    Lanes z = light_row(children, LIGHT_Z) - point.z, radius = light_row(children, LIGHT_RADIUS);
    Lanes squared = x * x + y * y + z * z + 1e-30f;
    // The lights are taken to be spread about the centre. This estimates their worth; a bound on it would choose worse.
    Lanes spread = squared + SPREAD * radius * radius;
    Lanes weight = light_row(children, LIGHT_POWER), nearness = rough_rsqrt(spread);
    if (!HAS_GLASS || dot(normal, normal) > 0.0f) {
        Lanes height = x * normal.x + y * normal.y + z * normal.z, reach = height + radius;
        weight *= MAX(MAX(height, FRINGE * reach), (Lanes)0.0f) * nearness;
    }
    weight *= nearness * nearness;
    if (HAS_SPOTS) {
        Lanes inverse = 1.0f / sqrt(squared), sin_size = MIN(radius * inverse, (Lanes)1.0f);
        Lanes cos_size = sin_size < 1.0f ? sqrt(1.0f - sin_size * sin_size) : (Lanes)-1.0f;
        Lanes along = x * light_row(children, LIGHT_AXIS_X) + y * light_row(children, LIGHT_AXIS_Y) +
                      z * light_row(children, LIGHT_AXIS_Z);
        weight = widened(-along * inverse, cos_size, sin_size) >= light_row(children, LIGHT_COS_SPREAD) ? weight : 0.0f;
    }
    return weight;
}

// Writes each child's importance and returns their sum. A GPU takes one at a time: all eight would cost 60 registers.
INLINE float weigh_children(__global const int *node, float3 point, float3 normal, float *importance) {
#pragma unroll 1
    for (int first = 0; first < 8; first += LEAF_LANES) {
        STORE_LANES(importance_of(node + first, point, normal), importance + first);
    }
    float4 halves = vload4(0, importance) + vload4(1, importance);
    return (halves.x + halves.y) + (halves.z + halves.w);
}

// Returns a leaf's offset and multiplies `chance` by its odds, or returns NONE where nothing can light the point.
INLINE int choose_light(__global const int *tree, int reference, float3 point, float3 normal, float u, float *chance) {
    while (!(reference & 1)) {
        __global const int *node = tree + reference / 2;
        float importance[8];
        float total = weigh_children(node, point, normal, importance);
        if (!(total > 0.0f)) {
            return NONE;
        }
        // The last lane that has any importance and starts at or before the goal.
        float8 weights = vload8(0, importance), starts = (float8)(0.0f, weights.s0123, weights.s456);
        starts += (float8)(0.0f, starts.s0123, starts.s456);
        starts += (float8)(0.0f, 0.0f, starts.s0123, starts.s45);
        starts += (float8)((float4)0.0f, starts.s0123);
        float goal = u * total, passed[8];
        vstore8(starts, 0, passed);
        uint reached = bits8((weights > 0.0f) & (starts <= goal));
        int lane = 31 - clz(reached);
        float before = passed[lane];
        u = MIN((goal - before) / importance[lane], BELOW_ONE);
        *chance *= importance[lane] / total;
        reference = node[8 * LIGHT_CHILDREN + lane];
        PREFETCH(tree + reference / 2 + 16);
        PREFETCH(tree + reference / 2 + 32);
        PREFETCH(tree + reference / 2 + 48);
    }
    return reference / 2;
}

// The odds that `choose_light` arrives at the leaf which hangs from a link.
INLINE float light_chance(__global const int *tree, int link, float3 point, float3 normal) {
    float chance = 1.0f;
    while (link != NONE && chance > 0.0f) {
        __global const int *node = tree + (link & ~7);
        float importance[8];
        float total = weigh_children(node, point, normal, importance);
        chance *= total > 0.0f ? importance[link & 7] / total : 0.0f;
        link = node[8 * LIGHT_PARENT];
    }
    return chance;
}
