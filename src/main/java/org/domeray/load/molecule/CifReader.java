package org.domeray.load.molecule;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Range;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.rcsb.cif.CifIO;
import org.rcsb.cif.CifOptions;
import org.rcsb.cif.ParsingException;
import org.rcsb.cif.model.Block;
import org.rcsb.cif.model.Category;
import org.rcsb.cif.model.Column;
import org.rcsb.cif.model.ValueKind;

/** Reads an mmCIF file through ciftools. */
final class CifReader {
    private static final int MAX_OPERATORS = 1_000_000;
    private static final Pattern SPAN = Pattern.compile("(\\d{1,6})-(\\d{1,6})");

    private CifReader() {}

    static Structure read(Path file) throws IOException {
        try {
            byte[] text = TextFile.read(file)
                    .replace("\r\n", "\n")
                    .replace('\r', '\n')
                    .concat("\n")
                    .getBytes(StandardCharsets.UTF_8);
            CifOptions options = CifOptions.builder()
                    .fileFormatHint(CifOptions.CifOptionsBuilder.FileFormat.CIF_PLAIN)
                    .build();
            Block block = CifIO.readFromInputStream(new ByteArrayInputStream(text), options)
                    .getBlocks()
                    .get(0);
            return new Structure(atoms(block.getCategory("atom_site")), assemblies(block));
        } catch (ParsingException | IndexOutOfBoundsException | ArithmeticException e) {
            throw new IOException(
                    "it is not valid mmCIF (" + String.valueOf(e.getMessage()).strip()
                            + "). Download or export it again",
                    e);
        }
    }

    /** The first of some columns that there is; its missing values are empty. */
    private static IntFunction<String> column(Category category, String... names) {
        for (String name : names) {
            Column<?> column = category.getColumn(name);
            if (column.isDefined()) {
                return row -> column.getValueKind(row) == ValueKind.PRESENT ? column.getStringData(row) : "";
            }
        }
        return row -> "";
    }

    private static double number(Category category, String name, int row) throws IOException {
        String text = column(category, name).apply(row);
        double value = Decimals.parse(text, true);
        if (!Range.ANY.holds(value)) {
            throw new IOException("row " + (row + 1) + " of " + category.getCategoryName() + " has '" + text + "' for "
                    + name + ". Write a number");
        }
        return value;
    }

    private static List<Structure.Atom> atoms(Category site) throws IOException {
        IntFunction<String> model = column(site, "pdbx_PDB_model_num");
        IntFunction<String> altLoc = column(site, "label_alt_id");
        IntFunction<String> asymId = column(site, "label_asym_id", "auth_asym_id");
        IntFunction<String> chain = column(site, "auth_asym_id", "label_asym_id");
        IntFunction<String> residue = column(site, "label_comp_id", "auth_comp_id");
        IntFunction<String> element = column(site, "type_symbol");
        List<IntFunction<String>> identity = List.of(
                asymId,
                column(site, "auth_seq_id", "label_seq_id"),
                column(site, "pdbx_PDB_ins_code"),
                column(site, "label_atom_id"));
        Set<List<String>> seen = new HashSet<>();
        List<Structure.Atom> atoms = new ArrayList<>();
        for (int row = 0; row < site.getRowCount(); row++) {
            int at = row;
            if (model.apply(row).equals(model.apply(0))
                    && (altLoc.apply(row).isEmpty()
                            || seen.add(identity.stream()
                                    .map(column -> column.apply(at))
                                    .toList()))) {
                atoms.add(new Structure.Atom(
                        new Vec3(
                                number(site, "Cartn_x", row),
                                number(site, "Cartn_y", row),
                                number(site, "Cartn_z", row)),
                        element.apply(row).toUpperCase(Locale.ROOT).intern(),
                        asymId.apply(row).intern(),
                        chain.apply(row).intern(),
                        Structure.isWater(residue.apply(row))));
            }
        }
        return atoms;
    }

    private static Map<String, List<Structure.Generator>> assemblies(Block block) throws IOException {
        Category list = block.getCategory("pdbx_struct_oper_list");
        Map<String, Matrix4dc> operators = new HashMap<>();
        for (int row = 0; row < list.getRowCount(); row++) {
            Matrix4d operator = new Matrix4d();
            for (int i = 0; i < 12; i++) {
                String name =
                        i % 4 == 3 ? "vector[" + (i / 4 + 1) + "]" : "matrix[" + (i / 4 + 1) + "][" + (i % 4 + 1) + "]";
                operator.setRowColumn(i / 4, i % 4, number(list, name, row));
            }
            operators.put(column(list, "id").apply(row), operator.determineProperties());
        }
        Category generators = block.getCategory("pdbx_struct_assembly_gen");
        Map<String, List<Structure.Generator>> assemblies = new LinkedHashMap<>();
        for (int row = 0; row < generators.getRowCount(); row++) {
            assemblies
                    .computeIfAbsent(column(generators, "assembly_id").apply(row), name -> new ArrayList<>())
                    .add(new Structure.Generator(
                            Set.copyOf(List.of(column(generators, "asym_id_list")
                                    .apply(row)
                                    .strip()
                                    .split("[,\\s]+", 0))),
                            product(column(generators, "oper_expression").apply(row), operators)));
        }
        return assemblies;
    }

    /** {@code (1-60)(61,62)} is each of the second list, followed by each of the first. */
    private static List<Matrix4dc> product(String expression, Map<String, Matrix4dc> operators) throws IOException {
        List<Matrix4dc> product = List.of(new Matrix4d());
        for (String factor : expression.replaceAll("\\s|^\\s*\\(|\\)\\s*$", "").split("\\)\\(", -1)) {
            List<Matrix4dc> next = new ArrayList<>();
            for (String term : factor.split(",", -1)) {
                Matcher span = SPAN.matcher(term);
                List<String> names = span.matches()
                        ? IntStream.rangeClosed(Integer.parseInt(span.group(1)), Integer.parseInt(span.group(2)))
                                .mapToObj(Integer::toString)
                                .toList()
                        : List.of(term);
                for (String name : names) {
                    Matrix4dc operator = operators.get(name);
                    if (operator == null || next.size() + product.size() > MAX_OPERATORS) {
                        throw new IOException(
                                "the assembly '" + expression + "' names an operator that is not listed, or more than "
                                        + MAX_OPERATORS + " copies. Download it again");
                    }
                    product.forEach(outer -> next.add(outer.mul(operator, new Matrix4d())));
                }
            }
            product = next;
        }
        return product;
    }
}
