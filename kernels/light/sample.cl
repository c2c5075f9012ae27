// What sampling any light gives.
#include "world.cl"

typedef struct {
    float3 direction;
    float3 weight; // radiance over density
    float density; // per steradian, the choice of the light included; infinite for a point or a sun of no size
    float distance;
    int instance; // of the emitter, or NONE
    int primitive;
} LightSample;
