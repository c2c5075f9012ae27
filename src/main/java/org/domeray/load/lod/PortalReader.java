package org.domeray.load.lod;

import static org.domeray.load.key.ValueType.NAME;
import static org.domeray.load.key.ValueType.listOf;
import static org.domeray.load.key.ValueType.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.lod.LodSettings;

/** The scene's {@code cells} and {@code portals}. */
final class PortalReader {
    private static final String OUTSIDE = "outside";

    static final Section CELL_KEYS = new Section("cell");
    private static final Key<Vec3> CELL_FROM =
            CELL_KEYS.key("from", vector(Range.COORDINATE)).required().help("A corner of the box");
    private static final Key<Vec3> CELL_TO =
            CELL_KEYS.key("to", vector(Range.COORDINATE)).required().help("The opposite corner");

    static final Section PORTAL_KEYS = new Section("portal");
    private static final Key<List<Value>> BETWEEN = PORTAL_KEYS
            .key(
                    "between",
                    new ValueType<>(
                            new Syntax.Tuple(2, NAME.syntax()), listOf(NAME).reader(), false))
            .required()
            .help("The two cells, of which one may be `outside`");
    private static final Key<Vec3> FROM = PORTAL_KEYS
            .key("from", vector(Range.COORDINATE))
            .required()
            .help("A corner of an upright or a level rectangle");
    private static final Key<Vec3> TO =
            PORTAL_KEYS.key("to", vector(Range.COORDINATE)).required().help("The opposite corner");

    private PortalReader() {}

    static LodSettings.Rooms read(Fields cells, List<Value> portals, int neighbours) {
        List<String> names =
                Stream.concat(cells.keys().stream(), Stream.of(OUTSIDE)).toList();
        if (cells.keys().contains(OUTSIDE)) {
            throw cells.key(OUTSIDE).error("'outside' is all that no cell holds; choose another name");
        }
        List<Box> boxes = new ArrayList<>();
        for (String name : cells.keys()) {
            Parameters cell = CELL_KEYS.read(cells.get(name));
            Vec3 from = cell.get(CELL_FROM);
            Vec3 to = cell.get(CELL_TO);
            boxes.add(new Box(from.min(to), from.max(to)));
        }
        return new LodSettings.Rooms(
                boxes,
                portals.stream()
                        .map(portal -> portal(PORTAL_KEYS.read(portal), names))
                        .toList(),
                neighbours);
    }

    private static LodSettings.Portal portal(Parameters params, List<String> names) {
        List<Integer> sides =
                params.get(BETWEEN).stream().map(side -> cellIndex(side, names)).toList();
        if (sides.size() != 2) {
            throw params.at(BETWEEN).expected("the names of two cells, of which one may be outside");
        }
        Vec3 a = params.get(FROM);
        Vec3 b = params.get(TO);
        List<Vec3> corners = a.y() == b.y()
                ? List.of(a, new Vec3(a.x(), a.y(), b.z()), b, new Vec3(b.x(), a.y(), a.z()))
                : List.of(a, new Vec3(a.x(), b.y(), a.z()), b, new Vec3(b.x(), a.y(), b.z()));
        if (corners.get(1).minus(a).cross(b.minus(a)).isZero()) {
            throw params.error("the opening has no area; give opposite corners of it as 'from' and 'to'");
        }
        return new LodSettings.Portal(sides.get(0), sides.get(1), corners);
    }

    private static int cellIndex(Value side, List<String> names) {
        String name = side.text("the name of a cell");
        if (!names.contains(name)) {
            throw side.error("no cell is called '" + name + "'; " + Suggestion.of(name, names));
        }
        return names.indexOf(name);
    }
}
