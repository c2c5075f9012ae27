// Picks one of many lights by what it may give to a point, after Conty and Kulla (2018), but eight children at a time.
//
// A reference is a word offset times two, plus one for a leaf. A link is a node's offset plus a child's lane.
#include "math/lanes.cl"
#include "sampling/warp.cl"

// A cluster's lights lie about half its radius from its centre. One that only just rises above a surface's horizon
// keeps a fringe of importance, so that no light is ever missed.
#define SPREAD 0.25f
#define FRINGE 0.25f

INLINE float8 light_row(__global const int *node, int row) {
    return as_float8(LOAD8(__global, node + 8 * row));
}

// Within 0.2%, from the float's bits and one Newton step. A descent waits on each of these, and a true root is slower.
INLINE float8 rough_rsqrt(float8 x) {
    float8 guess = as_float8(0x5f3759df - (as_int8(x) >> 1));
    return guess * (1.5f - (0.5f * x * guess) * guess);
}

// The cosine of an angle less a margin, or 1 where the margin is the greater.
INLINE float8 widened(float8 cosine, float8 cos_margin, float8 sin_margin) {
    float8 sine = sqrt(MAX(1.0f - cosine * cosine, (float8)0.0f));
    return cosine >= cos_margin ? (float8)1.0f : cosine * cos_margin + sine * sin_margin;
}

// Writes each child's importance and returns their sum. A zero normal takes light from both sides.
INLINE float weigh_children(__global const int *node, float3 point, float3 normal, float *importance) {
    float8 x = light_row(node, LIGHT_X) - point.x, y = light_row(node, LIGHT_Y) - point.y;
    float8 z = light_row(node, LIGHT_Z) - point.z, radius = light_row(node, LIGHT_RADIUS);
    float8 squared = x * x + y * y + z * z + 1e-30f;
    // The lights are taken to be spread about the centre. This estimates their worth; a bound on it would choose worse.
    float8 spread = squared + SPREAD * radius * radius;
    float8 weight = light_row(node, LIGHT_POWER), nearness = rough_rsqrt(spread);
    if (!HAS_GLASS || dot(normal, normal) > 0.0f) {
        float8 height = x * normal.x + y * normal.y + z * normal.z, reach = height + radius;
        weight *= MAX(MAX(height, FRINGE * reach), (float8)0.0f) * nearness;
    }
    weight *= nearness * nearness;
    if (HAS_SPOTS) {
        float8 inverse = 1.0f / sqrt(squared), sin_size = MIN(radius * inverse, (float8)1.0f);
        float8 cos_size = sin_size < 1.0f ? sqrt(1.0f - sin_size * sin_size) : (float8)-1.0f;
        float8 along =
            x * light_row(node, LIGHT_AXIS_X) + y * light_row(node, LIGHT_AXIS_Y) + z * light_row(node, LIGHT_AXIS_Z);
        weight = widened(-along * inverse, cos_size, sin_size) >= light_row(node, LIGHT_COS_SPREAD) ? weight : 0.0f;
    }
    vstore8(weight, 0, importance);
    float4 halves = weight.lo + weight.hi;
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
