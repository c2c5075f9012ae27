// Transparency without grain. A camera ray that meets a blended surface is split: one part is shaded there, and the
// rest is traced again as the next layer.
#include "integrator/state.cl"
#include "material/opacity.cl"

// Past so many layers, or with so little left, surfaces stop the ray by chance. That is as true, and has grain.
#define MAX_LAYERS 16
#define LEAST_UNCOVERED 0.004f

// A hit that rounding puts this near behind the last is the same surface, met in two triangles.
#define LAYER_GAP (1.0f + 0x1p-22f)

INLINE bool has_layers_waiting(const Batch *batch) {
    return HAS_BLENDING && LAYERS_OF(batch)->waiting;
}

// Each layer has random numbers of its own.
INLINE uint layer_seed(const Batch *batch) {
    return batch->pixel.seed + (HAS_BLENDING ? LAYERS_OF(batch)->index : 0);
}

INLINE void start_layer(Batch *batch, PathState *path, Ray *ray) {
    Layers *layers = LAYERS_OF(batch);
    if (layers->index) {
        path->throughput =
            HAS_ATMOSPHERE || HAS_VOLUMES ? layers->throughput[path->sample] : (float3)layers->uncovered[path->sample];
    } else {
        layers->t_min[path->sample] = 0.0f;
        layers->uncovered[path->sample] = 1.0f;
    }
    LAYER_OF(ray)->t_min = layers->t_min[path->sample];
    LAYER_OF(ray)->splits = layers->index < MAX_LAYERS && layers->uncovered[path->sample] > LEAST_UNCOVERED;
}

// Where the part of a ray begins that has not been taken yet.
INLINE float layer_start(const Ray *ray) {
    return HAS_BLENDING && ray->type == RAY_CAMERA ? LAYER_OF(ray)->t_min : 0.0f;
}

// Takes a part of what is uncovered of a camera ray's sample, and returns how much of the sample that is.
INLINE float cover(Batch *batch, const PathState *path, float part) {
    if (!HAS_BLENDING) {
        return part;
    }
    float *uncovered = LAYERS_OF(batch)->uncovered + path->sample;
    part *= *uncovered;
    *uncovered -= part;
    return part;
}

// Leaves a camera ray's path with its hit's share, and returns how much of the sample that is.
INLINE float split_at_hit(Batch *batch, PathState *path, const Ray *ray, __global const MaterialData *material) {
    float opacity =
        HAS_BLENDING && blends(material) && LAYER_OF(ray)->splits ? MIN(LAYER_OF(ray)->opacity, 1.0f) : 1.0f;
    if (HAS_BLENDING && opacity < 1.0f) {
        Layers *layers = LAYERS_OF(batch);
        // Only media make it differ from what is uncovered, and a GPU saves a register without it.
        if (HAS_ATMOSPHERE || HAS_VOLUMES) {
            layers->throughput[path->sample] = path->throughput * (1.0f - opacity);
        }
        layers->t_min[path->sample] = ray->t_max * LAYER_GAP;
        layers->waiting |= 1u << path->sample;
        path->throughput *= opacity;
    }
    return cover(batch, path, opacity);
}
