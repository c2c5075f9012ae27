package org.domeray.load.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.FloatList;
import org.domeray.math.LocalOrigin;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Spheres;
import org.jspecify.annotations.Nullable;

/** Reads a table with one sphere in each row. */
public final class PointsReader {
    private static final int MAX_POINTS = 50_000_000;
    private static final Range LEVELS = Range.between(0, 255);
    private static final Vec3 GREY = Vec3.all(0.2);
    private static final Pattern HEX_COLOR = Pattern.compile("#?(\\p{XDigit}{6})");

    /** What a user may name a column for. */
    public enum Column {
        X,
        Y,
        Z,
        RADIUS,
        COLOR,
        RED,
        GREEN,
        BLUE
    }

    /** Turns a column of numbers into colours. A bound that is NaN stands for the column's own. */
    public record ColorRamp(List<Vec3> colors, double from, double to) {}

    /** {@code radius} is that of rows that have none. */
    public record Options(double radius, double radiusScale, ColorRamp ramp) {}

    /** The centres count from {@code origin}. */
    private record Cloud(float[] balls, float @Nullable [] colors, Vec3 origin, Table.Report report)
            implements Serializable {}

    private static final List<Column> AXES = List.of(Column.X, Column.Y, Column.Z);

    private final Table table;
    private final Options options;
    private final Positions positions;
    private final int[] rgb;
    private final int color;
    private final boolean colorIsNamed;
    private final int radius;
    private final FloatList spheres = new FloatList();
    private final FloatList colors = new FloatList();
    private final FloatList scalars = new FloatList();
    private final double radiusScale;
    /** The points that have no colour. */
    private final BitSet blank = new BitSet();

    private PointsReader(Table table, Options options, Map<Column, Value> named, String complaint) throws IOException {
        this.table = table;
        this.options = options;
        ToIntBiFunction<Column, List<String>> find = (role, names) ->
                named.containsKey(role) ? table.column(named.get(role)) : table.column(names.toArray(String[]::new));
        int[] axes = AXES.stream()
                .mapToInt(axis -> find.applyAsInt(axis, List.of(Value.wordOf(axis))))
                .toArray();
        if (Arrays.stream(axes).anyMatch(column -> column < 0)) {
            throw new IOException(complaint);
        }
        positions = new Positions(table, axes);
        colorIsNamed = named.containsKey(Column.COLOR);
        int[] channels = {
            find.applyAsInt(Column.RED, List.of("red", "r", "diffuse_red")),
            find.applyAsInt(Column.GREEN, List.of("green", "g", "diffuse_green")),
            find.applyAsInt(Column.BLUE, List.of("blue", "b", "diffuse_blue"))
        };
        boolean complete = Arrays.stream(channels).allMatch(column -> column >= 0);
        for (Column channel : List.of(Column.RED, Column.GREEN, Column.BLUE)) {
            if (named.containsKey(channel) && (!complete || colorIsNamed)) {
                throw named.get(channel).error("name all of red, green and blue, or else color alone");
            }
        }
        rgb = complete && !colorIsNamed ? channels : new int[0];
        color = rgb.length > 0 ? -1 : find.applyAsInt(Column.COLOR, List.of("color", "colour"));
        radius = find.applyAsInt(
                Column.RADIUS, complete && table.column("red") < 0 ? List.of("radius") : List.of("radius", "r"));
        radiusScale = positions.scaleOf(radius);
        table.use("radius", radius, table.unit(radius));
        table.use("color", color, table.unit(color));
        for (int i = 0; i < rgb.length; i++) {
            table.use(List.of("red", "green", "blue").get(i), rgb[i], "");
        }
    }

    /** {@code named} has the user's own names for some columns. */
    public static Contents read(Path file, Options options, Map<Column, Value> named, Assets assets)
            throws IOException {
        String settings = file + " " + options
                + named.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(name -> List.of(
                                name.getKey(),
                                name.getValue().isNumber(),
                                name.getValue().text("the name of a column")))
                        .toList();
        Cloud cloud = assets.parsed()
                .read(file, settings, Cloud.class, () -> parse(file, options, named), read -> Optional.of(List.of()));
        cloud.report.addTo(assets);
        return Contents.of(new Spheres(cloud.balls, cloud.colors)).placed(LocalOrigin.transform(cloud.origin), null);
    }

    private static Cloud parse(Path file, Options options, Map<Column, Value> named) throws IOException {
        List<String> axes = AXES.stream()
                .map(axis -> named.containsKey(axis) && !named.get(axis).isNumber()
                        ? TableColumn.plain(named.get(axis).text("the name of a column"))
                        : Value.wordOf(axis))
                .toList();
        String complaint = "no header names the columns " + String.join(", ", axes) + "; add the line '"
                + String.join(",", axes) + "' above the rows, or name yours under 'columns'";
        try (Table table = Table.open(file, Table.Wanted.columns(axes, complaint))) {
            PointsReader points = new PointsReader(table, options, named, complaint);
            while (table.next()) {
                points.add();
            }
            return points.finish();
        }
    }

    private Cloud finish() throws IOException {
        if (spheres.size() == 0) {
            throw new IOException("it has no rows under its header. Add one for each sphere");
        }
        float[] balls = spheres.toArray();
        Vec3 origin = LocalOrigin.of(new Spheres(balls, null).bounds());
        positions.recentre(origin, balls, 4);
        float[] rgbs = colors();
        if (!blank.isEmpty()) {
            table.warn(blank.cardinality() + " of its points have no colour, and are grey");
            blank.stream().forEach(point -> GREY.copyTo(requireNonNull(rgbs), point));
        }
        return new Cloud(balls, rgbs, origin, table.report());
    }

    private void add() {
        int point = spheres.size() / 4;
        if (point == MAX_POINTS) {
            throw table.place(0).error("a file may hold " + MAX_POINTS + " points; split it");
        }
        if (!positions.addTo(spheres)) {
            return;
        }
        double own = radiusScale * table.number(radius, Range.NOT_NEGATIVE, Double.NaN);
        spheres.add(options.radiusScale * (Double.isNaN(own) ? options.radius : own));
        for (int column : rgb) {
            double level = table.number(column, LEVELS, Double.NaN);
            colors.add(level);
            if (Double.isNaN(level)) {
                blank.set(point);
            }
        }
        if (color >= 0 && table.isBlank(color)) {
            blank.set(point);
        } else if (color >= 0) {
            addColor(point);
        }
    }

    /** The first value tells whether the column holds colours or numbers. Six digits alone are a number. */
    private void addColor(int point) {
        Matcher hex = HEX_COLOR.matcher(scalars.size() > 0 ? "" : table.cell(color));
        if (scalars.size() > 0
                || (colors.size() == 0 && !Double.isNaN(table.parse(color)) && (colorIsNamed || !hex.matches()))) {
            pad(scalars, point);
            scalars.add(table.number(color, Range.ANY));
        } else if (hex.matches()) {
            int packed = Integer.parseInt(hex.group(1), 16);
            pad(colors, 3 * point);
            colors.add(new Vec3(packed >> 16, packed >> 8 & 255, packed & 255)
                    .map(level -> Transfer.srgbToLinear((float) level / 255)));
        } else {
            throw table.expected(color, "a colour like #ff8800");
        }
    }

    private static void pad(FloatList values, int size) {
        while (values.size() < size) {
            values.add(Double.NaN);
        }
    }

    /** Colours that pass 1 anywhere are 8-bit sRGB throughout. */
    private float @Nullable [] colors() {
        if (scalars.size() > 0) {
            pad(scalars, spheres.size() / 4);
            return ramp(scalars.toArray());
        }
        pad(colors, color < 0 ? 0 : spheres.size() / 4 * 3);
        float[] all = colors.toArray();
        if (rgb.length > 0
                && (table.isByte(rgb[0]) || IntStream.range(0, all.length).anyMatch(i -> all[i] > 1))) {
            for (int i = 0; i < all.length; i++) {
                all[i] = Transfer.srgbToLinear(all[i] / 255);
            }
        }
        return all.length == 0 ? null : all;
    }

    private float[] ramp(float[] values) {
        DoubleSummaryStatistics seen = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .filter(Double::isFinite)
                .summaryStatistics();
        double from = Double.isNaN(options.ramp.from) ? seen.getMin() : options.ramp.from;
        double to = Double.isNaN(options.ramp.to) ? seen.getMax() : options.ramp.to;
        float[] all = new float[3 * values.length];
        for (int i = 0; i < values.length; i++) {
            Vec3.along(options.ramp.colors, to == from || blank.get(i) ? 0.5 : (values[i] - from) / (to - from))
                    .copyTo(all, i);
        }
        return all;
    }
}
