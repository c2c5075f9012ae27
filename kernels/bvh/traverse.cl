// Tracing rays, through whichever BVH the scene was packed in.
#include "bvh/intersect.cl"

#if COMPRESSED
#include "bvh/compressed.cl"
#else
#include "bvh/wide.cl"
#endif

#if !COMPRESSED && BATCH >= 16
#include "bvh/packet.cl"
#else
INLINE bool trace_packet(const World *world, Ray *rays, uint count) {
    return false;
}
#endif

// Traces the first `paths` rays, and `shadows` more from index BATCH on. Camera rays come alone, and from one pixel.
INLINE void trace(const World *world, Ray *rays, uint paths, uint shadows) {
    if (!(paths && rays->type == RAY_CAMERA && trace_packet(world, rays, paths))) {
        trace_rays(world, rays, paths, shadows);
    }
}
