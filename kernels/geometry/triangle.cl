// A ray against a leaf of triangles, watertight after Woop, Benthin and Wald (2013).
#include "math/simd.cl"
#include "world.cl"

// A ray in the frame where its largest component is z.
typedef struct {
    uint rows[3]; // byte offsets of that frame's x, y and z within a corner's rows
    float origin[3];
    float shear[3];
} Sheared;

typedef struct {
    Lanes distance;
    Lanes second; // the corners' weights, times `total`
    Lanes third;
    Lanes total;
} Crossings;

INLINE int longest_axis(float3 direction) {
    float3 size = fabs(direction);
    return size.z > MAX(size.x, size.y) ? 2 : size.y > size.x;
}

// Cycles the components until axis z is the last. Shuffling does it without a branch or a trip through memory.
INLINE float3 with_last(float3 v, int z) {
    int3 axis = z;
    return axis == 0 ? v.yzx : axis == 1 ? v.zxy : v;
}

INLINE void shear_ray(Sheared *sheared, float3 origin, float3 direction, float3 inverse) {
    int z = longest_axis(direction);
    origin = with_last(origin, z);
    direction = with_last(direction, z);
    float scale = with_last(inverse, z).z;
    sheared->rows[0] = 4 * LEAF_LANES * (9 >> 2 * z & 3);  // (z + 1) mod 3
    sheared->rows[1] = 4 * LEAF_LANES * (18 >> 2 * z & 3); // (z + 2) mod 3
    sheared->rows[2] = 4 * LEAF_LANES * z;
    vstore3(origin, 0, sheared->origin);
    vstore3((float3)(direction.xy * scale, scale), 0, sheared->shear);
}

#if LEAF_LANES == 1
// A lone triangle is fetched in three loads, and its axes are swapped in registers.
INLINE void load_corner(const Sheared *ray, __global const char *leaf, int row, Lanes *x, Lanes *y, Lanes *z) {
    float4 a = as_float4(LOAD_QUAD(leaf)), b = as_float4(LOAD_QUAD(leaf + 16)), c = as_float4(LOAD_QUAD(leaf + 32));
    float3 p = row == TRIANGLE_A_X ? a.xyz : row == TRIANGLE_B_X ? (float3)(a.w, b.xy) : (float3)(b.zw, c.x);
    p = ray->rows[2] == 0 ? p.yzx : ray->rows[1] == 0 ? p.zxy : p;
    *x = p.x;
    *y = p.y;
    *z = p.z;
}
#else
INLINE void load_corner(const Sheared *ray, __global const char *leaf, int row, Lanes *x, Lanes *y, Lanes *z) {
    __global const char *corner = leaf + 4 * LEAF_LANES * row;
    *x = LOAD_LANES(corner + ray->rows[0]);
    *y = LOAD_LANES(corner + ray->rows[1]);
    *z = LOAD_LANES(corner + ray->rows[2]);
}
#endif

// `sweep` bytes after a corner lies its travel during the exposure. With fma, every triangle at a vertex rounds it
// alike.
INLINE void move_corner(const Sheared *ray, __global const char *leaf, int row, int sweep, float time, Lanes *x,
                        Lanes *y, Lanes *z) {
    load_corner(ray, leaf, row, x, y, z);
    if (sweep) {
        Lanes dx, dy, dz;
        load_corner(ray, leaf + sweep, row, &dx, &dy, &dz);
        *x = fma(dx, (Lanes)time, *x);
        *y = fma(dy, (Lanes)time, *y);
        *z = fma(dz, (Lanes)time, *z);
    }
}

// These two serve one ray against several triangles, and several rays against one. They work on the corners in the
// variables ax to cz.
#define PROJECT_CORNER(ray, x, y, z)                                                                                   \
    (z -= (ray)->origin[2], x = x - (ray)->origin[0] - (ray)->shear[0] * z,                                            \
     y = y - (ray)->origin[1] - (ray)->shear[1] * z)

// The paper takes the sign of a difference of products. Comparing the products gives the same sign, and no compiler
// can spoil it by fusing a multiply and an add.
#define CROSS_TRIANGLE(Type, BITS, ray, crossings, crossed)                                                            \
    PROJECT_CORNER(ray, ax, ay, az), PROJECT_CORNER(ray, bx, by, bz), PROJECT_CORNER(ray, cx, cy, cz);                 \
    Type a1 = cx * by, a2 = cy * bx, b1 = ax * cy, b2 = ay * cx, c1 = bx * ay, c2 = by * ax;                           \
    (crossings)->second = b1 - b2;                                                                                     \
    (crossings)->third = c1 - c2;                                                                                      \
    (crossings)->total = (a1 - a2) + (b1 - b2) + (c1 - c2);                                                            \
    (crossings)->distance = ((a1 - a2) * az + (b1 - b2) * bz + (c1 - c2) * cz) * (ray)->shear[2] / (crossings)->total; \
    crossed = BITS(((a1 >= a2) & (b1 >= b2) & (c1 >= c2)) | ((a1 <= a2) & (b1 <= b2) & (c1 <= c2)))

// Returns a bit for each triangle that the ray's line passes through.
INLINE uint cross_triangles(const Sheared *ray, __global const char *leaf, int sweep, float time,
                            Crossings *crossings) {
    Lanes ax, ay, az, bx, by, bz, cx, cy, cz;
    move_corner(ray, leaf, TRIANGLE_A_X, sweep, time, &ax, &ay, &az);
    move_corner(ray, leaf, TRIANGLE_B_X, sweep, time, &bx, &by, &bz);
    move_corner(ray, leaf, TRIANGLE_C_X, sweep, time, &cx, &cy, &cz);
    uint crossed;
    CROSS_TRIANGLE(Lanes, LANE_BITS, ray, crossings, crossed);
    return crossed;
}
