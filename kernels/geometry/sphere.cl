// A ray against a leaf of spheres.
#include "math/simd.cl"
#include "world.cl"

// From the vector x, y, z to the centre: the distance along a line to its nearest point, and the square of the radius
// less that point's distance. This stays precise for a small sphere far away (Haines and others 2019). It serves one
// ray against several spheres, and several rays against one. `scale` is one over the direction's square.
#define PASS_SPHERE(x, y, z, radius, dx, dy, dz, scale, middle, depth)                                                 \
    (middle = (x * dx + y * dy + z * dz) * scale, x -= middle * dx, y -= middle * dy, z -= middle * dz,                \
     depth = radius * radius - (x * x + y * y + z * z))

// Returns a bit for each sphere that the ray's line passes through.
INLINE uint cross_spheres(float3 origin, float3 direction, __global const char *leaf, Lanes *entry, Lanes *exit) {
    __global const int *rows = (__global const int *)leaf;
    Lanes x = LOAD_LANES(rows + SPHERE_X * LEAF_LANES) - origin.x;
    Lanes y = LOAD_LANES(rows + SPHERE_Y * LEAF_LANES) - origin.y;
    Lanes z = LOAD_LANES(rows + SPHERE_Z * LEAF_LANES) - origin.z;
    Lanes radius = LOAD_LANES(rows + SPHERE_RADIUS * LEAF_LANES);
    float scale = 1.0f / dot(direction, direction);
    Lanes middle, depth;
    PASS_SPHERE(x, y, z, radius, direction.x, direction.y, direction.z, scale, middle, depth);
    uint crossed = LANE_BITS(depth >= 0.0f);
    if (crossed) {
        Lanes half_chord = sqrt(MAX(depth, (Lanes)0.0f) * scale);
        *entry = middle - half_chord;
        *exit = middle + half_chord;
    }
    return crossed;
}
