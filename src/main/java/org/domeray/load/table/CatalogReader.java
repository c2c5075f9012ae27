package org.domeray.load.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.error.InputException;
import org.domeray.io.Decimals;
import org.domeray.load.document.Range;
import org.domeray.math.FloatList;
import org.domeray.math.Vec3;
import org.domeray.scene.sky.StarCatalog;
import org.jspecify.annotations.Nullable;

/** Reads a table of stars. Its columns' names tell its layout: HYG, Gaia, speck or plain. */
public final class CatalogReader {
    /** What right ascensions count in. */
    public enum RaUnit {
        DEGREES,
        HOURS
    }

    /** What a table's x, y and z lie along. */
    public enum Frame {
        EQUATORIAL,
        GALACTIC
    }

    /** {@code limit} is the faintest magnitude that is kept, as seen from the Sun. */
    public record Options(@Nullable RaUnit unit, Frame frame, double limit, double saturation) {}

    private static final int MAX_STARS = 30_000_000;
    private static final double UNKNOWN_PARSECS = 100_000;
    private static final double SUN_ABSOLUTE_MAGNITUDE = 4.83;
    private static final Range MAGNITUDE = Range.between(-40, 100);
    private static final Pattern SEXAGESIMAL = Pattern.compile(
            "([-+\u2212]?)(\\d{1,3})[\\s:hd\u00b0]+(\\d{1,2}(?:[.,]\\d*)?)(?:[\\s:m'\u2032]+(\\d{1,2}(?:[.,]\\d*)?))?[sm'\"\u2033]?");

    private static final String[] RA_HOURS = {"ra_h", "ra_hours", "rahours", "ra(h)", "ra(hours)", "ra[h]"};
    private static final String[] RA_DEGREES = {"ra_deg", "radeg", "ra(deg)", "ra[deg]", "ra_icrs", "_raj2000"};
    private static final String[] RA = {"ra", "raj2000", "rightascension", "right_ascension"};
    private static final String[] DEC = {
        "dec_deg",
        "dedeg",
        "decdeg",
        "dec(deg)",
        "dec[deg]",
        "de_icrs",
        "_dej2000",
        "dec",
        "de",
        "dej2000",
        "decj2000",
        "declination"
    };
    private static final String[] APPARENT = {"mag", "vmag", "mv", "appmag", "magnitude", "phot_g_mean_mag", "gmag"};

    /** Toward the galaxy's centre and its north pole, in J2000. */
    private static final Vec3 GALACTIC_CENTRE = StarCatalog.toward(266.40499, -28.93617);

    private static final Vec3 GALACTIC_POLE = StarCatalog.toward(192.85948, 27.12825);

    private final Table table;
    private final Options options;
    private final StarColors colors;
    private final FloatList stars = new FloatList();
    private final int[] xyz;
    private final int ra;
    private final int dec;
    private final int apparent;
    private final int absolute;
    private final int luminosity;
    private final int bv;
    private final int bpRp;
    private final int parsecs;
    private final int parallax;
    private final @Nullable RaUnit unit;
    private final DoubleSummaryStatistics ras = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics decs = new DoubleSummaryStatistics();
    private int rows;
    private int withoutMagnitude;

    private CatalogReader(Table table, Options options) throws IOException {
        this.table = table;
        this.options = options;
        colors = new StarColors(options.saturation);
        xyz = Stream.of("x", "y", "z").mapToInt(table::column).toArray();
        int hours = table.column(RA_HOURS);
        int degrees = table.column(RA_DEGREES);
        ra = degrees >= 0 ? degrees : hours >= 0 ? hours : table.column(RA);
        dec = table.column(DEC);
        apparent = table.column(APPARENT);
        absolute = table.column("absmag");
        luminosity = table.column("lum");
        bv = table.column("ci", "bv", "b-v", "b_v", "colorb_v", "colorindex", "color_index");
        bpRp = table.column("bp_rp", "bp-rp");
        parsecs = table.column("dist", "distance", "dist_pc");
        parallax = table.column("parallax", "plx");
        boolean hyg = table.column("rarad") >= 0 || (table.column("proper") >= 0 && table.column("ci") >= 0);
        boolean gaia = table.column("phot_g_mean_mag") >= 0;
        unit = options.unit != null
                ? options.unit
                : degrees >= 0 || (gaia && hours < 0) ? RaUnit.DEGREES : hours >= 0 || hyg ? RaUnit.HOURS : null;
        if ((apparent < 0 && absolute < 0 && luminosity < 0)
                || (!hasAngles() && Arrays.stream(xyz).anyMatch(column -> column < 0))) {
            throw new IOException("it has the columns " + table.header
                    + ". Give it ra and dec, or x, y and z; and mag, absmag or lum");
        }
    }

    /** {@code warnings} hears of rows that are left out, and of a doubtful unit. */
    public static StarCatalog read(Path file, Options options, Consumer<String> warnings) throws IOException {
        try (Table table = Table.open(
                file,
                CatalogReader::isHeader,
                "no header names the columns ra and dec, or x, y and z; add a line like 'ra,dec,mag' above the rows")) {
            return read(table, options, warnings);
        }
    }

    static StarCatalog read(Table table, Options options, Consumer<String> warnings) throws IOException {
        CatalogReader reader = new CatalogReader(table, options);
        while (table.next()) {
            reader.add();
        }
        if (reader.rows == reader.withoutMagnitude) {
            throw new IOException("it has no star with a magnitude. Add a row for each");
        }
        if (reader.withoutMagnitude > 0) {
            warnings.accept(table.file + ": " + reader.withoutMagnitude + " of its " + reader.rows
                    + " stars have no magnitude, and are left out");
        }
        reader.checkRaUnit(warnings);
        return new StarCatalog(reader.stars.toArray());
    }

    private static boolean isHeader(List<String> names) {
        return names.containsAll(List.of("x", "y", "z"))
                || (Arrays.stream(DEC).anyMatch(names::contains)
                        && Stream.of(RA, RA_HOURS, RA_DEGREES)
                                .flatMap(Arrays::stream)
                                .anyMatch(names::contains));
    }

    private boolean hasAngles() {
        return ra >= 0 && dec >= 0;
    }

    /** Degrees are the rule. But stars from pole to pole that all lie below 24 are more likely in hours. */
    private void checkRaUnit(Consumer<String> warnings) {
        if (unit == null
                && ras.getCount() > 1
                && ras.getMin() >= 0
                && ras.getMax() <= 24
                && decs.getMax() - decs.getMin() > 24) {
            String doubt = table.file
                    + ": every right ascension is below 24, so they may be hours; say which with 'ra_unit: hours' or 'ra_unit: degrees'";
            if (ras.getCount() >= 5 && ras.getMax() - ras.getMin() > 6) {
                throw new InputException(doubt);
            }
            warnings.accept(doubt);
        }
    }

    private void add() {
        if (++rows > MAX_STARS) {
            throw table.place(0).error("a catalogue may hold " + MAX_STARS + " stars; leave out the faintest");
        }
        Vec3 position = hasAngles() ? direction() : position();
        double distance = hasAngles() ? distance() : position.length();
        double magnitude = table.number(apparent, MAGNITUDE, Double.NaN);
        double absoluteMagnitude = Double.isNaN(magnitude) || distance == 0
                ? absoluteMagnitude()
                : magnitude - 5 * StrictMath.log10(distance / 10);
        double colorIndex = table.number(
                bv,
                Range.between(-10, 100),
                StarColors.BV_PER_BP_RP * table.number(bpRp, Range.between(-10, 100), Double.NaN));
        // A distance of 0 is the Sun's, or stands for none.
        boolean sun = distance == 0 && !(magnitude > -20);
        boolean far = !sun && (distance == 0 || distance >= UNKNOWN_PARSECS);
        double magnitudeAtOneParsec = far
                ? magnitude
                : (sun && Double.isNaN(absoluteMagnitude) ? SUN_ABSOLUTE_MAGNITUDE : absoluteMagnitude) - 5;
        if (Double.isNaN(magnitudeAtOneParsec) || (far && position.isZero())) {
            withoutMagnitude++;
        } else if (sun
                || (far ? magnitudeAtOneParsec : magnitudeAtOneParsec + 5 * StrictMath.log10(distance))
                        <= options.limit + 1e-9) {
            stars.add(sun ? Vec3.ZERO : position.unit().times(far ? 1 : distance));
            stars.add(far ? 0 : 1);
            stars.add(colors.of(colorIndex).times(StrictMath.pow(10, -0.4 * magnitudeAtOneParsec)));
        }
    }

    /** The absolute magnitude. Partiview's luminosity is 1 at magnitude 0, and a CSV's is 1 for the Sun. */
    private double absoluteMagnitude() {
        double lum = table.number(luminosity, Range.NOT_NEGATIVE, Double.NaN);
        return table.number(
                absolute,
                MAGNITUDE,
                (table instanceof SpeckTable ? 0 : SUN_ABSOLUTE_MAGNITUDE) - 2.5 * StrictMath.log10(lum));
    }

    private double distance() {
        double angle = table.number(parallax, Range.ANY, 0);
        return table.number(parsecs, Range.NOT_NEGATIVE, angle > 0 ? 1000 / angle : UNKNOWN_PARSECS);
    }

    private Vec3 position() {
        double x = table.number(xyz[0], Range.ANY);
        double y = table.number(xyz[1], Range.ANY);
        double z = table.number(xyz[2], Range.ANY);
        return options.frame == Frame.GALACTIC
                ? GALACTIC_CENTRE
                        .times(x)
                        .plus(GALACTIC_POLE.cross(GALACTIC_CENTRE).times(y))
                        .plus(GALACTIC_POLE.times(z))
                : new Vec3(-y, z, -x);
    }

    /** A sexagesimal right ascension is in hours, unless the user says otherwise. */
    private Vec3 direction() {
        boolean decimal = !Double.isNaN(table.parse(ra));
        boolean hours =
                unit == null ? !decimal && SEXAGESIMAL.matcher(table.cell(ra)).matches() : unit == RaUnit.HOURS;
        double rightAscension = angle(
                ra,
                hours ? new Range(0, 24, "hours from 0 to 24; or set 'ra_unit: degrees'") : Range.between(-360, 360));
        double declination = angle(dec, Range.between(-90, 90));
        if (decimal) {
            ras.accept(rightAscension);
            decs.accept(declination);
        }
        return StarCatalog.toward(hours ? 15 * rightAscension : rightAscension, declination);
    }

    private double angle(int column, Range range) {
        double value = table.parse(column);
        Matcher parts = Double.isNaN(value) ? SEXAGESIMAL.matcher(table.cell(column)) : null;
        if (parts != null && parts.matches()) {
            double seconds = parts.group(4) == null ? 0 : Decimals.parse(parts.group(4), true);
            value = Integer.parseInt(parts.group(2)) + (Decimals.parse(parts.group(3), true) + seconds / 60) / 60;
            value *= parts.group(1).isEmpty() || parts.group(1).equals("+") ? 1 : -1;
        }
        if (!range.holds(value)) {
            throw table.expected(column, range.words());
        }
        return value;
    }
}
