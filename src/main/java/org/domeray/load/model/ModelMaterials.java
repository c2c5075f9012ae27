package org.domeray.load.model;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.domeray.image.Bitmap;
import org.domeray.math.Vec3;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.Material.AlphaMode;
import org.domeray.scene.material.Material.Coat;
import org.domeray.scene.material.Material.Dielectric;
import org.domeray.scene.material.Material.Opacity;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Channel;
import org.domeray.scene.material.TextureMap.Slot;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;

/** Turns a model's materials into ours: glTF's as they are, and the Phong kind of the other formats as Blender does. */
final class ModelMaterials {
    /** Where Assimp keeps a slot's texture, and the channel that holds it. */
    private record Source(Slot slot, int type, int index, Channel channel) {}

    private static final List<Source> GLTF = List.of(
            new Source(Slot.COLOR, Assimp.aiTextureType_BASE_COLOR, 0, Channel.RED),
            new Source(Slot.COLOR, Assimp.aiTextureType_DIFFUSE, 0, Channel.RED),
            new Source(Slot.METALLIC, Assimp.aiTextureType_METALNESS, 0, Channel.BLUE),
            new Source(Slot.ROUGHNESS, Assimp.aiTextureType_DIFFUSE_ROUGHNESS, 0, Channel.GREEN),
            new Source(Slot.NORMAL, Assimp.aiTextureType_NORMALS, 0, Channel.RED),
            new Source(Slot.EMISSION, Assimp.aiTextureType_EMISSIVE, 0, Channel.RED),
            new Source(Slot.SPECULAR, Assimp.aiTextureType_SPECULAR, 0, Channel.ALPHA),
            new Source(Slot.SPECULAR_COLOR, Assimp.aiTextureType_SPECULAR, 1, Channel.RED),
            new Source(Slot.TRANSMISSION, Assimp.aiTextureType_TRANSMISSION, 0, Channel.RED),
            new Source(Slot.CLEARCOAT, Assimp.aiTextureType_CLEARCOAT, 0, Channel.RED),
            new Source(Slot.CLEARCOAT_ROUGHNESS, Assimp.aiTextureType_CLEARCOAT, 1, Channel.GREEN),
            new Source(Slot.CLEARCOAT_NORMAL, Assimp.aiTextureType_CLEARCOAT, 2, Channel.RED));

    /** Blender writes its roughness map as the shininess one, and its normal map as the bump one. */
    private static final List<Source> PHONG = List.of(
            new Source(Slot.COLOR, Assimp.aiTextureType_DIFFUSE, 0, Channel.RED),
            new Source(Slot.COLOR, Assimp.aiTextureType_BASE_COLOR, 0, Channel.RED),
            new Source(Slot.METALLIC, Assimp.aiTextureType_METALNESS, 0, Channel.RED),
            new Source(Slot.ROUGHNESS, Assimp.aiTextureType_DIFFUSE_ROUGHNESS, 0, Channel.RED),
            new Source(Slot.ROUGHNESS, Assimp.aiTextureType_SHININESS, 0, Channel.RED),
            new Source(Slot.NORMAL, Assimp.aiTextureType_NORMALS, 0, Channel.RED),
            new Source(Slot.NORMAL, Assimp.aiTextureType_HEIGHT, 0, Channel.RED),
            new Source(Slot.EMISSION, Assimp.aiTextureType_EMISSIVE, 0, Channel.RED),
            new Source(Slot.SPECULAR, Assimp.aiTextureType_SPECULAR, 0, Channel.RED),
            new Source(Slot.ALPHA, Assimp.aiTextureType_OPACITY, 0, Channel.RED));

    /** What glTF gives a primitive that names no material. Blender shows such a one as plain grey. */
    private static final Material GLTF_DEFAULT = Material.builder()
            .metallic(1)
            .dielectric(Dielectric.DEFAULT)
            .vertexColors(true)
            .build();

    private final PointerBuffer all;
    private final ModelFormat format;
    private final ModelTextures textures;
    private final Set<String> unsupported;

    ModelMaterials(AIScene scene, ModelFormat format, ModelTextures textures, Set<String> unsupported) {
        this.all = requireNonNull(scene.mMaterials());
        this.format = format;
        this.textures = textures;
        this.unsupported = unsupported;
    }

    /** Reads the wanted materials and their textures in parallel. Those that Assimp made up are left out. */
    Map<Integer, Material> read(Set<Integer> wanted) throws IOException {
        Map<Integer, Material> materials = new ConcurrentHashMap<>();
        SortedMap<Integer, IOException> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        List.copyOf(wanted).parallelStream().forEach(index -> {
            try {
                read(index).ifPresent(material -> materials.put(index, material));
            } catch (UncheckedIOException e) {
                failures.put(index, e.getCause());
            }
        });
        if (!failures.isEmpty()) {
            throw failures.values().iterator().next();
        }
        return materials;
    }

    private Optional<Material> read(int index) {
        AssimpProperties properties = AssimpProperties.of(AIMaterial.create(all.get(index)));
        String name = properties.text(Assimp.AI_MATKEY_NAME);
        if (format.isGltf()) {
            return Optional.of(gltf(properties))
                    .filter(material -> !(name.isEmpty() && index == all.limit() - 1 && material.equals(GLTF_DEFAULT)));
        }
        boolean madeUp =
                name.equals(Assimp.AI_DEFAULT_MATERIAL_NAME) || format == ModelFormat.PLY || format == ModelFormat.STL;
        return Optional.of(phong(properties))
                .filter(material -> !madeUp || !material.maps().isEmpty());
    }

    private Map<Slot, TextureMap> maps(AssimpProperties properties, List<Source> sources) {
        Map<Slot, TextureMap> maps = new EnumMap<>(Slot.class);
        for (Source source : sources) {
            if (!maps.containsKey(source.slot)) {
                textures.read(properties.texture(source.type, source.index), source.channel)
                        .ifPresent(map -> maps.put(source.slot, map));
            }
        }
        if (maps.values().removeIf(map -> map.uvSet() > 1)) {
            unsupported.add("textures on a third set of coordinates");
        }
        return maps;
    }

    private Material gltf(AssimpProperties properties) {
        Map<Slot, TextureMap> maps = maps(properties, GLTF);
        AlphaMode mode = switch (properties.text(Assimp.AI_MATKEY_GLTF_ALPHAMODE)) {
            case "MASK" -> AlphaMode.MASK;
            case "BLEND" -> AlphaMode.BLEND;
            default -> AlphaMode.OPAQUE;
        };
        if (mode != AlphaMode.OPAQUE && maps.containsKey(Slot.COLOR)) {
            maps.put(Slot.ALPHA, maps.get(Slot.COLOR).reading(Channel.ALPHA));
        }
        // Of the retired specular-glossiness model, the diffuse colour and the glossiness carry over.
        boolean specularGlossiness =
                properties.numbers(Assimp.AI_MATKEY_GLOSSINESS_FACTOR, 1).isPresent();
        double ior = properties.number(Assimp.AI_MATKEY_REFRACTI, Dielectric.DEFAULT.ior());
        return Material.builder()
                .color(properties
                        .color(Assimp.AI_MATKEY_COLOR_DIFFUSE, Vec3.ONE)
                        .min(Vec3.ONE))
                .metallic(specularGlossiness ? 0 : properties.fraction(Assimp.AI_MATKEY_METALLIC_FACTOR, 1))
                .roughness(
                        specularGlossiness
                                ? 1 - properties.fraction(Assimp.AI_MATKEY_GLOSSINESS_FACTOR, 1)
                                : properties.fraction(Assimp.AI_MATKEY_ROUGHNESS_FACTOR, 1))
                .dielectric(new Dielectric(
                        properties.fraction(Assimp.AI_MATKEY_SPECULAR_FACTOR, 1),
                        specularGlossiness ? Vec3.ONE : properties.color(Assimp.AI_MATKEY_COLOR_SPECULAR, Vec3.ONE),
                        properties.fraction(Assimp.AI_MATKEY_TRANSMISSION_FACTOR, 0),
                        ior == 0 ? 1000 : ior))
                .coat(coat(properties))
                .emission(properties
                        .color(Assimp.AI_MATKEY_COLOR_EMISSIVE, Vec3.ZERO)
                        .times(Math.max(0, properties.number(Assimp.AI_MATKEY_EMISSIVE_INTENSITY, 1))))
                .opacity(new Opacity(
                        mode,
                        properties.fraction(Assimp.AI_MATKEY_OPACITY, 1),
                        properties.number(Assimp.AI_MATKEY_GLTF_ALPHACUTOFF, 0.5),
                        false))
                .unlit(properties.integer(Assimp.AI_MATKEY_SHADING_MODEL, 0) == Assimp.aiShadingMode_Unlit)
                .vertexColors(true)
                .maps(maps)
                .build();
    }

    private static Coat coat(AssimpProperties properties) {
        return new Coat(
                properties.fraction(Assimp.AI_MATKEY_CLEARCOAT_FACTOR, 0),
                properties.fraction(Assimp.AI_MATKEY_CLEARCOAT_ROUGHNESS_FACTOR, 0));
    }

    /** Here a texture replaces its colour or number. */
    private Material phong(AssimpProperties properties) {
        Map<Slot, TextureMap> maps = maps(properties, PHONG);
        maps.computeIfPresent(Slot.ALPHA, (slot, map) -> map.bitmap().hasAlpha() ? map.reading(Channel.ALPHA) : map);
        if (maps.containsKey(Slot.NORMAL) && isGrey(maps.get(Slot.NORMAL).bitmap())) {
            maps.remove(Slot.NORMAL);
            unsupported.add("bump maps");
        }
        if (Assimp.aiGetMaterialTextureCount(properties.material(), Assimp.aiTextureType_DISPLACEMENT) > 0) {
            unsupported.add("displacement maps");
        }
        int illum = properties.integer(Assimp.AI_MATKEY_OBJ_ILLUM, 2);
        boolean glass = illum == 6 || illum == 7;
        double metallic = illum == 3 || illum == 5
                ? Math.min(
                        1,
                        properties
                                .color(Assimp.AI_MATKEY_COLOR_AMBIENT, Vec3.ONE)
                                .mean())
                : 0;
        double shininess = properties.number(Assimp.AI_MATKEY_SHININESS, 0) / (format == ModelFormat.OBJ ? 1000 : 100);
        double ior = properties.number(Assimp.AI_MATKEY_REFRACTI, 1);
        double alpha = glass ? 1 : properties.fraction(Assimp.AI_MATKEY_OPACITY, 1);
        Vec3 emission = properties.color(Assimp.AI_MATKEY_COLOR_EMISSIVE, Vec3.ZERO);
        return Material.builder()
                .color(
                        maps.containsKey(Slot.COLOR)
                                ? Vec3.ONE
                                : properties
                                        .color(Assimp.AI_MATKEY_COLOR_DIFFUSE, Material.DEFAULT.color())
                                        .min(Vec3.ONE))
                .metallic(
                        maps.containsKey(Slot.METALLIC)
                                ? 1
                                : properties.fraction(Assimp.AI_MATKEY_METALLIC_FACTOR, metallic))
                .roughness(
                        maps.containsKey(Slot.ROUGHNESS)
                                ? 1
                                : properties.fraction(
                                        Assimp.AI_MATKEY_ROUGHNESS_FACTOR,
                                        1 - Math.sqrt(Math.min(Math.max(shininess, 0), 1))))
                .dielectric(new Dielectric(
                        maps.containsKey(Slot.SPECULAR)
                                ? 1
                                : Math.min(
                                        1,
                                        2
                                                * properties
                                                        .color(Assimp.AI_MATKEY_COLOR_SPECULAR, Vec3.ZERO)
                                                        .mean()),
                        Vec3.ONE,
                        glass ? 1 : 0,
                        ior > 1 ? ior : Dielectric.DEFAULT.ior()))
                .coat(coat(properties))
                .emission(maps.containsKey(Slot.EMISSION) && emission.isZero() ? Vec3.ONE : emission)
                .opacity(
                        alpha < 1 || maps.containsKey(Slot.ALPHA)
                                ? new Opacity(AlphaMode.BLEND, alpha, 0, false)
                                : Opacity.OPAQUE)
                .vertexColors(true)
                .maps(maps)
                .build();
    }

    /** A picture of heights, where one of normals would be blue. */
    private static boolean isGrey(Bitmap bitmap) {
        int y = bitmap.height() / 2;
        return bitmap.channels() < 3
                || IntStream.range(0, bitmap.width())
                        .allMatch(x -> Math.abs(bitmap.get(x, y, 0) - bitmap.get(x, y, 2)) < 0.02f);
    }
}
