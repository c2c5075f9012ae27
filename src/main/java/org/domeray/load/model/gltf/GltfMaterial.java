package org.domeray.load.model.gltf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.domeray.image.Bitmap;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Value;
import org.domeray.math.Vec3;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.Material.AlphaMode;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Channel;
import org.domeray.scene.material.TextureMap.Slot;

/** One of a file's materials, with its pictures read. Its factors are read anew for each instant, as they may be animated. */
final class GltfMaterial {
    private static final String SPECULAR_GLOSSINESS = "KHR_materials_pbrSpecularGlossiness";

    /** Stands for KHR_materials_ior's 0, which means infinity: a reflectance that the specular colour alone decides. */
    private static final double INFINITE_IOR = 1000;

    /** Where a slot's texture is named, and the channel that holds it. */
    private record Source(Slot slot, Fields info, Channel channel) {}

    private final Fields material;
    private final GltfTextures textures;
    private final boolean glossiness;
    private final Fields core;
    private final List<Source> sources = new ArrayList<>();
    private final List<Integer> uvSets;
    private final Map<Slot, Bitmap> bitmaps = new EnumMap<>(Slot.class);

    GltfMaterial(Fields material, GltfTextures textures) {
        this.material = material;
        this.textures = textures;
        glossiness = GltfDocument.hasExtension(material, SPECULAR_GLOSSINESS);
        core = glossiness
                ? GltfDocument.extension(material, SPECULAR_GLOSSINESS)
                : material.get("pbrMetallicRoughness").fields();
        if (glossiness) {
            add(Slot.COLOR, core, "diffuseTexture", Channel.RED);
            add(Slot.SPECULAR_COLOR, core, "specularGlossinessTexture", Channel.RED);
            add(Slot.ROUGHNESS, core, "specularGlossinessTexture", Channel.RED);
        } else {
            add(Slot.COLOR, core, "baseColorTexture", Channel.RED);
            add(Slot.METALLIC, core, "metallicRoughnessTexture", Channel.BLUE);
            add(Slot.ROUGHNESS, core, "metallicRoughnessTexture", Channel.GREEN);
            add(Slot.SPECULAR, extension("specular"), "specularTexture", Channel.ALPHA);
            add(Slot.SPECULAR_COLOR, extension("specular"), "specularColorTexture", Channel.RED);
        }
        add(Slot.NORMAL, material, "normalTexture", Channel.RED);
        add(Slot.EMISSION, material, "emissiveTexture", Channel.RED);
        add(Slot.TRANSMISSION, extension("transmission"), "transmissionTexture", Channel.RED);
        add(Slot.CLEARCOAT, extension("clearcoat"), "clearcoatTexture", Channel.RED);
        add(Slot.CLEARCOAT_ROUGHNESS, extension("clearcoat"), "clearcoatRoughnessTexture", Channel.GREEN);
        add(Slot.CLEARCOAT_NORMAL, extension("clearcoat"), "clearcoatNormalTexture", Channel.RED);
        add(Slot.SHEEN_COLOR, extension("sheen"), "sheenColorTexture", Channel.RED);
        add(Slot.SHEEN_ROUGHNESS, extension("sheen"), "sheenRoughnessTexture", Channel.ALPHA);
        List<Integer> used = sources.stream()
                .map(source -> GltfTextures.uvSetOf(source.info))
                .distinct()
                .toList();
        uvSets = Stream.concat(used.stream().allMatch(set -> set < 2) ? Stream.empty() : used.stream(), Stream.of(0, 1))
                .distinct()
                .limit(2)
                .toList();
    }

    private Fields extension(String name) {
        return GltfDocument.extension(material, "KHR_materials_" + name);
    }

    private void add(Slot slot, Fields owner, String key, Channel channel) {
        owner.find(key).ifPresent(info -> sources.add(new Source(slot, info.fields(), channel)));
    }

    /** The two of the file's sets of texture coordinates that its meshes keep. */
    List<Integer> uvSets() {
        return uvSets;
    }

    /** The specification leaves the faces of a solid alone. */
    boolean isSingleSided() {
        return !material.find("doubleSided").map(Value::flag).orElse(false) && !isSolid(AnimatedProperties.REST);
    }

    AlphaMode alphaMode() {
        return material.find("alphaMode")
                .map(name -> name.choice(AlphaMode.class))
                .orElse(AlphaMode.OPAQUE);
    }

    private boolean isSolid(AnimatedProperties instant) {
        return instant.number(extension("volume"), "thicknessFactor", 0) > 0;
    }

    void readPictures(Consumer<String> unsupported) throws IOException {
        for (Source source : sources) {
            if (uvSets.contains(GltfTextures.uvSetOf(source.info))) {
                textures.bitmapOf(source.info)
                        .ifPresent(bitmap -> bitmaps.put(
                                source.slot,
                                glossiness && source.slot == Slot.ROUGHNESS ? roughnessOf(bitmap) : bitmap));
            } else {
                unsupported.accept("a material's textures on a third set of coordinates");
            }
        }
    }

    /** Glossiness is in a picture's alpha. */
    private Bitmap roughnessOf(Bitmap picture) {
        float factor = (float) AnimatedProperties.REST.fraction(core, "glossinessFactor", 1);
        Bitmap roughness = picture.hasAlpha()
                ? Bitmap.blank(picture.width(), picture.height(), 1, picture.depth())
                : Bitmap.blank(1, 1, 1, Bitmap.Depth.FLOAT);
        for (int y = 0; y < roughness.height(); y++) {
            for (int x = 0; x < roughness.width(); x++) {
                roughness.set(
                        x,
                        y,
                        0,
                        1 - factor * (picture.hasAlpha() ? Math.min(1, picture.get(x, y, picture.channels() - 1)) : 1));
            }
        }
        return roughness;
    }

    Material at(AnimatedProperties instant) {
        Map<Slot, TextureMap> maps = new EnumMap<>(Slot.class);
        for (Source source : sources) {
            Bitmap bitmap = bitmaps.get(source.slot);
            if (bitmap != null) {
                maps.put(
                        source.slot,
                        textures.map(
                                source.info,
                                bitmap,
                                source.channel,
                                uvSets.indexOf(GltfTextures.uvSetOf(source.info)),
                                instant));
            }
        }
        AlphaMode mode = alphaMode();
        if (mode != AlphaMode.OPAQUE && maps.containsKey(Slot.COLOR)) {
            maps.put(Slot.ALPHA, maps.get(Slot.COLOR).reading(Channel.ALPHA));
        }
        float[] color = instant.floats(core, glossiness ? "diffuseFactor" : "baseColorFactor", 1, 1, 1, 1);
        Material.Coat coat = new Material.Coat(
                instant.fraction(extension("clearcoat"), "clearcoatFactor", 0),
                instant.fraction(extension("clearcoat"), "clearcoatRoughnessFactor", 0));
        return Material.builder()
                .color(Vec3.at(color, 0).max(Vec3.ZERO).min(Vec3.ONE))
                .metallic(glossiness ? 0 : instant.fraction(core, "metallicFactor", 1))
                .roughness(
                        !glossiness
                                ? instant.fraction(core, "roughnessFactor", 1)
                                : maps.containsKey(Slot.ROUGHNESS)
                                        ? 1
                                        : 1 - instant.fraction(core, "glossinessFactor", 1))
                .dielectric(dielectric(instant))
                .coat(coat.weight() > 0 ? coat : Material.Coat.NONE)
                .sheen(
                        instant.color(extension("sheen"), "sheenColorFactor", 0).min(Vec3.ONE),
                        instant.fraction(extension("sheen"), "sheenRoughnessFactor", 0))
                .emission(instant.color(material, "emissiveFactor", 0)
                        .times(Math.max(0, instant.number(extension("emissive_strength"), "emissiveStrength", 1))))
                .opacity(new Material.Opacity(
                        mode, Math.min(Math.max(color[3], 0), 1), instant.number(material, "alphaCutoff", 0.5), false))
                .unlit(GltfDocument.hasExtension(material, "KHR_materials_unlit"))
                .vertexColors(true)
                .maps(maps)
                .build();
    }

    private Material.Dielectric dielectric(AnimatedProperties instant) {
        double ior = glossiness ? 0 : instant.number(extension("ior"), "ior", Material.Dielectric.DEFAULT.ior());
        Fields volume = extension("volume");
        return new Material.Dielectric(
                        instant.fraction(extension("specular"), "specularFactor", 1),
                        glossiness
                                ? instant.color(core, "specularFactor", 1)
                                : instant.color(extension("specular"), "specularColorFactor", 1),
                        instant.fraction(extension("transmission"), "transmissionFactor", 0),
                        ior == 0 ? INFINITE_IOR : Math.min(ior, INFINITE_IOR))
                .withBody(
                        !isSolid(instant),
                        instant.color(volume, "attenuationColor", 1).min(Vec3.ONE),
                        instant.number(volume, "attenuationDistance", 0));
    }
}
