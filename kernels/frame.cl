// The frame that is rendered. Positions are in render space: relative to the camera, along the world's axes.
#include "world.cl"

INLINE __global const FrameData *frame_of(const World *world) {
    return AT(FrameData, world->frame, 0);
}
