// A ray against a leaf of spheres.
#include "math/simd.cl"
#include "frame.cl"

// From the vector x, y, z to the centre: the t at which a line is closest to it, and the squared radius less the
// squared distance there. This stays precise for a small sphere far away (Haines and others 2019). It serves one ray
// against several spheres, and several rays against one. `inverse_length2` is 1 / dot(d, d).
#define SPHERE_DISCRIMINANT(x, y, z, radius, dx, dy, dz, inverse_length2, t_closest, discriminant)                     \
    (t_closest = (x * dx + y * dy + z * dz) * inverse_length2, x -= t_closest * dx, y -= t_closest * dy,               \
     z -= t_closest * dz, discriminant = radius * radius - (x * x + y * y + z * z))

// Returns a bit for each sphere that the ray's line passes through.
INLINE uint intersect_spheres(float3 origin, float3 direction, __global const char *leaf, Lanes *t_near, Lanes *t_far) {
    __global const int *rows = (__global const int *)leaf;
    Lanes x = LOAD_LANES(rows + SPHERE_X * LEAF_LANES) - origin.x;
    Lanes y = LOAD_LANES(rows + SPHERE_Y * LEAF_LANES) - origin.y;
    Lanes z = LOAD_LANES(rows + SPHERE_Z * LEAF_LANES) - origin.z;
    Lanes radius = LOAD_LANES(rows + SPHERE_RADIUS * LEAF_LANES);
    float inverse_length2 = 1.0f / dot(direction, direction);
    Lanes t_closest, discriminant;
    SPHERE_DISCRIMINANT(x, y, z, radius, direction.x, direction.y, direction.z, inverse_length2, t_closest,
                        discriminant);
    Lanes half_chord = sqrt(MAX(discriminant, (Lanes)0.0f) * inverse_length2);
    *t_near = t_closest - half_chord;
    *t_far = t_closest + half_chord;
    return LANE_MASK(discriminant >= 0.0f);
}
