package org.domeray.load.sky;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.table.Table;
import org.domeray.math.FloatList;
import org.domeray.math.Vec3;
import org.domeray.scene.sky.StarCatalog;
import org.jspecify.annotations.Nullable;

/** Reads a table of stars. Its columns' names and units tell its layout. */
final class CatalogReader {
    /** What right ascensions count in. */
    enum RaUnit {
        DEGREES,
        HOURS
    }

    /** What distances, and x, y and z, count in. */
    enum DistanceUnit {
        PC,
        KPC,
        MPC,
        LY,
        AU
    }

    /** What a table's x, y and z lie along. */
    enum Frame {
        EQUATORIAL,
        GALACTIC
    }

    /**
     * What is null is left to the table.
     *
     * @param limit the faintest magnitude that is kept, as seen from the Sun
     * @param columns the user's own names for some
     */
    record Options(
            @Nullable RaUnit raUnit,
            @Nullable DistanceUnit distanceUnit,
            @Nullable Frame frame,
            double limit,
            double saturation,
            Map<StarColumn, Value> columns) {}

    private static final int MAX_STARS = 30_000_000;
    private static final double SUN_ABSOLUTE_MAGNITUDE = 4.83;
    private static final Range MAGNITUDE = Range.between(-40, 100);
    private static final Range COLOR_INDEX = Range.between(-10, 100);

    private final Table table;
    private final Options options;
    private final StarColors colors;
    private final FloatList stars = new FloatList();
    private final GalacticFrame frameTest = new GalacticFrame();
    private final @Nullable SkyAngles angles;
    private final @Nullable StarDistances distances;
    private final int[] xyz = new int[3];
    private final double[] parsecs = new double[3];
    private final int apparent;
    private final int absolute;
    private final int luminosity;
    private final int bv;
    private final int bpRp;
    private final int blue;
    private int rows;
    private int withoutMagnitude;

    CatalogReader(Table table, Options options) throws IOException {
        this.table = table;
        this.options = options;
        colors = new StarColors(options.saturation);
        StarColumns columns = new StarColumns(table, options.columns);
        String unit = options.distanceUnit == null ? "" : Value.wordOf(options.distanceUnit);
        angles = SkyAngles.of(table, columns, options.raUnit).orElse(null);
        distances = angles == null ? null : new StarDistances(table, columns, unit);
        for (int axis = 0; angles == null && axis < 3; axis++) {
            StarColumn role = List.of(StarColumn.X, StarColumn.Y, StarColumn.Z).get(axis);
            xyz[axis] = columns.of(role);
            String own = !unit.isEmpty() ? unit : table.unit(xyz[axis]).isEmpty() ? "pc" : table.unit(xyz[axis]);
            parsecs[axis] = columns.parsecs(xyz[axis], own);
            table.use(role.key(), xyz[axis], own);
        }
        apparent = columns.take(StarColumn.MAG, "mag");
        absolute = columns.take(StarColumn.ABSMAG, "mag");
        luminosity = columns.take(StarColumn.LUM, "");
        bv = columns.take(StarColumn.BV, "mag");
        bpRp = columns.take(StarColumn.BP_RP, "mag");
        blue = bv < 0 && bpRp < 0 && apparent >= 0
                ? blueBeside(table.columns().get(apparent).bareName())
                : -1;
        table.use("b_mag", blue, "mag");
        if ((apparent < 0 && absolute < 0 && luminosity < 0)
                || Arrays.stream(xyz).anyMatch(column -> column < 0)) {
            throw new IOException(
                    "it has the columns " + table.names()
                            + ". Give it ra and dec, or x, y and z; and mag, absmag or lum. Or name yours, as in 'columns: {mag: Jmag}'");
        }
    }

    /** SIMBAD has no colour index, but a B magnitude whose name is like the V one's. */
    private int blueBeside(String visual) {
        String name = visual.replace('V', 'B').replace('v', 'b');
        int[] found = table.matching(
                column -> !name.equals(visual) && column.bareName().equals(name));
        return found.length == 1 ? found[0] : -1;
    }

    static StarCatalog read(Path file, Options options, Assets assets) throws IOException {
        try (Table table = Table.open(file, StarColumns.wanted(options.columns))) {
            CatalogReader reader = new CatalogReader(table, options);
            StarCatalog catalog = reader.read();
            reader.checkFrame();
            table.reportTo(assets);
            return catalog;
        }
    }

    StarCatalog read() throws IOException {
        while (table.next()) {
            if (++rows > MAX_STARS) {
                throw table.place(0).error("a catalogue may hold " + MAX_STARS + " stars; leave out the faintest");
            }
            withoutMagnitude += add() ? 0 : 1;
        }
        if (rows == withoutMagnitude) {
            throw new IOException("it has no star with a magnitude. Add a row for each");
        }
        if (withoutMagnitude > 0) {
            table.warn(withoutMagnitude + " of its " + rows + " stars have no magnitude, and are left out");
        }
        if (angles != null && distances != null) {
            angles.finish();
            distances.finish();
        }
        return new StarCatalog(stars.toArray());
    }

    private void checkFrame() {
        boolean galactic = angles == null && options.frame == Frame.GALACTIC;
        if (options.frame == Frame.EQUATORIAL || (angles != null && !angles.isEquatorial())) {
            return;
        }
        Optional<Frame> seen = frameTest.recognised();
        if (seen.isPresent() && galactic != (seen.get() == Frame.GALACTIC)) {
            String remedy = angles != null
                    ? "name its two angles as 'columns: {glon: NAME, glat: NAME}'"
                    : "write 'frame: " + Value.wordOf(seen.get()) + "'";
            table.warn("its brightest stars are known ones only in " + Value.wordOf(seen.get())
                    + " axes, so this sky is turned; " + remedy);
        }
    }

    /** False if it has no brightness. Catalogues keep the numbers of what they have withdrawn, in rows with no place either. */
    private boolean add() {
        double magnitude = table.number(apparent, MAGNITUDE, Double.NaN);
        if (angles != null && Double.isNaN(magnitude) && angles.isBlank()) {
            return false;
        }
        Vec3 given = angles != null ? angles.direction() : new Vec3(-coordinate(1), coordinate(2), -coordinate(0));
        Vec3 position = angles == null && options.frame == Frame.GALACTIC ? GalacticFrame.fromMisread(given) : given;
        double distance = distances != null ? distances.parsecs() : position.length();
        double absoluteMagnitude = Double.isNaN(magnitude) || distance == 0
                ? absoluteMagnitude()
                : magnitude - 5 * StrictMath.log10(distance / 10);
        // A distance of 0 is the Sun's, or stands for none.
        boolean sun = distance == 0 && !(magnitude > -20);
        boolean far = !sun && (distance == 0 || distance >= StarDistances.UNKNOWN_PARSECS);
        double atOneParsec = far
                ? magnitude
                : (sun && Double.isNaN(absoluteMagnitude) ? SUN_ABSOLUTE_MAGNITUDE : absoluteMagnitude) - 5;
        double colorIndex = colorIndex(magnitude);
        if (Double.isNaN(atOneParsec) || (far && position.isZero())) {
            return false;
        }
        double seen = far ? atOneParsec : atOneParsec + 5 * StrictMath.log10(distance);
        frameTest.add(sun ? Vec3.ZERO : given, seen);
        if (sun || seen <= options.limit + 1e-9) {
            stars.add(sun ? Vec3.ZERO : position.unit().times(far ? 1 : distance));
            stars.add(far ? 0 : 1);
            stars.add(colors.of(colorIndex).times(StrictMath.pow(10, -0.4 * atOneParsec)));
        }
        return true;
    }

    private double coordinate(int axis) {
        return parsecs[axis] * table.number(xyz[axis], Range.ANY);
    }

    private double colorIndex(double magnitude) {
        double gaia = StarColors.BV_PER_BP_RP * table.number(bpRp, COLOR_INDEX, Double.NaN);
        return blue >= 0 ? table.number(blue, MAGNITUDE, Double.NaN) - magnitude : table.number(bv, COLOR_INDEX, gaia);
    }

    /** Partiview's luminosity is 1 at magnitude 0, and any other table's is 1 for the Sun. */
    private double absoluteMagnitude() {
        double lum = table.number(luminosity, Range.NOT_NEGATIVE, Double.NaN);
        return table.number(
                absolute, MAGNITUDE, (table.isSpeck() ? 0 : SUN_ABSOLUTE_MAGNITUDE) - 2.5 * StrictMath.log10(lum));
    }
}
