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
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.io.TextFile;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.rcsb.cif.CifIO;
import org.rcsb.cif.CifOptions;
import org.rcsb.cif.ParsingException;
import org.rcsb.cif.model.Block;

/** Reads a CIF file through ciftools: a macromolecule (mmCIF), a ligand, or a crystal. */
final class CifReader {
    private static final String SITES = "atom_site";
    private static final String LIGAND = "chem_comp_atom";
    private static final int MAX_OPERATORS = 1_000_000;
    private static final Pattern SPAN = Pattern.compile("(\\d{1,6})-(\\d{1,6})");

    private CifReader() {}

    static Structure read(Path file, Consumer<String> warnings) throws IOException {
        try {
            byte[] text = TextFile.read(file)
                    .replace("\r\n", "\n")
                    .replace('\r', '\n')
                    .concat("\n")
                    .getBytes(StandardCharsets.UTF_8);
            CifOptions options = CifOptions.builder()
                    .fileFormatHint(CifOptions.CifOptionsBuilder.FileFormat.CIF_PLAIN)
                    .build();
            // A paper's or a library's first block may have no atoms.
            List<? extends Block> blocks =
                    CifIO.readFromInputStream(new ByteArrayInputStream(text), options).getBlocks().stream()
                            .filter(block -> new CifColumns(block, SITES).rows("Cartn_x", "fract_x")
                                            + new CifColumns(block, LIGAND).rows("type_symbol")
                                    > 0)
                            .toList();
            if (blocks.size() > 1) {
                warnings.accept("it holds " + blocks.size()
                        + " structures, and the first is shown. Save another in a file of its own");
            }
            return blocks.isEmpty() ? new Structure(List.of(), Map.of()) : structure(blocks.get(0), warnings);
        } catch (ParsingException | IndexOutOfBoundsException | ArithmeticException e) {
            throw new IOException(
                    "it is not valid CIF (" + String.valueOf(e.getMessage()).strip() + "). Download or export it again",
                    e);
        }
    }

    private static Structure structure(Block block, Consumer<String> warnings) throws IOException {
        CifColumns site = new CifColumns(block, SITES);
        if (site.rows("fract_x") > 0 && site.rows("group_PDB") == 0) {
            return new Structure(UnitCell.atoms(block, warnings), Map.of());
        }
        return site.rows("Cartn_x") > 0
                ? new Structure(atoms(site), assemblies(block))
                : new Structure(ligand(new CifColumns(block, LIGAND)), Map.of());
    }

    /** A chemical component has coordinates from a structure, which may lack some atoms, and computed ones. CCP4's have one set. */
    private static List<Structure.Atom> ligand(CifColumns atoms) throws IOException {
        int count = atoms.rows("type_symbol");
        IntFunction<String> element = atoms.text("type_symbol");
        List<Vec3> places = atoms.points(Stream.of("model_Cartn_%", "pdbx_model_Cartn_%_ideal", "%")
                .filter(names -> IntStream.range(0, count)
                        .mapToObj(atoms.text(names.replace('%', 'x')))
                        .noneMatch(String::isEmpty))
                .findFirst()
                .orElseThrow(() -> new IOException("its atoms have no coordinates. Download it with them")));
        return IntStream.range(0, count)
                .mapToObj(row ->
                        new Structure.Atom(places.get(row), element.apply(row).toUpperCase(Locale.ROOT), "", "", false))
                .toList();
    }

    private static List<Structure.Atom> atoms(CifColumns site) throws IOException {
        List<Vec3> places = site.points("Cartn_%");
        IntFunction<String> model = site.text("pdbx_PDB_model_num");
        IntFunction<String> altLoc = site.text("label_alt_id");
        IntFunction<String> asymId = site.text("label_asym_id", "auth_asym_id");
        IntFunction<String> chain = site.text("auth_asym_id", "label_asym_id");
        IntFunction<String> residue = site.text("label_comp_id", "auth_comp_id");
        IntFunction<String> name = site.text("label_atom_id", "auth_atom_id", "label");
        IntFunction<String> symbol = site.text("type_symbol");
        List<IntFunction<String>> identity =
                List.of(asymId, site.text("auth_seq_id", "label_seq_id"), site.text("pdbx_PDB_ins_code"), name);
        Set<List<String>> seen = new HashSet<>();
        List<Structure.Atom> atoms = new ArrayList<>();
        for (int row = 0; row < places.size(); row++) {
            int at = row;
            if (model.apply(row).equals(model.apply(0))
                    && (altLoc.apply(row).isEmpty()
                            || seen.add(identity.stream()
                                    .map(column -> column.apply(at))
                                    .toList()))) {
                AtomNames.elementOf(symbol.apply(row), name.apply(row), residue.apply(row), false)
                        .ifPresent(element -> atoms.add(new Structure.Atom(
                                places.get(at),
                                element.intern(),
                                asymId.apply(at).intern(),
                                chain.apply(at).intern(),
                                Structure.isWater(residue.apply(at)))));
            }
        }
        return atoms;
    }

    private static Map<String, List<Structure.Generator>> assemblies(Block block) throws IOException {
        CifColumns list = new CifColumns(block, "pdbx_struct_oper_list");
        List<Matrix4d> matrices =
                Stream.generate(Matrix4d::new).limit(list.rows("id")).toList();
        for (int i = 0; i < 12; i++) {
            String name =
                    i % 4 == 3 ? "vector[" + (i / 4 + 1) + "]" : "matrix[" + (i / 4 + 1) + "][" + (i % 4 + 1) + "]";
            double[] numbers = list.numbers(name, matrices.size());
            for (int row = 0; row < numbers.length; row++) {
                matrices.get(row).setRowColumn(i / 4, i % 4, numbers[row]);
            }
        }
        Map<String, Matrix4dc> operators = new HashMap<>();
        matrices.forEach(Matrix4d::determineProperties);
        IntStream.range(0, matrices.size())
                .forEach(row -> operators.put(list.text("id").apply(row), matrices.get(row)));
        CifColumns generators = new CifColumns(block, "pdbx_struct_assembly_gen");
        Map<String, List<Structure.Generator>> assemblies = new LinkedHashMap<>();
        for (int row = 0; row < generators.rows("oper_expression"); row++) {
            assemblies
                    .computeIfAbsent(generators.text("assembly_id").apply(row), name -> new ArrayList<>())
                    .add(new Structure.Generator(
                            Set.copyOf(List.of(generators
                                    .text("asym_id_list")
                                    .apply(row)
                                    .strip()
                                    .split("[,\\s]+", 0))),
                            product(generators.text("oper_expression").apply(row), operators)));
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
