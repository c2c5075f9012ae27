package org.domeray.pack.layout;

/** What a scene may use. The kernel is compiled with {@code HAS_<name>} for each, and pays for no other. */
public enum Feature {
    TRIANGLES,
    SPHERES,
    VERTEX_NORMALS,
    VERTEX_COLORS,
    TEXTURES,
    ALPHA,
    /** Surfaces that stop a part of the light: camera rays take them layer by layer, and shadow rays are dimmed. */
    BLENDING,
    /** Rings and clouds, which thicken at a grazing angle and glow from behind. */
    SLABS,
    ONE_SIDED,
    /** Levels of detail that fade into each other: each path sees one. */
    LOD_FADES,
    /** Any lobe but the diffuse one. */
    SPECULAR,
    TRANSMISSION,
    /** Glass that bends nothing, and that shadow rays cross. */
    THIN_WALLS,
    /** Solid glass that absorbs. */
    ATTENUATION,
    CLEARCOAT,
    SHEEN,
    UNLIT,
    SUNS,
    ENVIRONMENT_MAP,
    /** A shadow ray toward the openings through which a surface was found to see the sky. */
    VISIBILITY_CACHE,
    /** Points, spots or area lights, in a light tree. */
    LOCAL_LIGHTS,
    SPOT_LIGHTS,
    /** A lamp as bright as a star, which has a shadow ray of its own. */
    STELLAR_LAMP,
    /** Suns, emissive spheres and planets that are too small to trace, and are filtered as stars are. */
    POINT_SOURCES,
    CORONA,
    /** Emissive surfaces. */
    AREA_LIGHTS,

    CAMERA_INVISIBLE,
    /** A lens other than the equidistant one, seen from the dome's centre. */
    GENERAL_LENS,
    STEREO_MAPS,
    NEAR_CLIP,
    GUIDES,
    /** Pixels differ in their number of samples, by attention or by solid angle. */
    VARIABLE_SPP,
    STARS,
    MILKY_WAY,
    /** Lines and labels. */
    ANNOTATIONS,
    AMBIENT,
    ATMOSPHERE,
    /** Participating media other than atmospheres. They are grids of voxels, or uniform fog. */
    VOLUMES,
    VOXELS,
    FOG,
    VOLUME_SCATTERING,
    VOLUME_EMISSION,
    TRANSFER_FUNCTIONS,
    COLOR_GRIDS,
    /** No grid is ray marched. */
    UNBIASED_VOLUMES,
    /** Another planet may cast its shadow into an atmosphere. */
    ECLIPSES,
    /** Planets whose light no far surface gets by a bounce. */
    DARK_FROM_AFAR,
    /** Planets with lights on their dark sides. */
    NIGHT_LIGHTS,
    /** A huge sphere just under the camera. */
    GROUND_SPHERE,
    /** Rays have times. */
    MOTION_BLUR,
    /** Something other than the camera moves while the shutter is open. */
    OBJECT_MOTION,
    /** Skinned or morphed meshes, which are built for each frame. */
    DEFORMED_MESHES,
    /** AOVs that paths fill at their first hit. */
    SURFACE_AOVS,
    ADAPTIVE_SAMPLING,
    /** The samples are traced in independent replicates, whose spread gives the variance AOV. */
    REPLICATES,
    /** AOVs or passes that come from the sample nearest to each pixel's centre. */
    CENTRAL_SAMPLE,
    /** The denoiser's passes. */
    DENOISING
}
