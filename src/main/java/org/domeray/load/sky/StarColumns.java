package org.domeray.load.sky;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.domeray.load.document.Value;
import org.domeray.load.table.Table;
import org.domeray.load.table.TableColumn;
import org.domeray.load.table.Units;
import org.jspecify.annotations.Nullable;

/** The columns of one star table: those that the user names, and those with the usual names. */
final class StarColumns {
    private static final String NONE = "none";

    private static final List<List<StarColumn>> POSITIONS = List.of(
            List.of(StarColumn.RA, StarColumn.DEC),
            List.of(StarColumn.X, StarColumn.Y, StarColumn.Z),
            List.of(StarColumn.GLON, StarColumn.GLAT));

    private final Table table;
    private final Map<StarColumn, Value> named;

    StarColumns(Table table, Map<StarColumn, Value> named) {
        this.table = table;
        this.named = named;
        named.forEach((role, name) -> {
            if (of(role) >= 0 && positionWith(role).stream().anyMatch(other -> of(other) < 0)) {
                throw name.error("name all of "
                        + positionWith(role).stream().map(StarColumn::key).collect(Collectors.joining(", ")));
            }
        });
    }

    private static List<StarColumn> positionWith(StarColumn role) {
        return POSITIONS.stream()
                .filter(position -> position.contains(role))
                .findFirst()
                .orElse(List.of());
    }

    /** Whether the user names a column of the position that this one is a part of. */
    boolean isChosen(StarColumn role) {
        return positionWith(role).stream().anyMatch(part -> isNamed(part) && of(part) >= 0);
    }

    static Table.Wanted wanted(Map<StarColumn, Value> named) {
        return new Table.Wanted(
                columns -> POSITIONS.stream()
                        .anyMatch(position -> position.stream().allMatch(role -> has(columns, role, named.get(role)))),
                "no header names the columns ra and dec, or x, y and z; add a line like 'ra,dec,mag' above the rows, or name yours under 'columns'",
                false);
    }

    private static boolean has(List<TableColumn> columns, StarColumn role, @Nullable Value name) {
        return role.isAmong(columns)
                || (name != null
                        && columns.stream()
                                .anyMatch(column -> column.plainName()
                                        .equals(TableColumn.plain(name.text("the name of a column")))));
    }

    boolean isNamed(StarColumn role) {
        return named.containsKey(role);
    }

    int of(StarColumn role) {
        Value name = named.get(role);
        return name == null
                ? role.in(table)
                : name.text("the name of a column").equalsIgnoreCase(NONE) ? -1 : table.column(name);
    }

    /** As {@link #of}, for a column that will be read in the unit that the table gives, or else in the usual one. */
    int take(StarColumn role, String usualUnit) {
        int column = of(role);
        table.use(role.key(), column, table.unit(column).isEmpty() ? usualUnit : table.unit(column));
        return column;
    }

    boolean has(String... names) {
        return table.matching(column -> List.of(names).contains(column.plainName())).length > 0;
    }

    /** The degrees in an angle's unit, or else in the usual one. */
    double degrees(int column, String usualUnit) {
        return known(column, Units.degrees(table.unit(column).isEmpty() ? usualUnit : table.unit(column)), "angle");
    }

    /** The parsecs in a length's unit. */
    double parsecs(int column, String unit) {
        return known(column, Units.metres(unit) / Units.metres("pc"), "length");
    }

    private double known(int column, double factor, String kind) {
        if (Double.isNaN(factor)) {
            throw table.error("its column " + table.names().get(column) + " is in '" + table.unit(column)
                    + "', which is no known unit of " + kind + "; correct that, or name another under 'columns'");
        }
        return factor;
    }
}
