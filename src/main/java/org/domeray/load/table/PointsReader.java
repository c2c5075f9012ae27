package org.domeray.load.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.FloatList;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Spheres;
import org.jspecify.annotations.Nullable;

/** Reads a table with one sphere in each row. */
public final class PointsReader {
    private static final int MAX_POINTS = 50_000_000;
    private static final Pattern HEX_COLOR = Pattern.compile("#?(\\p{XDigit}{6})");

    /** What a user may name a column for. */
    public enum Column {
        X,
        Y,
        Z,
        RADIUS,
        COLOR
    }

    /** Turns a column of numbers into colours. A bound that is NaN stands for the column's own. */
    public record Ramp(List<Vec3> colors, double from, double to) {}

    /** {@code radius} is that of rows that have none. */
    public record Options(double radius, double radiusScale, Ramp ramp) {}

    private static final List<Column> AXES = List.of(Column.X, Column.Y, Column.Z);

    private final Table table;
    private final Options options;
    private final int[] position;
    private final int[] rgb;
    private final int color;
    private final boolean colorIsNamed;
    private final int radius;
    private final FloatList spheres = new FloatList();
    private final FloatList colors = new FloatList();
    private final FloatList scalars = new FloatList();

    private PointsReader(Table table, Options options, Map<Column, Value> named) {
        this.table = table;
        this.options = options;
        position = AXES.stream()
                .mapToInt(axis ->
                        named.containsKey(axis) ? table.column(named.get(axis)) : table.column(Value.wordOf(axis)))
                .toArray();
        colorIsNamed = named.containsKey(Column.COLOR);
        int[] channels = {
            table.column("red", "r", "diffuse_red"),
            table.column("green", "g", "diffuse_green"),
            table.column("blue", "b", "diffuse_blue")
        };
        boolean complete = Arrays.stream(channels).allMatch(column -> column >= 0);
        rgb = complete && !colorIsNamed ? channels : new int[0];
        color = rgb.length > 0
                ? -1
                : Optional.ofNullable(named.get(Column.COLOR))
                        .map(table::column)
                        .orElseGet(() -> table.column("color", "colour"));
        radius = Optional.ofNullable(named.get(Column.RADIUS))
                .map(table::column)
                .orElseGet(() ->
                        complete && table.column("red") < 0 ? table.column("radius") : table.column("radius", "r"));
    }

    /** {@code named} has the user's own names for some columns. */
    public static Spheres read(Path file, Options options, Map<Column, Value> named) throws IOException {
        List<String> axes = AXES.stream()
                .map(axis -> named.containsKey(axis)
                        ? Table.plain(named.get(axis).text("the name of a column"))
                        : Value.wordOf(axis))
                .toList();
        String wanted = "no header names the columns " + String.join(", ", axes) + "; add the line '"
                + String.join(",", axes) + "' above the rows, or name yours under 'columns'";
        try (Table table = Table.open(file, names -> names.containsAll(axes), wanted)) {
            PointsReader points = new PointsReader(table, options, named);
            if (Arrays.stream(points.position).anyMatch(column -> column < 0)) {
                throw new IOException(wanted);
            }
            while (table.next()) {
                points.add();
            }
            if (points.spheres.size() == 0) {
                throw new IOException("it has no rows under its header. Add one for each sphere");
            }
            return new Spheres(points.spheres.toArray(), points.colors());
        }
    }

    private void add() {
        if (spheres.size() == 4 * MAX_POINTS) {
            throw table.place(0).error("a file may hold " + MAX_POINTS + " points; split it");
        }
        for (int column : position) {
            spheres.add(table.number(column, Range.ANY));
        }
        spheres.add(options.radiusScale * table.number(radius, Range.NOT_NEGATIVE, options.radius));
        for (int column : rgb) {
            colors.add(table.number(column, Range.between(0, 255)));
        }
        if (color >= 0) {
            addColor();
        }
    }

    /** The first row tells whether the column holds colours or numbers. Six digits alone are a number. */
    private void addColor() {
        Matcher hex = HEX_COLOR.matcher(table.cell(color));

        if (scalars.size() > 0
                || (colors.size() == 0 && !Double.isNaN(table.parse(color)) && (colorIsNamed || !hex.matches()))) {
            scalars.add(table.number(color, Range.ANY));
        } else if (hex.matches()) {
            int packed = Integer.parseInt(hex.group(1), 16);
            colors.add(new Vec3(packed >> 16, packed >> 8 & 255, packed & 255)
                    .map(level -> Transfer.srgbToLinear((float) level / 255)));
        } else {
            throw table.expected(color, "a colour like #ff8800");
        }
    }

    /** Colours that pass 1 anywhere are 8-bit sRGB throughout. */
    private float @Nullable [] colors() {
        if (scalars.size() > 0) {
            return ramp(scalars.toArray());
        }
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
        DoubleSummaryStatistics seen =
                IntStream.range(0, values.length).mapToDouble(i -> values[i]).summaryStatistics();
        double from = Double.isNaN(options.ramp.from) ? seen.getMin() : options.ramp.from;
        double to = Double.isNaN(options.ramp.to) ? seen.getMax() : options.ramp.to;
        float[] all = new float[3 * values.length];
        for (int i = 0; i < values.length; i++) {
            Vec3.along(options.ramp.colors, to == from ? 0.5 : (values[i] - from) / (to - from))
                    .copyTo(all, i);
        }
        return all;
    }
}
