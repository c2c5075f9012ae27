package org.domeray.pack;

/** What a scene may use. The kernel is compiled with {@code HAS_<name>} for each, and pays for no other. */
enum Feature {
    TRIANGLES,
    SPHERES,
    NORMALS,
    COLORS,
    TEXTURES,
    ALPHA,
    GLOSS,
    GLASS,
    COAT,
    UNLIT,
    SUNS,
    SKY_MAP,
    LAMPS,
    SPOTS,
    /** Surfaces that glow. */
    EMITTERS,
    /** Instances that the camera does not see. */
    HIDDEN,
    SURFACE_LAYERS,
    ADAPTIVE
}
