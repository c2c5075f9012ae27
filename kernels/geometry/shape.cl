// Where instances, their shapes and their primitives lie in the buffers.
#include "frame.cl"

INLINE bool is_in_frame(int offset) {
    return HAS_DEFORMED_MESHES && offset >= IN_FRAME;
}

// A deformed mesh lies in the frame's buffer, so that the rigid ones need not travel to the device again.
INLINE __global const int *geometry_at(const World *world, int offset) {
    return is_in_frame(offset) ? world->frame + (offset - IN_FRAME) : world->geometry + offset;
}

INLINE __global const int *attributes_at(const World *world, int offset) {
    return is_in_frame(offset) ? world->frame + (offset - IN_FRAME) : world->attributes + offset;
}

INLINE __global const InstanceData *instance_at(const World *world, int instance) {
    return AT(InstanceData, world->frame, instance);
}

// A leaf holds its primitives in rows of LEAF_LANES words.
INLINE int leaf_word(const World *world, int address, int row) {
    return geometry_at(world, address)[row * LEAF_LANES];
}

INLINE float3 leaf_float3(const World *world, int address, int row) {
    return as_float3(
        (int3)(leaf_word(world, address, row), leaf_word(world, address, row + 1), leaf_word(world, address, row + 2)));
}

INLINE bool is_spheres(__global const InstanceData *instance) {
    return HAS_SPHERES && (!HAS_TRIANGLES || instance->shape.spheres);
}

// The words from a vertex to its displacement over the shutter interval, or 0 without deformation blur.
INLINE int vertex_motion_offset(__global const InstanceData *instance) {
    return HAS_DEFORMED_MESHES && HAS_OBJECT_MOTION ? instance->shape.motion_offset : 0;
}

INLINE float3 triangle_vertex(const World *world, __global const InstanceData *instance, int address, int row,
                              float time) {
    float3 vertex = leaf_float3(world, address, row);
    return vertex_motion_offset(instance)
               ? fma(leaf_float3(world, address + vertex_motion_offset(instance), row), (float3)time, vertex)
               : vertex;
}
