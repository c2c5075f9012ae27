package org.domeray.load.geometry;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.animation.AnimatedTypes.animatedTriple;
import static org.domeray.load.key.ValueType.flagOrSection;
import static org.domeray.load.key.ValueType.section;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.domeray.animation.Animated;
import org.domeray.load.animation.OrbitReader;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Unit;
import org.domeray.load.material.TextureReader;
import org.domeray.load.volume.AtmosphereReader;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Slot;
import org.domeray.scene.volume.Atmosphere;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/** A {@code planet}: a globe that turns on its axis, with its atmosphere and its rings. */
final class PlanetReader {
    private static final Material DEFAULT_SURFACE = Material.lambertian(Vec3.all(0.3));

    static final Section KEYS = new Section("planet");
    static final Key<Animated<Double>> RADIUS =
            KEYS.key("radius", animatedNumber(Range.LENGTH)).byDefault(1).help("At the equator");
    private static final Key<Animated<Double>> FLATTENING = KEYS.key(
                    "flattening", animatedNumber(new Range(0, 0.9, "a number from 0 to 0.9")))
            .byDefault(0)
            .help("Oblateness: the part by which the poles are nearer");
    private static final Key<Animated<Double>> TILT = KEYS.key("tilt", animatedNumber(Range.between(-180, 180)))
            .byDefault(0)
            .unit(Unit.DEGREES)
            .help("Obliquity: leans the north pole from +Y toward +X");
    private static final Key<Animated<Double>> SPIN = KEYS.key("spin", animatedNumber(Range.ANY))
            .byDefault(0)
            .unit(Unit.DEGREES)
            .help("Its turn at time 0. At 0, longitude 0 faces +Z");
    private static final Key<Animated<Double>> DAY = KEYS.key("day", OrbitReader.TURNS)
            .defaultInWords("at rest")
            .unit(Unit.SECONDS)
            .help("The rotation period. Negative is retrograde");
    private static final Key<Value> MAP = KEYS.key("map", TextureReader.TYPE)
            .help(
                    "The surface's colour. It is matte, unless the planet has a `material`. The map's own keys are taken at time 0");
    private static final Key<Value> NIGHT_MAP = KEYS.key("night_map", TextureReader.TYPE)
            .help(
                    "City lights, which come on after sunset. They light nothing. The map's own keys are taken at time 0");
    private static final Key<Animated<Vec3>> NIGHT = KEYS.key("night", animatedTriple(Range.NOT_NEGATIVE))
            .byDefault(0.3)
            .defaultInWords("none without `night_map`")
            .help("The radiance of those lights");
    static final Key<Optional<Parameters>> ATMOSPHERE = KEYS.key("atmosphere", flagOrSection(AtmosphereReader.KEYS))
            .byDefault(false)
            .help("`true` for one like the Earth's, in proportion to the radius");
    private static final Key<Parameters> RINGS = KEYS.key("rings", section(RingsReader.KEYS))
            .defaultInWords("none")
            .help("A flat disc around the equator. No light passes through its particles to its dark face");

    private PlanetReader() {}

    /**
     * In its own space, with a radius of 1.
     *
     * @param radius in metres at time 0, against which the atmosphere's heights are taken
     * @param material the object's, if it has one
     */
    static Supplier<Animated<Contents>> read(
            Parameters params, double radius, @Nullable Animated<Material> material, Assets assets) {
        Animated<Double> tilt = params.get(TILT);
        Animated<Contents> globe = globe(params.branch(), surface(params.branch(), radius, material, assets));
        Animated<Contents> rings = params.find(RINGS)
                .map(given -> RingsReader.read(given, assets))
                .orElse(Animated.constant(new Contents(List.of(), List.of())));
        Animated<Contents> both = Contents.together(List.of(globe, rings));
        return () -> params.derive(
                time -> both.at(time).placed(new Matrix4d().rotateZ(-Math.toRadians(tilt.at(time))), null), both);
    }

    private static Animated<Contents> globe(Parameters params, Animated<Material> surface) {
        Animated<Double> flattening = params.get(FLATTENING);
        Animated<Double> spin = params.get(SPIN);
        Animated<Double> turns = params.getOr(DAY, Animated.constant(0.0));
        return params.derive(
                time -> Contents.of(Spheres.UNIT)
                        .placed(
                                new Matrix4d()
                                        .rotateY(Math.toRadians(spin.at(time) + 360 * turns.at(time)))
                                        .scale(1, 1 - flattening.at(time), 1),
                                surface.at(time)),
                surface);
    }

    private static Animated<Material> surface(
            Parameters params, double radius, @Nullable Animated<Material> given, Assets assets) {
        Optional<Animated<Atmosphere>> atmosphere =
                params.get(ATMOSPHERE).map(keys -> params.dependOn(AtmosphereReader.read(keys, radius)));
        Map<Slot, TextureMap> maps = new EnumMap<>(Slot.class);
        params.load(MAP, map -> TextureReader.read(map, Slot.COLOR, assets).at(0))
                .ifPresent(map -> maps.put(Slot.COLOR, map));
        params.load(
                        NIGHT_MAP,
                        map -> TextureReader.read(map, Slot.EMISSION, assets).at(0))
                .ifPresent(map -> maps.put(Slot.EMISSION, map));
        Optional<Animated<Vec3>> night = params.has(NIGHT_MAP) ? Optional.of(params.get(NIGHT)) : params.find(NIGHT);
        Animated<Material> base = given == null ? Animated.constant(DEFAULT_SURFACE) : given;
        boolean white = params.dependOn(
                params.has(MAP) && (given == null || given.at(0).color().equals(Material.DEFAULT.color())));
        Animated<Material> surface = time -> {
            Material own = base.at(time);
            Map<Slot, TextureMap> all = new EnumMap<>(Slot.class);
            all.putAll(own.maps());
            all.putAll(maps);
            return own.toBuilder()
                    .color(white ? Vec3.ONE : own.color())
                    .emission(night.map(radiance -> radiance.at(time)).orElse(own.emission()))
                    .vertexColors(false)
                    .maps(all)
                    .planet(new Material.Planet(
                            night.isPresent(),
                            atmosphere.map(medium -> medium.at(time)).orElse(null)))
                    .build();
        };
        return params.derive(surface, base);
    }
}
