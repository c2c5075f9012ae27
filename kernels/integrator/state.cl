// All that a work item keeps from one step to the next. It is one struct, indexed at run time, so a GPU's compiler
// leaves it in private memory and has its registers for the step itself.
#include "geometry/ray.cl"
#include "film/film.cl"
#include "sampling/sobol.cl"

typedef struct {
    float2 centre;
    int side;
    uint seed;
    uint samples;
} Pixel;

typedef struct {
    float3 throughput;
    float3 normal; // with which lamps were chosen at the last vertex
    float density; // of the last scattering; 0 for a camera ray or a mirror's
    float width;   // of the ray's cone at its origin
    float spread;
    uint key;
    int sample; // within the batch
    bool sharp; // whether it has met only mirrors and clear glass
} Path;

// What a shadow ray brings if nothing stops it.
typedef struct {
    float3 radiance;
    int sample;
} Promise;

// Samples of one pixel, traced together. The paths' rays come first, and their shadow rays from index BATCH on.
typedef struct {
    Ray rays[RAYS];
    Path paths[BATCH];
    Promise promises[RAYS - BATCH + 1];
    float3 radiance[BATCH];
    float3 stars; // in the pixel, for the camera's rays that reach them
    Sequence sequences[DRAWS];
    Pixel pixel;
    FilmAccumulator sums;
    uint sample; // the first of the batch
    uint end;    // of the samples that this launch takes
    uint path_count;
    uint shadow_count;
    int depth; // scatterings behind each path
} Batch;
