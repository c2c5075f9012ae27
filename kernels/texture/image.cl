// Reads images that are stored in their own bit depth, with their mipmap levels.
#include "world.cl"

// Three colours and alpha, from the channels that a texel has. Fixed offsets cost a GPU no registers.
#define CHANNELS(image, read)                                                                                          \
    (image->channels > 2 ? (float4)(read(0), read(1), read(2), read(image->channels - 1))                              \
                         : (float4)((float3)read(0), read(image->channels - 1)))

// sRGB to linear light, for values scaled to 0..SRGB_STEPS. Every 8-bit value falls on an entry of the table, which
// starts the buffer.
INLINE float3 decode_srgb(const World *world, float3 position, bool interpolated) {
    __global const float *table = AT(float, world->images, 0);
    int3 i = convert_int3(position);
    float3 below = (float3)(table[i.x], table[i.y], table[i.z]);
    return interpolated ? below + (position - convert_float3(i)) *
                                      ((float3)(table[i.x + 1], table[i.y + 1], table[i.z + 1]) - below)
                        : below;
}

// Linear RGB, and the last channel, which is alpha if the number of channels is even.
INLINE float4 load_texel(const World *world, __global const ImageData *image, __global const uchar *texels,
                         uint index) {
    __global const uchar *at = texels + index * image->texel_bytes;
#define READ_BYTE(channel) ((float)at[channel])
#define READ_SHORT(channel) ((float)((__global const ushort *)at)[channel])
#define READ_HALF(channel) vload_half(channel, (__global const half *)at)
#define READ_FLOAT(channel) (((__global const float *)at)[channel])
    if (image->depth == DEPTH_FLOAT) {
        return CHANNELS(image, READ_FLOAT);
    }
    if (image->depth == DEPTH_HALF) {
        return CHANNELS(image, READ_HALF);
    }
    bool is_16_bit = image->depth == DEPTH_SHORT;
    float4 stored = is_16_bit ? CHANNELS(image, READ_SHORT) : CHANNELS(image, READ_BYTE);
    float4 value = stored * (is_16_bit ? 1.0f / 65535 : 1.0f / 255);
    if (image->srgb) {
        value.xyz = decode_srgb(world, stored.xyz * (is_16_bit ? SRGB_STEPS / 65535.0f : SRGB_STEPS / 255), is_16_bit);
    }
    return value;
}

INLINE __global const uchar *texels_of(const World *world, __global const MipLevelData *level) {
    return level->offset + (level->page < 2 ? (level->page ? world->page1 : world->page0)
                                            : (level->page == 2 ? world->page2 : world->page3));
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

// The two texels around a coordinate. Returns the second's weight.
INLINE float bilinear_taps(float u, int size, int wrap, bool nearest, int2 *texels) {
    float position = u * size + 0.5f;
    int after = (int)position;
    texels->x = after > 0 ? after - 1 : wrap == WRAP_REPEAT ? size - 1 : 0;
    texels->y = after < size ? after : wrap == WRAP_REPEAT ? 0 : size - 1;
    return nearest ? (float)(position - after >= 0.5f) : position - after;
}

// A float's bits rise with its logarithm, exactly so at each power of two.
INLINE float mip_level_of(__global const ImageData *image, float texels) {
    float level = texels > 1.0f ? (as_int(texels) - as_int(1.0f)) * 0x1p-23f : 0.0f;
    return MIN(level, image->levels - 1.0f);
}

// Trilinear RGB and alpha. `texels` is the width of the footprint at full resolution; up to 1 reads that alone.
CALLABLE float4 filter_trilinear(const World *world, int offset, float2 uv, int2 wrap, bool nearest, float texels) {
    __global const ImageData *image = AT(ImageData, world->images, offset);
    uv = (float2)(wrap_coordinate(uv.x, wrap.x), wrap_coordinate(uv.y, wrap.y));
    float mip_level = mip_level_of(image, texels);
    float4 sum = 0.0f;
    for (int index = (int)mip_level; index - 1 < mip_level; index++) {
        __global const MipLevelData *level = (__global const MipLevelData *)(image + 1) + index;
        __global const uchar *stored = texels_of(world, level);
        int2 x, y;
        float right = bilinear_taps(uv.x, level->width, wrap.x, nearest && !index, &x);
        float lower = bilinear_taps(uv.y, level->height, wrap.y, nearest && !index, &y);
        float level_weight = 1.0f - fabs(mip_level - index);
#if BATCH > 1
#pragma unroll
#else
#pragma unroll 1
#endif
        for (int tap = 0; tap < 4; tap++) {
            float weight = level_weight * (tap & 1 ? right : 1.0f - right) * (tap & 2 ? lower : 1.0f - lower);
            sum +=
                weight * load_texel(world, image, stored, (tap & 2 ? y.y : y.x) * level->width + (tap & 1 ? x.y : x.x));
        }
    }
    return (float4)(sum.xyz, image->channels % 2 ? 1.0f : sum.w);
}

// The nearest texel of the nearest level. It serves where many samples are averaged over a wide footprint.
INLINE float4 point_sample(const World *world, int offset, float2 uv, int2 wrap, float texels) {
    __global const ImageData *image = AT(ImageData, world->images, offset);
    __global const MipLevelData *level =
        (__global const MipLevelData *)(image + 1) + (int)(mip_level_of(image, texels) + 0.5f);
    int x = (int)(wrap_coordinate(uv.x, wrap.x) * level->width),
        y = (int)(wrap_coordinate(uv.y, wrap.y) * level->height);
    float4 texel = load_texel(world, image, texels_of(world, level),
                              MIN(y, level->height - 1) * level->width + MIN(x, level->width - 1));
    return (float4)(texel.xyz, image->channels % 2 ? 1.0f : texel.w);
}
