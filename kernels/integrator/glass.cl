// What glass does to a path beyond its BSDF: absorption inside a solid, and thin walls, which it crosses without a
// bounce.
#include "geometry/interaction.cl"
#include "integrator/state.cl"

// A path ends after so many walls, which only a stack of hundreds brings about.
#define MAX_WALLS 256

INLINE int bounces_of(const Batch *batch, const PathState *path) {
    return HAS_THIN_WALLS ? batch->depth - GLASS_OF(path)->walls : batch->depth;
}

// From the path's last vertex to the start of its ray.
INLINE float distance_crossed(const PathState *path) {
    return HAS_THIN_WALLS ? GLASS_OF(path)->distance : 0.0f;
}

INLINE bool is_solid_glass(__global const MaterialData *material) {
    return material->transmission > 0.0f && !material->thin;
}

// A ray that meets the back of a solid has been inside it, even if it started there or has left a bubble.
INLINE void absorb(PathState *path, const SurfaceInteraction *surface, float distance) {
    if (surface->back_facing && is_solid_glass(surface->where.material)) {
        GLASS_OF(path)->extinction = to_float3(surface->where.material->extinction);
    }
    path->throughput *= exp(-distance * GLASS_OF(path)->extinction);
}

// Of the medium into which a direction leaves a surface.
INLINE float3 extinction_toward(const PathState *path, const SurfaceInteraction *surface, float3 direction) {
    bool crosses = is_solid_glass(surface->where.material) && dot(direction, surface->geometric_normal) < 0.0f;
    return !crosses               ? GLASS_OF(path)->extinction
           : surface->back_facing ? (float3)0.0f
                                  : to_float3(surface->where.material->extinction);
}
