// The AOVs that have no meaningful mean: IDs, motion vectors, and the distance and motion that the denoiser follows.
// They come from the sample of the first round that lies nearest to the middle of the pixel, the lens and the shutter.
#include "camera/neighbour.cl"
#include "film/film.cl"
#include "geometry/interaction.cl"
#include "volume/march.cl"

typedef struct {
    Ray ray;        // with its hit
    float distance; // squared, from the middle; infinite while there is none
    int path;       // its place in the batch until it is traced, and then NONE
} CentralSample;

INLINE void clear_central_sample(CentralSample *central) {
    central->distance = INFINITY;
    central->path = NONE;
}

// `u` is as `generate_camera_ray` takes it.
INLINE void offer_central_sample(const World *world, CentralSample *central, float4 u, const Ray *ray, int path) {
    __global const CameraData *camera = &frame_of(world)->camera;
    float distance = camera->gaussian_filter ? 0.3f * u.x : dot(u.xy - 0.5f, u.xy - 0.5f);
    distance +=
        (camera->aperture_radius > 0.0f ? 0.3f * u.z : 0.0f) + (HAS_MOTION_BLUR ? square(ray->time - 0.5f) : 0.0f);
    if (distance < central->distance) {
        central->distance = distance;
        central->path = path;
    }
}

// Field by field, as a copy of the whole ray costs a GPU a register.
INLINE void keep_central_sample(CentralSample *central, const Ray *rays) {
    if (central->path != NONE) {
        const Ray *ray = rays + central->path;
        central->ray.origin = ray->origin;
        central->ray.direction = ray->direction;
        central->ray.t_max = ray->t_max;
        central->ray.time = ray_time(ray);
        central->ray.instance = ray->instance;
        central->ray.address = ray->address;
        central->ray.barycentrics = ray->barycentrics;
        central->path = NONE;
    }
}

// How far a point of a moving instance is, in one neighbouring frame, from where it is now. Both are relative to their
// cameras.
INLINE float3 displacement_to(const World *world, __global const InstanceAovData *aovs, const PrimitivePoint *where,
                              float3 object_point, int neighbour) {
    __global const DisplacementData *change = AT(DisplacementData, world->frame, aovs->displacements) + neighbour;
    float3 bend = 0.0f;
    for (int corner = 0; HAS_DEFORMED_MESHES && change->vertices != NONE && corner < 3; corner++) {
        float weight = corner == 0 ? where->coordinates.x : corner == 1 ? where->coordinates.y : where->coordinates.z;
        int vertex = world->frame[aovs->indices + 3 * where->primitive + corner];
        bend += weight * to_float3(AT(PackedFloat3, world->frame, change->vertices)[vertex]);
    }
    return to_float3(change->origin) + mat_mul(change->linear, object_point + bend) +
           mat_mul(where->instance->object_to_world, bend);
}

// In pixels to the right and up, the shorter way round a panorama. It is 0 if the other lens cannot see the point.
INLINE float2 motion_vector(const World *world, __global const CameraData *other, int eye, float3 from, float3 to,
                            float scale) {
    __global const CameraData *own = &frame_of(world)->camera;
    float3 start, end;
    if (!point_to_raster(world, own, eye, from, scale, &start) ||
        !point_to_raster(world, other, eye, to, scale, &end)) {
        return 0.0f;
    }
    float2 motion = end.xy - start.xy;
    motion.x -= is_full_panorama(&own->lens) ? own->lens.width * rint(motion.x / own->lens.width) : 0.0f;
    return (float2)(motion.x, -motion.y);
}

// At which the denoiser looks for a pixel in other views: that of the volumes, unless a surface shows well through
// them.
INLINE float seen_distance(const World *world, const Ray *ray) {
    float distance = ray->instance != NONE ? ray->t_max : INFINITY;
    if (!HAS_VOLUMES) {
        return distance;
    }
    MediumQuery query;
    MediumSample medium;
    init_query(&query, ray->origin, ray->direction, 0.0f, distance, ray_time(ray), 0);
    march_media(world, &query, (float4)0.5f, false, &medium);
    return ray->instance != NONE && average(medium.transmittance) > 0.25f ? distance : MIN(medium.depth, distance);
}

CALLABLE void write_central_aovs(const World *world, const CentralSample *central, int eye, __global float *pixel) {
    __global const FrameData *frame = frame_of(world);
    const Ray *ray = &central->ray;
    if (central->distance == INFINITY) {
        return;
    }
    bool hit = ray->instance != NONE;
    if (HAS_DENOISING) {
        pixel[PASS_DISTANCE] = near_clip(world) + seen_distance(world, ray);
    }
    if (frame->geometry.instance_aovs == NONE) {
        return;
    }
    // Points are scaled by their distance, so that the sky is one of them, and no square overflows.
    float scale = hit ? 1.0f / (near_clip(world) + ray->t_max) : 0.0f;
    float3 point =
               scale * (HAS_NEAR_CLIP ? ray->origin - near_clip(world) * ray->direction : ray->origin) + ray->direction,
           object_point = 0.0f;
    __global const InstanceAovData *aovs = AT(InstanceAovData, world->frame, frame->geometry.instance_aovs);
    PrimitivePoint where;
    if (hit) {
        Transform transform = instance_transform(world, instance_at(world, ray->instance), ray_time(ray));
        object_point = point_to_object(&transform, ray->origin + ray->t_max * ray->direction);
        where = primitive_point(world, ray->instance, ray->address, ray->barycentrics, object_point);
        aovs += where.instance->id;
        if (AOV_OBJECT_ID != NONE) {
            pixel[AOV_OBJECT_ID] = aovs->object_id;
        }
        if (AOV_MATERIAL_ID != NONE) {
            pixel[AOV_MATERIAL_ID] =
                world->frame[aovs->material_ids + (where.material - material_of(world, where.instance, 0))];
        }
    }
    bool moves = hit && aovs->displacements != NONE;
    for (int i = 0; i < frame->neighbours.count; i++) {
        __global const NeighbourData *neighbour = neighbour_of(world, i);
        float3 displacement =
            moves ? displacement_to(world, aovs, &where, object_point, i) : to_float3(neighbour->displacement);
        if (AOV_MOTION != NONE && neighbour->offset * neighbour->offset == 1) {
            vstore2(motion_vector(world, &neighbour->camera, eye, point, point + scale * displacement, scale),
                    neighbour->offset < 0, pixel + AOV_MOTION);
        }
        // Motion vectors may need a neighbour for which the denoiser has no room.
        if (HAS_DENOISING && LAYER_FLOATS > PASS_DISPLACEMENT + 1 && moves) {
            pixel[PASS_DISPLACEMENT] = 1.0f;
            vstore3(displacement, i, pixel + PASS_DISPLACEMENT + 1);
        }
    }
}
