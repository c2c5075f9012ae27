// A ray against a leaf of triangles, watertight after Woop, Benthin and Wald (2013).
#include "math/simd.cl"
#include "frame.cl"

// A ray in the frame where its largest component is z.
typedef struct {
    uint rows[3]; // byte offsets of that frame's x, y and z within a vertex's rows
    float origin[3];
    float shear[3];
} ShearedRay;

typedef struct {
    Lanes t;
    Lanes e1; // edge functions: the barycentrics of the second and third vertices, times `det`
    Lanes e2;
    Lanes det;
} TriangleHits;

INLINE int max_dimension(float3 direction) {
    float3 size = fabs(direction);
    return size.z > MAX(size.x, size.y) ? 2 : size.y > size.x;
}

// Cycles the components until axis z is the last. Shuffling does it without a branch or a trip through memory.
INLINE float3 permute_to_z(float3 v, int z) {
    int3 axis = z;
    return axis == 0 ? v.yzx : axis == 1 ? v.zxy : v;
}

INLINE void shear_ray(ShearedRay *sheared, float3 origin, float3 direction, float3 inverse_direction) {
    int z = max_dimension(direction);
    origin = permute_to_z(origin, z);
    direction = permute_to_z(direction, z);
    float scale = permute_to_z(inverse_direction, z).z;
    sheared->rows[0] = 4 * LEAF_LANES * (9 >> 2 * z & 3);  // (z + 1) mod 3
    sheared->rows[1] = 4 * LEAF_LANES * (18 >> 2 * z & 3); // (z + 2) mod 3
    sheared->rows[2] = 4 * LEAF_LANES * z;
    vstore3(origin, 0, sheared->origin);
    vstore3((float3)(direction.xy * scale, scale), 0, sheared->shear);
}

#if LEAF_LANES == 1
// A lone triangle is fetched in three loads, and its axes are swapped in registers.
INLINE void load_vertex(const ShearedRay *ray, __global const char *leaf, int row, Lanes *x, Lanes *y, Lanes *z) {
    float4 a = as_float4(LOAD_QUAD(leaf)), b = as_float4(LOAD_QUAD(leaf + 16)), c = as_float4(LOAD_QUAD(leaf + 32));
    float3 p = row == TRIANGLE_A_X ? a.xyz : row == TRIANGLE_B_X ? (float3)(a.w, b.xy) : (float3)(b.zw, c.x);
    p = ray->rows[2] == 0 ? p.yzx : ray->rows[1] == 0 ? p.zxy : p;
    *x = p.x;
    *y = p.y;
    *z = p.z;
}
#else
INLINE void load_vertex(const ShearedRay *ray, __global const char *leaf, int row, Lanes *x, Lanes *y, Lanes *z) {
    __global const char *vertex = leaf + 4 * LEAF_LANES * row;
    *x = LOAD_LANES(vertex + ray->rows[0]);
    *y = LOAD_LANES(vertex + ray->rows[1]);
    *z = LOAD_LANES(vertex + ray->rows[2]);
}
#endif

// `motion_offset` bytes after a vertex lies its displacement over the shutter interval. With fma, every triangle at a
// vertex rounds it alike.
INLINE void load_moving_vertex(const ShearedRay *ray, __global const char *leaf, int row, int motion_offset, float time,
                               Lanes *x, Lanes *y, Lanes *z) {
    load_vertex(ray, leaf, row, x, y, z);
    if (motion_offset) {
        Lanes dx, dy, dz;
        load_vertex(ray, leaf + motion_offset, row, &dx, &dy, &dz);
        *x = fma(dx, (Lanes)time, *x);
        *y = fma(dy, (Lanes)time, *y);
        *z = fma(dz, (Lanes)time, *z);
    }
}

// These two serve one ray against several triangles, and several rays against one. They work on the vertices in the
// variables ax to cz.
#define SHEAR_VERTEX(ray, x, y, z)                                                                                     \
    (z -= (ray)->origin[2], x = x - (ray)->origin[0] - (ray)->shear[0] * z,                                            \
     y = y - (ray)->origin[1] - (ray)->shear[1] * z)

// The paper takes the sign of a difference of products. Comparing the products gives the same sign, and no compiler
// can spoil it by fusing a multiply and an add.
#define INTERSECT_TRIANGLE(Type, MASK, ray, hits, hit_mask)                                                            \
    SHEAR_VERTEX(ray, ax, ay, az), SHEAR_VERTEX(ray, bx, by, bz), SHEAR_VERTEX(ray, cx, cy, cz);                       \
    Type a1 = cx * by, a2 = cy * bx, b1 = ax * cy, b2 = ay * cx, c1 = bx * ay, c2 = by * ax;                           \
    (hits)->e1 = b1 - b2;                                                                                              \
    (hits)->e2 = c1 - c2;                                                                                              \
    (hits)->det = (a1 - a2) + (b1 - b2) + (c1 - c2);                                                                   \
    (hits)->t = ((a1 - a2) * az + (b1 - b2) * bz + (c1 - c2) * cz) * (ray)->shear[2] / (hits)->det;                    \
    hit_mask = MASK(((a1 >= a2) & (b1 >= b2) & (c1 >= c2)) | ((a1 <= a2) & (b1 <= b2) & (c1 <= c2)))

// Returns a bit for each triangle that the ray's line passes through.
INLINE uint intersect_triangles(const ShearedRay *ray, __global const char *leaf, int motion_offset, float time,
                                TriangleHits *hits) {
    Lanes ax, ay, az, bx, by, bz, cx, cy, cz;
    load_moving_vertex(ray, leaf, TRIANGLE_A_X, motion_offset, time, &ax, &ay, &az);
    load_moving_vertex(ray, leaf, TRIANGLE_B_X, motion_offset, time, &bx, &by, &bz);
    load_moving_vertex(ray, leaf, TRIANGLE_C_X, motion_offset, time, &cx, &cy, &cz);
    uint hit_mask;
    INTERSECT_TRIANGLE(Lanes, LANE_MASK, ray, hits, hit_mask);
    return hit_mask;
}
