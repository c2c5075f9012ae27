// A material's textures at a spot.
#include "geometry/attribute.cl"
#include "texture/image.cl"

// A globe's pole is the mean of a row, unless its map is so coarse that a row is a feature.
#define POLAR_ROWS 16

INLINE bool has_map(const Spot *spot, int slot) {
    return TEXTURE_SLOTS >> slot & spot->material->slots >> slot & 1;
}

// A material's maps lie side by side, in the order of their slots.
INLINE __global const MapData *map_of(const World *world, const Spot *spot, int slot) {
    return AT(MapData, world->frame, spot->material->maps) + count_bits(spot->material->slots & ((1u << slot) - 1));
}

// `footprint` is the area that the ray covers, as a fraction of the primitive's; 0 reads the full resolution.
CALLABLE float4 read_map(const World *world, const Spot *spot, __global const MapData *map, float footprint) {
    float3 uv = times(map->transform, (float3)(uv_at(world, spot, map->uv_set), 1.0f));
    float texels = footprint > 0.0f ? root(footprint * uv_area(world, spot, map->uv_set) * map->texel_density) : 0.0f;
    // A globe's poles must not blend with each other.
    bool globe = is_spheres(spot->instance) && map->transform.y.y == 1.0f && map->transform.z.y == 0.0f;
    int2 wrap = (int2)(map->wrap_u, globe ? WRAP_CLAMP : map->wrap_v);
    float4 value = read_image(world, map->image, uv.xy, wrap, map->nearest, texels);
    // The texels of the first and last rows all meet at a pole, where they give way to one value.
    __global const ImageData *image = AT(ImageData, world->tables, map->image);
    int rows = ((__global const LevelData *)(image + 1))->height;
    float polar = globe && !map->nearest && rows >= POLAR_ROWS ? 1.0f - MIN(uv.y, 1.0f - uv.y) * rows : 0.0f;
    if (polar > 0.0f) {
        __global const TexelData *pole = uv.y < 0.5f ? &image->top_mean : &image->bottom_mean;
        value += polar * ((float4)(v3(pole->color), pole->alpha) - value);
    }
    return value;
}

INLINE float3 color_map(const World *world, const Spot *spot, int slot, float footprint) {
    return has_map(spot, slot) ? read_map(world, spot, map_of(world, spot, slot), footprint).xyz : (float3)1.0f;
}

INLINE float number_map(const World *world, const Spot *spot, int slot, float footprint) {
    if (!has_map(spot, slot)) {
        return 1.0f;
    }
    __global const MapData *map = map_of(world, spot, slot);
    float4 value = read_map(world, spot, map, footprint);
    return saturate(map->channel < 2 ? (map->channel ? value.y : value.x) : (map->channel == 2 ? value.z : value.w));
}

INLINE float3 emission_at(const World *world, const Spot *spot, float footprint) {
    return v3(spot->material->emission) * color_map(world, spot, SLOT_EMISSION, footprint);
}
