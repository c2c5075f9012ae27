package org.domeray.load.molecule;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.math.CellAxes;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.rcsb.cif.model.Block;

/** Fills a crystal's unit cell from the fractional coordinates of its asymmetric unit, and its symmetry operators. */
final class UnitCell {
    private static final Pattern TERM = Pattern.compile("([-+]?)(?:([xyz])|(\\d*\\.?\\d+)(?:/(\\d+))?)");

    /** Angstroms within which two sites are one: a special position, or a site that elements share. */
    private static final double SAME_SITE = 0.3;

    private static final int MAX_ATOMS = 2_000_000;

    private final Matrix4dc toCartesian;
    /** The cell is divided so many times along each axis, to find near sites quickly. */
    private final Vec3 divisions;

    private final Map<Vec3, List<Vec3>> taken = new HashMap<>();

    private UnitCell(CifColumns cell) throws IOException {
        double[] lengths = new double[3];
        double[] cos = new double[3];
        for (int i = 0; i < 3; i++) {
            String angle = "angle_" + List.of("alpha", "beta", "gamma").get(i);
            lengths[i] = cell.numbers("length_" + "abc".charAt(i), 1)[0];
            cos[i] = cell.rows(angle) == 0 ? 0 : StrictMath.cos(Math.toRadians(cell.numbers(angle, 1)[0]));
        }
        List<Vec3> axes = CellAxes.of(cos);
        toCartesian = Vec3.ZERO.frame(
                axes.get(0).times(lengths[0]),
                axes.get(1).times(lengths[1]),
                axes.get(2).times(lengths[2]));
        if (!(toCartesian.determinant3x3() > 0)) {
            throw new IOException("its cell's lengths and angles enclose nothing. Correct them");
        }
        divisions = Vec3.of(lengths).map(length -> Math.max(1, Math.floor(length)));
    }

    static List<Structure.Atom> atoms(Block block, Consumer<String> warnings) throws IOException {
        CifColumns site = new CifColumns(block, "atom_site");
        List<Vec3> places = site.points("fract_%");
        IntFunction<String> label = site.text("type_symbol", "label");
        IntFunction<String> disorder = site.text("disorder_group");
        List<String> elements = IntStream.range(0, places.size())
                .mapToObj(row -> AtomNames.leadingSymbol(label.apply(row)))
                .toList();
        List<Matrix4dc> operators = operators(block, warnings);
        if ((long) operators.size() * places.size() > MAX_ATOMS) {
            throw new IOException("its unit cell has more than " + MAX_ATOMS + " atoms. Save a part of it as PDB");
        }
        UnitCell cell = new UnitCell(new CifColumns(block, "cell"));
        // Molecules are moved into the cell whole, and a mineral's atoms one by one.
        boolean molecular = elements.contains("C")
                && (elements.contains("H")
                        || elements.stream().filter("C"::equals).count() > 3);
        Vec3 centre = places.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / places.size());
        List<Structure.Atom> atoms = new ArrayList<>();
        for (Matrix4dc operator : operators) {
            for (int row = 0; row < places.size(); row++) {
                Vec3 place = places.get(row).asPoint(operator);
                place = place.minus(
                        (molecular ? centre.asPoint(operator) : place).map(part -> Math.floor(part + 1e-4)));
                if (disorder.apply(row).matches("|0|-?1|A") && cell.take(place)) {
                    atoms.add(new Structure.Atom(place.asPoint(cell.toCartesian), elements.get(row), "", "", false));
                }
            }
        }
        return atoms;
    }

    /** False if the site, or its like in another cell, has an atom already. */
    private boolean take(Vec3 place) {
        for (int i = 0; i < 27; i++) {
            Vec3 step = new Vec3(i % 3 - 1, Math.floorDiv(i, 3) % 3 - 1, Math.floorDiv(i, 9) - 1);
            for (Vec3 other : taken.getOrDefault(divisionOf(place, step), List.of())) {
                if (other.minus(place)
                                .map(part -> part - Math.rint(part))
                                .asDirection(toCartesian)
                                .length()
                        < SAME_SITE) {
                    return false;
                }
            }
        }
        return taken.computeIfAbsent(divisionOf(place, Vec3.ZERO), unused -> new ArrayList<>())
                .add(place);
    }

    private Vec3 divisionOf(Vec3 place, Vec3 step) {
        Vec3 index = place.times(divisions).plus(step).map(Math::floor);
        return new Vec3(
                Math.floorMod((long) index.x(), (long) divisions.x()) + 0.0,
                Math.floorMod((long) index.y(), (long) divisions.y()) + 0.0,
                Math.floorMod((long) index.z(), (long) divisions.z()) + 0.0);
    }

    private static List<Matrix4dc> operators(Block block, Consumer<String> warnings) throws IOException {
        List<Matrix4dc> operators = new ArrayList<>();
        for (List<String> names :
                List.of(List.of("space_group_symop", "operation_xyz"), List.of("symmetry_equiv", "pos_as_xyz"))) {
            CifColumns list = new CifColumns(block, names.get(0));
            int rows = operators.isEmpty() ? list.rows(names.get(1)) : 0;
            for (int row = 0; row < rows; row++) {
                operators.add(operator(list.text(names.get(1)).apply(row)));
            }
        }
        if (!operators.isEmpty()) {
            return operators;
        }
        String group =
                new CifColumns(block, "symmetry").text("space_group_name_H-M").apply(0);
        group = group.isEmpty()
                ? new CifColumns(block, "space_group").text("name_H-M_alt").apply(0)
                : group;
        if (!group.replace(" ", "").matches("|[Pp]1")) {
            warnings.accept("it lists no symmetry operators for its space group, " + group
                    + ", so only the asymmetric unit is shown. Save it with them, or in P 1");
        }
        return List.of(new Matrix4d());
    }

    /** Such as {@code -y, x-y, z+1/3}. */
    private static Matrix4dc operator(String text) throws IOException {
        String[] rows = text.toLowerCase(Locale.ROOT).replace(" ", "").split(",", -1);
        Matrix4d operator = new Matrix4d().zero().m33(1);
        for (int row = 0; row < Math.min(3, rows.length); row++) {
            for (MatchResult term : TERM.matcher(rows[row]).results().toList()) {
                int column = term.group(2) == null ? 3 : "xyz".indexOf(term.group(2));
                double value = column < 3
                        ? 1
                        : Double.parseDouble(term.group(3))
                                / (term.group(4) == null ? 1 : Double.parseDouble(term.group(4)));
                operator.setRowColumn(
                        row,
                        column,
                        operator.getRowColumn(row, column) + (term.group(1).equals("-") ? -value : value));
            }
        }
        if (rows.length != 3 || Math.abs(operator.determinant3x3()) != 1 || !operator.isFinite()) {
            throw new IOException("'" + text + "' is no symmetry operator. Write it like '-x, y+1/2, -z'");
        }
        return operator.determineProperties();
    }
}
