// Stateless samples: four Sobol dimensions at a time, shuffled and Owen-scrambled by hashing (Burley 2020).
#include "math/simd.cl"
#include "world.cl"

// Wellons's lowbias32, for scalars and vectors.
#define MIX_BITS(x) (x ^= x >> 16, x *= 0x7feb352du, x ^= x >> 15, x *= 0x846ca68bu, x ^= x >> 16)

// A Laine-Karras permutation, in which each bit depends only on those below it, with Vegdahl's constants.
#define LAINE_KARRAS(x, seed)                                                                                          \
    (x ^= x * 0x3d20adeau, x += (seed), x *= (seed) >> 16 | 1u, x ^= x * 0x05526c56u, x ^= x * 0x53a22864u)

#define SWAP_BITS(x, mask, by) (x = (x >> by & mask) | (x & mask) << by)
#define REVERSE_BITS(x)                                                                                                \
    (x = x >> 16 | x << 16, SWAP_BITS(x, 0x00ff00ffu, 8), SWAP_BITS(x, 0x0f0f0f0fu, 4), SWAP_BITS(x, 0x33333333u, 2),  \
     SWAP_BITS(x, 0x55555555u, 1))

// The sets of four dimensions that one vertex of a path draws. The camera is the vertex before the first.
enum {
    SET_BSDF,
    SET_DISTANT_LIGHT,
    SET_LOCAL_LIGHT,
    SET_OPENING,
    SET_MEDIUM = SET_OPENING + HAS_VISIBILITY_CACHE,
    SETS_PER_BOUNCE = SET_MEDIUM + HAS_VOLUMES
};

// What all samples of a pixel share for one set of four dimensions.
typedef struct {
    uint4 scramble;
    uint shuffle;
    bool many_samples; // more than two bytes of the index is in use
} SobolSampler;

INLINE uint hash(uint a, uint b) {
    MIX_BITS(a);
    a += b * 0x9e3779b9u;
    return MIX_BITS(a);
}

INLINE float to_unit_interval(uint bits) {
    return (int)(bits >> 8) * 0x1p-24f;
}

INLINE void init_sampler(SobolSampler *sampler, uint pixel_seed, uint set, uint samples) {
    uint shuffle = hash(pixel_seed, set);
    uint4 scramble = shuffle + (uint4)(1, 2, 3, 4) * 0x9e3779b9u;
    sampler->shuffle = shuffle;
    sampler->scramble = MIX_BITS(scramble);
    sampler->many_samples = samples > 65536;
}

// A sample's index with its bits reversed, as `sample_4d` takes it.
INLINE uint reverse_index(uint sample) {
    return REVERSE_BITS(sample);
}

// The table holds the points for each byte of the reversed index, with their bits reversed too.
INLINE int4 sobol_point(const World *world, const SobolSampler *sampler, uint reversed_index) {
    __global const int *table = world->sobol;
    int4 point = LOAD4(__global, table + 4 * (reversed_index >> 24)) ^
                 LOAD4(__global, table + 4 * (256 + (reversed_index >> 16 & 255)));
    if (sampler->many_samples) {
        point ^= LOAD4(__global, table + 4 * (512 + (reversed_index >> 8 & 255)));
    }
    return point;
}

// Four numbers in [0, 1).
INLINE float4 sample_4d(const World *world, const SobolSampler *sampler, uint reversed_index) {
    LAINE_KARRAS(reversed_index, sampler->shuffle);
    uint4 bits = as_uint4(sobol_point(world, sampler, reversed_index));
    LAINE_KARRAS(bits, sampler->scramble);
    REVERSE_BITS(bits);
    return convert_float4(as_int4(bits >> 8)) * 0x1p-24f;
}

// A CPU draws a batch's samples before it needs them, two to a vector.
#define DRAWS_AHEAD (BATCH % 8 == 0)

// As `sample_4d`, for many indices. Both arrays are used up to the next multiple of eight.
INLINE void sample_4d_ahead(const World *world, const SobolSampler *sampler, const int *reversed_indices, uint count,
                            float4 *out) {
    int shuffled[BATCH];
    for (uint i = 0; i < count; i += 8) {
        uint8 indices = as_uint8(LOAD8(__private, reversed_indices + i));
        LAINE_KARRAS(indices, sampler->shuffle);
        STORE8(as_int8(indices), shuffled + i);
    }
    for (uint i = 0; i < count; i += 2) {
#define POINT(k) sobol_point(world, sampler, shuffled[i + k])
        uint8 bits = as_uint8((int8)(POINT(0), POINT(1)));
        LAINE_KARRAS(bits, sampler->scramble.xyzwxyzw);
        REVERSE_BITS(bits);
        float8 u = convert_float8(as_int8(bits >> 8)) * 0x1p-24f;
        out[i] = u.s0123;
        out[i + 1] = u.s4567;
    }
}
