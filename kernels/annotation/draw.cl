// Lines and labels. They are drawn into their own AOV once a pixel is traced, behind what its depth and alpha say is
// nearer. The host lays that over the picture after tone mapping.
#include "film/guides.cl"
#include "sky/direction_grid.cl"

// What lies this part of its distance in front of a line does not hide it yet, so a line may rest on a surface.
#define DEPTH_SLACK 1e-4f

// A pixel as one eye sees it.
typedef struct {
    RayDifferential view;
    float3 origin;
    float depth;
    float alpha;
    float near_clip;
} Canvas;

INLINE float unhidden(const Canvas *canvas, float inverse_distance) {
    if (HAS_NEAR_CLIP && canvas->near_clip * inverse_distance > 1.0f) {
        return 0.0f;
    }
    return canvas->depth * inverse_distance < 1.0f - DEPTH_SLACK ? 1.0f - canvas->alpha : 1.0f;
}

// The pixel is taken as wide as its spacing across the line, so that a row or a column always sums to the true width.
INLINE float segment_coverage(const Canvas *canvas, __global const SegmentData *segment) {
    float3 from = normalized(from_eye(segment->from.direction, segment->from.inverse_distance, canvas->origin)),
           span = normalized(from_eye(segment->to.direction, segment->to.inverse_distance, canvas->origin)) - from,
           direction = canvas->view.direction;
    float along = saturate(dot(direction - from, span) / (dot(span, span) + 1e-30f));
    float3 offset = normalized(from + along * span) - direction, normal = cross(span, direction);
    normal = dot(normal, normal) > 1e-24f ? normalized(normal) : normalized(canvas->view.ddx);
    float distance = sqrt(dot(offset, offset)),
          half_pixel = 0.5f * MAX(fabs(dot(canvas->view.ddx, normal)), fabs(dot(canvas->view.ddy, normal)));
    float overlap = MIN(distance + half_pixel, segment->half_width) - MAX(distance - half_pixel, -segment->half_width);
    return saturate(overlap / (2.0f * half_pixel)) * mix(segment->from.opacity, segment->to.opacity, along) *
           unhidden(canvas, mix(segment->from.inverse_distance, segment->to.inverse_distance, along));
}

// A line's segments lie side by side in the list, and the one that covers most stands for them all.
INLINE float4 draw_lines(const World *world, const Canvas *canvas, int2 entries) {
    float4 drawn = 0.0f, own = 0.0f;
    for (int entry = entries.x, line = NONE; entry < entries.y; entry++) {
        __global const SegmentData *segment = AT(SegmentData, world->frame, world->frame[entry]);
        if (segment->line != line) {
            drawn = over(drawn, own.xyz, own.w);
            own = (float4)(to_float3(segment->color), 0.0f);
            line = segment->line;
        }
        float coverage = segment_coverage(canvas, segment);
        own.w = MAX(coverage, own.w);
    }
    return over(drawn, own.xyz, own.w);
}

// Four taps cover the pixel, which keeps letters sharp where a fisheye's pixels are not square.
INLINE float label_coverage(const World *world, const Canvas *canvas, __global const LabelData *label) {
    float3 centre = normalized(from_eye(label->direction, label->inverse_distance, canvas->origin));
    float texels = 0.5f * label->texels_per_radian * sqrt(pixel_solid_angle(&canvas->view)), sum = 0.0f;
#pragma unroll 1
    for (int tap = 0; tap < 4 && dot(centre, canvas->view.direction) > 0.0f; tap++) {
        float3 offset = canvas->view.direction - centre + (tap & 1 ? 0.25f : -0.25f) * canvas->view.ddx +
                        (tap & 2 ? 0.25f : -0.25f) * canvas->view.ddy;
        float2 uv = (float2)(dot(offset, to_float3(label->right)), dot(offset, to_float3(label->down)));
        if (MAX(fabs(uv.x), fabs(uv.y)) < 0.5f) {
            sum += filter_trilinear(world, label->image, uv + 0.5f, (int2)WRAP_CLAMP, false, texels).x;
        }
    }
    return 0.25f * sum * label->opacity * unhidden(canvas, label->inverse_distance);
}

CALLABLE void draw_annotations(const World *world, float2 centre, int eye, __global float *film_pixel) {
    __global const FrameData *frame = frame_of(world);
    if (is_outside_image_circle(&frame->camera.lens, centre, 0.0f)) {
        return;
    }
    float3 toward = raster_to_direction(&frame->camera.lens, centre, centre);
    int2 lines = entries_toward(world, frame->annotations.lines, toward),
         labels = entries_toward(world, frame->annotations.labels, toward);
    if (lines.x == lines.y && labels.x == labels.y) {
        return;
    }
    Canvas canvas = {pixel_differential(world, centre, eye), (float3)0.0f, film_pixel[AOV_DEPTH],
                     saturate(film_pixel[3]), near_clip(world)};
    canvas.view.direction = eye_direction(world, centre, centre, eye, &canvas.origin);
    float4 drawn = draw_lines(world, &canvas, lines);
    for (int entry = labels.x; entry < labels.y; entry++) {
        __global const LabelData *label = AT(LabelData, world->frame, world->frame[entry]);
        drawn = over(drawn, to_float3(label->color), label_coverage(world, &canvas, label));
    }
    vstore4(drawn, 0, film_pixel + AOV_ANNOTATIONS);
}
