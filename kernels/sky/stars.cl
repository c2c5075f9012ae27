// Stars are filtered, not hit: each direction sums a Gaussian point spread function over the stars near it.
//
// They are sorted into rows of colatitude, each with twice as many columns of longitude. The buffer starts with the
// index of each cell's first star. In a scene with volumes, it ends with the stars' distances.
#include "camera/camera.cl"
#include "sky/environment.cl"
#include "volume/transmittance.cl"

// The Gaussian is lowered so that it ends at 0 this many deviations out. That leaves it a fraction of its volume.
#define STAR_CUTOFF 3.5f
#define STAR_FLOOR 0.00218749f
#define STAR_VOLUME 0.984414f

// `blur` is in radians.
INLINE float3 eval_milky_way(const World *world, float3 direction, float blur) {
    __global const MilkyWayData *map = &frame_of(world)->stars.milky_way;
    float2 uv = equirectangular_uv(mat_transposed_mul(map->rotation, direction)).xy;
    return map->radiance * filter_trilinear(world, map->image, uv, (int2)(WRAP_REPEAT, WRAP_CLAMP), false,
                                            blur * map->texels_per_radian)
                               .xyz;
}

// The stars that are nearer than the volumes' far side. A ray to infinity would dim them by dust that lies behind them.
typedef struct {
    float3 eye;
    float3 radiance;
    float reach; // 0 takes none
} EmbeddedStars;

// False if the star lies beyond.
INLINE bool embed_star(const World *world, __global const StarData *star, int index, float3 light,
                       EmbeddedStars *embedded) {
    float distance = AT(float, world->stars, frame_of(world)->stars.distances)[index];
    if (!(distance < embedded->reach)) {
        return false;
    }
    MediumQuery query;
    init_query(&query, embedded->eye, to_float3(star->direction), MIN(near_clip(world), distance), distance, 0.5f, 0);
    embedded->radiance += light * media_transmittance(world, &query, 0.5f, true).xyz;
    return true;
}

// Their radiance, with the Milky Way's. An offset's dot products with the axes are its coordinates in standard
// deviations. `max_sigma` is in radians.
INLINE float3 gather_stars(const World *world, float3 direction, float3 axis_u, float3 axis_v, float max_sigma,
                           EmbeddedStars *embedded) {
    int rows = frame_of(world)->stars.rows, columns = 2 * rows;
    __global const StarData *stars = AT(StarData, world->stars, rows * columns + 1);
    float radius = MIN(STAR_CUTOFF * max_sigma, 0.5f) + 2e-6f, sin_theta = safe_sqrt(dot(direction.xz, direction.xz));
    float row = atan2_turns(sin_theta, direction.y) * columns,
          column = (0.5f + atan2_turns(direction.x, direction.z)) * columns;
    // This is at least the arcsine of the ratio, which is how far a small circle reaches in longitude.
    float ratio = radius / MAX(sin_theta, radius), cells_per_radian = rows / PI,
          half_columns = ratio * (1.0f + 0.571f * ratio * ratio) * cells_per_radian;
    int left = (int)(column - half_columns + columns) - columns, right = (int)(column + half_columns) + 1;
    if (ratio >= 1.0f) {
        left = 0;
        right = columns;
    }
    float3 sum = 0.0f;
    int last = MIN((int)(row + radius * cells_per_radian), rows - 1);
    for (int y = MAX((int)(row - radius * cells_per_radian), 0); y <= last; y++) {
        __global const int *starts = world->stars + y * columns;
        for (int from = left, to; from < right; from = to) {
            int wrap = from < 0 ? -columns : from < columns ? 0 : columns;
            to = MIN(right, wrap + columns);
            for (int i = starts[from - wrap], end = starts[to - wrap]; i < end; i++) {
                float3 offset = to_float3(stars[i].direction) - direction;
                float squared = square(dot(offset, axis_u)) + square(dot(offset, axis_v));
                if (squared < STAR_CUTOFF * STAR_CUTOFF) {
                    float3 light = to_float3(stars[i].irradiance) * (native_exp(-0.5f * squared) - STAR_FLOOR);
                    sum += HAS_VOLUMES && embed_star(world, stars + i, i, light, embedded) ? (float3)0.0f : light;
                }
            }
        }
    }
    float peak = fabs(dot(cross(axis_u, axis_v), direction)) / (2.0f * PI * STAR_VOLUME);
    sum = MAX(sum, (float3)0.0f) * peak;
    embedded->radiance = MAX(embedded->radiance, (float3)0.0f) * peak;
    return HAS_MILKY_WAY ? sum + eval_milky_way(world, direction, max_sigma) : sum;
}

// The radiance of the stars in a pixel, apart from that of the embedded ones. The Gaussian is round in the picture,
// whatever the lens.
INLINE float3 stars_in_pixel(const World *world, float2 centre, int eye, float3 *embedded_radiance) {
    RayDifferential pixel = pixel_differential(world, centre, eye);
    float sigma = frame_of(world)->stars.sigma, solid_angle = pixel_solid_angle(&pixel);
    float mean = 0.5f * (dot(pixel.ddx, pixel.ddx) + dot(pixel.ddy, pixel.ddy));
    if (!(solid_angle > 1e-6f * mean) || frame_of(world)->film.transparent) {
        return 0.0f;
    }
    float3 axis_u = cross(pixel.ddy, pixel.direction) / (solid_angle * sigma);
    float3 axis_v = cross(pixel.ddx, pixel.direction) / (solid_angle * sigma);
    float max_sigma = sigma * sqrt(mean * (1.0f + safe_sqrt(1.0f - square(solid_angle / mean))));
    EmbeddedStars embedded = {(float3)0.0f, (float3)0.0f, frame_of(world)->media.reach};
    if (HAS_VOLUMES) {
        eye_direction(world, centre, centre, eye, &embedded.eye);
    }
    float3 radiance = gather_stars(world, pixel.direction, axis_u, axis_v, max_sigma, &embedded);
    *embedded_radiance = embedded.radiance;
    return radiance;
}

// Along a specular chain. A curved mirror or glass packs many stars into a pixel, so they are blurred by the spread of
// the ray's cone, as far as that stays cheap.
INLINE float3 stars_along(const World *world, float3 direction, float cone_spread) {
    __global const FrameData *frame = frame_of(world);
    float sigma =
        MAX(frame->stars.sigma * frame->camera.pixel_angle, MIN(0.5f * cone_spread, 1.5f / frame->stars.rows));
    float3 axis_u, axis_v;
    orthonormal_basis(direction, &axis_u, &axis_v);
    EmbeddedStars none = {(float3)0.0f, (float3)0.0f, 0.0f};
    return gather_stars(world, direction, axis_u / sigma, axis_v / sigma, sigma, &none);
}
