// The sky: a colour, or an equirectangular map that is sampled by its brightness.
#include "light/sample.cl"
#include "texture/image.cl"
#include "sampling/warp.cl"

// The map's centre is -Z, +X is a quarter to the right, and its top is +Y. The result's z is the sine of the
// colatitude.
INLINE float3 sky_place(__global const SkyData *sky, float3 direction) {
    float3 d = transposed_times(sky->rotation, direction);
    float sine = root(dot(d.xz, d.xz));
    return (float3)(0.5f + turns_of(d.x, -d.z), 2.0f * turns_of(sine, d.y), sine);
}

INLINE float3 sky_map_at(const World *world, float2 uv, float texels) {
    __global const SkyData *sky = &frame_of(world)->sky;
    return v3(sky->color) * read_image(world, sky->image, uv, (int2)(WRAP_REPEAT, WRAP_CLAMP), false, texels).xyz;
}

// Cumulative odds from 0 to 1: first over the rows, then within each row.
INLINE __global const float *sky_row_odds(const World *world, int row) {
    __global const SkyData *sky = &frame_of(world)->sky;
    return AT(float, world->tables, sky->odds) + (row < 0 ? 0 : sky->rows + 1 + row * (sky->columns + 1));
}

CALLABLE float sky_cell_density(const World *world, int column, int row, float sine) {
    __global const SkyData *sky = &frame_of(world)->sky;
    __global const float *rows = sky_row_odds(world, -1), *columns = sky_row_odds(world, row);
    float odds = sky->chance * (rows[row + 1] - rows[row]) * (columns[column + 1] - columns[column]);
    return odds * sky->columns * sky->rows / (2.0f * PI * PI * MAX(sine, 1e-12f));
}

INLINE float sky_density(const World *world, float3 place) {
    __global const SkyData *sky = &frame_of(world)->sky;
    int column = MIN((int)(saturate(place.x) * sky->columns), sky->columns - 1);
    int row = MIN((int)(saturate(place.y) * sky->rows), sky->rows - 1);
    return sky_cell_density(world, column, row, place.z);
}

// Finds the cell that holds u, and turns u into the place within all cells, from 0 to 1.
CALLABLE int invert_odds(__global const float *cumulative, int cells, float *u) {
    int cell = 0;
    for (int left = cells; left > 1;) {
        int step = left / 2;
        cell += cumulative[cell + step] <= *u ? step : 0;
        left -= step;
    }
    *u = (cell + (*u - cumulative[cell]) / (cumulative[cell + 1] - cumulative[cell])) / cells;
    return cell;
}

CALLABLE bool sample_sky(const World *world, float2 random, LightSample *out) {
    __global const SkyData *sky = &frame_of(world)->sky;
    float u = random.x, v = random.y;
    int row = invert_odds(sky_row_odds(world, -1), sky->rows, &v);
    int column = invert_odds(sky_row_odds(world, row), sky->columns, &u);
    float2 longitude = on_circle(u), polar = cos_sin(PI * v);
    out->direction = times(sky->rotation, (float3)(longitude.y * polar.y, polar.x, -longitude.x * polar.y));
    out->density = sky_cell_density(world, column, row, polar.y);
    out->weight = sky_map_at(world, (float2)(u, v), 0.0f) / out->density;
    return out->density > 0.0f;
}
