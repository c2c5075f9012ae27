// A sample of incident light, from any kind of light.
#include "frame.cl"
#include "sampling/mis.cl"

typedef struct {
    float3 direction;
    float3 weight; // radiance over the pdf
    float pdf;     // over solid angle, times the light's pmf; infinite for a delta light
    float distance;
    int instance; // of an area light, or NONE
    int primitive;
} LightSample;
