package org.domeray.load.material;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.image.Bitmap;
import org.domeray.load.animation.KeyframeReader;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.film.StaticSettings;
import org.domeray.math.Vec3;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.Material.AlphaMode;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Channel;
import org.domeray.scene.material.TextureMap.Slot;
import org.domeray.scene.material.TextureMap.Wrap;

/** The {@code materials} section. */
public final class MaterialReader {
    private static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "color",
                            "metallic",
                            "roughness",
                            "specular",
                            "specular_color",
                            "transmission",
                            "ior",
                            "emission",
                            "clearcoat",
                            "clearcoat_roughness",
                            "alpha",
                            "alpha_mode",
                            "alpha_cutoff",
                            "one_sided",
                            "unlit",
                            "vertex_colors"),
                    Arrays.stream(Slot.values()).map(MaterialReader::keyOf))
            .toList();

    private enum Filter {
        LINEAR,
        NEAREST
    }

    private MaterialReader() {}

    public static Map<String, Animated<Material>> readAll(Value section, Assets assets) {
        Map<String, Animated<Material>> materials = new LinkedHashMap<>();
        Fields named = section.fields();
        for (String name : named.keys()) {
            materials.put(name, read(named.get(name), assets));
        }
        return materials;
    }

    /** A texture multiplies its number or colour, which therefore defaults to 1 beside one. */
    public static Animated<Material> read(Value value, Assets assets) {
        Fields fields = value.fields().only(KEYS);
        Map<Slot, Animated<TextureMap>> maps = new EnumMap<>(Slot.class);
        for (Slot slot : Slot.values()) {
            fields.find(keyOf(slot)).ifPresent(map -> maps.put(slot, texture(map, slot, assets)));
        }
        Material plain = Material.DEFAULT;
        boolean vertexColors = fields.flag("vertex_colors", false);
        boolean white = maps.containsKey(Slot.COLOR) || vertexColors || fields.has("transmission");
        Animated<Vec3> color = fields.triple("color", Range.UNIT, white ? Vec3.ONE : plain.color());
        Animated<Vec3> emission =
                fields.triple("emission", Range.NOT_NEGATIVE, maps.containsKey(Slot.EMISSION) ? Vec3.ONE : Vec3.ZERO);
        Animated<Vec3> specularColor = fields.triple("specular_color", Range.NOT_NEGATIVE, Vec3.ONE);
        Animated<Double> metallic = fraction(fields, Slot.METALLIC, plain.metallic());
        Animated<Double> roughness = fraction(fields, Slot.ROUGHNESS, plain.roughness());
        Animated<Double> specular = fraction(fields, Slot.SPECULAR, 1);
        Animated<Double> transmission = fraction(fields, Slot.TRANSMISSION, 0);
        Animated<Double> ior =
                fields.number("ior", Range.between(1, 10), plain.dielectric().ior());
        Animated<Double> coat = fraction(fields, Slot.CLEARCOAT, 0);
        Animated<Double> coatRoughness = fraction(fields, Slot.CLEARCOAT_ROUGHNESS, 0);
        Animated<Double> alpha = fraction(fields, Slot.ALPHA, 1);
        Animated<Double> cutoff =
                fields.number("alpha_cutoff", Range.UNIT, plain.opacity().cutoff());
        AlphaMode mode = fields.choice(
                "alpha_mode",
                fields.has("alpha_cutoff")
                        ? AlphaMode.MASK
                        : fields.has("alpha") || maps.containsKey(Slot.ALPHA) ? AlphaMode.BLEND : AlphaMode.OPAQUE);
        Animated<TextureMap> colorMap = maps.get(Slot.COLOR);
        if (mode != AlphaMode.OPAQUE && colorMap != null) {
            maps.putIfAbsent(
                    Slot.ALPHA, Animated.derived(time -> colorMap.at(time).reading(Channel.ALPHA), colorMap));
        }
        boolean oneSided = fields.flag("one_sided", false);
        boolean unlit = fields.flag("unlit", false);
        Animated<Material> material = time -> {
            Map<Slot, TextureMap> textures = new EnumMap<>(Slot.class);
            maps.forEach((slot, map) -> textures.put(slot, map.at(time)));
            return new Material(
                    color.at(time),
                    metallic.at(time),
                    roughness.at(time),
                    new Material.Dielectric(
                            specular.at(time), specularColor.at(time), transmission.at(time), ior.at(time)),
                    new Material.Coat(coat.at(time), coatRoughness.at(time)),
                    emission.at(time),
                    new Material.Opacity(mode, alpha.at(time), cutoff.at(time), oneSided),
                    unlit,
                    vertexColors,
                    textures,
                    null);
        };
        List<Animated<?>> sources = new ArrayList<>(List.of(
                color,
                metallic,
                roughness,
                specular,
                specularColor,
                transmission,
                ior,
                coat,
                coatRoughness,
                emission,
                alpha,
                cutoff));
        sources.add(StaticSettings.settings(mode, oneSided, unlit, vertexColors, maps.keySet()));
        sources.addAll(maps.values());
        return Animated.derived(material, sources);
    }

    private static Animated<Double> fraction(Fields fields, Slot slot, double fallback) {
        return fields.number(slot.name().toLowerCase(Locale.ROOT), Range.UNIT, fields.has(keyOf(slot)) ? 1 : fallback);
    }

    private static String keyOf(Slot slot) {
        return slot.name().toLowerCase(Locale.ROOT) + "_map";
    }

    public static Animated<TextureMap> texture(Value value, Slot slot, Assets assets) {
        Fields fields = value.orEmptyMapping()
                .fields("file", "channel", "uv_set", "wrap", "filter", "scale", "rotate", "offset", "strength");
        int uvSet =
                fields.find("uv_set").map(set -> set.integer(0, 1)).orElse(0L).intValue();
        List<Wrap> wraps = fields.get("wrap").isList()
                ? fields.list("wrap").stream()
                        .map(wrap -> wrap.choice(Wrap.class))
                        .toList()
                : Collections.nCopies(2, fields.choice("wrap", Wrap.REPEAT));
        if (wraps.size() != 2) {
            throw fields.get("wrap").expected("one mode, or two for u and v");
        }
        boolean nearest = fields.choice("filter", Filter.LINEAR) == Filter.NEAREST;
        Animated<double[]> scale = pair(fields, "scale", 1);
        Animated<double[]> offset = pair(fields, "offset", 0);
        Animated<Double> rotate = fields.number("rotate", Range.ANY, 0);
        Animated<Double> strength = fields.number("strength", Range.ANY, 1);
        Bitmap bitmap = assets.picture(value.isMapping() ? fields.get("file") : value);
        Channel channel =
                fields.choice("channel", slot == Slot.ALPHA && bitmap.hasAlpha() ? Channel.ALPHA : Channel.RED);
        Animated<TextureMap> map = time -> new TextureMap(
                bitmap,
                channel,
                uvSet,
                wraps.get(0),
                wraps.get(1),
                nearest,
                new TextureMap.UvTransform(
                        scale.at(time)[0],
                        scale.at(time)[1],
                        Math.toRadians(rotate.at(time)),
                        offset.at(time)[0],
                        offset.at(time)[1]),
                strength.at(time));
        return Animated.derived(
                map, scale, offset, rotate, strength, StaticSettings.settings(bitmap, channel, uvSet, wraps, nearest));
    }

    private static Animated<double[]> pair(Fields fields, String key, double fallback) {
        return fields.has(key)
                ? KeyframeReader.read(fields.get(key), 2, Range.ANY, true, numbers -> numbers)
                : Animated.constant(new double[] {fallback, fallback});
    }
}
