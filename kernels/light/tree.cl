// Picks one of many lights by what it may give to a point, after Conty and Kulla (2018), but eight children at a time.
//
// A reference is a word offset times two, plus one for a leaf. A link is a node's offset plus a child's lane.
#include "math/lanes.cl"
#include "sampling/warp.cl"

INLINE float8 light_row(__global const int *node, int row) {
    return as_float8(LOAD8(__global, node + 8 * row));
}

// The cosine of an angle less a margin, or 1 where the margin is the greater.
INLINE float8 widened(float8 cosine, float8 cos_margin, float8 sin_margin) {
    float8 sine = sqrt(MAX(1.0f - cosine * cosine, (float8)0.0f));
    return cosine >= cos_margin ? (float8)1.0f : cosine * cos_margin + sine * sin_margin;
}

// Writes each child's importance and returns their sum. A zero normal takes light from both sides.
static float weigh_children(__global const int *node, float3 point, float3 normal, float *importance) {
    float8 x = light_row(node, LIGHT_X) - point.x, y = light_row(node, LIGHT_Y) - point.y;
    float8 z = light_row(node, LIGHT_Z) - point.z, radius = light_row(node, LIGHT_RADIUS);
    float8 squared = x * x + y * y + z * z + 1e-30f;
    float8 inverse = 1.0f / sqrt(squared);
    float8 sin_size = MIN(radius * inverse, (float8)1.0f);
    float8 cos_size = sin_size < 1.0f ? sqrt(1.0f - sin_size * sin_size) : (float8)-1.0f;
    float8 weight = light_row(node, LIGHT_POWER) / MAX(squared, 0.25f * radius * radius);
    if (!HAS_GLASS || dot(normal, normal) > 0.0f) {
        float8 facing = widened((x * normal.x + y * normal.y + z * normal.z) * inverse, cos_size, sin_size);
        weight *= MAX(facing, (float8)0.0f);
    }
    if (HAS_SPOTS) {
        float8 along =
            x * light_row(node, LIGHT_AXIS_X) + y * light_row(node, LIGHT_AXIS_Y) + z * light_row(node, LIGHT_AXIS_Z);
        weight = widened(-along * inverse, cos_size, sin_size) >= light_row(node, LIGHT_COS_SPREAD) ? weight : 0.0f;
    }
    vstore8(weight, 0, importance);
    float4 halves = weight.lo + weight.hi;
    return (halves.x + halves.y) + (halves.z + halves.w);
}

// Returns a leaf's offset and multiplies `chance` by its odds, or returns NONE where nothing can light the point.
static int choose_light(__global const int *tree, int reference, float3 point, float3 normal, float u, float *chance) {
    while (!(reference & 1)) {
        __global const int *node = tree + reference / 2;
        float importance[8];
        float total = weigh_children(node, point, normal, importance);
        if (!(total > 0.0f)) {
            return NONE;
        }
        int lane = 0;
        float goal = u * total, passed = 0.0f, before = 0.0f;
        for (int i = 0; i < 8; i++) {
            bool reached = importance[i] > 0.0f && passed <= goal;
            lane = reached ? i : lane;
            before = reached ? passed : before;
            passed += importance[i];
        }
        u = MIN((goal - before) / importance[lane], BELOW_ONE);
        *chance *= importance[lane] / total;
        reference = node[8 * LIGHT_CHILDREN + lane];
    }
    return reference / 2;
}

// The odds that `choose_light` arrives at the leaf which hangs from a link.
static float light_chance(__global const int *tree, int link, float3 point, float3 normal) {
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
