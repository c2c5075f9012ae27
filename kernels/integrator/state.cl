// All that a work item keeps from one step to the next. It is one struct, indexed at run time, so a GPU's compiler
// leaves it in private memory and has its registers for the step itself.
#include "geometry/ray.cl"
#include "denoise/passes.cl"
#include "film/central.cl"
#include "sampling/sobol.cl"

// `centre` is in raster coordinates, and `eye` is as `eye_direction` takes it.
typedef struct {
    float2 centre;
    int eye;
    uint seed;        // of its Sobol sequence, which it may share
    uint first_index; // in that
    uint samples;
} Pixel;

// What a path keeps of the glass that it has crossed.
typedef struct {
    float3 extinction; // of the solid that it is in
    float distance;    // from its last vertex to the last thin wall since then
    int walls;         // crossed in a straight line, which count as no bounce
} GlassState;

typedef struct {
    float3 throughput;
    float3 light_tree_normal; // with which local lights were chosen at the last vertex
    float bsdf_pdf;           // at the last vertex, over solid angle; 0 for a camera ray or a delta lobe's
    float cone_width;         // of the ray cone at its origin, for texture filtering
    float cone_spread;        // in radians
    uint reversed_index;      // the sample's index, from `reverse_index`
    int sample;               // within the batch
    bool specular_chain;      // whether it has met only delta lobes
#if HAS_THIN_WALLS || HAS_ATTENUATION
    GlassState glass;
#endif
#if HAS_VISIBILITY_CACHE
    int openings; // through which the sky was sampled at the last vertex, or NONE
#endif
} PathState;

// The contribution of a light sample, if its shadow ray is not occluded.
typedef struct {
    float3 radiance;
    int sample;
} ShadowSample;

// What is left of the camera rays that were split at blended surfaces. Each goes on once the batch's paths have ended.
typedef struct {
    float3 throughput[BATCH];
    float t_min[BATCH];
    float uncovered[BATCH]; // the part of the sample that no surface has taken yet
    uint waiting;           // a bit for each sample
    uint index;             // of the layer under way
} Layers;

// Samples of one pixel, traced together. The paths' rays come first, and their shadow rays from index BATCH on.
typedef struct {
    Ray rays[RAYS];
    PathState paths[BATCH];
    ShadowSample shadow_samples[RAYS - BATCH + 1];
    float3 radiance[BATCH];
    float3 stars; // in the pixel, for the camera's rays that reach them
#if HAS_VOLUMES
    float3 embedded_stars; // those that may lie before a volume or in it, each dimmed by what is in front of it
#endif
#if HAS_POINT_SOURCES
    float4 point_sources; // their radiance in the pixel, and the distance of the brightest
#endif
#if HAS_BLENDING
    Layers layers;
#endif
    SobolSampler samplers[SETS_PER_BOUNCE];
#if DRAWS_AHEAD
    const float4 *drawn; // for the hit that is being shaded: its sets, BATCH apart
#endif
    Pixel pixel;
    FilmAccumulator sums;
    uint sample; // the first of the batch
    uint end;    // of the samples that this launch takes
    uint path_count;
    uint shadow_count;
    int depth; // bounces behind each path
#if HAS_CENTRAL_SAMPLE
    CentralSample central;
#endif
#if HAS_DENOISING
    LightSplit split;
#endif

} Batch;

// A scene that has no use for these does not give them room.
#if HAS_THIN_WALLS || HAS_ATTENUATION
#define GLASS_OF(path) (&(path)->glass)
#else
#define GLASS_OF(path) ((GlassState *)0)
#endif
#if HAS_VOLUMES
#define EMBEDDED_STARS_OF(batch) (&(batch)->embedded_stars)
#else
#define EMBEDDED_STARS_OF(batch) ((float3 *)0)
#endif
#if HAS_POINT_SOURCES
#define POINT_SOURCES_OF(batch) (&(batch)->point_sources)
#else
#define POINT_SOURCES_OF(batch) ((float4 *)0)
#endif
#if HAS_BLENDING
#define LAYERS_OF(batch) (&(batch)->layers)
#else
#define LAYERS_OF(batch) ((Layers *)0)
#endif
#if HAS_VISIBILITY_CACHE
#define OPENINGS_OF(path) (&(path)->openings)
#else
#define OPENINGS_OF(path) ((int *)0)
#endif
#if HAS_CENTRAL_SAMPLE
#define CENTRAL_OF(batch) (&(batch)->central)
#else
#define CENTRAL_OF(batch) ((CentralSample *)0)
#endif
#if HAS_DENOISING
#define SPLIT_OF(batch) (&(batch)->split)
#else
#define SPLIT_OF(batch) ((LightSplit *)0)
#endif

// The sample of the BSDF or of a light at a path's hit.
INLINE float4 surface_sample(const World *world, const Batch *batch, const PathState *path, int set) {
#if DRAWS_AHEAD
    return batch->drawn[set * BATCH];
#else
    return sample_4d(world, batch->samplers + set, path->reversed_index);
#endif
}
