// Planets' atmospheres: their transmittance along a ray, and the sunlight that they scatter into it.
//
// Lengths are in the planet's radii. Four densities fall exponentially with height: Rayleigh's, Mie's, and two whose
// difference is the ozone layer. So column densities have a closed form, and only in-scattering is ray marched.
// Multiple scattering comes from a table, after Hillaire (2020).
#include "frame.cl"

#define ATMOSPHERE_STEPS 8

// The part of multiple scattering that still reaches an umbra from around it.
#define UMBRA_LEAK 0.0015f

// A ray's line in the planet's space, measured from its point closest to the centre.
typedef struct {
    float3 closest;
    float3 direction;
    float begin;
    float end;
} Chord;

INLINE float4 scale_heights(__global const AtmosphereData *atmosphere) {
    return (float4)(atmosphere->rayleigh_height, atmosphere->mie_height, atmosphere->ozone_upper,
                    atmosphere->ozone_lower);
}

INLINE float4 atmosphere_density(__global const AtmosphereData *atmosphere, float radius) {
    return native_exp(MIN(1.0f - radius, 0.0f) / scale_heights(atmosphere));
}

// The integral of each density from a point to space, along a rising ray. This is Chapman's function, through a fit to
// erfc that is good to 0.1%.
INLINE float4 column_density(__global const AtmosphereData *atmosphere, float4 density, float radius,
                             float cos_zenith) {
    float4 sqrt_half_x = sqrt(0.5f * radius / scale_heights(atmosphere)), y = cos_zenith * sqrt_half_x;
    float4 rest = 2.0f - 0.72676f / (1.0f + y * (0.85f + 0.5f * y));
    return density * scale_heights(atmosphere) * 2.0f * sqrt_half_x / (y + sqrt(y * y + rest));
}

INLINE float4 column_density_at(__global const AtmosphereData *atmosphere, const Chord *chord, float distance) {
    float radius = MAX(sqrt(dot(chord->closest, chord->closest) + distance * distance), 1.0f);
    return column_density(atmosphere, atmosphere_density(atmosphere, radius), radius, distance / radius);
}

INLINE float3 column_transmittance(__global const AtmosphereData *atmosphere, float4 column) {
    float3 optical_depth = to_float3(atmosphere->rayleigh_scattering) * column.x +
                           to_float3(atmosphere->mie_extinction) * column.y +
                           to_float3(atmosphere->ozone_absorption) * (column.z - column.w);
    return native_exp(-MAX(optical_depth, (float3)0.0f));
}

INLINE bool intersect_atmosphere(__global const AtmosphereData *atmosphere, float3 origin, float3 direction,
                                 float t_max, Chord *chord) {
    float3 local_origin = mat_mul(atmosphere->world_to_object, origin - to_float3(atmosphere->origin)),
           local_direction = mat_mul(atmosphere->world_to_object, direction) * atmosphere->radius;
    float stretch = sqrt(dot(local_direction, local_direction));
    chord->direction = local_direction / stretch;
    float begin = dot(local_origin, chord->direction);
    chord->closest = local_origin - begin * chord->direction;
    float half_chord = safe_sqrt(square(atmosphere->top_radius) - dot(chord->closest, chord->closest));
    chord->begin = MAX(begin, -half_chord);
    chord->end = MIN(begin + t_max * (stretch / atmosphere->radius), half_chord);
    return chord->begin < chord->end;
}

// The distances from the closest point, low end first, of the part of a chord that falls or of the part that rises.
INLINE float2 chord_segment(const Chord *chord, int rising) {
    return MAX(rising ? (float2)(chord->begin, chord->end) : -(float2)(chord->end, chord->begin), (float2)0.0f);
}

// From the sun to a point, times the fraction of its disc that is above the horizon.
INLINE float3 sun_transmittance(__global const AtmosphereData *atmosphere, float4 density, float radius,
                                float cos_zenith) {
    float above_horizon = cos_zenith + safe_sqrt(1.0f - 1.0f / (radius * radius));
    float visible_fraction = saturate(0.5f + 0.5f * above_horizon / atmosphere->sun_angular_radius);
    float4 column = column_density(atmosphere, density, radius, fabs(cos_zenith));
    if (cos_zenith < 0.0f && visible_fraction > 0.0f) {
        float lowest = MAX(radius * safe_sqrt(1.0f - cos_zenith * cos_zenith), 1.0f);
        column = 2.0f * column_density(atmosphere, atmosphere_density(atmosphere, lowest), lowest, 0.0f) - column;
    }
    return visible_fraction * column_transmittance(atmosphere, column);
}

// The part of the sun that another globe leaves uncovered at a point. The cubic stands for the overlap of two discs.
INLINE float uneclipsed(__global const AtmosphereData *atmosphere, float3 point) {
    __global const EclipseData *eclipse = &atmosphere->eclipse;
    if (!HAS_ECLIPSES || eclipse->radius == 0.0f) {
        return 1.0f;
    }
    float3 sun = to_float3(atmosphere->sun_direction) - eclipse->inverse_sun_distance * point,
           toward = to_float3(eclipse->centre) - point, aside = cross(toward, sun);
    float sun_radius = atmosphere->sun_angular_radius * sqrt(dot(toward, toward)),
          smaller = MIN(sun_radius, eclipse->radius);
    float x = saturate((sqrt(dot(aside, aside)) - fabs(sun_radius - eclipse->radius)) / (2.0f * smaller));
    return 1.0f - square(smaller / sun_radius) * (1.0f - x * (1.27f - 0.27f * x * x));
}

// Radiance for a sun of irradiance 1. The table's rows follow the square root of the height, and its columns the signed
// square root of the sun's zenith cosine.
INLINE float3 multiple_scattering(const World *world, __global const AtmosphereData *atmosphere, float radius,
                                  float cos_zenith) {
    float x = (0.5f + copysign(0.5f * sqrt(fabs(cos_zenith)), cos_zenith)) * (MULTIPLE_SCATTERING_COLUMNS - 1.001f);
    float y =
        safe_sqrt(MIN((radius - 1.0f) / (atmosphere->top_radius - 1.0f), 1.0f)) * (MULTIPLE_SCATTERING_ROWS - 1.001f);
    x = MIN(MAX(x, 0.0f), MULTIPLE_SCATTERING_COLUMNS - 1.001f);
    __global const PackedFloat3 *cell =
        AT(PackedFloat3, world->frame, atmosphere->multiple_scattering) + (int)y * MULTIPLE_SCATTERING_COLUMNS + (int)x;
    float3 low = mix(to_float3(cell[0]), to_float3(cell[1]), x - (int)x);
    return mix(
        low,
        mix(to_float3(cell[MULTIPLE_SCATTERING_COLUMNS]), to_float3(cell[MULTIPLE_SCATTERING_COLUMNS + 1]), x - (int)x),
        y - (int)y);
}

// The radiance that a chord adds. Samples crowd toward each segment's low end, where the density is. `u` shifts them
// all within their strata.
INLINE float3 in_scattering(const World *world, __global const AtmosphereData *atmosphere, const Chord *chord, float u,
                            float4 *column_so_far) {
    float cos_theta = dot(chord->direction, to_float3(atmosphere->sun_direction)), g = atmosphere->anisotropy,
          denominator = 1.0f + g * g - 2.0f * g * cos_theta;
    float phase_rayleigh = 3.0f / (16.0f * PI) * (1.0f + cos_theta * cos_theta);
    float phase_mie = 2.0f * phase_rayleigh * (1.0f - g * g) /
                      ((2.0f + g * g) * denominator * sqrt(denominator)); // Cornette and Shanks
    float3 radiance = 0.0f;
    for (int rising = 0; rising < 2; rising++) {
        float2 ends = chord_segment(chord, rising);
        if (ends.x < ends.y) {
            float4 low = column_density_at(atmosphere, chord, ends.x),
                   high = column_density_at(atmosphere, chord, ends.y);
            for (int step = 0; step < ATMOSPHERE_STEPS; step++) {
                float fraction = (step + u) / ATMOSPHERE_STEPS,
                      distance = ends.x + (ends.y - ends.x) * fraction * fraction;
                float3 point = chord->closest + (rising ? distance : -distance) * chord->direction;
                float radius = MAX(sqrt(dot(point, point)), 1.0f),
                      cos_zenith = dot(point, to_float3(atmosphere->sun_direction)) / radius;
                float4 density = atmosphere_density(atmosphere, radius),
                       column = column_density(atmosphere, density, radius, distance / radius);
                float3 sigma_s_rayleigh = to_float3(atmosphere->rayleigh_scattering) * density.x,
                       sigma_s_mie = to_float3(atmosphere->mie_scattering) * density.y;
                float sunlit = uneclipsed(atmosphere, point);
                float3 source = (sigma_s_rayleigh * phase_rayleigh + sigma_s_mie * phase_mie) * sunlit *
                                    sun_transmittance(atmosphere, density, radius, cos_zenith) +
                                (sigma_s_rayleigh + sigma_s_mie) * MAX(sunlit, UMBRA_LEAK) *
                                    multiple_scattering(world, atmosphere, radius, cos_zenith);
                radiance += source *
                            column_transmittance(atmosphere, *column_so_far + (rising ? low - column : column - high)) *
                            (2.0f * fraction * (ends.y - ends.x) / ATMOSPHERE_STEPS);
            }
            *column_so_far += low - high;
        }
    }
    return radiance * to_float3(atmosphere->sun_irradiance);
}

// Returns the radiance that is scattered into a traced ray, and multiplies `transmittance` by the ray's. `bounced` is
// whether a rough surface sent it.
INLINE float3 integrate_atmospheres(const World *world, float3 origin, float3 direction, float t_max, bool bounced,
                                    float u, float3 *transmittance) {
    float3 radiance = 0.0f;
    for (int i = 0; i < frame_of(world)->atmospheres.count; i++) {
        __global const AtmosphereData *atmosphere =
            AT(AtmosphereData, world->frame, frame_of(world)->atmospheres.offset) + i;
        Chord chord;
        float3 apart = (origin - to_float3(atmosphere->origin)) / atmosphere->radius;
        bool dark = HAS_DARK_FROM_AFAR && bounced && dot(apart, apart) > square(atmosphere->reach);
        if (!dark && intersect_atmosphere(atmosphere, origin, direction, t_max, &chord)) {
            float4 column = 0.0f;
            radiance += *transmittance * in_scattering(world, atmosphere, &chord, u, &column);
            *transmittance *= column_transmittance(atmosphere, column);
        }
    }
    return radiance;
}

// Along a shadow ray.
INLINE float3 atmospheres_transmittance(const World *world, float3 origin, float3 direction, float t_max) {
    float3 transmittance = 1.0f;
    for (int i = 0; i < frame_of(world)->atmospheres.count; i++) {
        __global const AtmosphereData *atmosphere =
            AT(AtmosphereData, world->frame, frame_of(world)->atmospheres.offset) + i;
        Chord chord;
        if (intersect_atmosphere(atmosphere, origin, direction, t_max, &chord)) {
            for (int rising = 0; rising < 2; rising++) {
                float2 ends = chord_segment(&chord, rising);
                if (ends.x < ends.y) {
                    transmittance *=
                        column_transmittance(atmosphere, column_density_at(atmosphere, &chord, ends.x) -
                                                             column_density_at(atmosphere, &chord, ends.y));
                }
            }
        }
    }
    return transmittance;
}
