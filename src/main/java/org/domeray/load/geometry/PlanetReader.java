package org.domeray.load.geometry;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.domeray.animation.Animated;
import org.domeray.load.animation.OrbitReader;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.film.StaticSettings;
import org.domeray.load.material.MaterialReader;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Slot;
import org.domeray.scene.volume.Atmosphere;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/** A {@code planet}: a globe that turns on its axis, and its rings. */
final class PlanetReader {
    static final List<String> KEYS =
            List.of("radius", "map", "night_map", "night", "flattening", "tilt", "day", "spin", "rings", "atmosphere");

    /** The Earth's, as optical depths from the coefficients that Hillaire (2020) uses, and heights in its radius. */
    private static final Vec3 RAYLEIGH = new Vec3(0.0464, 0.1085, 0.2648);

    private static final Vec3 OZONE = new Vec3(0.00975, 0.0282, 0.00128);
    private static final double GAS_HEIGHT = 8.0 / 6371;
    private static final double HAZE_PER_GAS = 1.2 / 8;
    private static final double HAZE = 0.03;
    private static final int RING_SIDES = 1024;

    private PlanetReader() {}

    /** In its own space, with a radius of 1. {@code given} is the object's material, if it has one. */
    static Supplier<Animated<Contents>> read(
            Fields fields, Animated<Double> radius, @Nullable Animated<Material> given, Assets assets) {
        Animated<Double> flattening = fields.number("flattening", new Range(0, 0.9, "a number from 0 to 0.9"), 0);
        Animated<Double> tilt = fields.number("tilt", Range.between(-180, 180), 0);
        Animated<Double> spin = fields.number("spin", Range.ANY, 0);
        Animated<Double> turns = OrbitReader.turns(fields.get("day"));
        Animated<Optional<Atmosphere>> atmosphere = atmosphere(fields.get("atmosphere"), radius);
        Animated<Material> surface = surface(fields, given, atmosphere, assets);
        Animated<Contents> rings = fields.has("rings")
                ? rings(fields.get("rings"), assets)
                : Animated.constant(new Contents(List.of(), List.of()));
        Animated<Contents> globe = Animated.derived(
                time -> Contents.of(Spheres.UNIT)
                        .placed(
                                new Matrix4d()
                                        .rotateY(Math.toRadians(spin.at(time) + 360 * turns.at(time)))
                                        .scale(1, 1 - flattening.at(time), 1),
                                surface.at(time)),
                spin,
                turns,
                flattening,
                surface);
        Animated<Contents> both = Contents.together(List.of(globe, rings));
        return () -> Animated.derived(
                time -> both.at(time).placed(new Matrix4d().rotateZ(-Math.toRadians(tilt.at(time))), null), both, tilt);
    }

    private static Animated<Material> surface(
            Fields fields,
            @Nullable Animated<Material> given,
            Animated<Optional<Atmosphere>> atmosphere,
            Assets assets) {
        Map<Slot, TextureMap> maps = new EnumMap<>(Slot.class);
        fields.find("map")
                .ifPresent(map -> maps.put(
                        Slot.COLOR,
                        MaterialReader.texture(map, Slot.COLOR, assets).at(0)));
        fields.find("night_map")
                .ifPresent(map -> maps.put(
                        Slot.EMISSION,
                        MaterialReader.texture(map, Slot.EMISSION, assets).at(0)));
        boolean lit = fields.has("night") || fields.has("night_map");
        Animated<Vec3> night = fields.triple("night", Range.NOT_NEGATIVE, Vec3.all(0.3));
        Animated<Material> base = given == null ? Animated.constant(Material.matte(Vec3.all(0.3))) : given;
        boolean white =
                fields.has("map") && (given == null || given.at(0).color().equals(Material.DEFAULT.color()));
        Animated<Material> surface = time -> {
            Material own = base.at(time);
            Map<Slot, TextureMap> all = new EnumMap<>(Slot.class);
            all.putAll(own.maps());
            all.putAll(maps);
            return new Material(
                    white ? Vec3.ONE : own.color(),
                    own.metallic(),
                    own.roughness(),
                    own.dielectric(),
                    own.coat(),
                    lit ? night.at(time) : own.emission(),
                    own.opacity(),
                    own.unlit(),
                    false,
                    all,
                    new Material.Planet(lit, atmosphere.at(time).orElse(null)));
        };
        return Animated.derived(surface, base, night, atmosphere, StaticSettings.settings(maps, lit, white));
    }

    private static Animated<Optional<Atmosphere>> atmosphere(Value value, Animated<Double> radius) {
        if (!value.isOn()) {
            return Animated.constant(Optional.empty());
        }
        Fields fields = value.orEmptyMapping()
                .fields(
                        "density",
                        "rayleigh",
                        "height",
                        "mie",
                        "mie_height",
                        "mie_color",
                        "anisotropy",
                        "ozone",
                        "ground_albedo");
        Range depth = Range.between(0, 100);
        Animated<Double> density = fields.number("density", depth, 1);
        Animated<Vec3> rayleigh = fields.triple("rayleigh", depth, RAYLEIGH);
        Animated<Vec3> mie = fields.triple("mie", depth, Vec3.all(HAZE));
        Animated<Vec3> mieColor = fields.triple("mie_color", Range.UNIT, Vec3.all(0.9));
        Animated<Double> ozone = fields.number("ozone", depth, 1);
        double anisotropy = fields.constant("anisotropy", new Range(-0.95, 0.95, "a number from -0.95 to 0.95"), 0.8);
        double ground = fields.constant("ground_albedo", Range.UNIT, 0.3);
        double gas = height(fields.get("height"), radius.at(0), GAS_HEIGHT);
        double haze = height(fields.get("mie_height"), radius.at(0), HAZE_PER_GAS * gas);
        return Animated.derived(
                time -> Optional.of(new Atmosphere(
                        rayleigh.at(time).times(density.at(time)),
                        gas,
                        mie.at(time).times(density.at(time)),
                        haze,
                        mieColor.at(time),
                        anisotropy,
                        OZONE.times(ozone.at(time) * density.at(time)),
                        ground)),
                density,
                rayleigh,
                mie,
                mieColor,
                ozone,
                StaticSettings.settings(gas, haze, anisotropy, ground));
    }

    private static double height(Value value, double radius, double fallback) {
        double part = value.isNull() ? fallback : value.number(Range.DISTANCE) / radius;
        if (!value.isNull() && !(part >= 1e-5 && part <= 0.05)) {
            throw value.expected(
                    "a length from a hundred-thousandth of the planet's radius to a twentieth; the Earth's is 8 km");
        }
        return part;
    }

    /** The map runs from the inner edge on its left to the outer on its right, and its alpha is the rings' opacity. */
    private static Animated<Contents> rings(Value value, Assets assets) {
        Fields fields = value.fields("inner", "outer", "map", "color", "opacity");
        Range radii = new Range(1, 1000, "a number of the planet's radii, from 1 to 1000");
        double inner = fields.constant("inner", radii, 1.24);
        double outer = fields.constant("outer", radii, 2.27);
        if (outer <= inner) {
            throw fields.get(fields.has("outer") ? "outer" : "inner")
                    .error("the rings run from " + inner + " to " + outer + "; make the outer edge the farther");
        }
        Map<Slot, TextureMap> maps = new EnumMap<>(Slot.class);
        fields.find("map").map(assets::picture).ifPresent(picture -> {
            TextureMap map = new TextureMap(
                    picture,
                    TextureMap.Channel.RED,
                    0,
                    TextureMap.Wrap.CLAMP,
                    TextureMap.Wrap.CLAMP,
                    false,
                    TextureMap.UvTransform.NONE,
                    1);
            maps.put(Slot.COLOR, map);
            maps.put(Slot.ALPHA, picture.hasAlpha() ? map.reading(TextureMap.Channel.ALPHA) : map);
        });
        Animated<Vec3> color = fields.triple("color", Range.UNIT, maps.isEmpty() ? new Vec3(0.7, 0.62, 0.5) : Vec3.ONE);
        Animated<Double> opacity = fields.number("opacity", Range.UNIT, maps.isEmpty() ? 0.7 : 1);
        Contents disc = Contents.of(annulus(inner, outer));
        return Animated.derived(
                time -> disc.placed(
                        new Matrix4d(),
                        new Material(
                                color.at(time),
                                0,
                                1,
                                Material.Dielectric.LAMBERT,
                                Material.Coat.NONE,
                                Vec3.ZERO,
                                new Material.Opacity(Material.AlphaMode.BLEND, opacity.at(time), 0.5, false),
                                false,
                                false,
                                maps,
                                null)),
                color,
                opacity,
                Animated.constant(List.of(disc, maps)));
    }

    private static Mesh annulus(double inner, double outer) {
        float[] positions = new float[6 * RING_SIDES];
        float[] uv = new float[4 * RING_SIDES];
        int[] indices = new int[6 * RING_SIDES];
        for (int vertex = 0; vertex < 2 * RING_SIDES; vertex++) {
            int side = vertex / 2;
            Vec3.toward(360.0 * side / RING_SIDES, 0)
                    .times(vertex % 2 == 0 ? inner : outer)
                    .copyTo(positions, vertex);
            uv[2 * vertex] = vertex % 2;
            uv[2 * vertex + 1] = 0.5f;
        }
        Arrays.setAll(indices, i -> (i / 3 + i % 3) % (2 * RING_SIDES));
        return new Mesh(positions, indices, Map.of(Mesh.Attribute.UV0, uv), List.of(Material.DEFAULT), new int[] {0});
    }
}
