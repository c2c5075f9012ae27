// Alpha masks and blends.
#include "texture/texture.cl"
#include "sampling/sobol.cl"

// The probability that a ray stops at a point. It is read at full resolution, so that shadows and shapes agree.
CALLABLE float opacity_at(const World *world, const PrimitivePoint *where) {
    __global const MaterialData *material = where->material;
    if (!HAS_ALPHA || material->alpha_mode == ALPHA_OPAQUE) {
        return 1.0f;
    }
    float alpha = material->alpha * vertex_color(world, where).w * eval_scalar_texture(world, where, SLOT_ALPHA, 0.0f);
    return material->alpha_mode == ALPHA_MASK ? (float)(alpha >= material->alpha_cutoff) : alpha;
}
