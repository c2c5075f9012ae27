// Reads pictures that are stored in their own bit depth, with their mipmap levels.
#include "world.cl"

static float stored_value(const World *world, __global const ImageData *image, __global const uchar *texels, uint at,
                          bool srgb) {
    if (image->depth == DEPTH_BYTE) {
        return srgb ? as_float(world->tables[TABLE_SRGB + texels[at]]) : texels[at] * (1.0f / 255.0f);
    }
    if (image->depth == DEPTH_SHORT) {
        float value = ((__global const ushort *)texels)[at] * (1.0f / 65535.0f);
        return !srgb ? value : value <= 0.04045f ? value / 12.92f : powr((value + 0.055f) / 1.055f, 2.4f);
    }
    return image->depth == DEPTH_HALF ? vload_half(at, (__global const half *)texels)
                                      : ((__global const float *)texels)[at];
}

// Linear RGB and alpha.
static float4 texel(const World *world, __global const ImageData *image, __global const LevelData *level, int x,
                    int y) {
    __global const uchar *page = level->page < 2 ? (level->page ? world->page1 : world->page0)
                                                 : (level->page == 2 ? world->page2 : world->page3);
    __global const uchar *texels = page + level->offset;
    uint at = (y * level->width + x) * image->channels;
    float4 value = (float4)((float3)stored_value(world, image, texels, at, image->srgb), 1.0f);
    if (image->channels >= 3) {
        value.y = stored_value(world, image, texels, at + 1, image->srgb);
        value.z = stored_value(world, image, texels, at + 2, image->srgb);
    }
    if (image->channels % 2 == 0) {
        value.w = stored_value(world, image, texels, at + image->channels - 1, false);
    }
    return value;
}

// A coordinate brought into 0..1.
INLINE float wrap_coordinate(float u, int wrap) {
    if (wrap == WRAP_REPEAT) {
        u -= floor(u);
    } else if (wrap == WRAP_MIRROR) {
        u = 1.0f - fabs(u - 2.0f * floor(0.5f * u) - 1.0f);
    }
    return saturate(u);
}

// An index from -1 to size brought into the picture.
INLINE int wrap_index(int i, int size, int wrap) {
    return i < 0 ? (wrap == WRAP_REPEAT ? size - 1 : 0) : i >= size ? (wrap == WRAP_REPEAT ? 0 : size - 1) : i;
}

// Trilinear. `texels` is the width of the footprint at full resolution; up to 1 reads that alone.
static float4 read_image(const World *world, int offset, float2 uv, int2 wrap, bool nearest, float texels) {
    __global const ImageData *image = AT(ImageData, world->tables, offset);
    uv = (float2)(wrap_coordinate(uv.x, wrap.x), wrap_coordinate(uv.y, wrap.y));
    float detail = texels > 1.0f ? MIN(log2(texels), image->levels - 1.0f) : 0.0f;
    int finer = (int)detail;
    float4 sum = 0.0f;
    for (int index = finer; index < detail + 1.0f && index < image->levels; index++) {
        __global const LevelData *level = (__global const LevelData *)(image + 1) + index;
        float2 place = uv * (float2)(level->width, level->height) - 0.5f;
        float2 corner = floor(place), part = place - corner;
        if (nearest && index == 0) {
            part = floor(part + 0.5f);
        }
        for (int tap = 0; tap < 4; tap++) {
            int x = wrap_index((int)corner.x + (tap & 1), level->width, wrap.x);
            int y = wrap_index((int)corner.y + (tap >> 1), level->height, wrap.y);
            float weight = (tap & 1 ? part.x : 1.0f - part.x) * (tap >> 1 ? part.y : 1.0f - part.y);
            sum += weight * (1.0f - fabs(detail - index)) * texel(world, image, level, x, y);
        }
    }
    return sum;
}
