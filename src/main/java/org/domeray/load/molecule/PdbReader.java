package org.domeray.load.molecule;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Place;
import org.domeray.load.document.Range;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;

/** Reads the fixed columns of a PDB file: its atoms, and the assemblies of remark 350. */
final class PdbReader {
    private static final Pattern BIOMT = Pattern.compile("BIOMT([123])\\s+\\d+\\s+(.*)");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d*\\.\\d+|[-+]?\\d+");

    private final String file;
    private final Structure structure = new Structure(new ArrayList<>(), new LinkedHashMap<>());
    private final Set<String> seen = new HashSet<>();
    private List<Structure.Generator> assembly = new ArrayList<>();
    private Matrix4d operator = new Matrix4d();
    private String line = "";
    private int number;
    private @Nullable String firstAtom;
    private boolean ended;

    private PdbReader(String file) {
        this.file = file;
    }

    /** An assembly's file, such as {@code .pdb1}, holds its copies as models; any other holds alternatives. */
    static Structure read(Path path, boolean allModels, Consumer<String> warnings) throws IOException {
        PdbReader reader = new PdbReader(path.toString());
        try (BufferedReader text = TextFile.open(path)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                reader.number++;
                reader.line = line.replace('\u00a0', ' ');
                String kind = reader.field(1, 6).toUpperCase(Locale.ROOT);
                if (kind.matches("ATOM[\\s\\d]*|HETATM")) {
                    if (reader.startsNextFrame() && !allModels) {
                        warnings.accept(
                                "it is a trajectory, and its first frame is shown. Save another in a file of its own");
                        break;
                    }
                    reader.addAtom();
                } else if (kind.equals("END")) {
                    reader.ended = reader.firstAtom != null;
                } else if (kind.equals("REMARK") && reader.field(7, 10).equals("350")) {
                    reader.addRemark(reader.field(11, 80));
                } else if (kind.equals("ENDMDL")) {
                    if (!allModels) {
                        break;
                    }
                    reader.seen.clear();
                }
            }
        }
        return reader.structure;
    }

    /** Columns count from 1, and the last is included. */
    private String field(int first, int last) {
        return line.substring(Math.min(first - 1, line.length()), Math.min(last, line.length()))
                .strip();
    }

    private double coordinate(int first) {
        String text = field(first, first + 7);
        double value = line.length() < first + 7 ? Double.NaN : Decimals.parse(text, true);
        if (!Range.ANY.holds(value)) {
            throw new Place(file, number, first)
                    .error("found '" + text + "'; write a coordinate in columns " + first + " to " + (first + 7));
        }
        return value;
    }

    private void addAtom() {
        Vec3 position = new Vec3(coordinate(31), coordinate(39), coordinate(47));
        if (!field(17, 17).isEmpty() && !seen.add(line.substring(12, 16) + line.substring(21, 27))) {
            return;
        }
        // Without an element's column, a symbol of one letter leaves the name's first column blank.
        Optional<String> element = AtomNames.elementOf(
                field(77, 78),
                field(13, 16),
                field(18, 21),
                line.startsWith("HET") && Character.isLetter(line.charAt(12)));
        String asymId = field(22, 22).intern();
        // CHARMM names segments in place of chains.
        String chain = asymId.isEmpty() && field(73, 76).matches("[A-Za-z]\\w*")
                ? field(73, 76).intern()
                : asymId;
        element.ifPresent(symbol -> structure
                .atoms()
                .add(new Structure.Atom(position, symbol.intern(), asymId, chain, Structure.isWater(field(18, 21)))));
    }

    /** After END, the first atom again starts the next frame of a trajectory. Any other starts a file that was joined on. */
    private boolean startsNextFrame() {
        String identity = field(13, 27);
        firstAtom = firstAtom == null ? identity : firstAtom;
        boolean again = ended && identity.equals(firstAtom);
        ended = false;
        return again;
    }

    private void addRemark(String remark) {
        String upper = remark.toUpperCase(Locale.ROOT);
        String value = remark.substring(remark.indexOf(':') + 1).strip();
        Matcher row = BIOMT.matcher(upper);
        if (upper.startsWith("BIOMOLECULE:")) {
            assembly = new ArrayList<>();
            structure.assemblies().put(value, assembly);
        } else if (upper.contains("CHAINS:")) {
            if (upper.startsWith("APPLY") || assembly.isEmpty()) {
                assembly.add(new Structure.Generator(new HashSet<>(), new ArrayList<>()));
            }
            assembly.get(assembly.size() - 1)
                    .asymIds()
                    .addAll(List.of(value.replace("NULL", "").split("[,\\s]+", -1)));
        } else if (row.matches() && !assembly.isEmpty()) {
            double[] numbers = NUMBER.matcher(row.group(2).replace(',', '.'))
                    .results()
                    .mapToDouble(found -> Double.parseDouble(found.group()))
                    .toArray();
            if (numbers.length < 4) {
                throw new Place(file, number, 24).error("a BIOMT line has four numbers after its own; complete it");
            }
            int index = Integer.parseInt(row.group(1)) - 1;
            operator.setRow(index, new Vector4d(numbers));
            if (index == 2) {
                assembly.get(assembly.size() - 1).operators().add(operator);
                operator = new Matrix4d();
            }
        }
    }
}
