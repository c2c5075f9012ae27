// Closed forms for a step over which the coefficients do not change.
#include "sampling/warp.cl"
#include "volume/medium.cl"

// Returns the step's transmittance, and its integral over the step. A thin step takes the Pade approximant of the
// exponential, which is good to 1e-4 and cancels no digits.
INLINE float3 step_transmittance(float3 extinction, float length, float3 *integral) {
    float3 depth = extinction * length, mean = 12.0f / (12.0f + depth * (6.0f + depth));
    float3 transmittance = 1.0f - depth * mean;
    *integral = length * mean;
    if (max_component(depth) > 0.6f) {
        float3 exact = exp(-depth);
        *integral = depth > 0.6f ? (1.0f - exact) / extinction : *integral;
        transmittance = depth > 0.6f ? exact : transmittance;
    }
    return transmittance;
}

// A distance within the step, whose pdf follows the light that is scattered there. `scattered` is the integral of that.
INLINE float sample_within_step(float3 extinction, float length, float3 scattered, float u) {
    float x = u * (scattered.x + scattered.y + scattered.z);
    bool red = x < scattered.x, blue = x >= scattered.x + scattered.y && scattered.z > 0.0f;
    float sigma = red ? extinction.x : blue ? extinction.z : extinction.y;
    u = red ? x / scattered.x : blue ? (x - scattered.x - scattered.y) / scattered.z : (x - scattered.x) / scattered.y;
    u = MIN(saturate(u), ONE_MINUS_EPSILON);
    float distance = sigma * length < 1e-3f ? u * length : -log(1.0f - u * (1.0f - exp(-sigma * length))) / sigma;
    return MIN(distance, length);
}
