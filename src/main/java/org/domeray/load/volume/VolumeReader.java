package org.domeray.load.volume;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.animation.AnimatedTypes;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.ValueType;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.volume.ColorGrid;
import org.domeray.scene.volume.Medium;
import org.domeray.scene.volume.TransferFunction;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Objects of type {@code volume}. One whose glow has a grid or a colour of its own becomes two media. */
public final class VolumeReader {
    /** Every ray is tested against each. */
    private static final int MAX_MEDIA = 64;

    /** Dust dims blue more than red, about as the interstellar extinction law has it at 611, 549 and 464 nm. */
    private static final Vec3 REDDENING = new Vec3(0.88, 1, 1.22);

    private static final Range SIZES =
            new Range(1e-18, 1e24, "metres above 0 and up to 1e24, or a length like 2 km or 30 pc", true);

    /** The regions that uniform fog can fill. */
    private enum Fog {
        BOX,
        SPHERE,
        EVERYWHERE
    }

    public static final Section KEYS = new Section("volume");

    private static final Key<Value> GRID = KEYS.key("grid", ValueType.NAME)
            .defaultInWords("`density`, or else the first of numbers")
            .help("The grid whose value multiplies `density` and `emission`. Of vectors it takes the length");
    private static final Key<Fog> FOG = KEYS.key("fog", ValueType.choice(Fog.class))
            .help("In place of a file, a uniform medium. The box and the sphere reach from -1 to 1");
    private static final Key<Animated<Vec3>> DENSITY = KEYS.key(
                    "density", AnimatedTypes.animatedTriple(Range.NOT_NEGATIVE))
            .byDefault(1)
            .help("The extinction for one unit of the file's length. A colour dims each band by its own part");
    private static final Key<Animated<Vec3>> COLOR = KEYS.key("color", AnimatedTypes.animatedTriple(Range.UNIT))
            .byDefault(0.8)
            .defaultInWords("0 for a nebula")
            .help("The single-scattering albedo: the part of the extinction that scatters. 0 only absorbs");
    private static final Key<Animated<Double>> ANISOTROPY = KEYS.key(
                    "anisotropy", AnimatedTypes.animatedNumber(new Range(-0.99, 0.99, "a number from -0.99 to 0.99")))
            .byDefault(0)
            .help("The g of the Henyey-Greenstein phase function. Above 0 it scatters forward");
    private static final Key<Animated<Vec3>> EMISSION = KEYS.key(
                    "emission", AnimatedTypes.animatedTriple(Range.INTENSITY))
            .byDefault(0)
            .defaultInWords("1 for a nebula")
            .help("The radiance that one unit of the file's length adds");
    private static final Key<Parameters> TRANSFER = KEYS.key("transfer", ValueType.section(TransferReader.KEYS))
            .defaultInWords("none")
            .help("A [transfer function](volumes.md#transfer-functions), from the grid's values to colour and opacity");
    private static final Key<Boolean> AUTO = KEYS.key("auto", ValueType.FLAG)
            .byDefault(false)
            .help(
                    "Takes what `info` suggests for each of `density`, `color`, `emission` and `transfer` that is not given");
    private static final Key<Boolean> CENTER =
            KEYS.key("center", ValueType.FLAG).byDefault(false).help("Moves its middle to the object's origin");
    private static final Key<Double> SIZE = KEYS.key("size", ValueType.number(SIZES))
            .defaultInWords("the file's own")
            .help("Scales it so that its longest side has this length. The look stays");
    private static final Key<Boolean> WORLD_SPACE = KEYS.key("world_space", ValueType.FLAG)
            .byDefault(false)
            .help(
                    "Whether `density` and `emission` are for a metre of the scene, so that a larger scale makes it thicker");
    private static final Key<Double> STEP = KEYS.key(
                    "step", ValueType.number(new Range(0.05, 16, "a number of voxels from 0.05 to 16")))
            .byDefault(1)
            .help(
                    "The voxels in a step of ray marching, at 4 spp. Lower it if a thin shell of a transfer function has grain");

    static {
        KEYS.include(GridSources.KEYS).include(ExtraGrids.KEYS);
    }

    /** A medium's coefficients. */
    private record Coefficients(Animated<Vec3> extinction, Animated<Vec3> albedo, Animated<Vec3> emission) {}

    private final GridSources sources;
    private int media;

    public VolumeReader(Assets assets, Timeline timeline) {
        sources = new GridSources(assets, timeline);
    }

    /** Those that the scene names, once its objects are read. */
    public List<VolumeFile> files() {
        return sources.files();
    }

    public Supplier<Animated<Contents>> read(Parameters params) {
        boolean nebula = params.branch().get(GridSources.NEBULA).isPresent();
        if (Stream.of(
                                params.has(GridSources.FILE),
                                nebula,
                                params.branch().get(GridSources.CLOUD).isPresent(),
                                params.has(FOG))
                        .filter(given -> given)
                        .count()
                != 1) {
            throw params.error("a volume needs just one of file, nebula, cloud and fog");
        }
        // This refuses a slip before any file is read.
        coefficients(params, Look.PLAIN, nebula);
        Stream.of(ANISOTROPY, AUTO, CENTER, WORLD_SPACE, STEP).forEach(params.branch()::get);
        params.branch().find(SIZE);
        return params.has(FOG) ? fog(params) : grids(params, nebula);
    }

    private void count(Parameters params, int more) {
        media += more;
        if (media > MAX_MEDIA) {
            throw params.error("a scene may have " + MAX_MEDIA
                    + " volumes, and one with its own grid or colour for its glow counts twice; merge some");
        }
    }

    private static Coefficients coefficients(Parameters given, Look look, boolean nebula) {
        Parameters params = given.branch();
        Animated<Vec3> density = params.getOr(DENSITY, Animated.constant(Vec3.all(look.density())));
        return new Coefficients(
                nebula ? Animated.derived(time -> density.at(time).times(REDDENING), density) : density,
                params.getOr(COLOR, Animated.constant(Vec3.all(nebula ? 0 : look.albedo()))),
                params.getOr(EMISSION, Animated.constant(Vec3.all(nebula ? 1 : look.emission()))));
    }

    private Supplier<Animated<Contents>> fog(Parameters params) {
        Stream.of(List.<Key<?>>of(GRID, TRANSFER, AUTO), ExtraGrids.KEYS.keys())
                .flatMap(List::stream)
                .filter(params::has)
                .findFirst()
                .ifPresent(key -> {
                    throw params.at(key).error("fog is uniform, and has no grid; remove this");
                });
        count(params, 1);
        Medium.Region region = Medium.Region.valueOf(params.get(FOG).name());
        Coefficients coefficients = coefficients(params, Look.PLAIN, false);
        if (region == Medium.Region.EVERYWHERE
                && coefficients.extinction.at(0).isZero()
                && !coefficients.emission.at(0).isZero()) {
            throw params.at(EMISSION).error("endless fog that glows needs a 'density', or its light has no limit");
        }
        Animated<Medium> medium = medium(
                params,
                region,
                Optional.empty(),
                Optional.empty(),
                coefficients,
                fitting(params, Box.around(Vec3.ZERO, 1)));
        return () -> contentsOf(List.of(medium));
    }

    private Supplier<Animated<Contents>> grids(Parameters params, boolean nebula) {
        GridSources.Source source = sources.read(params.branch());
        BiFunction<VoxelGrid, Look, Animated<TransferFunction>> transfer = TransferReader.read(params.get(TRANSFER));
        ExtraGrids extras = new ExtraGrids(params, sources, source, nebula);
        Optional<Supplier<ExtraGrids.Field>> glow = extras.glow();
        Optional<Supplier<Animated<ColorGrid>>> color = extras.color();
        Optional<Supplier<Animated<ColorGrid>>> glowColor = extras.glowColor();
        boolean apart = glow.isPresent() || glowColor.isPresent();
        count(params, apart ? 2 : 1);
        return () -> {
            GridSources.Chosen chosen = source.choose(params.branch().find(GRID), false);
            VoxelGrid typical = chosen.typical().first();
            Look look = params.branch().get(AUTO)
                    ? Look.of(typical, chosen.typical().kind())
                    : Look.PLAIN;
            ExtraGrids.Field dust = new ExtraGrids.Field(
                    chosen.grid(),
                    params.has(TRANSFER) || !look.range().isEmpty()
                            ? Optional.of(transfer.apply(typical, look))
                            : Optional.empty());
            Coefficients all = coefficients(params, look, nebula);
            Matrix4dc fitting = fitting(params, nebula ? Box.around(Vec3.ZERO, 1) : typical.bounds());
            Optional<Animated<ColorGrid>> tint = color.map(Supplier::get);
            if (!apart) {
                return contentsOf(List.of(medium(params, Medium.Region.GRID, Optional.of(dust), tint, all, fitting)));
            }
            Animated<Vec3> none = Animated.constant(Vec3.ZERO);
            return contentsOf(List.of(
                    medium(
                            params,
                            Medium.Region.GRID,
                            Optional.of(dust),
                            tint,
                            new Coefficients(all.extinction, all.albedo, none),
                            fitting),
                    medium(
                            params,
                            Medium.Region.GRID,
                            Optional.of(glow.map(Supplier::get).orElse(dust)),
                            glowColor.map(Supplier::get).or(() -> tint),
                            new Coefficients(none, none, all.emission),
                            fitting)));
        };
    }

    /** From the file's space to the object's. */
    private static Matrix4dc fitting(Parameters given, Box bounds) {
        Parameters params = given.branch();
        if (bounds.isEmpty()) {
            return new Matrix4d();
        }
        Vec3 sides = bounds.high().minus(bounds.low());
        Vec3 middle = params.get(CENTER) ? bounds.centre() : Vec3.ZERO;
        return new Matrix4d()
                .scale(params.find(SIZE)
                        .map(size -> size / sides.maxComponent())
                        .orElse(1.0))
                .translate(-middle.x(), -middle.y(), -middle.z());
    }

    private static Animated<Medium> medium(
            Parameters given,
            Medium.Region region,
            Optional<ExtraGrids.Field> field,
            Optional<Animated<ColorGrid>> color,
            Coefficients coefficients,
            Matrix4dc fitting) {
        Parameters params = given.branch();
        Optional<Animated<VolumeFile.Grid>> grid =
                field.map(ExtraGrids.Field::grid).map(params::dependOn);
        Optional<Animated<TransferFunction>> transfer =
                field.flatMap(ExtraGrids.Field::transfer).map(params::dependOn);
        color.ifPresent(params::dependOn);
        params.dependOn(List.of(region, fitting));
        Animated<Double> anisotropy = params.get(ANISOTROPY);
        double step = params.get(STEP);
        boolean worldSpace = params.get(WORLD_SPACE);
        return params.derive(
                time -> new Medium(
                        region,
                        grid.map(values -> values.at(time).first()).orElse(null),
                        fitting,
                        coefficients.extinction.at(time),
                        coefficients.albedo.at(time),
                        coefficients.emission.at(time),
                        anisotropy.at(time),
                        transfer.map(function -> function.at(time)).orElse(null),
                        color.map(values -> values.at(time)).orElse(null),
                        step,
                        worldSpace),
                coefficients.extinction,
                coefficients.albedo,
                coefficients.emission);
    }

    private static Animated<Contents> contentsOf(List<Animated<Medium>> media) {
        return Animated.derived(
                time -> Contents.ofMedia(
                        media.stream().map(medium -> medium.at(time)).toList()),
                media);
    }
}
