// Transfer functions, as TransferTable.java bakes them. A table is indexed by a float's bits, which spaces its entries
// logarithmically. So a stretch costs nothing here.
#include "math/simd.cl"
#include "world.cl"

#define TRANSFER_FLOOR (1.0f / (1 << TRANSFER_OCTAVES))

INLINE int transfer_position(__global const TransferData *transfer, float value) {
    float x = saturate((value - transfer->low) * transfer->scale);
    return as_int(TRANSFER_FLOOR + x * (1.0f - TRANSFER_FLOOR)) - as_int(TRANSFER_FLOOR);
}

// The colour, and the opacity in w.
INLINE float4 eval_transfer(const World *world, __global const TransferData *transfer, float value) {
    int position = transfer_position(transfer, value);
    __global const int *entry = world->frame + transfer->table + 4 * (position >> TRANSFER_SHIFT);
    float4 below = as_float4(LOAD4(__global, entry)), above = as_float4(LOAD4(__global, entry + 4));
    return below + (position & ((1 << TRANSFER_SHIFT) - 1)) * (1.0f / (1 << TRANSFER_SHIFT)) * (above - below);
}

// No value up to this one has a greater opacity.
INLINE float max_opacity(const World *world, __global const TransferData *transfer, float value) {
    int entry = (transfer_position(transfer, value) + (1 << TRANSFER_SHIFT) - 1) >> TRANSFER_SHIFT;
    return AT(float, world->frame, transfer->majorants)[entry];
}
