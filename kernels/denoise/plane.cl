// A tile's planes: pictures in its scratch memory, whose pixels are a few vectors of eight floats.
#include "math/simd.cl"
#include "world.cl"

// Keeps a quotient of light finite. It is far below the least that a view stores.
#define TINY 1e-30f

typedef struct {
    __global const DenoiseLaunchData *launch;
    __global float *scratch;
    __global const int *window; // a rectangle of one of the planes of a stored view
    __global const float *weights;
} Tile;

// A plane starts at a multiple of eight floats, and so does each layer of weights.
#if IN_PLACE
#define LOAD_FLOAT8(p) as_float8(LOAD8(__global, p))
#define STORE_FLOAT8(value, p) vstore8(value, 0, p)
#else
#define LOAD_FLOAT8(p) (*(__global const float8 *)(p))
#define STORE_FLOAT8(value, p) (*(__global float8 *)(p) = (value))
#endif

INLINE __global float *pixel_of(const Tile *tile, __global const PlaneData *plane, int2 p) {
    return tile->scratch + plane->offset + (p.y * plane->width + p.x) * plane->floats;
}

INLINE bool is_inside(__global const PlaneData *plane, int2 p) {
    return (uint)p.x < (uint)plane->width && (uint)p.y < (uint)plane->height;
}

// Beyond the plane's edge, that is the zeros with which the scratch memory starts.
INLINE __global const float *padded_pixel_of(const Tile *tile, __global const PlaneData *plane, int2 p) {
    return is_inside(plane, p) ? pixel_of(tile, plane, p) : tile->scratch;
}

INLINE int2 clamp_to(__global const PlaneData *plane, int2 p) {
    p = MAX(p, (int2)0);
    return MIN(p, (int2)(plane->width - 1, plane->height - 1));
}

// Tap 0 to 8 of a 3 x 3 kernel.
INLINE int2 tap_offset(int tap) {
    return (int2)(tap % 3 - 1, tap / 3 - 1);
}

// Bilinear, at a pixel of a picture that is `factor` times as fine. `first` is the first of the eight floats.
INLINE float8 upsample(const Tile *tile, __global const PlaneData *plane, int2 p, float factor, int first) {
    float2 position = (convert_float2(p) + 0.5f) * (1.0f / factor) + 0.5f;
    int2 after = convert_int2(position), low = clamp_to(plane, after - 1), high = clamp_to(plane, after);
    float2 t = position - convert_float2(after);
    return (1.0f - t.y) * ((1.0f - t.x) * LOAD_FLOAT8(pixel_of(tile, plane, low) + first) +
                           t.x * LOAD_FLOAT8(pixel_of(tile, plane, (int2)(high.x, low.y)) + first)) +
           t.y * ((1.0f - t.x) * LOAD_FLOAT8(pixel_of(tile, plane, (int2)(low.x, high.y)) + first) +
                  t.x * LOAD_FLOAT8(pixel_of(tile, plane, high) + first));
}

// The mean of each square of the input that one pixel of the output covers.
NOINLINE void pool_pixel(const Tile *tile, int2 p) {
    __global const PlaneData *in = &tile->launch->in, *out = &tile->launch->out;
    int factor = in->width / out->width;
    for (int first = 0; first < in->floats; first += 8) {
        float8 sum = 0.0f;
        for (int y = 0; y < factor; y++) {
            for (int x = 0; x < factor; x++) {
                sum += LOAD_FLOAT8(pixel_of(tile, in, factor * p + (int2)(x, y)) + first);
            }
        }
        STORE_FLOAT8(sum * (1.0f / (factor * factor)), pixel_of(tile, out, p) + first);
    }
}

// A 3 x 3 tent, over a plane of one vector.
NOINLINE void blur_pixel(const Tile *tile, int2 p) {
    __global const PlaneData *in = &tile->launch->in;
    float8 sum = 0.0f;
    for (int tap = 0; tap < 9; tap++) {
        int2 offset = tap_offset(tap);
        sum += (offset.x ? 0.25f : 0.5f) * (offset.y ? 0.25f : 0.5f) *
               LOAD_FLOAT8(pixel_of(tile, in, clamp_to(in, p + offset)));
    }
    STORE_FLOAT8(sum, pixel_of(tile, &tile->launch->out, p));
}
