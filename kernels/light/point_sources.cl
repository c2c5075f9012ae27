// Suns, emissive spheres and planets that are too small to trace. PointSources.java sums their light, and here each is
// filtered as a star is, at its own depth.
#include "sky/direction_grid.cl"
#include "sky/stars.cl"

// Keeps a source in front of its own surface, whatever the rounding.
#define POINT_SOURCE_LEAD 0.9999f

// Their radiance, and in w the distance of the brightest, or 0.
INLINE float4 point_sources_in_pixel(const World *world, float2 centre, int eye) {
    int2 entries = entries_toward(world, frame_of(world)->point_sources,
                                  raster_to_direction(&frame_of(world)->camera.lens, centre, centre));
    if (entries.x == entries.y) {
        return 0.0f;
    }
    RayDifferential pixel = pixel_differential(world, centre, eye);
    float3 origin, direction = eye_direction(world, centre, centre, eye, &origin);
    float solid_angle = pixel_solid_angle(&pixel), brightest = 0.0f;
    float3 axis_u = cross(pixel.ddy, direction) / solid_angle, axis_v = cross(pixel.ddx, direction) / solid_angle;
    float4 sum = 0.0f;
    for (int entry = entries.x; entry < entries.y; entry++) {
        __global const PointSourceData *source = AT(PointSourceData, world->frame, world->frame[entry]);
        float3 toward = from_eye(source->direction, source->inverse_distance, origin);
        float length = sqrt(dot(toward, toward));
        float3 offset = toward / length - direction;
        float squared = (square(dot(offset, axis_u)) + square(dot(offset, axis_v))) / square(source->sigma);
        if (squared < STAR_CUTOFF * STAR_CUTOFF &&
            dot(toward, direction) > near_clip(world) * source->inverse_distance) {
            float3 radiance =
                to_float3(source->irradiance) * (MAX(exp(-0.5f * squared) - STAR_FLOOR, 0.0f) /
                                                 (2.0f * PI * STAR_VOLUME * square(source->sigma) * solid_angle));
            sum.xyz += radiance;
            if (average(radiance) > brightest) {
                brightest = average(radiance);
                sum.w = POINT_SOURCE_LEAD * ((length - source->radius) / source->inverse_distance - near_clip(world));
            }
        }
    }
    return sum;
}
