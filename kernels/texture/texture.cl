// A material's textures at a point on a primitive.
#include "geometry/attribute.cl"
#include "texture/image.cl"

// A globe's pole is the mean of a row, unless its map is so coarse that a row is a feature.
#define POLAR_ROWS 16

INLINE bool has_texture(const PrimitivePoint *where, int slot) {
    return TEXTURE_SLOTS >> slot & where->material->texture_slots >> slot & 1;
}

// A material's textures lie side by side, in the order of their slots.
INLINE __global const TextureData *texture_of(const World *world, const PrimitivePoint *where, int slot) {
    return AT(TextureData, world->frame, where->material->textures) +
           count_bits(where->material->texture_slots & ((1u << slot) - 1));
}

// `footprint` is the area that the ray's cone covers, as a fraction of the primitive's; 0 reads the full resolution.
// It is negated after a rough bounce, where one texel serves as well as eight.
// Inlining it saves a CPU time, and would cost a GPU registers.
#if BATCH > 1
INLINE
#else
CALLABLE
#endif
float4 eval_texture(const World *world, const PrimitivePoint *where, __global const TextureData *texture,
                    float footprint) {
    float3 uv = mat_mul(texture->transform, (float3)(uv_at(world, where, texture->uv_set), 1.0f));
    float texels = footprint != 0.0f
                       ? safe_sqrt(fabs(footprint) * uv_area(world, where, texture->uv_set) * texture->texel_density)
                       : 0.0f;
    // A globe's poles must not blend with each other.
    bool is_globe = is_spheres(where->instance) && texture->transform.y.y == 1.0f && texture->transform.z.y == 0.0f;
    int2 wrap = (int2)(texture->wrap_u, is_globe ? WRAP_CLAMP : texture->wrap_v);
    float4 value = footprint < 0.0f && texels > 1.0f
                       ? point_sample(world, texture->image, uv.xy, wrap, texels)
                       : filter_trilinear(world, texture->image, uv.xy, wrap, texture->nearest, texels);
    // The texels of the first and last rows all meet at a pole, where they give way to one value.
    __global const ImageData *image = AT(ImageData, world->images, texture->image);
    int rows = ((__global const MipLevelData *)(image + 1))->height;
    float pole_weight =
        is_globe && !texture->nearest && rows >= POLAR_ROWS ? 1.0f - MIN(uv.y, 1.0f - uv.y) * rows : 0.0f;
    if (pole_weight > 0.0f) {
        __global const TexelData *pole = uv.y < 0.5f ? &image->top_mean : &image->bottom_mean;
        value += pole_weight * ((float4)(to_float3(pole->color), pole->alpha) - value);
    }
    return value;
}

INLINE float3 eval_color_texture(const World *world, const PrimitivePoint *where, int slot, float footprint) {
    return has_texture(where, slot) ? eval_texture(world, where, texture_of(world, where, slot), footprint).xyz
                                    : (float3)1.0f;
}

INLINE float eval_scalar_texture(const World *world, const PrimitivePoint *where, int slot, float footprint) {
    if (!has_texture(where, slot)) {
        return 1.0f;
    }
    __global const TextureData *texture = texture_of(world, where, slot);
    float4 value = eval_texture(world, where, texture, footprint);
    return saturate(texture->channel < 2 ? (texture->channel ? value.y : value.x)
                                         : (texture->channel == 2 ? value.z : value.w));
}

INLINE float3 emission_at(const World *world, const PrimitivePoint *where, float footprint) {
    return to_float3(where->material->emission) * eval_color_texture(world, where, SLOT_EMISSION, footprint);
}

INLINE float3 base_color_at(const World *world, const PrimitivePoint *where, float footprint) {
    return to_float3(where->material->base_color) * vertex_color(world, where).xyz *
           eval_color_texture(world, where, SLOT_COLOR, footprint);
}
