// From a material's numbers and textures to the lobes at one hit.
//
// Each layer passes on what it does not reflect toward the viewer, and light that a rough lobe would lose among its
// facets is given back by scaling it (Turquin 2019). So a white surface is white at any roughness and angle.
#include "geometry/interaction.cl"
#include "material/bsdf.cl"
#include "texture/texture.cl"

#define COAT_REFLECTANCE 0.04f

// Tangent space as in glTF: +X toward the right of the picture and +Y toward its top, on the outside of the surface.
INLINE float3 mapped_normal(const World *world, const Surface *surface, int slot, float footprint) {
    const Spot *spot = &surface->spot;
    __global const InstanceData *instance = spot->instance;
    float4 tangent = (float4)(spot->place.z, 0.0f, -spot->place.x, 1.0f);
    if (!is_spheres(instance)) {
        if (instance->shape.tangents == NONE) {
            return surface->shading;
        }
        tangent = interpolate(world, spot, instance->shape.tangents, 4);
    }
    __global const MapData *map = map_of(world, spot, slot);
    float3 slope = 2.0f * read_map(world, spot, map, footprint).xyz - 1.0f;
    float side = surface->inside ? -1.0f : 1.0f;
    float3 normal = side * surface->shading,
           right = times(pose_at(world, instance, surface->time).to_world, tangent.xyz);
    right = unit(right - dot(right, normal) * normal);
    float3 top = cross(normal, right) * ((tangent.w < 0.0f) != (bool)instance->mirrored ? -1.0f : 1.0f);
    float3 mapped = side * unit(map->strength * (slope.x * right + slope.y * top) + slope.z * normal);
    return dot(mapped, surface->normal) > 0.0f ? mapped : surface->shading; // also where the tangent vanishes
}

INLINE float3 normal_for(const World *world, const Surface *surface, int slot, float footprint) {
    return has_map(&surface->spot, slot) ? mapped_normal(world, surface, slot, footprint) : surface->shading;
}

// Bends a shading normal just enough that its mirror direction stays above the surface (Keller and others 2017).
INLINE float3 reflecting_normal(float3 normal, float3 geometric, float3 outgoing) {
    if (!HAS_NORMALS && !HAS_TEXTURES) {
        return normal;
    }
    float3 reflected = mirror(outgoing, normal);
    float lack = MIN(0.9f * dot(outgoing, geometric), 0.01f) - dot(reflected, geometric);
    return lack > 0.0f ? unit(outgoing + unit(reflected + lack * geometric)) : normal;
}

// Fills the coat's lobe, and returns how much light gets past it.
INLINE float add_coat(const World *world, const Surface *surface, float footprint, Bsdf *bsdf) {
    const Spot *spot = &surface->spot;
    Gloss *coat = &bsdf->coat;
    float weight = spot->material->clearcoat * number_map(world, spot, SLOT_CLEARCOAT, footprint);
    float roughness =
        spot->material->clearcoat_roughness * number_map(world, spot, SLOT_CLEARCOAT_ROUGHNESS, footprint);
    coat->normal = reflecting_normal(normal_for(world, surface, SLOT_CLEARCOAT_NORMAL, footprint), surface->normal,
                                     bsdf->outgoing);
    coat->alpha = roughness * roughness;
    float2 albedo = gloss_albedo(world, dot(coat->normal, bsdf->outgoing), roughness);
    weight *= 1.0f + COAT_REFLECTANCE * (1.0f / (albedo.x + albedo.y) - 1.0f);
    coat->head_on = weight * COAT_REFLECTANCE;
    coat->grazing = weight;
    coat->odds = weight * (COAT_REFLECTANCE * albedo.x + albedo.y);
    return 1.0f - coat->odds;
}

// A solid has two faces, so each gives the root of the colour.
INLINE void add_glass(const World *world, const Surface *surface, float3 color, float weight, float roughness,
                      Bsdf *bsdf) {
    __global const MaterialData *material = surface->spot.material;
    bsdf->eta = surface->inside ? 1.0f / material->ior : material->ior;
    bsdf->tint = sqrt(MAX(color, (float3)0.0f));
    bsdf->glass = bsdf->glass_odds = weight;
    if (weight > 0.0f && bsdf->gloss.alpha >= SMOOTH_ALPHA) {
        int table = material->glass_albedo + surface->inside * ALBEDO_STEPS * ALBEDO_STEPS;
        bsdf->glass /= albedo_table(world, table, dot(bsdf->gloss.normal, bsdf->outgoing), roughness);
    }
}

INLINE float3 color_at(const World *world, const Spot *spot, float footprint) {
    return v3(spot->material->color) * vertex_color(world, spot).xyz * color_map(world, spot, SLOT_COLOR, footprint);
}

// False if the surface is black, so that nothing scatters.
INLINE bool make_bsdf(const World *world, const Surface *surface, float3 outgoing, float3 color, float footprint,
                      Bsdf *bsdf) {
    const Spot *spot = &surface->spot;
    __global const MaterialData *material = spot->material;
    bsdf->outgoing = outgoing;
    bsdf->geometric = surface->normal;
    bsdf->normal = normal_for(world, surface, SLOT_NORMAL, footprint);
    bsdf->diffuse = color;
    bsdf->diffuse_odds = 1.0f;
    if (!HAS_GLOSS) {
        return largest(color) > 0.0f;
    }

    bsdf->coat.odds = bsdf->glass_odds = 0.0f;
    float left = HAS_COAT ? add_coat(world, surface, footprint, bsdf) : 1.0f;
    float roughness = material->roughness * number_map(world, spot, SLOT_ROUGHNESS, footprint);
    float metal = left * material->metallic * number_map(world, spot, SLOT_METALLIC, footprint);
    left -= metal;
    Gloss *gloss = &bsdf->gloss;
    gloss->normal = reflecting_normal(bsdf->normal, surface->normal, outgoing);
    gloss->alpha = roughness * roughness;
    if (HAS_GLASS) {
        float glass = left * material->transmission * number_map(world, spot, SLOT_TRANSMISSION, footprint);
        add_glass(world, surface, color, glass, roughness, bsdf);
        left -= glass;
    }

    float2 albedo = gloss_albedo(world, dot(gloss->normal, outgoing), roughness);
    float lost = 1.0f / (albedo.x + albedo.y) - 1.0f;
    float3 reflectance = v3(material->reflectance) * color_map(world, spot, SLOT_SPECULAR_COLOR, footprint);
    reflectance = MIN(reflectance, (float3)1.0f);
    float3 sheen = material->specular * number_map(world, spot, SLOT_SPECULAR, footprint) * (1.0f + reflectance * lost);
    float3 shine = metal * (1.0f + color * lost);
    gloss->head_on = left * sheen * reflectance + shine * color;
    gloss->grazing = left * sheen + shine;
    bsdf->diffuse = color * (left * saturate(1.0f - largest(sheen * (reflectance * albedo.x + albedo.y))));

    gloss->odds = average(gloss->head_on * albedo.x + gloss->grazing * albedo.y);
    bsdf->diffuse_odds = average(bsdf->diffuse);
    float total = bsdf->diffuse_odds + gloss->odds + bsdf->glass_odds + bsdf->coat.odds;
    bsdf->diffuse_odds /= total;
    gloss->odds /= total;
    bsdf->glass_odds /= total;
    bsdf->coat.odds /= total;
    return total > 0.0f;
}
