package org.domeray.pack.material;

import org.domeray.math.Vec3;
import org.domeray.scene.material.Material;

/** {@code textureSlots} has a bit for each map that starts at {@code textures}; {@code f0} is the dielectric's, head-on. */
public record MaterialData(
        Vec3 baseColor,
        Vec3 emission,
        double metallic,
        double roughness,
        double specular,
        Vec3 f0,
        double transmission,
        double ior,
        int dielectricAlbedo,
        double clearcoat,
        double clearcoatRoughness,
        Material.AlphaMode alphaMode,
        double alpha,
        double alphaCutoff,
        boolean oneSided,
        boolean unlit,
        boolean vertexColors,
        int textureSlots,
        int textures) {}
