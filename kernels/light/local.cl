// Lights within the scene: points, spots, and glowing triangles and spheres.
//
// One tree holds the lamps: the points and the glowing instances. Each glowing shape has its own tree over its
// primitives, in object space, so that an instance costs one leaf.
#include "geometry/interaction.cl"
#include "light/sample.cl"
#include "light/tree.cl"
#include "material/opacity.cl"

// Keeps a shadow ray short of what touches its emitter.
#define SHADOW_SHORTFALL 0.99999f

// A lamp's position, with its axis as the third column.
INLINE PoseData lamp_at(const World *world, __global const LampData *lamp, float time) {
    if (HAS_MOVERS && lamp->path != NONE) {
        PoseData now = along_path(world, lamp->path, time);
        now.origin = packed(v3(lamp->position) + v3(now.origin));
        return now;
    }
    PoseData pose = {{lamp->axis, lamp->axis, lamp->axis}, lamp->position};
    return pose;
}

// KHR_lights_punctual's falloff, for light that leaves against `direction`.
INLINE float beam(const World *world, __global const LampData *lamp, float3 direction, float time) {
    return HAS_SPOTS ? square(saturate(lamp->beam_offset -
                                       lamp->beam_scale * dot(v3(lamp_at(world, lamp, time).turn.z), direction)))
                     : 1.0f;
}

INLINE float3 normal_to_object(const Pose *pose, float3 normal) {
    float3 in_object = transposed_times(pose->to_world, normal);
    return dot(normal, normal) > 0.0f ? unit(in_object) : normal;
}

// 1 - cos of the half angle that a sphere fills, or 0 from inside it, where only the BSDF's samples find it.
INLINE float sphere_versine(float3 to_centre, float radius) {
    float sine2 = radius * radius / dot(to_centre, to_centre);
    return sine2 < 1.0f ? sine2 / (1.0f + sqrt(1.0f - sine2)) : 0.0f;
}

// Directions are uniform over the sphere in object space, where it is round. The last factor is the world's stretch.
INLINE float sphere_density(const Pose *pose, float versine, float3 direction) {
    float3 in_object = times(pose->to_object, direction) * pose->scale;
    float squared = dot(in_object, in_object);
    return versine > 0.0f ? 1.0f / (2.0f * PI * versine * squared * sqrt(squared)) : 0.0f;
}

INLINE bool sample_sphere(__global const EmitterData *emitter, const Pose *pose, float3 in_object, float2 u, Spot *spot,
                          LightSample *out) {
    float3 to_centre = v3(emitter->a) - in_object;
    float radius = emitter->b.x, versine = sphere_versine(to_centre, radius);
    float3 direction = in_cone(unit(to_centre), versine, u);
    float middle = dot(to_centre, direction);
    float3 aside = middle * direction - to_centre;
    float half_chord = root(radius * radius - dot(aside, aside));
    spot->place = (aside - half_chord * direction) / radius;
    out->direction = unit_and_length(times(pose->to_world, direction), &out->distance);
    out->distance *= middle - half_chord;
    out->density = sphere_density(pose, versine, out->direction);
    return versine > 0.0f;
}

INLINE bool sample_triangle(__global const EmitterData *emitter, const Pose *pose, float3 point, float2 u, Spot *spot,
                            LightSample *out) {
    float2 weights = in_triangle(u);
    spot->place = (float3)(1.0f - weights.x - weights.y, weights);
    float3 ab = times(pose->to_world, v3(emitter->b) - v3(emitter->a));
    float3 ac = times(pose->to_world, v3(emitter->c) - v3(emitter->a));
    float3 target = times(pose->to_world, v3(emitter->a)) + pose->origin + (weights.x * ab + weights.y * ac);
    out->direction = unit_and_length(target - point, &out->distance);
    float seen = 0.5f * fabs(dot(cross(ab, ac), out->direction));
    out->density = square(out->distance) / seen;
    bool behind = (dot(cross(ab, ac), out->direction) > 0.0f) != (bool)spot->instance->mirrored;
    return seen > 0.0f && !(HAS_ONE_SIDED && spot->material->one_sided && behind);
}

// `u.z` picks the lamp and `u.w` its primitive.
INLINE bool sample_lamp(const World *world, float3 point, float3 normal, float time, float4 u, LightSample *out) {
    float chance = 1.0f;
    int lamps = frame_of(world)->lamps; // none while all are dark
    int chosen = lamps == NONE ? NONE : choose_light(world->frame, lamps, point, normal, u.z, &chance);
    if (chosen == NONE) {
        return false;
    }
    __global const LampData *lamp = AT(LampData, world->frame, chosen);
    out->instance = lamp->instance;
    if (!HAS_EMITTERS || lamp->instance == NONE) {
        out->direction = unit_and_length(v3(lamp_at(world, lamp, time).origin) - point, &out->distance);
        out->weight =
            v3(lamp->intensity) * (beam(world, lamp, out->direction, time) / (square(out->distance) * chance));
        out->density = INFINITY;
        out->distance *= SHADOW_SHORTFALL;
        return true;
    }

    Spot spot;
    spot.instance = instance_at(world, lamp->instance);
    Pose pose = pose_at(world, spot.instance, time);
    float3 in_object = to_object(&pose, point);
    chosen = choose_light(world->emitters, lamp->tree, in_object, normal_to_object(&pose, normal), u.w, &chance);
    if (chosen == NONE) {
        return false;
    }
    __global const EmitterData *emitter = AT(EmitterData, world->emitters, chosen);
    spot.material = material_of(world, spot.instance, emitter->material);
    spot.primitive = out->primitive = emitter->primitive;
    if (!(is_spheres(spot.instance) ? sample_sphere(emitter, &pose, in_object, u.xy, &spot, out)
                                    : sample_triangle(emitter, &pose, point, u.xy, &spot, out))) {
        return false;
    }
    out->density *= chance;
    out->distance *= SHADOW_SHORTFALL;
    out->weight = emission_at(world, &spot, 0.0f) *
                  (opacity_at(world, &spot) * beam(world, lamp, out->direction, time) / out->density);
    return out->density > 0.0f;
}

// The density with which `sample_lamp`, at the ray's origin, would have found the surface that the ray hit.
INLINE float lamp_density(const World *world, const Ray *ray, float3 normal, const Surface *surface) {
    __global const InstanceData *instance = surface->spot.instance;
    __global const LampData *lamp = AT(LampData, world->frame, instance->lamp);
    Pose pose = pose_at(world, instance, surface->time);
    float3 in_object = to_object(&pose, ray->origin);
    int link = world->emitters[lamp->links + surface->spot.primitive];
    float chance = light_chance(world->frame, lamp->link, ray->origin, normal) *
                   light_chance(world->emitters, link, in_object, normal_to_object(&pose, normal));
    if (!is_spheres(instance)) {
        return chance * square(ray->reach) / (surface->area * fabs(dot(surface->normal, ray->direction)));
    }
    float radius = as_float(leaf_word(world, ray->address, SPHERE_RADIUS));
    float versine = sphere_versine(leaf_point(world, ray->address, SPHERE_X) - in_object, radius);
    return surface->inside ? 0.0f : chance * sphere_density(&pose, versine, ray->direction);
}
