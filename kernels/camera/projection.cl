// The projections, each from a raster position, in pixels, to a direction along the world's axes, and back.
//
// A lens's own frame has x to the right of its picture, y down it and z through its centre. `p` is on the projection's
// plane, in the units of Projection.java.
#include "math/vector.cl"

INLINE int projection_of(__global const LensData *lens) {
    return HAS_GENERAL_LENS ? lens->projection : PROJECTION_EQUIDISTANT;
}

INLINE float2 from_principal_point(__global const LensData *lens, float2 raster) {
    return raster - (float2)(lens->centre_x, lens->centre_y);
}

// Whether a position lies more than `margin` pixels outside a fisheye's image circle.
INLINE bool is_outside_image_circle(__global const LensData *lens, float2 raster, float margin) {
    float2 offset = from_principal_point(lens, raster);
    return dot(offset, offset) > square(lens->image_circle_radius + margin);
}

// Right, left and up over down, front and back. The pixel chooses the face, so that its filter stays on that plane.
INLINE float3 cube_direction(__global const LensData *lens, float2 raster, float2 pixel) {
    float2 face = floor(pixel * (0.5f * lens->scale_x)), p = raster * lens->scale_x - 2.0f * face - 1.0f;
    if (face.y < 1.0f) {
        return face.x < 1.0f   ? (float3)(1.0f, p.y, -p.x)
               : face.x < 2.0f ? (float3)(-1.0f, p.y, p.x)
                               : (float3)(p.x, -1.0f, p.y);
    }
    return face.x < 1.0f ? (float3)(p.x, 1.0f, -p.y) : face.x < 2.0f ? (float3)(p, 1.0f) : (float3)(-p.x, p.y, -1.0f);
}

// The inverse of `cube_direction`.
INLINE float2 cube_raster(__global const LensData *lens, float3 d) {
    float3 size = fabs(d);
    float4 face_and_p =
        size.x >= MAX(size.y, size.z) ? (d.x > 0.0f ? (float4)(0.0f, 0.0f, -d.z, d.y) : (float4)(1.0f, 0.0f, d.z, d.y))
        : size.y >= size.z            ? (d.y < 0.0f ? (float4)(2.0f, 0.0f, d.x, d.z) : (float4)(0.0f, 1.0f, d.x, -d.z))
                                      : (d.z > 0.0f ? (float4)(1.0f, 1.0f, d.x, d.y) : (float4)(2.0f, 1.0f, -d.x, d.y));
    return (face_and_p.zw / max_component(size) + 2.0f * face_and_p.xy + 1.0f) / lens->scale_x;
}

// After Sharpless, Postle and German (2010), whose d is the distance of the centre of projection from the cylinder's
// axis.
INLINE float3 panini_direction(float2 p, float d) {
    float m = p.x / (d + 1.0f), cosine = (safe_sqrt(1.0f + m * m * (1.0f - d * d)) - m * m * d) / (1.0f + m * m);
    return (float3)(p * ((d + cosine) / (d + 1.0f)), cosine);
}

// The unit vector from the centre of the dome, or of any other screen, to the point that a position within `pixel`
// shows.
INLINE float3 raster_to_screen_direction(__global const LensData *lens, float2 raster, float2 pixel) {
    float2 p = from_principal_point(lens, raster) * (float2)(lens->scale_x, lens->scale_y);
    float squared = dot(p, p);
    float3 in_lens;
    switch (projection_of(lens)) {
    case PROJECTION_EQUIDISTANT: {
        float angle = safe_sqrt(squared);
        float2 polar = cos_sin(angle);
        return mat_mul(lens->axes, (float3)(p * (polar.y / MAX(angle, 1e-20f)), polar.x));
    }
    case PROJECTION_HEMISPHERICAL:
        in_lens = (float3)(p, safe_sqrt(1.0f - squared));
        break;
    case PROJECTION_EQUISOLID:
        in_lens = (float3)(2.0f * safe_sqrt(1.0f - squared) * p, 1.0f - 2.0f * squared);
        break;
    case PROJECTION_STEREOGRAPHIC:
        in_lens = (float3)(2.0f * p, 1.0f - squared);
        break;
    case PROJECTION_EQUIRECTANGULAR: {
        float2 longitude = cos_sin(p.x), latitude = cos_sin(p.y);
        in_lens = (float3)(longitude.y * latitude.x, latitude.y, longitude.x * latitude.x);
        break;
    }
    case PROJECTION_PANINI:
        in_lens = panini_direction(p, lens->panini_distance);
        break;
    case PROJECTION_CUBEMAP:
        in_lens = cube_direction(lens, raster, pixel);
        break;
    default: // A plane is a parabolic cylinder that does not bend.
        in_lens = (float3)(p, 1.0f - lens->panini_distance * p.x * p.x);
    }
    return mat_mul(lens->axes, normalized(in_lens));
}

// The unit vector to that point from the viewer, who may sit off the centre.
INLINE float3 raster_to_direction(__global const LensData *lens, float2 raster, float2 pixel) {
    float3 direction = raster_to_screen_direction(lens, raster, pixel);
    return HAS_GENERAL_LENS ? normalized(direction - to_float3(lens->offset)) : direction;
}

// The inverse, for a unit vector. False where the lens does not see it.
INLINE bool direction_to_raster(__global const LensData *lens, float3 direction, float2 *raster) {
    float3 seat = to_float3(lens->offset);
    float along = dot(seat, direction);
    if (dot(seat, seat) > 0.0f) {
        direction = seat + direction * (safe_sqrt(along * along + 1.0f - dot(seat, seat)) - along);
    }
    float3 d = mat_transposed_mul(lens->axes, direction);
    if (projection_of(lens) == PROJECTION_CUBEMAP) {
        *raster = cube_raster(lens, d);
        return true;
    }
    float sin_theta = safe_sqrt(dot(d.xy, d.xy)), cos_latitude = safe_sqrt(dot(d.xz, d.xz)),
          theta = 2.0f * PI * atan2_turns(sin_theta, d.z);
    float2 p, radial = sin_theta > 0.0f ? d.xy / sin_theta : (float2)(1.0f, 0.0f), half_theta = cos_sin(0.5f * theta);
    float divisor = 1.0f;
    switch (projection_of(lens)) {
    case PROJECTION_EQUIDISTANT:
        p = radial * theta;
        break;
    case PROJECTION_HEMISPHERICAL:
        p = d.xy;
        divisor = d.z >= 0.0f;
        break;
    case PROJECTION_EQUISOLID:
        p = radial * half_theta.y;
        break;
    case PROJECTION_STEREOGRAPHIC:
        p = radial * half_theta.y;
        divisor = half_theta.x;
        break;
    case PROJECTION_EQUIRECTANGULAR:
        p = 2.0f * PI * (float2)(atan2_turns(d.x, d.z), atan2_turns(d.y, cos_latitude));
        break;
    case PROJECTION_PANINI:
        p = d.xy * (lens->panini_distance + 1.0f);
        divisor = lens->panini_distance * d.z + cos_latitude > 0.0f ? lens->panini_distance * cos_latitude + d.z : 0.0f;
        break;
    default:
        p = d.xy;
        divisor = 0.5f * (d.z + sqrt(d.z * d.z + 4.0f * lens->panini_distance * d.x * d.x));
    }
    *raster = p / (divisor * (float2)(lens->scale_x, lens->scale_y)) + (float2)(lens->centre_x, lens->centre_y);
    return divisor > 1e-6f;
}
