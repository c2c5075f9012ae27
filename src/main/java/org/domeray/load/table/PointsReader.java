package org.domeray.load.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.color.Transfer;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.math.FloatList;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Spheres;
import org.jspecify.annotations.Nullable;

/** Reads a table with one sphere in each row. */
public final class PointsReader {
    private static final int MOST_POINTS = 50_000_000;
    private static final Pattern HEX_COLOR = Pattern.compile("#?(\\p{XDigit}{6})");
    private static final List<Vec3> USUAL_RAMP =
            List.of(new Vec3(0.06, 0.01, 0.25), new Vec3(0.02, 0.3, 0.3), new Vec3(0.95, 0.8, 0.03));

    /**
     * How an object reads its table.
     *
     * @param radius of rows that have none
     * @param columns the user's names for x, y, z, radius and color, in that order; null where the usual name serves
     * @param from the value of a colour column that gets the ramp's first colour; NaN for its least
     */
    public record Options(
            double radius,
            double radiusScale,
            List<Optional<String>> columns,
            List<Vec3> ramp,
            double from,
            double to) {
        private static final List<String> ROLES = List.of("x", "y", "z", "radius", "color");

        public static Options of(Fields fields) {
            Fields named = fields.get("columns").fields().only(ROLES);
            Fields ramp = fields.get("ramp").fields("colors", "from", "to");
            List<Vec3> colors = ramp.list("colors").stream()
                    .map(color -> Vec3.of(color.numbers(3, Range.UNIT, true)))
                    .toList();
            return new Options(
                    fields.constant("radius", Range.DISTANCE, 1),
                    fields.constant("radius_scale", Range.POSITIVE, 1),
                    ROLES.stream()
                            .map(role -> named.find(role).map(name -> name.text("the name of a column")))
                            .toList(),
                    colors.isEmpty() ? USUAL_RAMP : colors,
                    ramp.constant("from", Range.ANY, Double.NaN),
                    ramp.constant("to", Range.ANY, Double.NaN));
        }
    }

    private final Table table;
    private final Options options;
    private final int[] position;
    private final int[] rgb;
    private final int color;
    private final int radius;
    private final FloatList balls = new FloatList();
    private final FloatList colors = new FloatList();
    private final FloatList shades = new FloatList();

    private PointsReader(Table table, Options options, Fields named) {
        this.table = table;
        this.options = options;
        position = Stream.of("x", "y", "z")
                .mapToInt(axis -> named.find(axis).map(table::column).orElseGet(() -> table.column(axis)))
                .toArray();
        int[] channels = {
            table.column("red", "r", "diffuse_red"),
            table.column("green", "g", "diffuse_green"),
            table.column("blue", "b", "diffuse_blue")
        };
        boolean complete = Arrays.stream(channels).allMatch(column -> column >= 0);
        rgb = complete && !named.has("color") ? channels : new int[0];
        color = rgb.length > 0
                ? -1
                : named.find("color").map(table::column).orElseGet(() -> table.column("color", "colour"));
        radius = named.find("radius")
                .map(table::column)
                .orElseGet(() ->
                        complete && table.column("red") < 0 ? table.column("radius") : table.column("radius", "r"));
    }

    /** {@code named} is the object's {@code columns}, for its places. */
    public static Spheres read(Path file, Options options, Fields named) throws IOException {
        List<String> axes = IntStream.range(0, 3)
                .mapToObj(i -> Table.plain(options.columns.get(i).orElse(Options.ROLES.get(i))))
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
            if (points.balls.size() == 0) {
                throw new IOException("it has no rows under its header. Add one for each sphere");
            }
            return new Spheres(points.balls.toArray(), points.colors());
        }
    }

    private void add() {
        if (balls.size() == 4 * MOST_POINTS) {
            throw table.place(0).error("a file may hold " + MOST_POINTS + " points; split it");
        }
        for (int column : position) {
            balls.add(table.number(column, Range.ANY));
        }
        balls.add(options.radiusScale * table.number(radius, Range.NOT_NEGATIVE, options.radius));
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
        boolean named = options.columns.get(4).isPresent();
        if (shades.size() > 0
                || (colors.size() == 0 && !Double.isNaN(table.parse(color)) && (named || !hex.matches()))) {
            shades.add(table.number(color, Range.ANY));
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
        if (shades.size() > 0) {
            return ramp(shades.toArray());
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
        java.util.DoubleSummaryStatistics seen =
                IntStream.range(0, values.length).mapToDouble(i -> values[i]).summaryStatistics();
        double from = Double.isNaN(options.from) ? seen.getMin() : options.from;
        double to = Double.isNaN(options.to) ? seen.getMax() : options.to;
        float[] all = new float[3 * values.length];
        for (int i = 0; i < values.length; i++) {
            Vec3.along(options.ramp, to == from ? 0.5 : (values[i] - from) / (to - from))
                    .copyTo(all, i);
        }
        return all;
    }
}
