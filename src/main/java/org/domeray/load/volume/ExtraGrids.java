package org.domeray.load.volume;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.domeray.animation.Animated;
import org.domeray.color.BlackBody;
import org.domeray.load.animation.AnimatedTypes;
import org.domeray.load.document.Node;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;
import org.domeray.load.volume.procedural.Recipe;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.ColorGrid;
import org.domeray.scene.volume.TransferFunction;
import org.domeray.scene.volume.VoxelGrid;

/** A volume's other grids: the one that glows, the one that colours it, and its temperature. */
final class ExtraGrids {
    /** A black body's colour changes little beyond these. */
    private static final double COOLEST = 600;

    private static final double HOTTEST = 25_000;

    /** Brown dust, hydrogen's red at the fronts, and the teal of doubly ionised oxygen near the stars. */
    private static final List<Vec3> NEBULA_COLORS = List.of(
            new Vec3(0.8, 0.22, 0.08),
            new Vec3(2, 0.55, 0.1),
            new Vec3(1.1, 0.2, 0.16),
            new Vec3(0.06, 0.5, 0.85),
            new Vec3(0.1, 0.7, 1.9));

    private static final Section NAME_KEYS = new Section("grid");
    private static final Key<Value> GRID = NAME_KEYS
            .key("grid", ValueType.NAME)
            .defaultInWords("as for the volume")
            .help("The grid's name");
    private static final Key<Value> FILE = NAME_KEYS
            .key("file", ValueType.FILE)
            .defaultInWords("the volume's own")
            .help("Another file, in the same space");

    private static final Section GLOW_KEYS =
            new Section("emission_grid").include(NAME_KEYS).include(TransferReader.KEYS);
    private static final Section COLOR_KEYS =
            new Section("color_grid").include(NAME_KEYS).include(TransferReader.COLOR_KEYS);
    private static final Section HEAT_KEYS = new Section("temperature").include(NAME_KEYS);
    private static final Key<Animated<Double>> KELVINS = HEAT_KEYS
            .key("kelvins", AnimatedTypes.animatedNumber(Range.POSITIVE))
            .byDefault(1)
            .help("The temperature for which a value of 1 stands");

    static final Section KEYS = new Section("extra_grids");
    private static final Key<Value> GLOW = KEYS.key("emission_grid", nameOr(GLOW_KEYS))
            .defaultInWords("`grid`")
            .help("The grid that multiplies `emission`: its name, or [its keys](volumes.md#more-grids)");
    private static final Key<Value> COLOR = KEYS.key("color_grid", nameOr(COLOR_KEYS))
            .defaultInWords("none")
            .help("A grid that multiplies `color` and `emission`: vectors as RGB, or numbers through a colour map");
    private static final Key<Value> HEAT = KEYS.key("temperature", nameOr(HEAT_KEYS))
            .defaultInWords("none")
            .help("A grid that gives `emission` the colour of a black body, in place of `color_grid`'s");

    /** A grid with its transfer function, if it has one. */
    record Field(Animated<VolumeFile.Grid> grid, Optional<Animated<TransferFunction>> transfer) {}

    /** A grid's name, and the other keys that may have come with it. */
    private record Named(GridSources.Source source, Optional<Value> name, Parameters params) {
        GridSources.Chosen choose(boolean asColor) {
            return source.choose(name, asColor);
        }
    }

    private final Parameters volume;
    private final GridSources sources;
    private final GridSources.Source own;
    private final boolean nebula;

    /** {@code volume} has the {@link #KEYS}. A nebula has a glow and colours of its own. */
    ExtraGrids(Parameters volume, GridSources sources, GridSources.Source own, boolean nebula) {
        this.volume = volume;
        this.sources = sources;
        this.own = own;
        this.nebula = nebula;
    }

    private static ValueType<Value> nameOr(Section keys) {
        return ValueType.raw(Syntax.either(ValueType.NAME.syntax(), new Syntax.Mapping(keys)));
    }

    private Optional<Named> named(Key<Value> key, Section keys, Optional<String> usual) {
        Value value = volume.at(key);
        if (!volume.has(key) && usual.isEmpty()) {
            return Optional.empty();
        }
        Parameters params = keys.read(value.orEmptyMapping());
        Optional<Value> name = (value.isMapping() || !volume.has(key) ? params.find(GRID) : Optional.of(value))
                .or(() -> usual.filter(unused -> !params.has(FILE))
                        .map(text -> new Value(
                                value.name(), new Node.Scalar(value.node().place(), text))));
        return Optional.of(new Named(
                params.find(FILE)
                        .map(file -> sources.read(file, Optional.empty(), volume.branch()))
                        .orElse(own),
                name,
                params));
    }

    Optional<Supplier<Field>> glow() {
        return named(GLOW, GLOW_KEYS, Optional.of(Recipe.GLOW).filter(unused -> nebula))
                .map(named -> {
                    BiFunction<VoxelGrid, Look, Animated<TransferFunction>> transfer =
                            TransferReader.read(named.params);
                    return () -> {
                        GridSources.Chosen chosen = named.choose(false);
                        return new Field(
                                chosen.grid(),
                                TransferReader.isGiven(named.params)
                                        ? Optional.of(
                                                transfer.apply(chosen.typical().first(), Look.PLAIN))
                                        : Optional.empty());
                    };
                });
    }

    Optional<Supplier<Animated<ColorGrid>>> color() {
        return named(COLOR, COLOR_KEYS, Optional.empty()).map(named -> {
            Function<VoxelGrid, Animated<TransferFunction>> transfer = TransferReader.readColors(named.params);
            return () -> {
                GridSources.Chosen chosen = named.choose(true);
                return colorGrid(chosen.grid(), transfer.apply(chosen.typical().first()));
            };
        });
    }

    /** The colour of the emission alone. A nebula's follows its ionisation, unless it is given another. */
    Optional<Supplier<Animated<ColorGrid>>> glowColor() {
        if (nebula && !volume.has(COLOR) && !volume.has(HEAT)) {
            Animated<TransferFunction> colors = Animated.constant(
                    new TransferFunction(0, 1, TransferFunction.Stretch.LINEAR, NEBULA_COLORS, List.of(1.0)));
            return named(COLOR, COLOR_KEYS, Optional.of(Recipe.IONIZATION))
                    .map(named -> () -> colorGrid(named.choose(false).grid(), colors));
        }
        return named(HEAT, HEAT_KEYS, Optional.empty()).map(named -> {
            Animated<Double> kelvins = named.params.get(KELVINS);
            List<Vec3> colors = IntStream.rangeClosed(0, 128)
                    .mapToObj(i -> BlackBody.color(Math.max(HOTTEST * (i / 128.0) * (i / 128.0), COOLEST)))
                    .toList();
            Animated<TransferFunction> transfer = named.params.derive(time -> new TransferFunction(
                    0, HOTTEST / kelvins.at(time), TransferFunction.Stretch.SQRT, colors, List.of(1.0)));
            return () -> colorGrid(named.choose(false).grid(), transfer);
        });
    }

    private static Animated<ColorGrid> colorGrid(Animated<VolumeFile.Grid> grid, Animated<TransferFunction> transfer) {
        return Animated.derived(
                time -> {
                    List<VoxelGrid> channels = grid.at(time).channels();
                    return new ColorGrid(channels, channels.size() == 1 ? transfer.at(time) : null);
                },
                grid,
                transfer);
    }
}
