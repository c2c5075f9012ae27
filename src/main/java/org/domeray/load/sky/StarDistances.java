package org.domeray.load.sky;

import java.util.DoubleSummaryStatistics;
import org.domeray.load.document.Range;
import org.domeray.load.table.Table;
import org.domeray.load.table.TableColumn;
import org.domeray.load.table.Units;

/**
 * The columns that give a star's distance. One that is only called "dist" may be an angle: a cone search adds that, for the
 * separation from its centre.
 */
final class StarDistances {
    static final double UNKNOWN_PARSECS = 100_000;

    private static final int ENOUGH_ROWS = 3;
    private static final double NEAREST_STAR = 1.3;

    private final Table table;
    private final int distance;
    private final int parallax;
    private final double parsecs;
    private final double milliarcseconds;
    /** Whether nothing says that the distances are parsecs. */
    private final boolean assumed;

    private int agreeing;
    private int disagreeing;
    private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();

    /** {@code unit} is the user's, or empty. */
    StarDistances(Table table, StarColumns columns, String unit) {
        this.table = table;
        int column = columns.of(StarColumn.DIST);
        String own = !unit.isEmpty() || column < 0
                ? unit
                : table.unit(column).isEmpty() ? unitInName(table.columns().get(column)) : table.unit(column);
        boolean fromArchive = columns.has("source_id", "designation", "phot_g_mean_mag", "main_id", "identifier");
        boolean doubtful = own.isEmpty() ? fromArchive : Double.isNaN(Units.metres(own));
        if (column >= 0 && doubtful && !columns.isNamed(StarColumn.DIST)) {
            if (Double.isNaN(Units.degrees(own))) {
                String name = table.names().get(column);
                table.warn("its column " + name
                        + " has no unit of length, and is not taken for a distance. If it is one, add 'columns: {dist: "
                        + name + "}' and 'distance_unit'; else 'columns: {dist: none}'");
            }
            column = -1;
        }
        distance = column;
        assumed = own.isEmpty() && !columns.isNamed(StarColumn.DIST);
        parsecs = own.isEmpty() || distance < 0 ? 1 : columns.parsecs(distance, own);
        table.use(StarColumn.DIST.key(), distance, own.isEmpty() ? "pc" : own);
        parallax = columns.take(StarColumn.PARALLAX, "mas");
        milliarcseconds = columns.degrees(parallax, "mas") / Units.degrees("mas");
    }

    private static String unitInName(TableColumn column) {
        String end = column.plainName().replaceFirst(".*_", "");
        return Double.isNaN(Units.metres(end)) ? "" : end;
    }

    /** Of the current row. */
    double parsecs() {
        double angle = milliarcseconds * table.number(parallax, Range.ANY, 0);
        double given = parsecs * table.number(distance, Range.NOT_NEGATIVE, Double.NaN);
        if (given > 0) {
            seen.accept(given);
            boolean agrees = Math.abs(StrictMath.log10(given * angle / 1000)) < 1;
            agreeing += angle > 0 && agrees ? 1 : 0;
            disagreeing += angle > 0 && !agrees ? 1 : 0;
        }
        return !Double.isNaN(given) ? given : angle > 0 ? 1000 / angle : UNKNOWN_PARSECS;
    }

    void finish() {
        if (!assumed || seen.getCount() < ENOUGH_ROWS) {
            return;
        }
        String remedy = "; give its unit as 'distance_unit', or leave it out with 'columns: {dist: none}'";
        String name = table.names().get(distance);
        if (disagreeing >= ENOUGH_ROWS && disagreeing > agreeing) {
            throw table.error("its column " + name + ", taken as parsecs, disagrees with its parallaxes" + remedy);
        }
        if (seen.getMax() < NEAREST_STAR) {
            table.warn("its column " + name + ", taken as parsecs, puts every star nearer than the nearest" + remedy);
        }
    }
}
