package org.domeray.pack.material;

import org.domeray.math.Vec3;
import org.domeray.scene.material.Material;

/** {@code slots} has a bit for each map that starts at {@code maps}; {@code reflectance} is the dielectric's, head-on. */
public record MaterialData(
        Vec3 color,
        Vec3 emission,
        double metallic,
        double roughness,
        double specular,
        Vec3 reflectance,
        double transmission,
        double ior,
        int glassAlbedo,
        double clearcoat,
        double clearcoatRoughness,
        Material.AlphaMode alphaMode,
        double alpha,
        double cutoff,
        boolean oneSided,
        boolean unlit,
        boolean vertexColors,
        int slots,
        int maps) {}
