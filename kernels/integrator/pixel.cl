// The samples of one pixel, a step at a time. BATCH paths advance together, by one bounce in each step.
//
// On a GPU that is one path, and the loops name that bound so that the compiler can drop them. A lane whose path has
// ended starts its next sample at the next step, which is path regeneration (Novak, Havran and Dachsbacher 2010). A
// loop over bounces inside a loop over samples would make it wait for the longest path of its group.
#include "sampling/blue_noise.cl"
#include "sampling/sample_count.cl"
#include "bvh/traverse.cl"
#include "integrator/path.cl"

// `samples` is the most that a pixel gets.
INLINE void init_pixel(const World *world, int2 raster, int eye, uint seed, uint samples, Pixel *pixel) {
    pixel->centre = convert_float2(raster) + 0.5f;
    pixel->eye = eye;
    uint2 sequence = pixel_sequence(raster, hash(seed, eye), samples);
    pixel->seed = sequence.x;
    pixel->first_index = sequence.y;
    pixel->samples = pixel_sample_count(world, pixel->centre, samples);
}

INLINE uint batch_size(const Batch *batch) {
    return MIN(batch->end - batch->sample, (uint)BATCH);
}

INLINE bool is_idle(const Batch *batch) {
    return !(batch->path_count | batch->shadow_count);
}

INLINE void start_path(PathState *path, float cone_spread, uint reversed_index, int sample) {
    path->throughput = 1.0f;
    path->light_tree_normal = 0.0f;
    path->bsdf_pdf = path->cone_width = 0.0f;
    path->cone_spread = cone_spread;
    path->reversed_index = reversed_index;
    path->sample = sample;
    path->specular_chain = true;
    if (HAS_VISIBILITY_CACHE) {
        *OPENINGS_OF(path) = NONE;
    }
    if (HAS_THIN_WALLS || HAS_ATTENUATION) {
        GLASS_OF(path)->extinction = GLASS_OF(path)->distance = 0.0f;
        GLASS_OF(path)->walls = 0;
    }
}

INLINE void draw_camera_samples(const World *world, const Batch *batch, const SobolSampler *sampler,
                                int *reversed_indices, float4 *out) {
    for (uint i = 0; i < batch_size(batch); i += 8) {
        uint8 indices = batch->pixel.first_index + batch->sample + i + (uint8)(0, 1, 2, 3, 4, 5, 6, 7);
        STORE8(as_int8(REVERSE_BITS(indices)), reversed_indices + i);
    }
    sample_4d_ahead(world, sampler, reversed_indices, batch_size(batch), out);
}

// Those of the next samples, or the next layer of the last ones.
INLINE void start_paths(const World *world, Batch *batch) {
    __global const FrameData *frame = frame_of(world);
    const Pixel *pixel = &batch->pixel;
    SobolSampler camera_sampler, extra_sampler;
    init_sampler(&camera_sampler, pixel->seed, 0, pixel->samples);
    init_sampler(&extra_sampler, pixel->seed, ~0u, pixel->samples);
    batch->depth = 0;
    uint resumed = HAS_BLENDING ? LAYERS_OF(batch)->waiting : 0;
    if (HAS_BLENDING) {
        LAYERS_OF(batch)->index = resumed ? LAYERS_OF(batch)->index + 1 : 0;
        LAYERS_OF(batch)->waiting = 0;
    }
    int reversed_indices[BATCH];
    float4 drawn[BATCH];
    if (DRAWS_AHEAD) {
        draw_camera_samples(world, batch, &camera_sampler, reversed_indices, drawn);
    }
    for (uint i = 0, first = batch->sample, count = batch_size(batch); i < BATCH && i < count; i++) {
        if (resumed && !(resumed >> i & 1)) {
            continue;
        }
        Ray *ray = batch->rays + batch->path_count;
        uint reversed_index = DRAWS_AHEAD ? reversed_indices[i] : reverse_index(pixel->first_index + first + i);
        start_path(batch->paths + batch->path_count, frame->camera.cone_spread, reversed_index, i);
        if (HAS_NEAR_CLIP) {
            batch->paths[batch->path_count].cone_width = frame->camera.cone_spread * near_clip(world);
        }
        if (HAS_BLENDING) {
            start_layer(batch, batch->paths + batch->path_count, ray);
        }
        if (!resumed) {
            batch->radiance[i] = 0.0f;
        }
        if (HAS_DENOISING && !resumed) {
            start_split(SPLIT_OF(batch), i);
        }
        seed_ray(ray, hash(layer_seed(batch), ~(pixel->first_index + first + i)));
        float4 u = DRAWS_AHEAD ? drawn[i] : sample_4d(world, &camera_sampler, reversed_index);
        bool valid = generate_camera_ray(world, pixel->centre, pixel->eye, u, ray);
        if (HAS_LOD_FADES) {
            ray->lod_sample = sample_4d(world, &extra_sampler, reversed_index).y;
        }
        if (HAS_MOTION_BLUR && valid) {
            // The time takes the aperture's dimensions if they are free, as those are stratified with the filter's.
            apply_camera_motion(
                world, frame->camera.aperture_radius > 0.0f ? sample_4d(world, &extra_sampler, reversed_index).x : u.z,
                ray);
        }
        if (HAS_CENTRAL_SAMPLE && valid && first < ROUND && !resumed) {
            offer_central_sample(world, CENTRAL_OF(batch), u, ray, batch->path_count);
        }
        batch->path_count += valid;
    }
}

// Fills a row of `out` for each set that surfaces use, with the samples of the paths that hit one.
INLINE void draw_surface_samples(const World *world, const Batch *batch, float4 *out) {
    int reversed_indices[BATCH] = {0};
    uint hits = 0;
    for (uint i = 0; i < batch->path_count; i++) {
        reversed_indices[hits] = batch->paths[i].reversed_index;
        hits += needs_shading(batch->rays + i);
    }
    for (int set = SET_BSDF; set <= (HAS_LOCAL_LIGHTS ? SET_LOCAL_LIGHT : SET_DISTANT_LIGHT); set++) {
        if (set != SET_DISTANT_LIGHT || HAS_SUNS || HAS_ENVIRONMENT_MAP) {
            sample_4d_ahead(world, batch->samplers + set, reversed_indices, hits, out + set * BATCH);
        }
    }
}

INLINE void advance_paths(const World *world, Batch *batch) {
    for (int set = 0;
         set < (HAS_LOCAL_LIGHTS || HAS_VISIBILITY_CACHE || HAS_VOLUMES ? SETS_PER_BOUNCE : SET_LOCAL_LIGHT); set++) {
        init_sampler(batch->samplers + set, layer_seed(batch), 1 + SETS_PER_BOUNCE * batch->depth + set,
                     batch->pixel.samples);
    }
    for (uint i = 0; BATCH > 1 && (HAS_VERTEX_NORMALS || HAS_TEXTURES) && batch->depth && i < batch->path_count; i++) {
        prefetch_vertices(world, batch->rays + i);
    }
#if DRAWS_AHEAD
    float4 drawn[(SET_LOCAL_LIGHT + 1) * BATCH], *next_drawn = drawn;
    draw_surface_samples(world, batch, drawn);
#endif
    uint alive = 0;
    for (uint i = 0; i < BATCH && i < batch->path_count; i++) {
#if DRAWS_AHEAD
        batch->drawn = next_drawn;
        next_drawn += needs_shading(batch->rays + i);
#endif
        // A path moves up first, into the place that it keeps if it lives.
        if (BATCH > 1) {
            batch->paths[alive] = batch->paths[i];
            batch->rays[alive] = batch->rays[i];
        }
        alive += advance_path(world, batch, batch->paths + alive, batch->rays + alive);
    }
    batch->path_count = alive;
    batch->depth++;
}

// Samples are summed in rounds, and launches end between rounds. So the way they are divided cannot change a sum.
INLINE void end_paths(const World *world, Batch *batch, __global float *film_pixel) {
    uint count = batch_size(batch);
    for (uint i = 0; i < BATCH && i < count; i++) {
        float brightness = average(batch->radiance[i]);
        if (fabs(brightness) < INFINITY) {
            batch->sums.color.xyz += batch->radiance[i];
            batch->sums.sum_of_squares += brightness * brightness;
        }
        uint sample = batch->sample + i;
        if (HAS_DENOISING) {
            end_split(&batch->sums, SPLIT_OF(batch), i, fabs(brightness) < INFINITY, sample % ROUND,
                      MIN(batch->end - sample / ROUND * ROUND, (uint)ROUND));
        }
        if (ends_quarter(sample + 1)) {
            update_variance(film_pixel, vload3(0, film_pixel) + batch->sums.color.xyz, sample + 1);
        }
    }
    batch->sample += count;
    if (batch->sample % ROUND == 0 || batch->sample == batch->end) {
        add_to_film(film_pixel, &batch->sums, (batch->sample - 1) % ROUND + 1);
        clear_accumulator(&batch->sums);
        batch->end = has_converged(film_pixel, frame_of(world)->film.noise_target) ? batch->sample : batch->end;
    }
}

// Readies a batch, after `init_pixel`, for the samples from `begin` to `end`.
INLINE void begin_pixel(const World *world, uint begin, uint end, __global const float *film_pixel, Batch *batch) {
    const Pixel *pixel = &batch->pixel;
    bool done = is_outside_image_circle(&frame_of(world)->camera.lens, pixel->centre, GAUSSIAN_RADIUS) ||
                has_converged(film_pixel, frame_of(world)->film.noise_target);
    batch->sample = begin;
    batch->end = done ? 0 : MIN(end, pixel->samples);
    batch->path_count = batch->shadow_count = 0;
    clear_accumulator(&batch->sums);
    if (HAS_CENTRAL_SAMPLE) {
        clear_central_sample(CENTRAL_OF(batch));
    }
    if (HAS_BLENDING) {
        LAYERS_OF(batch)->waiting = 0;
    }
    if (HAS_POINT_SOURCES && begin < batch->end) {
        *POINT_SOURCES_OF(batch) = point_sources_in_pixel(world, pixel->centre, pixel->eye);
    }
    if (HAS_STARS && begin < batch->end) {
        float3 embedded = 0.0f;
        batch->stars = stars_in_pixel(world, pixel->centre, pixel->eye, &embedded);
        if (HAS_VOLUMES) {
            *EMBEDDED_STARS_OF(batch) = embedded;
        }
    }
}

INLINE bool has_samples_left(const Batch *batch) {
    return batch->sample < batch->end;
}

// The first half of a step.
INLINE void submit_pixel(const World *world, Batch *batch, RayQueue *queue) {
    if (is_idle(batch)) {
        start_paths(world, batch);
    }
    submit_rays(world, batch->rays, batch->path_count, batch->shadow_count, batch->depth, queue);
}

// The second half, once the queue has been traced.
INLINE void shade_pixel(const World *world, Batch *batch, __global float *film_pixel) {
    resolve_shadow_rays(world, batch);
    if (HAS_CENTRAL_SAMPLE) {
        keep_central_sample(CENTRAL_OF(batch), batch->rays);
    }
    advance_paths(world, batch);
    if (is_idle(batch) && !has_layers_waiting(batch)) {
        end_paths(world, batch, film_pixel);
    }
}

INLINE bool have_samples_left(const Batch *batches, int count) {
    bool any = false;
    for (int i = 0; i < count; i++) {
        any |= has_samples_left(batches + i);
    }
    return any;
}

// One step of each pixel that has samples left. Their films lie side by side.
INLINE void step_pixels(const World *world, Batch *batches, int count, __global float *film_pixels) {
    RayQueue queue;
    queue.count = 0;
    for (int i = 0; i < count; i++) {
        if (PIXELS == 1 || has_samples_left(batches + i)) {
            submit_pixel(world, batches + i, &queue);
        }
    }
    trace_queued_rays(world, &queue);
    for (int i = 0; i < count; i++) {
        if (PIXELS == 1 || has_samples_left(batches + i)) {
            shade_pixel(world, batches + i, film_pixels + i * FILM_FLOATS);
        }
    }
}
