// The samples of one pixel. BATCH paths advance together, a bounce at a time. On a GPU that is one path, and the loops
// name that bound so that the compiler can drop them.
#include "camera/share.cl"
#include "geometry/traverse.cl"
#include "path/vertex.cl"

typedef struct {
    float2 centre;
    int side;
    uint seed;
    uint samples;
} Pixel;

INLINE void start_paths(const World *world, const Pixel *pixel, uint first, uint count, Batch *batch) {
    __global const FrameData *frame = frame_of(world);
    Sequence sequence, spare;
    seed_sequence(&sequence, pixel->seed, 0, pixel->samples);
    seed_sequence(&spare, pixel->seed, ~0u, pixel->samples);
    batch->path_count = batch->shadow_count = 0;
    for (uint i = 0; i < BATCH && i < count; i++) {
        Ray *ray = batch->rays + batch->path_count;
        Path path = {(float3)1.0f, (float3)0.0f, 0.0f, 0.0f, frame->spread, sample_key(first + i), i, true};
        batch->radiance[i] = 0.0f;
        batch->paths[batch->path_count] = path;
        ray->seed = hash(pixel->seed, ~(first + i));
        float4 u = draw(world, &sequence, path.key);
        bool seen = camera_ray(world, pixel->centre, pixel->side, u, ray);
        if (HAS_FADES) {
            ray->number = draw(world, &spare, path.key).y;
        }
        if (HAS_MOTION && seen) {
            // The time takes the lens's numbers if they are free, as those are stratified with the place in the pixel.
            expose(world, frame->camera.aperture_radius > 0.0f ? draw(world, &spare, path.key).x : u.z, ray);
        }
        batch->path_count += seen;
    }
}

INLINE void keep_promises(Batch *batch) {
    for (uint i = 0; i < batch->shadow_count; i++) {
        float lit = batch->rays[BATCH + i].instance == NONE;
        batch->radiance[batch->promises[i].sample] += lit * batch->promises[i].radiance;
    }
    batch->shadow_count = 0;
}

INLINE void trace_batch(const World *world, const Pixel *pixel, uint first, uint count, float3 stars, Tally *tally) {
    Batch batch;
    if (HAS_STARS) {
        batch.stars = stars;
    }
    start_paths(world, pixel, first, count, &batch);
    for (batch.depth = 0; batch.path_count | batch.shadow_count; batch.depth++) {
        trace(world, batch.rays, batch.path_count, batch.shadow_count);
        keep_promises(&batch);
        for (int set = 0; set < DRAWS; set++) {
            seed_sequence(batch.sequences + set, pixel->seed, 1 + DRAWS * batch.depth + set, pixel->samples);
        }
        uint alive = 0;
        for (uint i = 0; i < BATCH && i < batch.path_count; i++) {
            // A path moves up first, into the place that it keeps if it lives.
            batch.paths[alive] = batch.paths[i];
            batch.rays[alive] = batch.rays[i];
            alive += advance(world, &batch, batch.paths + alive, batch.rays + alive, tally);
        }
        batch.path_count = alive;
    }
    for (uint i = 0; i < BATCH && i < count; i++) {
        float brightness = average(batch.radiance[i]);
        if (fabs(brightness) < INFINITY) {
            tally->color.xyz += batch.radiance[i];
            tally->squares += brightness * brightness;
        }
    }
}

// Samples are summed in rounds, and launches end between rounds. So the way they are divided cannot change a sum. The
// total waits in the film meanwhile, where it costs no registers.
INLINE void trace_pixel(const World *world, const Pixel *pixel, uint begin, uint end, __global float *stored) {
    float3 stars = HAS_STARS && begin < end ? stars_in_pixel(world, pixel->centre, pixel->side) : (float3)0.0f;
    for (uint round = begin; round < end; round += ROUND) {
        if (HAS_ADAPTIVE && has_converged(stored, frame_of(world)->noise_target)) {
            return;
        }
        Tally tally = empty_tally();
        uint stop = MIN(round + ROUND, end);
        for (uint first = round; first < stop; first += BATCH) {
            trace_batch(world, pixel, first, MIN(stop - first, (uint)BATCH), stars, &tally);
        }
        add_to_film(stored, &tally, stop - round);
    }
}
