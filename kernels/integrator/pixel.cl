// The samples of one pixel, a step at a time. BATCH paths advance together, by one bounce in each step.
//
// On a GPU that is one path, and the loops name that bound so that the compiler can drop them. A lane whose path has
// ended starts its next sample at the next step, which is path regeneration (Novak, Havran and Dachsbacher 2010). A
// loop over bounces inside a loop over samples would make it wait for the longest path of its group.
#include "sampling/sample_count.cl"
#include "bvh/traverse.cl"
#include "integrator/path.cl"

// `side` is as `eye_direction` takes it, and `samples` is the most that a pixel gets.
INLINE void place_pixel(const World *world, int2 place, int side, uint seed, uint samples, Pixel *pixel) {
    pixel->centre = convert_float2(place) + 0.5f;
    pixel->side = side;
    pixel->seed = hash(hash(seed, side), place.y * frame_of(world)->camera.lens.width + place.x);
    pixel->samples = samples_for(world, pixel->centre, samples);
}

INLINE uint batch_size(const Batch *batch) {
    return MIN(batch->end - batch->sample, (uint)BATCH);
}

INLINE bool is_idle(const Batch *batch) {
    return !(batch->path_count | batch->shadow_count);
}

INLINE void start_path(Path *path, float spread, uint key, int sample) {
    path->throughput = 1.0f;
    path->normal = 0.0f;
    path->density = path->width = 0.0f;
    path->spread = spread;
    path->key = key;
    path->sample = sample;
    path->sharp = true;
}

INLINE void start_paths(const World *world, Batch *batch) {
    __global const FrameData *frame = frame_of(world);
    const Pixel *pixel = &batch->pixel;
    Sequence sequence, spare;
    seed_sequence(&sequence, pixel->seed, 0, pixel->samples);
    seed_sequence(&spare, pixel->seed, ~0u, pixel->samples);
    batch->depth = 0;
    for (uint i = 0, first = batch->sample, count = batch_size(batch); i < BATCH && i < count; i++) {
        Ray *ray = batch->rays + batch->path_count;
        uint key = sample_key(first + i);
        start_path(batch->paths + batch->path_count, frame->spread, key, i);
        batch->radiance[i] = 0.0f;
        ray->seed = hash(pixel->seed, ~(first + i));
        float4 u = draw(world, &sequence, key);
        bool seen = camera_ray(world, pixel->centre, pixel->side, u, ray);
        if (HAS_FADES) {
            ray->number = draw(world, &spare, key).y;
        }
        if (HAS_MOTION && seen) {
            // The time takes the lens's numbers if they are free, as those are stratified with the place in the pixel.
            expose(world, frame->camera.aperture_radius > 0.0f ? draw(world, &spare, key).x : u.z, ray);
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

INLINE void advance_paths(const World *world, Batch *batch) {
    for (int set = 0; set < DRAWS; set++) {
        seed_sequence(batch->sequences + set, batch->pixel.seed, 1 + DRAWS * batch->depth + set, batch->pixel.samples);
    }
    uint alive = 0;
    for (uint i = 0; i < BATCH && i < batch->path_count; i++) {
        // A path moves up first, into the place that it keeps if it lives.
        if (BATCH > 1) {
            batch->paths[alive] = batch->paths[i];
            batch->rays[alive] = batch->rays[i];
        }
        alive += advance(world, batch, batch->paths + alive, batch->rays + alive);
    }
    batch->path_count = alive;
    batch->depth++;
}

// Samples are summed in rounds, and launches end between rounds. So the way they are divided cannot change a sum.
INLINE void end_paths(const World *world, Batch *batch, __global float *stored) {
    uint count = batch_size(batch);
    for (uint i = 0; i < BATCH && i < count; i++) {
        float brightness = average(batch->radiance[i]);
        if (fabs(brightness) < INFINITY) {
            batch->sums.color.xyz += batch->radiance[i];
            batch->sums.squares += brightness * brightness;
        }
    }
    batch->sample += count;
    if (batch->sample % ROUND == 0 || batch->sample == batch->end) {
        add_to_film(stored, &batch->sums, (batch->sample - 1) % ROUND + 1);
        clear_accumulator(&batch->sums);
        batch->end = has_converged(stored, frame_of(world)->noise_target) ? batch->sample : batch->end;
    }
}

// Readies a batch, whose pixel is placed, for the samples from `begin` to `end`.
INLINE void begin_pixel(const World *world, uint begin, uint end, __global const float *stored, Batch *batch) {
    const Pixel *pixel = &batch->pixel;
    bool done = is_beyond_rim(&frame_of(world)->camera.lens, pixel->centre, GAUSSIAN_REACH) ||
                has_converged(stored, frame_of(world)->noise_target);
    batch->sample = begin;
    batch->end = done ? 0 : MIN(end, pixel->samples);
    batch->path_count = batch->shadow_count = 0;
    clear_accumulator(&batch->sums);
    if (HAS_STARS && begin < batch->end) {
        batch->stars = stars_in_pixel(world, pixel->centre, pixel->side);
    }
}

INLINE bool has_samples_left(const Batch *batch) {
    return batch->sample < batch->end;
}

INLINE void step_pixel(const World *world, Batch *batch, __global float *stored) {
    if (is_idle(batch)) {
        start_paths(world, batch);
    }
    trace(world, batch->rays, batch->path_count, batch->shadow_count);
    keep_promises(batch);
    advance_paths(world, batch);
    if (is_idle(batch)) {
        end_paths(world, batch, stored);
    }
}
