// Participating media along a ray: where it crosses each, and their coefficients at a point of it.
#include "math/simd.cl"
#include "motion/transform.cl"
#include "sampling/sobol.cl"
#include "volume/grid.cl"
#include "volume/transfer.cl"

// In metres. It stands for the end of fog that has none.
#define FAR_END 1e30f

// A part of a ray, in render space.
typedef struct {
    float3 origin;
    float3 direction;
    float begin;
    float end;
    float time;
    uint seed;
} MediumQuery;

// A ray within one medium's bounds.
typedef struct {
    float3 entry;     // in the medium's voxels
    float3 direction; // in voxels a metre
    float begin;
    float end;
    float per_metre; // turns the medium's coefficients into those for a metre of this ray
    int medium;      // its offset
    // Of the cell that the ray has reached:
    float cell_end;
    float low; // bounds on the value, after any transfer function
    float high;
    bool varies;
} Crossing;

typedef struct {
    Crossing crossings[MAX_MEDIA];
    int count;
    float begin; // of the first
    float end;   // of the last
} MediumRay;

// For a metre. Where media overlap, one of them is chosen to scatter for all.
typedef struct {
    float3 extinction;
    float3 scattering;
    float3 emission;
    float anisotropy;
} Coefficients;

// What the media do to a ray of throughput 1.
typedef struct {
    float3 radiance;      // that they emit
    float3 transmittance; // to the ray's end
    float3 scattering;    // the weight of the point at `distance`; 0 if there is none
    float3 albedo;        // the mean of that weight, if the ray was marched
    float distance;
    float anisotropy;
    float depth; // a typical distance of what is seen of them; infinite if nothing is
} MediumSample;

INLINE void init_query(MediumQuery *query, float3 origin, float3 direction, float begin, float end, float time,
                       uint seed) {
    query->origin = origin;
    query->direction = direction;
    query->begin = begin;
    query->end = MIN(end, FAR_END);
    query->time = time;
    query->seed = seed;
}

INLINE void clear_medium_sample(MediumSample *sample) {
    sample->radiance = sample->scattering = sample->albedo = 0.0f;
    sample->transmittance = 1.0f;
    sample->distance = sample->anisotropy = 0.0f;
    sample->depth = INFINITY;
}

INLINE float next_random(uint *seed) {
    uint bits = *seed += 0x9e3779b9u;
    return to_unit_interval(MIX_BITS(bits));
}

INLINE __global const MediumData *medium_of(const World *world, const Crossing *crossing) {
    return AT(MediumData, world->frame, crossing->medium);
}

// The two distances at which a line meets a medium's bounds, in units of its direction.
INLINE float2 clip_to_medium(__global const MediumData *medium, float3 origin, float3 direction) {
    if (HAS_FOG && medium->shape == MEDIUM_EVERYWHERE) {
        return (float2)(-INFINITY, INFINITY);
    }
    if (HAS_FOG && medium->shape == MEDIUM_SPHERE) {
        float squared = dot(direction, direction), middle = -dot(origin, direction) / squared;
        float3 closest = origin + middle * direction;
        float half_chord = safe_sqrt((1.0f - dot(closest, closest)) / squared);
        return (float2)(middle - half_chord, middle + half_chord);
    }
    float3 inverse = 1.0f / (fabs(direction) > 1e-12f ? direction : (float3)1e-12f);
    float3 first = (to_float3(medium->low) - origin) * inverse, second = (to_float3(medium->high) - origin) * inverse;
    return (float2)(max_component(MIN(first, second)), -max_component(-MAX(first, second)));
}

// Lengths are divided by the voxel's size first, so that no square leaves a float's range.
INLINE void cross_media(const World *world, const MediumQuery *query, MediumRay *ray) {
    __global const MediaData *media = &frame_of(world)->media;
    ray->count = 0;
    ray->begin = INFINITY;
    ray->end = 0.0f;
    for (int i = 0; i < MAX_MEDIA && i < media->count; i++) {
        int offset = media->media + i * (int)(sizeof(MediumData) / sizeof(int));
        __global const MediumData *medium = AT(MediumData, world->frame, offset);
        MatrixData to_voxels = medium->to_voxels;
        float3 origin = query->origin - to_float3(medium->origin);
        if (HAS_OBJECT_MOTION && medium->motion != NONE) {
            MotionKeyData motion_key = interpolate_motion(world, medium->motion, query->time);
            to_voxels = motion_key.linear;
            origin -= to_float3(motion_key.origin);
        }
        float inverse_size = 1.0f / medium->voxel_size;
        origin = mat_mul(to_voxels, origin * inverse_size);
        float3 direction = mat_mul(to_voxels, query->direction), in_file = mat_mul(medium->to_file, direction);
        float2 ends = clip_to_medium(medium, origin, direction) * medium->voxel_size;
        float begin = MAX(ends.x, query->begin), end = MIN(ends.y, query->end);
        if (begin < end) {
            Crossing *crossing = ray->crossings + (MAX_MEDIA == 1 ? 0 : ray->count);
            crossing->direction = direction * inverse_size;
            crossing->entry = origin + begin * crossing->direction;
            crossing->begin = begin;
            crossing->end = end;
            crossing->per_metre = sqrt(dot(in_file, in_file)) * inverse_size;
            crossing->medium = offset;
            crossing->cell_end = -1.0f;
            ray->count++;
            ray->begin = MIN(ray->begin, begin);
            ray->end = MAX(ray->end, end);
        }
    }
}

INLINE float3 point_of(const Crossing *crossing, float t) {
    return crossing->entry + (t - crossing->begin) * crossing->direction;
}

// A colour, and in w the value that multiplies the coefficients.
INLINE float4 medium_value(const World *world, const Crossing *crossing, float t) {
    __global const MediumData *medium = medium_of(world, crossing);
    float4 value = 1.0f;
    if (HAS_VOXELS && (!HAS_FOG || medium->shape == MEDIUM_GRID)) {
        value.w = sample_grid(world, &medium->grid, point_of(crossing, t));
        if (HAS_TRANSFER_FUNCTIONS && medium->transfer.table != NONE) {
            value = eval_transfer(world, &medium->transfer, value.w);
        }
        value.w = MIN(value.w, medium->max_value);
    }
    return value;
}

INLINE float3 color_grid_at(const World *world, __global const ColorGridData *color, float3 point) {
    point = mat_mul(color->from_voxels, point);
    float3 value = 0.0f;
#pragma unroll 1
    for (int i = 0; i < color->channel_count; i++) {
        __global const ChannelData *channel = AT(ChannelData, world->frame, color->channels) + i;
        value = (float3)(value.yz, sample_grid(world, &channel->grid, point + to_float3(channel->offset)));
    }
    return color->channel_count == 1 ? eval_transfer(world, &color->transfer, value.z).xyz : value;
}

// The crossings must have been brought to `t` by `next_span`.
INLINE float3 extinction_at(const World *world, const MediumRay *ray, float t) {
    float3 extinction = 0.0f;
    for (int i = 0; i < MAX_MEDIA && i < ray->count; i++) {
        const Crossing *crossing = ray->crossings + i;
        if (crossing->high > 0.0f) {
            extinction += to_float3(medium_of(world, crossing)->extinction) *
                          (medium_value(world, crossing, t).w * crossing->per_metre);
        }
    }
    return extinction;
}

// As `extinction_at`. `u` chooses the medium that scatters.
INLINE void coefficients_at(const World *world, const MediumRay *ray, float t, float u, Coefficients *out) {
    out->extinction = out->scattering = out->emission = 0.0f;
    out->anisotropy = 0.0f;
    float total = 0.0f;
    for (int i = 0; i < MAX_MEDIA && i < ray->count; i++) {
        const Crossing *crossing = ray->crossings + i;
        __global const MediumData *medium = medium_of(world, crossing);
        float4 value = crossing->high > 0.0f ? medium_value(world, crossing, t) : (float4)0.0f;
        if (HAS_COLOR_GRIDS && medium->color.channel_count && value.w > 0.0f) {
            value.xyz *= color_grid_at(world, &medium->color, point_of(crossing, t));
        }
        float3 extinction = to_float3(medium->extinction) * (value.w * crossing->per_metre);
        out->extinction += extinction;
        if (HAS_VOLUME_EMISSION) {
            out->emission += to_float3(medium->emission) * value.xyz * (value.w * crossing->per_metre);
        }
        float3 scattering = extinction * MIN(to_float3(medium->albedo) * value.xyz, (float3)1.0f);
        float own = average(scattering);
        if (HAS_VOLUME_SCATTERING && (MAX_MEDIA == 1 || total == 0.0f)) {
            out->scattering = scattering;
            out->anisotropy = medium->anisotropy;
        } else if (HAS_VOLUME_SCATTERING && own > 0.0f) {
            float probability = own / (total + own);
            bool chosen = u < probability;
            out->scattering = chosen ? scattering / probability : out->scattering / (1.0f - probability);
            out->anisotropy = chosen ? medium->anisotropy : out->anisotropy;
            u = chosen ? u / probability : (u - probability) / (1.0f - probability);
        }
        total += own;
    }
}
