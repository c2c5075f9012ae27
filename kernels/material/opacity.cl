// Alpha masks and blends.
#include "texture/texture.cl"
#include "sampling/sobol.cl"

// The chance that a ray stops at a spot. It is read at full resolution, so that shadows and shapes agree.
CALLABLE float opacity_at(const World *world, const Spot *spot) {
    __global const MaterialData *material = spot->material;
    if (!HAS_ALPHA || material->alpha_mode == ALPHA_OPAQUE) {
        return 1.0f;
    }
    float alpha = material->alpha * vertex_color(world, spot).w * number_map(world, spot, SLOT_ALPHA, 0.0f);
    return material->alpha_mode == ALPHA_MASK ? (float)(alpha >= material->cutoff) : alpha;
}
