// A ray against a leaf of spheres.
#include "math/lanes.cl"
#include "world.cl"

// Returns a bit for each sphere that the ray's line passes through. The half chord comes from the line's nearest point
// to the centre, which stays precise for a small sphere far away (Haines and others 2019).
INLINE uint cross_spheres(float3 origin, float3 direction, __global const char *leaf, Lanes *entry, Lanes *exit) {
    __global const int *rows = (__global const int *)leaf;
    Lanes x = LOAD_LANES(rows + SPHERE_X * LEAF_LANES) - origin.x;
    Lanes y = LOAD_LANES(rows + SPHERE_Y * LEAF_LANES) - origin.y;
    Lanes z = LOAD_LANES(rows + SPHERE_Z * LEAF_LANES) - origin.z;
    Lanes radius = LOAD_LANES(rows + SPHERE_RADIUS * LEAF_LANES);
    float scale = 1.0f / dot(direction, direction);
    Lanes middle = (x * direction.x + y * direction.y + z * direction.z) * scale;
    x -= middle * direction.x;
    y -= middle * direction.y;
    z -= middle * direction.z;
    Lanes depth = radius * radius - (x * x + y * y + z * z);
    uint crossed = LANE_BITS(depth >= 0.0f);
    if (crossed) {
        Lanes half_chord = sqrt(MAX(depth, (Lanes)0.0f) * scale);
        *entry = middle - half_chord;
        *exit = middle + half_chord;
    }
    return crossed;
}
