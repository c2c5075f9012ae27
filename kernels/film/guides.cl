// The overlay for composing a shot: a grid of 10 degrees on the dome, its safe area, and the audience's horizon.
#include "camera/camera.cl"

// How much of a pixel a line covers that lies some degrees away along a unit vector.
INLINE float line_cover(const Footprint *pixel, float3 along, float degrees_away, float width) {
    float2 slope = (float2)(dot(pixel->across, along), dot(pixel->down, along));
    return saturate(0.5f * width + 0.5f - fabs(radians(degrees_away)) * rsqrt(dot(slope, slope) + 1e-30f));
}

INLINE float off_grid(float angle, float step) {
    return angle - step * rint(angle / step);
}

INLINE float4 painted(float4 under, float3 paint, float cover) {
    return under + cover * ((float4)(paint, 1.0f) - under);
}

CALLABLE void draw_guides(const World *world, float2 centre, __global float *stored) {
    __global const CameraData *camera = &frame_of(world)->camera;
    if (is_beyond_rim(&camera->lens, centre, 0.0f)) {
        return;
    }
    Footprint pixel = footprint_of(world, centre, 0);
    float white = frame_of(world)->guides, width = MAX(1.0f, camera->lens.width / 1024.0f);
    float3 d = screen_direction(&camera->lens, centre, centre), pole = v3(camera->pole),
           right = v3(camera->lens.axes.x);
    float3 east = cross(d, pole);
    float level = root(dot(east, east));
    east /= MAX(level, 1e-12f);
    float3 north = cross(east, d);
    float altitude = 360.0f * turns_of(dot(d, pole), level);
    float azimuth = fabs(360.0f * turns_of(dot(d, right), dot(d, cross(pole, right))));

    float meridian = line_cover(&pixel, east, level * off_grid(azimuth, fabs(altitude) > 80.0f ? 90.0f : 10.0f), width);
    float parallel = line_cover(&pixel, north, off_grid(altitude, 10.0f), width);
    float4 color = painted(vload4(0, stored), (float3)(0.6f * white), 0.4f * MAX(meridian, parallel));

    // IMERSA's safe area: 50 degrees either side of the front, and from 10 to 60 of altitude.
    float beside = level * (azimuth - 50.0f), above = fabs(altitude - 35.0f) - 25.0f;
    float safe = line_cover(&pixel, beside > above ? east : north, MAX(beside, above), 2.0f * width);
    color = painted(color, white * (float3)(0.05f, 1.0f, 0.1f), safe);

    float horizon = line_cover(&pixel, v3(camera->up), degrees(dot(pixel.direction, v3(camera->up))), 2.0f * width);
    vstore4(painted(color, white * (float3)(1.0f, 0.35f, 0.0f), horizon), 0, stored);
}
