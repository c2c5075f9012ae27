// Estimates the variance of a pixel's mean from its own samples, which it leaves as they are.
//
// The samples of a Sobol sequence are not independent, so their own spread overstates the error. But each aligned
// quarter of the first 2^k of them is as good an estimate as any of its size, and the quarters' spread is the variance
// at that size less that of the whole. How the two relate depends on the rate of convergence, which is assumed.
#include "frame.cl"

// Variance falls as 1 / n where stratification does not help, and as 1 / n^1.5 at an edge. This is 4^1.2 - 1.
#define QUARTER_SPREAD_RATIO 4.28f

// Whether the count ends a quarter of some power of two: whether it is 2^k or 3 x 2^k.
INLINE bool ends_quarter(uint samples) {
    return PARTIAL_SUMS != NONE && (samples & -samples) * 3 >= samples;
}

// Takes the sum of the first `samples`. The film keeps those of a quarter, a half and three quarters of the next power
// of two. The AOV is the variance times the samples, as it was at the last power of two.
INLINE void update_variance(__global float *pixel, float3 sum, uint samples) {
    __global float *sums = pixel + PARTIAL_SUMS;
    if (samples & (samples - 1)) {
        vstore3(sum, 2, sums);
        return;
    }
    float3 first = vload3(0, sums), second = vload3(1, sums), third = vload3(2, sums), mean = 0.25f * sum;
    float3 a = first - mean, b = second - first - mean, c = third - second - mean, d = sum - third - mean,
           halves = sum - 2.0f * second;
    float3 quarters = (a * a + b * b + c * c + d * d) * (4.0f / (QUARTER_SPREAD_RATIO * samples));
    vstore3(samples > 2 ? quarters : samples == 2 ? 0.5f * halves * halves : (float3)0.0f, 0, pixel + AOV_VARIANCE);
    vstore3(second, 0, sums);
    vstore3(sum, 1, sums);
}
