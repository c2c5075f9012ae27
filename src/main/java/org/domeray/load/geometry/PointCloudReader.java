package org.domeray.load.geometry;

import static org.domeray.load.key.ValueType.FILE;
import static org.domeray.load.key.ValueType.listOf;
import static org.domeray.load.key.ValueType.number;
import static org.domeray.load.key.ValueType.section;
import static org.domeray.load.key.ValueType.triple;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.domeray.animation.Animated;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.table.PointsReader;
import org.domeray.load.table.PointsReader.Column;
import org.domeray.load.table.Table;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;

/** Objects of type {@code points}. Those that read one file alike share their spheres. */
final class PointCloudReader {
    private static final List<Vec3> DEFAULT_RAMP =
            List.of(new Vec3(0.06, 0.01, 0.25), new Vec3(0.02, 0.3, 0.3), new Vec3(0.95, 0.8, 0.03));

    private static final Section COLUMN_KEYS = new Section("columns");
    private static final Map<Column, Key<Value>> COLUMN_NAMES = declareColumns();

    private static final Section RAMP_KEYS = new Section("ramp");
    private static final Key<List<Vec3>> COLORS = RAMP_KEYS
            .key("colors", listOf(triple(Range.UNIT)))
            .defaultInWords("violet, teal and yellow")
            .help("Evenly spaced stops");
    private static final Key<Double> FROM = RAMP_KEYS
            .key("from", number(Range.ANY))
            .defaultInWords("the column's least")
            .help("The number that gets the first colour");
    private static final Key<Double> TO = RAMP_KEYS
            .key("to", number(Range.ANY))
            .defaultInWords("the column's greatest")
            .help("The number that gets the last colour");

    static final Section KEYS = new Section("points");
    private static final Key<Value> TABLE =
            KEYS.key("file", FILE).required().help("A [table](formats.md#tables), PLY or `.speck`");
    private static final Key<Double> RADIUS =
            KEYS.key("radius", number(Range.DISTANCE)).byDefault(1).help("Of rows that have none");
    private static final Key<Double> RADIUS_SCALE =
            KEYS.key("radius_scale", number(Range.POSITIVE)).byDefault(1).help("Multiplies every radius");
    private static final Key<Parameters> COLUMNS =
            KEYS.key("columns", section(COLUMN_KEYS)).help("Your own names for the columns, or their numbers from 1");
    private static final Key<Parameters> RAMP =
            KEYS.key("ramp", section(RAMP_KEYS)).help("The colour map for a `color` column of numbers");

    private record Import(Path file, PointsReader.Options options, Map<Column, String> columns) {}

    private final Assets assets;
    private final Map<Import, Contents> clouds = new HashMap<>();

    PointCloudReader(Assets assets) {
        this.assets = assets;
    }

    private static Map<Column, Key<Value>> declareColumns() {
        Map<Column, Key<Value>> keys = new EnumMap<>(Column.class);
        for (Column column : Column.values()) {
            keys.put(
                    column,
                    COLUMN_KEYS
                            .key(Value.wordOf(column), Table.COLUMN_NAME)
                            .defaultInWords("its usual name")
                            .help("The column that is read for it"));
        }
        return keys;
    }

    Supplier<Animated<Contents>> read(Parameters params) {
        Value file = params.get(TABLE);
        Path path = assets.locate(file);
        Parameters columns = params.get(COLUMNS);
        Map<Column, Value> named = new EnumMap<>(Column.class);
        COLUMN_NAMES.forEach((column, key) -> columns.find(key).ifPresent(name -> named.put(column, name)));
        PointsReader.Options options =
                new PointsReader.Options(params.get(RADIUS), params.get(RADIUS_SCALE), ramp(params.get(RAMP)));
        Import wanted = new Import(
                path,
                options,
                named.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, name -> name.getValue().text("the name of a column"))));
        return () -> Animated.constant(clouds.computeIfAbsent(
                wanted, unused -> Assets.reading(file, () -> PointsReader.read(path, options, named, assets))));
    }

    private static PointsReader.ColorRamp ramp(Parameters params) {
        List<Vec3> colors = params.get(COLORS);
        return new PointsReader.ColorRamp(
                colors.isEmpty() ? DEFAULT_RAMP : colors, params.getOr(FROM, Double.NaN), params.getOr(TO, Double.NaN));
    }
}
