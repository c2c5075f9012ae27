// The packed scene. Its records and constants are generated from org.domeray.pack, ahead of this source.
#include "math/vector.cl"

// Positions on the device are relative to the camera, along the world's axes.
typedef struct {
    __global const int *frame;
    __global const int *geometry;
    __global const int *attributes;
    __global const int *emitters;
    __global const int *tables;
    __global const int *stars;
    __global const uchar *page0;
    __global const uchar *page1;
    __global const uchar *page2;
    __global const uchar *page3;
} World;

#define WORLD_PARAMETERS                                                                                               \
    __global const int *frame, __global const int *geometry, __global const int *attributes,                           \
        __global const int *emitters, __global const int *tables, __global const int *stars,                           \
        __global const uchar *page0, __global const uchar *page1, __global const uchar *page2,                         \
        __global const uchar *page3
#define WORLD_ARGUMENTS frame, geometry, attributes, emitters, tables, stars, page0, page1, page2, page3

// The record that starts a number of words into a buffer.
#define AT(Type, buffer, offset) ((__global const Type *)((buffer) + (offset)))

INLINE __global const FrameData *frame_of(const World *world) {
    return AT(FrameData, world->frame, 0);
}

INLINE bool is_in_frame(int offset) {
    return HAS_DEFORMED_MESHES && offset >= IN_FRAME;
}

// A posed mesh lies in the frame's buffer, so that the rigid ones need not travel to the device again.
INLINE __global const int *geometry_at(const World *world, int offset) {
    return is_in_frame(offset) ? world->frame + (offset - IN_FRAME) : world->geometry + offset;
}

INLINE __global const int *attributes_at(const World *world, int offset) {
    return is_in_frame(offset) ? world->frame + (offset - IN_FRAME) : world->attributes + offset;
}
