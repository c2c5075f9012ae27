// The overlay for composing a shot: a grid of 10 degrees on the dome, its safe area, and the audience's horizon. It is
// drawn into the annotations' AOV, as it has display colours too.
#include "camera/camera.cl"

// The coverage of a pixel by a line, `width` pixels wide, that lies some degrees away along a unit vector.
INLINE float line_coverage(const RayDifferential *pixel, float3 along, float degrees_away, float width) {
    float2 gradient = (float2)(dot(pixel->ddx, along), dot(pixel->ddy, along));
    return saturate(0.5f * width + 0.5f - fabs(radians(degrees_away)) * rsqrt(dot(gradient, gradient) + 1e-30f));
}

INLINE float from_grid_line(float angle, float step) {
    return angle - step * rint(angle / step);
}

INLINE float4 over(float4 under, float3 color, float coverage) {
    return under + coverage * ((float4)(color, 1.0f) - under);
}

CALLABLE void draw_guides(const World *world, float2 centre, __global float *film_pixel) {
    __global const CameraData *camera = &frame_of(world)->camera;
    if (is_outside_image_circle(&camera->lens, centre, 0.0f)) {
        return;
    }
    RayDifferential pixel = pixel_differential(world, centre, 0);
    float width = MAX(1.0f, camera->lens.width / 1024.0f);
    float3 d = raster_to_screen_direction(&camera->lens, centre, centre), pole = to_float3(camera->pole),
           right = to_float3(camera->lens.axes.x);
    float3 east = cross(d, pole);
    float cos_altitude = safe_sqrt(dot(east, east));
    east /= MAX(cos_altitude, 1e-12f);
    float3 north = cross(east, d);
    float altitude = 360.0f * atan2_turns(dot(d, pole), cos_altitude);
    float azimuth = fabs(360.0f * atan2_turns(dot(d, right), dot(d, cross(pole, right))));

    float meridian = line_coverage(
        &pixel, east, cos_altitude * from_grid_line(azimuth, fabs(altitude) > 80.0f ? 90.0f : 10.0f), width);
    float parallel = line_coverage(&pixel, north, from_grid_line(altitude, 10.0f), width);
    float4 color = over(vload4(0, film_pixel + AOV_ANNOTATIONS), (float3)0.6f, 0.4f * MAX(meridian, parallel));

    // IMERSA's safe area: 50 degrees either side of the front, and from 10 to 60 of altitude.
    float beside = cos_altitude * (azimuth - 50.0f), above = fabs(altitude - 35.0f) - 25.0f;
    float safe = line_coverage(&pixel, beside > above ? east : north, MAX(beside, above), 2.0f * width);
    color = over(color, (float3)(0.05f, 1.0f, 0.1f), safe);

    float horizon = line_coverage(&pixel, to_float3(camera->up), degrees(dot(pixel.direction, to_float3(camera->up))),
                                  2.0f * width);
    vstore4(over(color, (float3)(1.0f, 0.35f, 0.0f), horizon), 0, film_pixel + AOV_ANNOTATIONS);
}
