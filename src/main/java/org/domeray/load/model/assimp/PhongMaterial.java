package org.domeray.load.model.assimp;

import java.io.IOException;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.domeray.image.Bitmap;
import org.domeray.image.read.PictureUse;
import org.domeray.load.model.ModelFormat;
import org.domeray.math.Vec3;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Slot;
import org.domeray.scene.material.TextureMap.Wrap;
import org.lwjgl.assimp.Assimp;

/**
 * A material of OBJ, FBX or Collada, turned into ours as Blender does it. Here a texture replaces its colour or number.
 *
 * @param madeUp whether Assimp gave it to a mesh that has none
 */
record PhongMaterial(
        boolean madeUp,
        Vec3 color,
        double metallic,
        double roughness,
        double specular,
        boolean glass,
        double ior,
        double coat,
        double coatRoughness,
        Vec3 emission,
        double alpha,
        boolean displaced,
        List<Texture> textures)
        implements Serializable {
    /** {@code transform} is Assimp's: the offset, the scale and the angle, with v upward. */
    record Texture(Slot slot, String file, int uvSet, Wrap wrapU, Wrap wrapV, float[] transform, double strength)
            implements Serializable {}

    /** Reads a texture's picture. */
    @FunctionalInterface
    interface Pictures {
        Bitmap read(String name, PictureUse use) throws IOException;
    }

    /** Where Assimp keeps a slot's texture. */
    private record Source(Slot slot, int type) {}

    /** Blender writes its roughness map as the shininess one, and its normal map as the bump one. */
    private static final List<Source> SOURCES = List.of(
            new Source(Slot.COLOR, Assimp.aiTextureType_DIFFUSE),
            new Source(Slot.COLOR, Assimp.aiTextureType_BASE_COLOR),
            new Source(Slot.METALLIC, Assimp.aiTextureType_METALNESS),
            new Source(Slot.ROUGHNESS, Assimp.aiTextureType_DIFFUSE_ROUGHNESS),
            new Source(Slot.ROUGHNESS, Assimp.aiTextureType_SHININESS),
            new Source(Slot.NORMAL, Assimp.aiTextureType_NORMALS),
            new Source(Slot.NORMAL, Assimp.aiTextureType_NORMAL_CAMERA),
            new Source(Slot.NORMAL, Assimp.aiTextureType_HEIGHT),
            new Source(Slot.EMISSION, Assimp.aiTextureType_EMISSIVE),
            new Source(Slot.SPECULAR, Assimp.aiTextureType_SPECULAR),
            new Source(Slot.ALPHA, Assimp.aiTextureType_OPACITY));

    /** {@code blender} is whether that wrote the file. */
    static PhongMaterial of(AssimpProperties properties, ModelFormat format, MtlTextures statements, boolean blender) {
        int illum = properties.integer(Assimp.AI_MATKEY_OBJ_ILLUM, 2);
        boolean glass = illum == 6 || illum == 7;
        double shininess = properties.number(Assimp.AI_MATKEY_SHININESS, 0) / (format == ModelFormat.OBJ ? 1000 : 100);
        double ior = properties.number(Assimp.AI_MATKEY_REFRACTI, 1);
        Map<Slot, Texture> textures = new EnumMap<>(Slot.class);
        for (Source source : SOURCES) {
            textureOf(properties.texture(source.type, 0), source.slot, statements, format == ModelFormat.FBX, blender)
                    .ifPresent(texture -> textures.putIfAbsent(source.slot, texture));
        }
        return new PhongMaterial(
                properties.text(Assimp.AI_MATKEY_NAME).equals(Assimp.AI_DEFAULT_MATERIAL_NAME)
                        || format == ModelFormat.PLY
                        || format == ModelFormat.STL,
                properties
                        .color(Assimp.AI_MATKEY_COLOR_DIFFUSE, Material.DEFAULT.color())
                        .min(Vec3.ONE),
                properties.fraction(Assimp.AI_MATKEY_METALLIC_FACTOR, mirroring(properties, format, illum)),
                properties.fraction(
                        Assimp.AI_MATKEY_ROUGHNESS_FACTOR, 1 - Math.sqrt(Math.min(Math.max(shininess, 0), 1))),
                Math.min(
                        1,
                        2
                                * properties
                                        .color(Assimp.AI_MATKEY_COLOR_SPECULAR, Vec3.ZERO)
                                        .mean()),
                glass,
                ior > 1 ? ior : Material.Dielectric.DEFAULT.ior(),
                properties.fraction(Assimp.AI_MATKEY_CLEARCOAT_FACTOR, 0),
                properties.fraction(Assimp.AI_MATKEY_CLEARCOAT_ROUGHNESS_FACTOR, 0),
                properties.color(Assimp.AI_MATKEY_COLOR_EMISSIVE, Vec3.ZERO),
                glass ? 1 : properties.fraction(Assimp.AI_MATKEY_OPACITY, 1),
                Assimp.aiGetMaterialTextureCount(properties.material(), Assimp.aiTextureType_DISPLACEMENT) > 0,
                List.copyOf(textures.values()));
    }

    /** Blender writes metalness as OBJ's ambient colour, and as FBX's reflection factor. Others leave that at 1, with a black colour. */
    private static double mirroring(AssimpProperties properties, ModelFormat format, int illum) {
        if (format == ModelFormat.FBX) {
            boolean black = properties
                    .color(Assimp.AI_MATKEY_COLOR_REFLECTIVE, Vec3.ZERO)
                    .isZero();
            return black ? 0 : properties.fraction(Assimp.AI_MATKEY_REFLECTIVITY, 0);
        }
        return illum == 3 || illum == 5
                ? Math.min(
                        1,
                        properties
                                .color(Assimp.AI_MATKEY_COLOR_AMBIENT, Vec3.ONE)
                                .mean())
                : 0;
    }

    private static Optional<Texture> textureOf(
            AssimpProperties properties, Slot slot, MtlTextures statements, boolean fbx, boolean blender) {
        String name = properties.text(Assimp._AI_MATKEY_TEXTURE_BASE);
        if (name.isEmpty()) {
            return Optional.empty();
        }
        float[] transform =
                properties.numbers(Assimp._AI_MATKEY_UVTRANSFORM_BASE, 5).orElse(new float[] {0, 0, 1, 1, 0});
        // FBX has repeats and degrees. Blender writes the inverse of its scale, and of its angle in radians.
        for (int i = 2; fbx && blender && i < 4; i++) {
            transform[i] = transform[i] == 0 ? 1 : 1 / transform[i];
        }
        transform[4] = !fbx ? transform[4] : blender ? -transform[4] : (float) Math.toRadians(transform[4]);
        return statements
                .find(name, slot)
                .or(() -> Optional.of(new Texture(
                        slot,
                        name,
                        properties.integer(Assimp._AI_MATKEY_UVWSRC_BASE, 0),
                        wrap(properties.integer(Assimp._AI_MATKEY_MAPPINGMODE_U_BASE, 0)),
                        wrap(properties.integer(Assimp._AI_MATKEY_MAPPINGMODE_V_BASE, 0)),
                        transform,
                        1)));
    }

    private static Wrap wrap(int mode) {
        return mode == Assimp.aiTextureMapMode_Wrap
                ? Wrap.REPEAT
                : mode == Assimp.aiTextureMapMode_Mirror ? Wrap.MIRROR : Wrap.CLAMP;
    }

    /** Empty for one that was made up, and has no texture. */
    Optional<Material> toMaterial(Pictures pictures, Consumer<String> unsupported) throws IOException {
        Map<Slot, TextureMap> maps = maps(pictures, unsupported);
        if (displaced) {
            unsupported.accept("displacement maps");
        }
        return madeUp && maps.isEmpty()
                ? Optional.empty()
                : Optional.of(Material.builder()
                        .color(maps.containsKey(Slot.COLOR) ? Vec3.ONE : color)
                        .metallic(maps.containsKey(Slot.METALLIC) ? 1 : metallic)
                        .roughness(maps.containsKey(Slot.ROUGHNESS) ? 1 : roughness)
                        .dielectric(new Material.Dielectric(
                                maps.containsKey(Slot.SPECULAR) ? 1 : specular, Vec3.ONE, glass ? 1 : 0, ior))
                        .coat(new Material.Coat(coat, coatRoughness))
                        .emission(maps.containsKey(Slot.EMISSION) && emission.isZero() ? Vec3.ONE : emission)
                        .opacity(
                                alpha < 1 || maps.containsKey(Slot.ALPHA)
                                        ? new Material.Opacity(Material.AlphaMode.BLEND, alpha, 0, false)
                                        : Material.Opacity.OPAQUE)
                        .vertexColors(true)
                        .maps(maps)
                        .build());
    }

    private Map<Slot, TextureMap> maps(Pictures pictures, Consumer<String> unsupported) throws IOException {
        Map<Slot, TextureMap> maps = new EnumMap<>(Slot.class);
        for (Texture texture : textures) {
            Bitmap bitmap = pictures.read(
                    texture.file, PictureUse.ofMap(texture.slot.isColor()).unturned());
            if (texture.uvSet > 1) {
                unsupported.accept("textures on a third set of coordinates");
            } else if (texture.slot == Slot.NORMAL && isGrey(bitmap)) {
                unsupported.accept("bump maps");
            } else {
                TextureMap.Channel channel = texture.slot == Slot.ALPHA && bitmap.hasAlpha()
                        ? TextureMap.Channel.ALPHA
                        : TextureMap.Channel.RED;
                maps.put(
                        texture.slot,
                        new TextureMap(
                                bitmap,
                                channel,
                                texture.uvSet,
                                texture.wrapU,
                                texture.wrapV,
                                false,
                                flipped(texture.transform),
                                texture.strength));
            }
        }
        return maps;
    }

    /** The same transform for coordinates whose v runs down. It scales, then turns anticlockwise, then shifts. */
    private static TextureMap.UvTransform flipped(float[] upward) {
        double sin = StrictMath.sin(upward[4]);
        double cos = StrictMath.cos(upward[4]);
        return new TextureMap.UvTransform(
                upward[2], upward[3], upward[4], upward[0] - upward[3] * sin, 1 - upward[3] * cos - upward[1]);
    }

    /** A picture of heights, where one of normals would be blue. */
    private static boolean isGrey(Bitmap bitmap) {
        int y = bitmap.height() / 2;
        return bitmap.channels() < 3
                || IntStream.range(0, bitmap.width())
                        .allMatch(x -> Math.abs(bitmap.get(x, y, 0) - bitmap.get(x, y, 2)) < 0.02f);
    }
}
