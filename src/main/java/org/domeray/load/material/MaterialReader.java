package org.domeray.load.material;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.animation.AnimatedTypes.animatedTriple;
import static org.domeray.load.key.ValueType.FLAG;
import static org.domeray.load.key.ValueType.choice;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.domeray.animation.Animated;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.ValueType;
import org.domeray.math.Vec3;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.Material.AlphaMode;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Slot;

/** A material. A texture multiplies its number or colour, which therefore defaults to 1 beside one. */
public final class MaterialReader {
    private static final String ONE_BESIDE_MAP = "1 beside its map";
    private static final ValueType<Animated<Double>> FRACTION = animatedNumber(Range.UNIT);

    public static final Section KEYS = new Section("material");
    private static final Key<Animated<Vec3>> COLOR = KEYS.key("color", animatedTriple(Range.UNIT))
            .byDefault(0.8)
            .defaultInWords("1 beside its map, `vertex_colors` or `transmission`")
            .help("The base colour, or albedo");
    private static final Key<Animated<Double>> METALLIC = KEYS.key("metallic", FRACTION)
            .byDefault(0)
            .defaultInWords(ONE_BESIDE_MAP)
            .help("Metalness: 0 is a dielectric, and 1 a conductor");
    private static final Key<Animated<Double>> ROUGHNESS = KEYS.key("roughness", FRACTION)
            .byDefault(0.5)
            .defaultInWords(ONE_BESIDE_MAP)
            .help("Of the GGX microfacets. 0 is a mirror");
    private static final Key<Animated<Double>> SPECULAR = KEYS.key("specular", FRACTION)
            .byDefault(1)
            .help("Scales a dielectric's specular reflection. 0 is pure Lambert");

    private static final Key<Animated<Vec3>> SPECULAR_COLOR = KEYS.key(
                    "specular_color", animatedTriple(Range.NOT_NEGATIVE))
            .byDefault(1)
            .help("Tints a dielectric's reflection at normal incidence (F0)");
    private static final Key<Animated<Double>> TRANSMISSION = KEYS.key("transmission", FRACTION)
            .byDefault(0)
            .defaultInWords(ONE_BESIDE_MAP)
            .help("[Glass](materials.md#glass), which `color` tints");

    private static final Key<Animated<Double>> IOR =
            KEYS.key("ior", animatedNumber(Range.between(1, 10))).byDefault(1.5).help("The index of refraction (IOR)");
    private static final Key<Boolean> THIN = KEYS.key("thin", FLAG)
            .byDefault(false)
            .help(
                    "Makes its glass [thin-walled](materials.md#glass), like a window's: it bends nothing, and lets light in");
    private static final Key<Animated<Vec3>> ATTENUATION_COLOR = KEYS.key(
                    "attenuation_color", animatedTriple(Range.UNIT))
            .byDefault(1)
            .help("Absorption in solid glass: what is left of white light after `attenuation_distance`");
    private static final Key<Animated<Double>> ATTENUATION_DISTANCE = KEYS.key(
                    "attenuation_distance", animatedNumber(Range.DISTANCE))
            .byDefault(1)
            .help("In the scene's lengths, whatever the object's scale");
    private static final Key<Animated<Vec3>> SHEEN_COLOR = KEYS.key("sheen_color", animatedTriple(Range.UNIT))
            .byDefault(0)
            .defaultInWords(ONE_BESIDE_MAP)
            .help("The sheen of cloth, such as velvet's bright rim");
    private static final Key<Animated<Double>> SHEEN_ROUGHNESS = KEYS.key("sheen_roughness", FRACTION)
            .byDefault(0.5)
            .defaultInWords(ONE_BESIDE_MAP)
            .help("Spreads the sheen from the rim over the surface");
    private static final Key<Animated<Double>> CLEARCOAT = KEYS.key("clearcoat", FRACTION)
            .byDefault(0)
            .defaultInWords(ONE_BESIDE_MAP)
            .help("The weight of a clear coat over the rest");
    private static final Key<Animated<Double>> CLEARCOAT_ROUGHNESS = KEYS.key("clearcoat_roughness", FRACTION)
            .byDefault(0)
            .defaultInWords(ONE_BESIDE_MAP)
            .help("The clear coat's own roughness");

    private static final Key<Animated<Vec3>> EMISSION = KEYS.key("emission", animatedTriple(Range.NOT_NEGATIVE))
            .byDefault(0)
            .defaultInWords(ONE_BESIDE_MAP)
            .help("Emitted radiance. An emissive mesh or sphere is sampled as an area light");
    private static final Key<Animated<Double>> ALPHA =
            KEYS.key("alpha", FRACTION).byDefault(1).help("Opacity, in shadows too");

    private static final Key<AlphaMode> ALPHA_MODE = KEYS.key("alpha_mode", choice(AlphaMode.class))
            .byDefault(AlphaMode.OPAQUE)
            .defaultInWords("`mask` beside `alpha_cutoff`, else `blend` beside `alpha` or its map")
            .help("How alpha is read. `mask` makes a cutout");
    private static final Key<Animated<Double>> ALPHA_CUTOFF =
            KEYS.key("alpha_cutoff", FRACTION).byDefault(0.5).help("The alpha below which a mask is cut away");
    private static final Key<Boolean> ONE_SIDED = KEYS.key("one_sided", FLAG)
            .byDefault(false)
            .help("Backface culling: [rays pass through its back](large-scenes.md#one-sided-materials)");
    private static final Key<Boolean> CAMERA_VISIBLE = KEYS.key("camera_visible", FLAG)
            .byDefault(true)
            .help("`false` hides it from the camera alone. It still lights, shadows and shows in mirrors");
    private static final Key<Boolean> UNLIT =
            KEYS.key("unlit", FLAG).byDefault(false).help("Shows its colour, and lights nothing");
    private static final Key<Boolean> VERTEX_COLORS =
            KEYS.key("vertex_colors", FLAG).byDefault(false).help("Multiplies by a mesh's vertex colours");
    private static final Map<Slot, Key<Value>> MAPS = declareMaps();

    private MaterialReader() {}

    /** Each slot has a key, such as {@code color_map}. */
    private static Map<Slot, Key<Value>> declareMaps() {
        Map<Slot, Key<Value>> keys = new EnumMap<>(Slot.class);
        for (Slot slot : Slot.values()) {
            String property = slot.name().toLowerCase(Locale.ROOT);
            String help = switch (slot) {
                case NORMAL -> "A tangent-space normal map";
                case CLEARCOAT_NORMAL -> "A normal map for the clear coat";
                default -> "A texture that multiplies `" + property + "`";
            };
            keys.put(slot, KEYS.key(property + "_map", TextureReader.TYPE).help(help));
        }
        return keys;
    }

    public static Map<String, Animated<Material>> readAll(Fields named, Assets assets) {
        Map<String, Animated<Material>> materials = new LinkedHashMap<>();
        for (String name : named.keys()) {
            materials.put(name, read(named.get(name), assets));
        }
        return materials;
    }

    public static Animated<Material> read(Value value, Assets assets) {
        Parameters params = KEYS.read(value);
        Map<Slot, Animated<TextureMap>> maps = new EnumMap<>(Slot.class);
        MAPS.forEach((slot, key) ->
                params.load(key, map -> TextureReader.read(map, slot, assets)).ifPresent(map -> maps.put(slot, map)));
        boolean vertexColors = params.get(VERTEX_COLORS);
        Animated<Vec3> color =
                tint(params, COLOR, maps.containsKey(Slot.COLOR) || vertexColors || params.has(TRANSMISSION));
        Animated<Vec3> emission = tint(params, EMISSION, maps.containsKey(Slot.EMISSION));
        Animated<Vec3> specularColor = params.get(SPECULAR_COLOR);
        Animated<Double> metallic = factor(params, METALLIC, maps.containsKey(Slot.METALLIC));
        Animated<Double> roughness = factor(params, ROUGHNESS, maps.containsKey(Slot.ROUGHNESS));
        Animated<Double> specular = params.get(SPECULAR);
        Animated<Double> transmission = factor(params, TRANSMISSION, maps.containsKey(Slot.TRANSMISSION));
        Animated<Double> ior = params.get(IOR);
        Animated<Double> coat = factor(params, CLEARCOAT, maps.containsKey(Slot.CLEARCOAT));
        Animated<Double> coatRoughness =
                factor(params, CLEARCOAT_ROUGHNESS, maps.containsKey(Slot.CLEARCOAT_ROUGHNESS));
        Animated<Double> alpha = params.get(ALPHA);
        Animated<Double> cutoff = params.get(ALPHA_CUTOFF);
        AlphaMode mode = params.has(ALPHA_CUTOFF)
                ? params.getOr(ALPHA_MODE, AlphaMode.MASK)
                : params.has(ALPHA) || maps.containsKey(Slot.ALPHA)
                        ? params.getOr(ALPHA_MODE, AlphaMode.BLEND)
                        : params.get(ALPHA_MODE);
        Animated<TextureMap> colorMap = maps.get(Slot.COLOR);
        if (mode != AlphaMode.OPAQUE && colorMap != null) {
            maps.putIfAbsent(
                    Slot.ALPHA,
                    Animated.derived(time -> colorMap.at(time).reading(TextureMap.Channel.ALPHA), colorMap));
        }
        boolean thin = params.get(THIN);
        Animated<Vec3> attenuationColor = params.get(ATTENUATION_COLOR);
        Animated<Double> attenuationDistance = params.get(ATTENUATION_DISTANCE);
        Animated<Vec3> sheenColor = tint(params, SHEEN_COLOR, maps.containsKey(Slot.SHEEN_COLOR));
        Animated<Double> sheenRoughness = factor(params, SHEEN_ROUGHNESS, maps.containsKey(Slot.SHEEN_ROUGHNESS));
        boolean oneSided = params.get(ONE_SIDED);
        boolean unlit = params.get(UNLIT);
        boolean cameraVisible = params.get(CAMERA_VISIBLE);
        return params.derive(time -> {
            Map<Slot, TextureMap> textures = new EnumMap<>(Slot.class);
            maps.forEach((slot, map) -> textures.put(slot, map.at(time)));
            return Material.builder()
                    .color(color.at(time))
                    .metallic(metallic.at(time))
                    .roughness(roughness.at(time))
                    .dielectric(new Material.Dielectric(
                                    specular.at(time), specularColor.at(time), transmission.at(time), ior.at(time))
                            .withBody(thin, attenuationColor.at(time), attenuationDistance.at(time)))
                    .sheen(sheenColor.at(time), sheenRoughness.at(time))
                    .coat(new Material.Coat(coat.at(time), coatRoughness.at(time)))
                    .emission(emission.at(time))
                    .opacity(new Material.Opacity(mode, alpha.at(time), cutoff.at(time), oneSided))
                    .unlit(unlit)
                    .cameraInvisible(!cameraVisible)
                    .vertexColors(vertexColors)
                    .maps(textures)
                    .build();
        });
    }

    private static Animated<Vec3> tint(Parameters params, Key<Animated<Vec3>> key, boolean multiplied) {
        return multiplied ? params.getOr(key, Animated.constant(Vec3.ONE)) : params.get(key);
    }

    private static Animated<Double> factor(Parameters params, Key<Animated<Double>> key, boolean multiplied) {
        return multiplied ? params.getOr(key, Animated.constant(1.0)) : params.get(key);
    }
}
