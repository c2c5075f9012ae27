// Sparse voxel grids, as VoxelGrid.java lays them out: a dense root over nodes of 8 x 8 x 8 cells, down to bricks. A
// cell holds the bounds of all values within it. Coordinates are in voxels from the grid's corner.
#include "math/simd.cl"
#include "world.cl"

#define BRICK_SIDE ((1 << BRICK_SHIFT) + 1)

INLINE __global const CellData *root_cell(const World *world, __global const GridData *grid, int3 voxel) {
    int3 cell = voxel >> (int3)grid->shift;
    return AT(CellData, world->voxels, grid->offset) + (cell.z * grid->rows + cell.y) * grid->columns + cell.x;
}

// `shift` is that of the child.
INLINE __global const CellData *child_cell(const World *world, __global const GridData *grid,
                                           __global const CellData *parent, int3 voxel, int shift) {
    int3 cell = voxel >> (int3)shift & 7;
    return AT(CellData, world->voxels, grid->offset + parent->child) + (cell.z * 8 + cell.y) * 8 + cell.x;
}

// The grid's border is 0, so that stands for all beyond it.
INLINE float3 clamp_to_grid(__global const GridData *grid, float3 point) {
    point = MAX(point, (float3)0.0f);
    return MIN(point, to_float3(grid->size));
}

INLINE int3 voxel_below(__global const GridData *grid, float3 clamped) {
    return convert_int3(MIN(clamped, to_float3(grid->size) - 1.0f));
}

// Trilinear. A brick repeats its neighbours' first voxels, so all eight lie in one.
INLINE float sample_grid(const World *world, __global const GridData *grid, float3 point) {
    point = clamp_to_grid(grid, point);
    int3 voxel = voxel_below(grid, point);
    __global const CellData *cell = root_cell(world, grid, voxel);
    for (int shift = grid->shift; shift > BRICK_SHIFT && cell->child;) {
        shift -= 3;
        cell = child_cell(world, grid, cell, voxel, shift);
    }
    if (!cell->child) {
        return cell->low;
    }
    float3 t = point - convert_float3(voxel);
    voxel &= (1 << BRICK_SHIFT) - 1;
    __global const ushort *near = AT(ushort, world->voxels, grid->offset + cell->child) +
                                  (voxel.z * BRICK_SIDE + voxel.y) * BRICK_SIDE + voxel.x,
                          *far = near + BRICK_SIDE * BRICK_SIDE;
    uint4 pairs = (uint4)(LOAD_PAIR(near), LOAD_PAIR(near + BRICK_SIDE), LOAD_PAIR(far), LOAD_PAIR(far + BRICK_SIDE));
    float4 left = convert_float4(as_int4(pairs & 0xffffu)), right = convert_float4(as_int4(pairs >> 16));
    float4 rows = left + t.x * (right - left);
    float2 columns = rows.xy + t.z * (rows.zw - rows.xy);
    return cell->low + (cell->high - cell->low) * (1.0f / 65535.0f) * (columns.x + t.y * (columns.y - columns.x));
}
