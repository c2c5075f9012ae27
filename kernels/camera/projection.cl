// The projections, each from a place in a picture to a direction, and back.
#include "math/vector.cl"

// A lens has x to the right of its picture, y down it and z through its centre.
INLINE int projection_of(__global const LensData *lens) {
    return HAS_LENSES ? lens->projection : PROJECTION_EQUIDISTANT;
}

INLINE float2 from_centre(__global const LensData *lens, float2 place) {
    return place - (float2)(lens->centre_x, lens->centre_y);
}

// Whether a place lies more than some pixels outside a fisheye's circle.
INLINE bool is_beyond_rim(__global const LensData *lens, float2 place, float margin) {
    float2 offset = from_centre(lens, place);
    return dot(offset, offset) > square(lens->radius + margin);
}

// Right, left and up over down, front and back. The pixel chooses the face, so that its filter stays on that plane.
INLINE float3 cube_direction(__global const LensData *lens, float2 place, float2 pixel) {
    float2 cell = floor(pixel * (0.5f * lens->scale_x)), p = place * lens->scale_x - 2.0f * cell - 1.0f;
    if (cell.y < 1.0f) {
        return cell.x < 1.0f   ? (float3)(1.0f, p.y, -p.x)
               : cell.x < 2.0f ? (float3)(-1.0f, p.y, p.x)
                               : (float3)(p.x, -1.0f, p.y);
    }
    return cell.x < 1.0f ? (float3)(p.x, 1.0f, -p.y) : cell.x < 2.0f ? (float3)(p, 1.0f) : (float3)(-p.x, p.y, -1.0f);
}

INLINE float3 panini_direction(float2 p, float k) {
    float m = p.x / (k + 1.0f), cosine = (root(1.0f + m * m * (1.0f - k * k)) - m * m * k) / (1.0f + m * m);
    return (float3)(p * ((k + cosine) / (k + 1.0f)), cosine);
}

// The unit vector toward the point of the dome, or of any other screen, that a place in a pixel shows.
INLINE float3 screen_direction(__global const LensData *lens, float2 place, float2 pixel) {
    float2 p = from_centre(lens, place) * (float2)(lens->scale_x, lens->scale_y);
    float squared = dot(p, p);
    float3 own;
    switch (projection_of(lens)) {
    case PROJECTION_EQUIDISTANT: {
        float angle = root(squared);
        float2 polar = cos_sin(angle);
        return times(lens->axes, (float3)(p * (polar.y / MAX(angle, 1e-20f)), polar.x));
    }
    case PROJECTION_HEMISPHERICAL:
        own = (float3)(p, root(1.0f - squared));
        break;
    case PROJECTION_EQUISOLID:
        own = (float3)(2.0f * root(1.0f - squared) * p, 1.0f - 2.0f * squared);
        break;
    case PROJECTION_STEREOGRAPHIC:
        own = (float3)(2.0f * p, 1.0f - squared);
        break;
    case PROJECTION_EQUIRECTANGULAR: {
        float2 longitude = cos_sin(p.x), latitude = cos_sin(p.y);
        own = (float3)(longitude.y * latitude.x, latitude.y, longitude.x * latitude.x);
        break;
    }
    case PROJECTION_PANINI:
        own = panini_direction(p, lens->bend);
        break;
    case PROJECTION_CUBEMAP:
        own = cube_direction(lens, place, pixel);
        break;
    default: // A plane is a parabolic cylinder that does not bend.
        own = (float3)(p, 1.0f - lens->bend * p.x * p.x);
    }
    return times(lens->axes, unit(own));
}

// As the viewer sees that point, who may sit off the axis.
INLINE float3 lens_direction(__global const LensData *lens, float2 place, float2 pixel) {
    float3 direction = screen_direction(lens, place, pixel);
    return HAS_LENSES ? unit(direction - v3(lens->offset)) : direction;
}

// The inverse, for a unit vector. False where the lens has no place for it. A cube map is read as six views instead.
INLINE bool lens_place(__global const LensData *lens, float3 direction, float2 *place) {
    float3 seat = v3(lens->offset);
    float along = dot(seat, direction);
    float3 d = transposed_times(lens->axes, seat + direction * (root(along * along + 1.0f - dot(seat, seat)) - along));
    float aside = root(dot(d.xy, d.xy)), level = root(dot(d.xz, d.xz)), angle = 2.0f * PI * turns_of(aside, d.z);
    float2 p, outward = aside > 0.0f ? d.xy / aside : (float2)(1.0f, 0.0f), halved = cos_sin(0.5f * angle);
    float divisor = 1.0f;
    switch (lens->projection) {
    case PROJECTION_EQUIDISTANT:
        p = outward * angle;
        break;
    case PROJECTION_HEMISPHERICAL:
        p = d.xy;
        divisor = d.z >= 0.0f;
        break;
    case PROJECTION_EQUISOLID:
        p = outward * halved.y;
        break;
    case PROJECTION_STEREOGRAPHIC:
        p = outward * halved.y;
        divisor = halved.x;
        break;
    case PROJECTION_EQUIRECTANGULAR:
        p = 2.0f * PI * (float2)(turns_of(d.x, d.z), turns_of(d.y, level));
        break;
    case PROJECTION_PANINI:
        p = d.xy * (lens->bend + 1.0f);
        divisor = lens->bend * d.z + level > 0.0f ? lens->bend * level + d.z : 0.0f;
        break;
    default:
        p = d.xy;
        divisor = 0.5f * (d.z + sqrt(d.z * d.z + 4.0f * lens->bend * d.x * d.x));
    }
    *place = p / (divisor * (float2)(lens->scale_x, lens->scale_y)) + (float2)(lens->centre_x, lens->centre_y);
    return divisor > 1e-6f;
}
