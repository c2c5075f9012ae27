// SIMD over eight boxes, or over one leaf of primitives. Each x86 intrinsic has a portable twin with the same result.
#include "math/vector.cl"

#if defined(__clang__) && defined(__AVX__) && !PORTABLE
#define X86_AVX 1
#else
#define X86_AVX 0
#endif
#if X86_AVX && defined(__AVX2__)
#define X86_AVX2 1
#else
#define X86_AVX2 0
#endif
#if X86_AVX && defined(__AVX512VL__)
#define X86_AVX512 1
#else
#define X86_AVX512 0
#endif

// Java arrays are aligned to 8 bytes only, so no wide load may count on more.
#if X86_AVX
typedef int8 UnalignedInt8 __attribute__((aligned(4)));
typedef int4 UnalignedInt4 __attribute__((aligned(4)));
#define LOAD8(space, p) (*(space const UnalignedInt8 *)(p))
#define LOAD4(space, p) (*(space const UnalignedInt4 *)(p))
#define STORE8(value, p) (*(UnalignedInt8 *)(p) = (value))
typedef uint UnalignedUint __attribute__((aligned(2)));
#define LOAD_PAIR(p) (*(__global const UnalignedUint *)(p))
#define PREFETCH(p) __builtin_prefetch((const void *)(size_t)(p))
#else
#define LOAD8(space, p) vload8(0, (space const int *)(p))
#define LOAD4(space, p) vload4(0, (space const int *)(p))
#define STORE8(value, p) vstore8(value, 0, p)
#define LOAD_PAIR(p) ((p)[0] | (uint)(p)[1] << 16)
#define PREFETCH(p) (void)(p)
#endif

// Four words from a multiple of four in a buffer. A GPU fetches them at once only if it knows that they are aligned.
#if IN_PLACE
#define LOAD_QUAD(p) as_uint4(LOAD4(__global, p))
#else
#define LOAD_QUAD(p) (*(__global const uint4 *)(p))
#endif

// One bit for each lane in which a comparison held.
INLINE uint movemask4(int4 mask) {
#if X86_AVX
    return __builtin_ia32_movmskps(as_float4(mask));
#else
    int4 bit = mask & (int4)(1, 2, 4, 8);
    return bit.x | bit.y | bit.z | bit.w;
#endif
}

INLINE uint movemask8(int8 mask) {
#if X86_AVX
    return __builtin_ia32_movmskps256(as_float8(mask));
#else
    return movemask4(mask.lo) | movemask4(mask.hi) << 4;
#endif
}

INLINE uint lowest_bit(uint bits) {
#if X86_AVX
    return __builtin_ctz(bits);
#else
    return 31 - clz(bits & -bits);
#endif
}

INLINE uint count_bits(uint bits) {
#if X86_AVX
    return __builtin_popcount(bits);
#else
    return popcount(bits);
#endif
}

// All bits of that many lanes are set.
INLINE int8 first_lanes(int count) {
    return (int8)(0, 1, 2, 3, 4, 5, 6, 7) < count;
}

// Lane i of the result is lane order[i] mod 8 of the values.
INLINE int8 permute(int8 values, int8 order) {
#if X86_AVX2
    return __builtin_ia32_permvarsi256(values, order);
#else
    return shuffle(values, as_uint8(order));
#endif
}

// One to a lane, from the lowest up, as `permute` takes them.
INLINE int8 spread_nibbles(uint nibbles) {
    return as_int8((uint8)nibbles >> (uint8)(0, 4, 8, 12, 16, 20, 24, 28));
}

#if X86_AVX2 && !X86_AVX512
// For each eight bits, the numbers of those that are set, a nibble each from the lowest up.
#define NIBBLE(bits, i) (((bits) >> i & 1u) * i << 4 * __builtin_popcount((bits) % (1 << i)))
#define COMPRESS1(b)                                                                                                   \
    NIBBLE(b, 1) | NIBBLE(b, 2) | NIBBLE(b, 3) | NIBBLE(b, 4) | NIBBLE(b, 5) | NIBBLE(b, 6) | NIBBLE(b, 7)
#define COMPRESS4(b) COMPRESS1(b), COMPRESS1(b + 1), COMPRESS1(b + 2), COMPRESS1(b + 3)
#define COMPRESS16(b) COMPRESS4(b), COMPRESS4(b + 4), COMPRESS4(b + 8), COMPRESS4(b + 12)
#define COMPRESS64(b) COMPRESS16(b), COMPRESS16(b + 16), COMPRESS16(b + 32), COMPRESS16(b + 48)
__constant uint COMPRESS_TABLE[256] = {COMPRESS64(0), COMPRESS64(64), COMPRESS64(128), COMPRESS64(192)};
#endif

// Brings the lanes whose bits are set to the front.
INLINE int8 compress(int8 values, uint bits) {
#if X86_AVX512
    return __builtin_ia32_compresssi256_mask(values, values, (uchar)bits);
#elif X86_AVX2
    return permute(values, spread_nibbles(COMPRESS_TABLE[bits]));
#else
    uint nibbles = 0;
    for (int lane = 7; lane >= 0; lane--) {
        nibbles = bits >> lane & 1 ? nibbles << 4 | lane : nibbles;
    }
    return permute(values, spread_nibbles(nibbles));
#endif
}

#if LEAF_LANES == 8
typedef float8 Lanes;
#define LOAD_LANES(p) as_float8(LOAD8(__global, p))
#define STORE_LANES(value, p) vstore8(value, 0, p)
#define AS_LANES as_float8
#define AS_INTS as_int8
#define LANE_MASK movemask8
#else
typedef float Lanes;
#define LOAD_LANES(p) as_float(*(__global const int *)(p))
#define STORE_LANES(value, p) (*(p) = (value))
#define AS_LANES as_float
#define AS_INTS as_int
#define LANE_MASK(mask) (uint)(mask)
#endif
