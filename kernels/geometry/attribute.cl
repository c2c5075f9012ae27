// A point of a primitive, and what its vertices carry there.
#include "geometry/ray.cl"
#include "math/simd.cl"

typedef struct {
    __global const InstanceData *instance;
    __global const MaterialData *material;
    int primitive;
    float3 place; // the weights of a triangle's corners, or a sphere's unit normal in object space
} Spot;

INLINE __global const MaterialData *material_of(const World *world, __global const InstanceData *instance, int slot) {
    return AT(MaterialData, world->frame, instance->materials) + (instance->overridden ? 0 : slot);
}

// The spot of a hit: a triangle's by its weights, and a sphere's by the hit point in object space.
INLINE Spot spot_at(const World *world, int instance, int address, float2 weights, float3 point) {
    Spot spot;
    spot.instance = instance_at(world, instance);
    if (is_spheres(spot.instance)) {
        spot.material = material_of(world, spot.instance, 0);
        spot.primitive = leaf_word(world, address, SPHERE_INDEX);
        spot.place = unit(point - leaf_point(world, address, SPHERE_X));
    } else {
        spot.material = material_of(world, spot.instance, leaf_word(world, address, TRIANGLE_MATERIAL));
        spot.primitive = leaf_word(world, address, TRIANGLE_INDEX);
        spot.place = (float3)(1.0f - weights.x - weights.y, weights);
    }
    return spot;
}

// Four floats from one corner's attribute. Those past the attribute's own belong to the next vertex.
INLINE float4 corner_value(const World *world, const Spot *spot, int attribute, int floats, int corner) {
    int vertex = attributes_at(world, spot->instance->shape.indices)[3 * spot->primitive + corner];
    return as_float4(LOAD4(__global, attributes_at(world, attribute) + floats * vertex));
}

INLINE float4 interpolate(const World *world, const Spot *spot, int attribute, int floats) {
    return spot->place.x * corner_value(world, spot, attribute, floats, 0) +
           spot->place.y * corner_value(world, spot, attribute, floats, 1) +
           spot->place.z * corner_value(world, spot, attribute, floats, 2);
}

INLINE int uv_attribute(const Spot *spot, int set) {
    return set && spot->instance->shape.uv1 != NONE ? spot->instance->shape.uv1 : spot->instance->shape.uv0;
}

// A sphere wears an equirectangular map as a globe does: its centre faces +Z, and east of that is +X.
CALLABLE float2 uv_at(const World *world, const Spot *spot, int set) {
    if (is_spheres(spot->instance)) {
        float3 n = spot->place;
        return (float2)(0.5f + turns_of(n.x, n.z), 2.0f * turns_of(root(dot(n.xz, n.xz)), n.y));
    }
    int attribute = uv_attribute(spot, set);
    return attribute == NONE ? (float2)0.0f : interpolate(world, spot, attribute, 2).xy;
}

// The area that the whole primitive takes up in texture coordinates.
CALLABLE float uv_area(const World *world, const Spot *spot, int set) {
    if (is_spheres(spot->instance)) {
        return 2.0f / PI; // as at the equator
    }
    int attribute = uv_attribute(spot, set);
    if (attribute == NONE) {
        return 0.0f;
    }
    float2 a = corner_value(world, spot, attribute, 2, 0).xy;
    float2 b = corner_value(world, spot, attribute, 2, 1).xy - a, c = corner_value(world, spot, attribute, 2, 2).xy - a;
    return 0.5f * fabs(b.x * c.y - b.y * c.x);
}

INLINE float4 vertex_color(const World *world, const Spot *spot) {
    int colors = spot->instance->shape.colors;
    if (!HAS_COLORS || colors == NONE) {
        return 1.0f;
    }
    if (is_spheres(spot->instance)) {
        return (float4)(as_float4(LOAD4(__global, world->attributes + colors + 3 * spot->primitive)).xyz, 1.0f);
    }
    return spot->material->vertex_colors ? interpolate(world, spot, colors, 4) : (float4)1.0f;
}
