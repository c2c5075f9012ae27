// A point on a primitive, and the vertex attributes there.
#include "geometry/ray.cl"
#include "math/simd.cl"

typedef struct {
    __global const InstanceData *instance;
    __global const MaterialData *material;
    int primitive;
    float3 coordinates; // a triangle's three barycentrics, or a sphere's unit normal in object space
} PrimitivePoint;

INLINE __global const MaterialData *material_of(const World *world, __global const InstanceData *instance, int slot) {
    return AT(MaterialData, world->frame, instance->materials) + (instance->material_override ? 0 : slot);
}

// Of a hit: a triangle's by its barycentrics, and a sphere's by the hit point in object space.
INLINE PrimitivePoint primitive_point(const World *world, int instance, int address, float2 barycentrics,
                                      float3 point) {
    PrimitivePoint where;
    where.instance = instance_at(world, instance);
    if (is_spheres(where.instance)) {
        where.material = material_of(world, where.instance, 0);
        where.primitive = leaf_word(world, address, SPHERE_INDEX);
        where.coordinates = normalized(point - leaf_float3(world, address, SPHERE_X));
    } else {
        where.material = material_of(world, where.instance, leaf_word(world, address, TRIANGLE_MATERIAL));
        where.primitive = leaf_word(world, address, TRIANGLE_INDEX);
        where.coordinates = (float3)(1.0f - barycentrics.x - barycentrics.y, barycentrics);
    }
    return where;
}

// Four floats from the attribute at one corner. Those past the attribute's own belong to the next vertex.
INLINE float4 vertex_attribute(const World *world, const PrimitivePoint *where, int attribute, int floats, int corner) {
    int vertex = attributes_at(world, where->instance->shape.indices)[3 * where->primitive + corner];
    return as_float4(LOAD4(__global, attributes_at(world, attribute) + floats * vertex));
}

INLINE float4 interpolate_attribute(const World *world, const PrimitivePoint *where, int attribute, int floats) {
    return where->coordinates.x * vertex_attribute(world, where, attribute, floats, 0) +
           where->coordinates.y * vertex_attribute(world, where, attribute, floats, 1) +
           where->coordinates.z * vertex_attribute(world, where, attribute, floats, 2);
}

// Asks for the vertices of a ray's hit. Over a batch, a CPU then waits for them all at once, and not for each in turn.
INLINE void prefetch_vertices(const World *world, const Ray *ray) {
    if (ray->instance == NONE || instance_at(world, ray->instance)->shape.indices == NONE) {
        return;
    }
    __global const ShapeData *shape = &instance_at(world, ray->instance)->shape;
    __global const int *corners =
        attributes_at(world, shape->indices) + 3 * leaf_word(world, ray->address, TRIANGLE_INDEX);
    for (int corner = 0; corner < 3; corner++) {
        PREFETCH(attributes_at(world, shape->normals) + 3 * corners[corner]);
        if (HAS_TEXTURES) {
            PREFETCH(attributes_at(world, shape->uv0) + 2 * corners[corner]);
            PREFETCH(attributes_at(world, shape->tangents) + 4 * corners[corner]);
        }
    }
}

INLINE int uv_attribute(const PrimitivePoint *where, int set) {
    return set && where->instance->shape.uv1 != NONE ? where->instance->shape.uv1 : where->instance->shape.uv0;
}

// A sphere's map is equirectangular: its centre faces +Z, and east of that is +X.
CALLABLE float2 uv_at(const World *world, const PrimitivePoint *where, int set) {
    if (is_spheres(where->instance)) {
        float3 n = where->coordinates;
        return (float2)(0.5f + atan2_turns(n.x, n.z), 2.0f * atan2_turns(safe_sqrt(dot(n.xz, n.xz)), n.y));
    }
    int attribute = uv_attribute(where, set);
    return attribute == NONE ? (float2)0.0f : interpolate_attribute(world, where, attribute, 2).xy;
}

// The area that the whole primitive takes up in texture coordinates.
CALLABLE float uv_area(const World *world, const PrimitivePoint *where, int set) {
    if (is_spheres(where->instance)) {
        return 2.0f / PI; // as at the equator
    }
    int attribute = uv_attribute(where, set);
    if (attribute == NONE) {
        return 0.0f;
    }
    float2 a = vertex_attribute(world, where, attribute, 2, 0).xy;
    float2 b = vertex_attribute(world, where, attribute, 2, 1).xy - a,
           c = vertex_attribute(world, where, attribute, 2, 2).xy - a;
    return 0.5f * fabs(b.x * c.y - b.y * c.x);
}

INLINE float4 vertex_color(const World *world, const PrimitivePoint *where) {
    int colors = where->instance->shape.colors;
    if (!HAS_VERTEX_COLORS || colors == NONE) {
        return 1.0f;
    }
    if (is_spheres(where->instance)) {
        return (float4)(as_float4(LOAD4(__global, world->attributes + colors + 3 * where->primitive)).xyz, 1.0f);
    }
    return where->material->vertex_colors ? interpolate_attribute(world, where, colors, 4) : (float4)1.0f;
}
