package org.domeray.load.geometry;

import static org.domeray.load.key.ValueType.FILE;
import static org.domeray.load.key.ValueType.choice;
import static org.domeray.load.key.ValueType.integer;
import static org.domeray.load.key.ValueType.number;
import static org.domeray.load.key.ValueType.section;
import static org.domeray.load.key.ValueType.triple;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.domeray.animation.Animated;
import org.domeray.load.animation.FileSequence;
import org.domeray.load.animation.OrbitReader;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.geometry.ScatterDistribution.Orientation;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.load.table.InstancesReader;
import org.domeray.math.LocalOrigin;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.InstancerPoints;
import org.domeray.scene.geometry.PointInstancer;

/** A {@code scatter}, which is a point instancer. */
final class ScatterReader {
    private static final Range INSIDE_OUTER =
            new Range(0, Range.LENGTH.max(), "a length from 0 to the outer radius", true);

    private static final Section SHELL_KEYS = new Section("shell");
    private static final Key<Double> INNER =
            SHELL_KEYS.key("inner", number(INSIDE_OUTER)).byDefault(0).help("The inner radius, up to the outer");
    private static final Key<Double> OUTER =
            SHELL_KEYS.key("outer", number(Range.DISTANCE)).required().help("The outer radius");

    private static final Section RING_KEYS = new Section("ring").include(SHELL_KEYS);
    private static final Key<Double> THICKNESS =
            RING_KEYS.key("thickness", number(Range.LENGTH)).byDefault(0).help("Along Y");

    static final Section KEYS = new Section("scatter");
    static final Key<List<Value>> PROTOTYPES = KEYS.key(ObjectKeys.MEMBERS.name(), ObjectKeys.LIST)
            .required()
            .help("The prototypes. Each copy shows one of them, chosen at random");
    static final Key<Integer> COUNT = KEYS.key("count", integer(0, InstancesReader.MAX_INSTANCES))
            .defaultInWords("required, except beside `file`")
            .help("The number of copies, which fill the region evenly. A higher one only adds some");
    private static final Key<Parameters> RING =
            KEYS.key("ring", section(RING_KEYS)).help("A region: an annulus in the XZ plane");
    private static final Key<Parameters> SHELL =
            KEYS.key("shell", section(SHELL_KEYS)).help("A region: a ball, or the space between two spheres");
    private static final Key<Vec3> BOX =
            KEYS.key("box", triple(Range.LENGTH)).help("A region: the sides of a box around the origin");
    private static final Key<Value> TABLE = KEYS.key("file", FILE)
            .help("In place of a region, [a table](large-scenes.md#tables-of-copies) with a row for each copy");
    private static final Key<Value> SEQUENCE = KEYS.key("sequence", FileSequence.TYPE)
            .defaultInWords("none")
            .help("A [sequence](animation.md#sequences): from each time on, another table takes the place of `file`");
    private static final Key<double[]> SIZE = KEYS.key("size", ValueType.numbers(2, Range.DISTANCE, true))
            .byDefault(1)
            .help("The least and the greatest scale");
    private static final Key<Double> SIZE_POWER = KEYS.key("size_power", number(Range.between(0, 10)))
            .byDefault(3)
            .help("The power law of sizes: the number of a size goes as that size to the power of minus this");
    private static final Key<Orientation> TURN = KEYS.key("turn", choice(Orientation.class))
            .byDefault(Orientation.ANY)
            .defaultInWords("`none` beside `file`")
            .help("Each copy's random rotation. `upright` turns it about Y only");
    private static final Key<Double> PERIOD = KEYS.key("period", OrbitReader.SECONDS_PER_TURN)
            .defaultInWords("at rest")
            .unit(Unit.SECONDS)
            .help("Of an orbit about Y. In a ring it is the inner edge's, and the rest follow Kepler's third law");
    private static final Key<Double> TUMBLE = KEYS.key("tumble", OrbitReader.SECONDS_PER_TURN)
            .defaultInWords("at rest")
            .unit(Unit.SECONDS)
            .help("About the period of each copy's own spin");
    private static final Key<Integer> SEED = KEYS.key("seed", integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
            .byDefault(0)
            .help("Chooses the arrangement");

    private static final List<Key<?>> REGIONS = List.of(RING, SHELL, BOX, TABLE);

    private ScatterReader() {}

    /** The points' places count from {@code origin}. */
    record Copies(InstancerPoints points, Vec3 origin) {}

    static Supplier<Animated<Copies>> read(Parameters params, int prototypes, Assets assets) {
        if (prototypes == 0 || REGIONS.stream().filter(params::has).count() != 1) {
            throw params.error("a scatter needs 'objects' to copy, and just one of "
                    + REGIONS.stream().map(Key::name).collect(Collectors.joining(", ")));
        }
        double[] size = params.get(SIZE);
        ScatterDistribution distribution = new ScatterDistribution(
                params.get(SEED),
                prototypes,
                size[0],
                size[1],
                params.get(SIZE_POWER),
                params.has(TABLE) ? params.getOr(TURN, Orientation.NONE) : params.get(TURN),
                angularVelocity(params, PERIOD),
                angularVelocity(params, TUMBLE));
        FileSequence.Reader<Copies> table = (file, time) -> {
            InstancesReader.Rows rows =
                    InstancesReader.read(file, prototypes, params.has(PERIOD) || params.has(SEQUENCE), assets);
            return new Copies(distribution.at(rows, time), rows.origin());
        };
        if (params.has(SEQUENCE)) {
            if (!params.has(TABLE)) {
                throw params.at(SEQUENCE).error("it continues a table; name the first with 'file'");
            }
            Animated<Copies> sequence = new FileSequence<>(params.get(TABLE), params.get(SEQUENCE), assets, table);
            return () -> sequence;
        }
        if (params.has(TABLE)) {
            Value file = params.get(TABLE);
            Path path = assets.locate(file);
            return () -> Animated.constant(Assets.reading(file, () -> table.read(path, 0)));
        }
        int count = params.get(COUNT);
        ScatterRegion region = region(params);
        return () -> Animated.constant(new Copies(distribution.fill(region, count), Vec3.ZERO));
    }

    static Animated<Contents> instancer(List<Animated<Contents>> prototypes, Animated<Copies> copies) {
        Animated<InstancerPoints> points = Animated.derived(time -> copies.at(time).points, copies);
        Animated<Double> clock = points.isConstant() && !points.at(0).moves()
                ? Animated.constant(0.0)
                : time -> points.at(time).moves() ? time : 0;
        Animated<List<List<Instance>>> instances = Animated.derived(
                time -> prototypes.stream()
                        .map(prototype -> prototype.at(time).instances())
                        .toList(),
                prototypes);
        return Animated.derived(
                time -> new Contents(
                        List.of(),
                        List.of(),
                        List.of(new PointInstancer(
                                points.at(time),
                                instances.at(time),
                                LocalOrigin.transform(copies.at(time).origin),
                                clock.at(time))),
                        List.of(),
                        List.of()),
                instances,
                clock,
                points);
    }

    /** In radians a second. */
    private static double angularVelocity(Parameters params, Key<Double> period) {
        return params.find(period).map(seconds -> 2 * Math.PI / seconds).orElse(0.0);
    }

    private static ScatterRegion region(Parameters params) {
        if (params.has(BOX)) {
            return new ScatterRegion.Cuboid(params.get(BOX));
        }
        Parameters radii = params.get(params.has(RING) ? RING : SHELL);
        double outer = radii.get(OUTER);
        double inner = radii.get(INNER);
        if (inner > outer) {
            throw radii.at(INNER).expected(INSIDE_OUTER.words());
        }
        return params.has(RING)
                ? new ScatterRegion.Ring(inner, outer, radii.get(THICKNESS))
                : new ScatterRegion.Shell(inner, outer);
    }
}
