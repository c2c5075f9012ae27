package org.domeray.pack.layout;

/** What a scene may use. The kernel is compiled with {@code HAS_<name>} for each, and pays for no other. */
public enum Feature {
    TRIANGLES,
    SPHERES,
    NORMALS,
    COLORS,
    TEXTURES,
    ALPHA,
    ONE_SIDED,
    /** Instances that only some of the paths see. */
    FADES,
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
    /** A lens other than the equidistant one, seen from the dome's centre. */
    LENSES,
    EYE_MAPS,
    GUIDES,
    /** Pixels differ in their number of samples. */
    UNEVEN,
    STARS,
    AMBIENT,
    AIR,
    /** Planets with lights on their dark sides. */
    NIGHT,
    /** A huge sphere just under the camera. */
    GROUND,
    /** Rays have times. */
    MOTION,
    /** Something other than the camera moves while the shutter is open. */
    MOVERS,
    /** Meshes in a rig pose. */
    POSED,
    SURFACE_LAYERS,
    ADAPTIVE,
    /** The samples are traced in replicates. */
    VARIANCE
}
