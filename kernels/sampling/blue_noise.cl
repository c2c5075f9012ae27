// Blue noise by ordering the pixels (Ahmed and Wonka 2020). A block of pixels shares one Sobol sequence, of which each
// takes a run, in a scrambled Z order. So neighbours' samples complete each other, and their errors tend to cancel.
#include "sampling/sobol.cl"

// A block is 2^BLUE_NOISE_LEVELS pixels a side.
#define BLUE_NOISE_LEVELS 4

// Beyond this, the runs would not fit the two bytes of an index that are always read.
#define BLUE_NOISE_MAX_SAMPLES 256

// A pixel's place in its block. Each quarter is halved along an axis of its own, lest the noise have a grain.
INLINE uint z_order(int2 raster, uint seed) {
    uint rank = 0;
    for (int level = BLUE_NOISE_LEVELS - 1; level >= 0; level--) {
        uint x = raster.x >> level & 1, y = raster.y >> level & 1, choice = hash(seed, rank | 1 << (16 + level)) % 3;
        rank = rank << 2 | (choice == 0 ? x << 1 | y : choice == 1 ? y << 1 | x : (x ^ y) << 1 | x);
    }
    return rank;
}

// The seed of a pixel's sequence in x, and the index of its first sample in y. `samples` is the most that any pixel
// gets. A reference image's pixels stay independent, as the test for bias takes them to be.
INLINE uint2 pixel_sequence(int2 raster, uint view_seed, uint samples) {
    bool shared = !HAS_REPLICATES && samples <= BLUE_NOISE_MAX_SAMPLES;
    int2 block = shared ? raster >> BLUE_NOISE_LEVELS : raster;
    uint seed = hash(view_seed, block.y << 16 | block.x);
    return (uint2)(seed, shared ? z_order(raster, seed) << (32 - clz(samples - 1)) : 0);
}
