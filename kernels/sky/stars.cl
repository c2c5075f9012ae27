// Stars are filtered, not hit: each place in the sky sums a Gaussian over the stars near it.
//
// They are sorted into rows of colatitude, each with twice as many columns of longitude. The buffer starts with the
// index of each cell's first star.
#include "camera/camera.cl"

// The Gaussian is lowered so that it ends at 0 this many deviations out. That leaves it a part of its volume.
#define STAR_REACH 3.5f
#define STAR_FLOOR 0.00218749f
#define STAR_VOLUME 0.984414f

// An offset's products with `first` and `second` are its coordinates in standard deviations. `widest` is in radians.
INLINE float3 gather_stars(const World *world, float3 direction, float3 first, float3 second, float widest) {
    int rows = frame_of(world)->star_rows, columns = 2 * rows;
    __global const StarData *stars = AT(StarData, world->stars, rows * columns + 1);
    float radius = MIN(STAR_REACH * widest, 0.5f) + 2e-6f, sine = root(dot(direction.xz, direction.xz));
    float row = turns_of(sine, direction.y) * columns, column = (0.5f + turns_of(direction.x, direction.z)) * columns;
    // This is at least the arcsine of the ratio, which is how far a small circle reaches in longitude.
    float ratio = radius / MAX(sine, radius), cells = rows / PI,
          aside = ratio * (1.0f + 0.571f * ratio * ratio) * cells;
    int left = (int)(column - aside + columns) - columns, right = (int)(column + aside) + 1;
    if (ratio >= 1.0f) {
        left = 0;
        right = columns;
    }
    float3 sum = 0.0f;
    int last = MIN((int)(row + radius * cells), rows - 1);
    for (int y = MAX((int)(row - radius * cells), 0); y <= last; y++) {
        __global const int *starts = world->stars + y * columns;
        for (int from = left, to; from < right; from = to) {
            int turn = from < 0 ? -columns : from < columns ? 0 : columns;
            to = MIN(right, turn + columns);
            for (int i = starts[from - turn], end = starts[to - turn]; i < end; i++) {
                float3 offset = v3(stars[i].direction) - direction;
                float squared = square(dot(offset, first)) + square(dot(offset, second));
                if (squared < STAR_REACH * STAR_REACH) {
                    sum += v3(stars[i].light) * (native_exp(-0.5f * squared) - STAR_FLOOR);
                }
            }
        }
    }
    return MAX(sum, (float3)0.0f) * (fabs(dot(cross(first, second), direction)) / (2.0f * PI * STAR_VOLUME));
}

// The radiance of the stars in a pixel. The Gaussian is round in the picture, whatever the lens.
INLINE float3 stars_in_pixel(const World *world, float2 centre, int side) {
    Footprint pixel = footprint_of(world, centre, side);
    float sigma = frame_of(world)->star_sigma, area = solid_angle_of(&pixel);
    float mean = 0.5f * (dot(pixel.across, pixel.across) + dot(pixel.down, pixel.down));
    if (!(area > 1e-6f * mean) || frame_of(world)->transparent) {
        return 0.0f;
    }
    float3 first = cross(pixel.down, pixel.direction) / (area * sigma);
    float3 second = cross(pixel.across, pixel.direction) / (area * sigma);
    float widest = sigma * sqrt(mean * (1.0f + root(1.0f - square(area / mean))));
    return gather_stars(world, pixel.direction, first, second, widest);
}

// Along a ray that mirrors and glass have turned. A curved one packs many stars into a pixel, so they are blurred by
// the ray's spread, as far as that stays cheap.
INLINE float3 stars_along(const World *world, float3 direction, float spread) {
    __global const FrameData *frame = frame_of(world);
    float sigma = MAX(frame->star_sigma * frame->camera.pixel_angle, MIN(0.5f * spread, 1.5f / frame->star_rows));
    float3 first, second;
    tangents_of(direction, &first, &second);
    return gather_stars(world, direction, first / sigma, second / sigma, sigma);
}
