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
    /** Rays have times. */
    MOTION,
    /** Something other than the camera moves while the shutter is open. */
    MOVERS,
    /** Meshes in a stance. */
    POSED,
    SURFACE_LAYERS,
    ADAPTIVE
}
