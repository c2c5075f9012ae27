// A ray against a leaf of triangles, watertight after Woop, Benthin and Wald (2013).
#include "math/lanes.cl"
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

INLINE void shear_ray(Sheared *sheared, float3 origin, float3 direction, float3 inverse) {
    float3 size = fabs(direction);
    int z = size.y > size.x;
    z = size.z > MAX(size.x, size.y) ? 2 : z;
    int x = 9 >> 2 * z & 3, y = 18 >> 2 * z & 3; // (z + 1) and (z + 2) mod 3
    float o[3] = {origin.x, origin.y, origin.z}, d[3] = {direction.x, direction.y, direction.z};
    float i[3] = {inverse.x, inverse.y, inverse.z};
    sheared->rows[0] = 4 * LEAF_LANES * x;
    sheared->rows[1] = 4 * LEAF_LANES * y;
    sheared->rows[2] = 4 * LEAF_LANES * z;
    sheared->origin[0] = o[x];
    sheared->origin[1] = o[y];
    sheared->origin[2] = o[z];
    sheared->shear[0] = d[x] * i[z];
    sheared->shear[1] = d[y] * i[z];
    sheared->shear[2] = i[z];
}

INLINE void project_corner(const Sheared *ray, __global const char *leaf, int row, Lanes *x, Lanes *y, Lanes *z) {
    __global const char *corner = leaf + 4 * LEAF_LANES * row;
    *z = LOAD_LANES(corner + ray->rows[2]) - ray->origin[2];
    *x = LOAD_LANES(corner + ray->rows[0]) - ray->origin[0] - ray->shear[0] * *z;
    *y = LOAD_LANES(corner + ray->rows[1]) - ray->origin[1] - ray->shear[1] * *z;
}

// Returns a bit for each triangle that the ray's line passes through. The paper takes the sign of a difference of
// products. Comparing the products gives the same sign, and no compiler can spoil it by fusing a multiply and an add.
INLINE uint cross_triangles(const Sheared *ray, __global const char *leaf, Crossings *crossings) {
    Lanes ax, ay, az, bx, by, bz, cx, cy, cz;
    project_corner(ray, leaf, TRIANGLE_A_X, &ax, &ay, &az);
    project_corner(ray, leaf, TRIANGLE_B_X, &bx, &by, &bz);
    project_corner(ray, leaf, TRIANGLE_C_X, &cx, &cy, &cz);
    Lanes a1 = cx * by, a2 = cy * bx, b1 = ax * cy, b2 = ay * cx, c1 = bx * ay, c2 = by * ax;
    Lanes a = a1 - a2, b = b1 - b2, c = c1 - c2;
    crossings->second = b;
    crossings->third = c;
    crossings->total = a + b + c;
    crossings->distance = (a * az + b * bz + c * cz) * ray->shear[2] / crossings->total;
    return LANE_BITS(((a1 >= a2) & (b1 >= b2) & (c1 >= c2)) | ((a1 <= a2) & (b1 <= b2) & (c1 <= c2)));
}
