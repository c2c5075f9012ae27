// Steps a ray through the cells of all the media that it crosses, and bounds their extinction. Empty cells are skipped
// whole.
#include "volume/medium.cl"

// In voxels. A ray that stands on a cell's side is this far into the next.
#define CELL_NUDGE 0x1p-9f

// A node above the bricks is taken as one cell while its optical depth cannot vary by more than this. That keeps the
// cost from following the resolution.
#define COARSE_DEPTH 6.0f

// A stretch of a ray that lies within one cell of each medium. Its coefficients are for a metre.
typedef struct {
    float3 minorant;
    float end;
    float majorant;
    float residual;   // the most by which the extinction passes the minorant
    float step_rate;  // that shows all the detail; 0 where the media are uniform
    float voxel_rate; // of the finest grid that varies
    bool occupied;
    bool glows;
} Span;

INLINE float bound_value(const World *world, __global const MediumData *medium, float value) {
    if (HAS_TRANSFER_FUNCTIONS && medium->transfer.table != NONE) {
        value = max_opacity(world, &medium->transfer, value);
    }
    return MIN(value, medium->max_value);
}

INLINE void enter_cell(const World *world, Crossing *crossing, float t, float coarse_depth) {
    __global const MediumData *medium = medium_of(world, crossing);
    if (!HAS_VOXELS || (HAS_FOG && medium->shape != MEDIUM_GRID)) {
        crossing->cell_end = crossing->end;
        crossing->low = crossing->high = 1.0f;
        crossing->varies = false;
        return;
    }
    __global const GridData *grid = &medium->grid;
    float3 point = point_of(crossing, t), direction = crossing->direction;
    float3 nudge = CELL_NUDGE + 0x1p-21f * to_float3(grid->size);
    int3 voxel = voxel_below(grid, clamp_to_grid(grid, point + (direction < 0.0f ? -nudge : nudge)));
    __global const CellData *cell = root_cell(world, grid, voxel);
    int shift = grid->shift;
    float high = bound_value(world, medium, cell->high);
    while (shift > BRICK_SHIFT && cell->child && high > 0.0f &&
           (shift > BRICK_SHIFT + 3 || high * medium->voxel_depth * (8 << BRICK_SHIFT) >= coarse_depth)) {
        shift -= 3;
        cell = child_cell(world, grid, cell, voxel, shift);
        high = bound_value(world, medium, cell->high);
    }
    bool mapped = HAS_TRANSFER_FUNCTIONS && medium->transfer.table != NONE;
    crossing->low = mapped ? 0.0f : MIN(cell->low, high);
    crossing->high = high;
    crossing->varies = cell->child || (HAS_COLOR_GRIDS && medium->color.channel_count);
    float3 corner = convert_float3(voxel >> (int3)shift << (int3)shift);
    float3 gaps = direction < 0.0f ? point - corner : corner + (float)(1 << shift) - point;
    float3 exits = MAX(gaps, nudge) / fabs(direction);
    // Far away, a whole cell may lie between two floats.
    float end = MAX(t - max_component(-exits), t * (1.0f + 0x1p-22f));
    crossing->cell_end = end > t ? MIN(end, crossing->end) : crossing->end;
}

// The span that begins at `t`, which must not fall between calls unless the ray is rewound. With `extinction_only`,
// media that merely glow count as empty.
INLINE void next_span(const World *world, MediumRay *ray, float t, float coarse_depth, bool extinction_only,
                      Span *span) {
    span->minorant = 0.0f;
    span->end = ray->end;
    span->majorant = span->residual = span->step_rate = span->voxel_rate = 0.0f;
    span->occupied = span->glows = false;
    for (int i = 0; i < MAX_MEDIA && i < ray->count; i++) {
        Crossing *crossing = ray->crossings + i;
        __global const MediumData *medium = medium_of(world, crossing);
        bool ignored = HAS_VOLUME_EMISSION && extinction_only && medium->voxel_depth == 0.0f;
        if (ignored || (MAX_MEDIA > 1 && (t < crossing->begin || t >= crossing->end))) {
            crossing->high = 0.0f;
            span->end = t < crossing->begin ? MIN(span->end, crossing->begin) : span->end;
            continue;
        }
        if (MAX_MEDIA == 1 || t >= crossing->cell_end) {
            enter_cell(world, crossing, t, coarse_depth);
        }
        span->end = MIN(span->end, crossing->cell_end);
        if (crossing->high > 0.0f) {
            float3 extinction = to_float3(medium->extinction) * crossing->per_metre;
            float rate = crossing->varies ? max_component(fabs(crossing->direction)) : 0.0f;
            span->minorant += extinction * crossing->low;
            span->majorant += max_component(extinction) * crossing->high;
            span->residual += crossing->varies ? max_component(extinction) * (crossing->high - crossing->low) : 0.0f;
            span->step_rate = MAX(span->step_rate, rate * medium->steps_per_voxel);
            span->voxel_rate = MAX(span->voxel_rate, rate);
            span->occupied = true;
            span->glows |= HAS_VOLUME_EMISSION && max_component(to_float3(medium->emission)) > 0.0f;
        }
    }
}

INLINE void rewind_media(MediumRay *ray) {
    for (int i = 0; i < MAX_MEDIA && i < ray->count; i++) {
        ray->crossings[i].cell_end = -1.0f;
    }
}

// The rate that keeps each step's optical depth certain to `1 / per_depth`, up to so many steps in a voxel.
INLINE float rate_for_depth(const Span *span, float per_depth, float per_voxel) {
    return MIN(per_depth * span->residual, per_voxel * span->voxel_rate);
}

// Equal steps for a length, at no less than a rate.
INLINE int step_count(float length, float rate) {
    return (int)MIN(length * rate, 4096.0f) + 1;
}
