// Thin-walled glass that light crosses in a straight line. Shadow rays and paths take the same transmittance from here,
// so that multiple importance sampling can weigh one against the other.
#include "material/microfacet.cl"
#include "texture/texture.cl"

// Up to this roughness a wall blurs only what is seen through it. Else a small light could hardly be found behind it.
#define CLEAR_ROUGHNESS 0.15f

#define CLEARCOAT_F0 0.04f

INLINE bool is_thin(__global const MaterialData *material) {
    return HAS_THIN_WALLS && material->thin;
}

INLINE bool is_clear_wall(const World *world, const PrimitivePoint *where) {
    return where->material->roughness * eval_scalar_texture(world, where, SLOT_ROUGHNESS, 0.0f) <= CLEAR_ROUGHNESS;
}

// What the coat, the metal and the specular layer leave. `cosine` is that of the interpolated normal.
CALLABLE float4 wall_transmittance(const World *world, const PrimitivePoint *where, float cosine, float footprint) {
    __global const MaterialData *material = where->material;
    float grazing = schlick_weight(fabs(cosine));
    float coat = material->clearcoat * eval_scalar_texture(world, where, SLOT_CLEARCOAT, footprint);
    float metal = material->metallic * eval_scalar_texture(world, where, SLOT_METALLIC, footprint);
    float3 f0 = to_float3(material->f0) * eval_color_texture(world, where, SLOT_SPECULAR_COLOR, footprint);
    float specular = material->specular * eval_scalar_texture(world, where, SLOT_SPECULAR, footprint) *
                     mix(saturate(max_component(f0)), 1.0f, grazing);
    float passed = material->transmission * eval_scalar_texture(world, where, SLOT_TRANSMISSION, footprint) *
                   (1.0f - coat * mix(CLEARCOAT_F0, 1.0f, grazing)) * (1.0f - metal) * (1.0f - specular);
    return (float4)(passed * base_color_at(world, where, footprint), 0.0f);
}
