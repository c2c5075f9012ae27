package org.domeray.load.molecule;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.Vec3;

/** Reads the first frame of a GROMACS coordinate file: a title, a count, and fixed columns in nanometres. */
final class GroReader {
    private static final int NAMES_END = 20;

    private GroReader() {}

    static Structure read(Path path) throws IOException {
        List<Structure.Atom> atoms = new ArrayList<>();
        try (BufferedReader text = TextFile.open(path)) {
            text.readLine();
            long count = new Value(
                            "",
                            new Node.Scalar(
                                    new Place(path.toString(), 2, 1),
                                    String.valueOf(text.readLine()).strip()))
                    .integer(0, Integer.MAX_VALUE - 3);
            for (int number = 3; number < count + 3; number++) {
                String line = Objects.requireNonNullElse(text.readLine(), "");
                Vec3 position = position(line, new Place(path.toString(), number, NAMES_END + 1));
                String residue = line.substring(5, 10).strip();
                AtomNames.elementOf("", line.substring(10, 15).strip(), residue, false)
                        .ifPresent(element -> atoms.add(
                                new Structure.Atom(position, element.intern(), "", "", Structure.isWater(residue))));
            }
        }
        return new Structure(atoms, Map.of());
    }

    /** The numbers' width is the distance between their decimal points. */
    private static Vec3 position(String line, Place place) {
        int point = line.indexOf('.', NAMES_END);
        int width = line.indexOf('.', point + 1) - point;
        double[] xyz = point < 0 || width < 1 || line.length() < NAMES_END + 3 * width
                ? new double[] {Double.NaN}
                : IntStream.range(0, 3)
                        .mapToDouble(i -> 10
                                * Decimals.parse(
                                        line.substring(NAMES_END + i * width, NAMES_END + (i + 1) * width)
                                                .strip(),
                                        false))
                        .toArray();
        if (!Arrays.stream(xyz).allMatch(Range.ANY::holds)) {
            throw place.error(
                    "an atom's three coordinates belong here; complete the file, or correct the count on line 2");
        }
        return Vec3.of(xyz);
    }
}
