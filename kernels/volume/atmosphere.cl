// Planets' atmospheres: what they take from a ray, and the sunlight that they scatter into it.
//
// Lengths are in the planet's radii. Four gases thin out exponentially: Rayleigh's, Mie's, and two whose difference is
// the ozone layer. So columns have a closed form, and only the scattered light is sampled. Its higher orders come from
// a table, after Hillaire (2020).
#include "world.cl"

#define AIR_STEPS 8

// A ray's line, measured from its point nearest the centre.
typedef struct {
    float3 nearest;
    float3 direction;
    float begin;
    float end;
} Chord;

INLINE float4 air_heights(__global const AirData *air) {
    return (float4)(air->rayleigh_height, air->mie_height, air->ozone_upper, air->ozone_lower);
}

INLINE float4 air_density(__global const AirData *air, float radius) {
    return native_exp(MIN(1.0f - radius, 0.0f) / air_heights(air));
}

// The gas above a point, along a rising ray. This is Chapman's function, through a fit to erfc that is good to 0.1%.
INLINE float4 air_column(__global const AirData *air, float4 density, float radius, float rise) {
    float4 root_half_x = sqrt(0.5f * radius / air_heights(air)), y = rise * root_half_x;
    float4 rest = 2.0f - 0.72676f / (1.0f + y * (0.85f + 0.5f * y));
    return density * air_heights(air) * 2.0f * root_half_x / (y + sqrt(y * y + rest));
}

INLINE float4 column_on(__global const AirData *air, const Chord *chord, float distance) {
    float radius = MAX(sqrt(dot(chord->nearest, chord->nearest) + distance * distance), 1.0f);
    return air_column(air, air_density(air, radius), radius, distance / radius);
}

INLINE float3 air_passes(__global const AirData *air, float4 column) {
    float3 depth =
        v3(air->rayleigh) * column.x + v3(air->mie_extinction) * column.y + v3(air->ozone) * (column.z - column.w);
    return native_exp(-MAX(depth, (float3)0.0f));
}

INLINE bool cross_air(__global const AirData *air, float3 origin, float3 direction, float reach, Chord *chord) {
    float3 from = times(air->to_object, origin - v3(air->origin)),
           along = times(air->to_object, direction) * air->radius;
    float stretch = sqrt(dot(along, along));
    chord->direction = along / stretch;
    float begin = dot(from, chord->direction);
    chord->nearest = from - begin * chord->direction;
    float within = root(square(air->top) - dot(chord->nearest, chord->nearest));
    chord->begin = MAX(begin, -within);
    chord->end = MIN(begin + reach * (stretch / air->radius), within);
    return chord->begin < chord->end;
}

// The distances from the nearest point, low end first, of the part of a chord that falls or of the part that rises.
INLINE float2 piece_of(const Chord *chord, int rising) {
    return MAX(rising ? (float2)(chord->begin, chord->end) : -(float2)(chord->end, chord->begin), (float2)0.0f);
}

INLINE float3 sunlight_in_air(__global const AirData *air, float4 density, float radius, float rise) {
    float above = rise + root(1.0f - 1.0f / (radius * radius));
    float seen = saturate(0.5f + 0.5f * above / air->sun_radius);
    float4 column = air_column(air, density, radius, fabs(rise));
    if (rise < 0.0f && seen > 0.0f) {
        float lowest = MAX(radius * root(1.0f - rise * rise), 1.0f);
        column = 2.0f * air_column(air, air_density(air, lowest), lowest, 0.0f) - column;
    }
    return seen * air_passes(air, column);
}

// The table's rows follow the root of the height, and its columns the signed root of the sun's rise.
INLINE float3 scattered_light(const World *world, __global const AirData *air, float radius, float rise) {
    float x = (0.5f + copysign(0.5f * sqrt(fabs(rise)), rise)) * (AIR_COLUMNS - 1.001f);
    float y = root(MIN((radius - 1.0f) / (air->top - 1.0f), 1.0f)) * (AIR_ROWS - 1.001f);
    x = MIN(MAX(x, 0.0f), AIR_COLUMNS - 1.001f);
    __global const Packed3 *cell = AT(Packed3, world->frame, air->table) + (int)y * AIR_COLUMNS + (int)x;
    float3 low = mix(v3(cell[0]), v3(cell[1]), x - (int)x);
    return mix(low, mix(v3(cell[AIR_COLUMNS]), v3(cell[AIR_COLUMNS + 1]), x - (int)x), y - (int)y);
}

// Samples crowd toward each piece's low end, where the gas is. `u` shifts them all within their strata.
INLINE float3 glow_of(const World *world, __global const AirData *air, const Chord *chord, float u, float4 *passed) {
    float cosine = dot(chord->direction, v3(air->sun)), g = air->anisotropy, lobe = 1.0f + g * g - 2.0f * g * cosine;
    float rayleigh = 3.0f / (16.0f * PI) * (1.0f + cosine * cosine);
    float mie = 2.0f * rayleigh * (1.0f - g * g) / ((2.0f + g * g) * lobe * sqrt(lobe)); // Cornette and Shanks
    float3 glow = 0.0f;
    for (int rising = 0; rising < 2; rising++) {
        float2 ends = piece_of(chord, rising);
        if (ends.x < ends.y) {
            float4 low = column_on(air, chord, ends.x), high = column_on(air, chord, ends.y);
            for (int step = 0; step < AIR_STEPS; step++) {
                float part = (step + u) / AIR_STEPS, distance = ends.x + (ends.y - ends.x) * part * part;
                float3 point = chord->nearest + (rising ? distance : -distance) * chord->direction;
                float radius = MAX(sqrt(dot(point, point)), 1.0f), rise = dot(point, v3(air->sun)) / radius;
                float4 density = air_density(air, radius), column = air_column(air, density, radius, distance / radius);
                float3 gas = v3(air->rayleigh) * density.x, dust = v3(air->mie) * density.y;
                float3 light = (gas * rayleigh + dust * mie) * sunlight_in_air(air, density, radius, rise) +
                               (gas + dust) * scattered_light(world, air, radius, rise);
                glow += light * air_passes(air, *passed + (rising ? low - column : column - high)) *
                        (2.0f * part * (ends.y - ends.x) / AIR_STEPS);
            }
            *passed += low - high;
        }
    }
    return glow * v3(air->irradiance);
}

// Returns the light that the air adds to a traced ray, and multiplies `passes` by what it lets through.
INLINE float3 through_air(const World *world, float3 origin, float3 direction, float reach, float u, float3 *passes) {
    float3 glow = 0.0f;
    for (int i = 0; i < frame_of(world)->air_count; i++) {
        __global const AirData *air = AT(AirData, world->frame, frame_of(world)->airs) + i;
        Chord chord;
        if (cross_air(air, origin, direction, reach, &chord)) {
            float4 column = 0.0f;
            glow += *passes * glow_of(world, air, &chord, u, &column);
            *passes *= air_passes(air, column);
        }
    }
    return glow;
}

// What the air lets through of a light.
INLINE float3 air_shadow(const World *world, float3 origin, float3 direction, float reach) {
    float3 passes = 1.0f;
    for (int i = 0; i < frame_of(world)->air_count; i++) {
        __global const AirData *air = AT(AirData, world->frame, frame_of(world)->airs) + i;
        Chord chord;
        if (cross_air(air, origin, direction, reach, &chord)) {
            for (int rising = 0; rising < 2; rising++) {
                float2 ends = piece_of(&chord, rising);
                if (ends.x < ends.y) {
                    passes *= air_passes(air, column_on(air, &chord, ends.x) - column_on(air, &chord, ends.y));
                }
            }
        }
    }
    return passes;
}
