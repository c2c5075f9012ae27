package org.domeray.load.molecule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.domeray.Stage;
import org.domeray.load.SceneLoader;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Spheres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MoleculeTest {
    private static final String PDB = """
            REMARK 350 BIOMOLECULE: 1
            REMARK 350 APPLY THE FOLLOWING TO CHAINS: A
            REMARK 350   BIOMT1   1  0.000000 -1.000000  0.000000        0.00000
            REMARK 350   BIOMT2   1  1.000000  0.000000  0.000000       10.00000
            REMARK 350   BIOMT3   1  0.000000  0.000000  1.000000        0.00000
            MODEL        1
            ATOM      1  CA AALA A   1       1.000-100.000-200.000  0.60  0.00
            ATOM      2  CA BALA A   1       9.000   9.000   9.000  0.40  0.00
            HETATM    3 ZN    ZN B   2       4.000   5.000   6.000  1.00  0.00
            HETATM    4  O   HOH B   3       7.000   8.000   9.000  1.00  0.00           O
            ENDMDL
            MODEL        2
            ATOM      1  CA  ALA A   1       0.000   0.000   0.000  1.00  0.00           C
            """;

    private static final String CIF = "data_test\nloop_\n"
            + names(
                    "atom_site",
                    "type_symbol label_atom_id label_alt_id label_comp_id label_asym_id auth_seq_id Cartn_x Cartn_y Cartn_z pdbx_PDB_model_num")
            + "C CA A ALA A 1 1 -100 -200 1\nC CA B ALA A 1 9 9 9 1\nZn ZN . ZN B 2 4 5 6 1\nO \"O'\" . HOH B 3 7 8 9 1\nC CA . ALA A 1 0 0 0 2\nloop_\n"
            + names("pdbx_struct_assembly_gen", "assembly_id oper_expression asym_id_list")
            + "1 '(S)(1)' A\n2 '(1-2,S)(1,2)' A,B\nloop_\n"
            + names(
                    "pdbx_struct_oper_list",
                    "id matrix[1][1] matrix[1][2] matrix[1][3] vector[1] matrix[2][1] matrix[2][2] matrix[2][3] vector[2] matrix[3][1] matrix[3][2] matrix[3][3] vector[3]")
            + "1 0 -1 0 0 1 0 0 0 0 0 1 0\n2 1 0 0 0 0 1 0 0 0 0 1 0\nS 1 0 0 0 0 1 0 10 0 0 1 0\n";

    @TempDir
    Path folder;

    private static String names(String category, String columns) {
        return Arrays.stream(columns.split(" "))
                .map(column -> "_" + category + "." + column + "\n")
                .collect(Collectors.joining());
    }

    private Contents read(String name, String keys) {
        Stage stage = new Stage(folder);
        stage.write("a.pdb", PDB);
        stage.write("a.cif", CIF);
        stage.write("cut.pdb", PDB.substring(0, PDB.indexOf("5.000") + 3));
        return stage.snapshot("objects: [{type: molecule, file: " + name + keys + "}]")
                .contents();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.pdb", "a.cif"})
    void eachAtomOfTheFirstModelIsOneSphere(String name) {
        Spheres atoms = (Spheres) read(name, "").instances().get(0).shape();
        assertThat(atoms.balls()).containsExactly(1, -100, -200, 1.7f, 4, 5, 6, 1.39f, 7, 8, 9, 1.52f);
        // Carbon is grey, and oxygen red.
        assertThat(atoms.colors()).startsWith(0.4f, 0.4f, 0.4f).endsWith(0.85f, 0.04f, 0.03f);
        assertThat(((Spheres) read(name, ", water: false, palette: [0, 1]")
                                .instances()
                                .get(0)
                                .shape())
                        .colors())
                .containsExactly(0, 0, 0, 1, 1, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.pdb", "a.cif"})
    void anAssemblyPlacesItsChains(String name) {
        Contents contents = read(name, ", assembly: 1");
        assertThat(contents.count(Spheres.class)).isEqualTo(1);
        Stage.assertNear(contents.bounds().centre(), new Vec3(100, 11, -200), 1e-5);
        Stage.assertNear(read(name, ", assembly: 1, center: true").bounds().centre(), Vec3.ZERO, 1e-5);
        assertThatThrownBy(() -> read(name, ", assembly: 7")).hasMessageContaining("Choose from 1");
    }

    @Test
    void copiesMultiplyAndShareTheirAtoms() {
        Contents contents = read("a.cif", ", assembly: 2");
        assertThat(contents.count(Spheres.class)).isEqualTo(18);
        assertThat(contents.instances().stream().map(Instance::shape).distinct())
                .hasSize(1);
    }

    @Test
    void aCutLineIsLocated() {
        assertThatThrownBy(() -> read("cut.pdb", "")).hasMessageContaining("cut.pdb:9:39");
    }

    /** From a ball's wall, the chords longer than its radius are three quarters of the cosine's weight. */
    @Test
    void ambientLightReachesInsideAClosedShell() {
        String scene = Stage.NARROW
                + "lights: [{type: ambient, distance: 5}]\nobjects: [{type: sphere, radius: 5, material: {color: 0.8, specular: 0}}]";
        assertThat(new Stage(folder).centre(scene, 256, "render.bounces=1").x()).isCloseTo(0.6, within(0.003));
    }

    private SceneLoader.Loaded load(String name, String text) {
        return SceneLoader.load(new Stage(folder).write(name, text), List.of());
    }

    private float[] balls(String name, String text) {
        return ((Spheres) load(name, text)
                        .scene()
                        .contents()
                        .at(0)
                        .instances()
                        .get(0)
                        .shape())
                .balls();
    }

    /** The names stand in their four columns. A dash is no atom. */
    @ParameterizedTest
    @CsvSource({
        "' CA ', ALA, C", "'CA  ', ALA, C", "' CA ', CA, CA", "' NA ', NA, NA", "' NA ', HEM, N", "'FE  ', HEM, FE",
                "HG11, VAL, H", "'1HB ', ALA, H",
        "' SOD', SOD, NA", "' CLA', CLA, CL", "' POT', POT, K", "'Na+ ', Na+, NA", "' Cl1', LIG, CL", "' CD ', LYS, C",
                "' MN ', MN, MN", "' OH2', TIP3, O",
        "' MW ', SOL, -", "' EPW', WAT, -", "' OM ', TIP4, -", "' LP1', SOL, -", "MNZ1, LYS, -", "DOH2, SWM4, -"
    })
    void elementsFollowFromTheNamesOfForceFields(String name, String residue, String element) {
        assertThat(AtomNames.elementOf("", name.strip(), residue, false).orElse("-"))
                .isEqualTo(element);
        String line = "ATOM      2 " + name + " " + String.format("%-4s", residue)
                + "    2       1.000   2.000   3.000  1.00  0.00          ";
        String first = "ATOM      1  O   HOH     1       0.000   0.000   0.000\n";
        assertThat(balls("a.pdb", first + line))
                .isEqualTo(balls("b.pdb", element.equals("-") ? first : first + line + String.format("%2s", element)));
    }

    @Test
    void endClosesAFrameButNotAJoinedFile() {
        String frame = "ATOM      1  O   HOH A   1       0.000   0.000   0.000\nEND\n";
        assertThat(balls("a.pdb", frame + frame)).hasSize(4);
        assertThat(load("a.pdb", frame + frame).warnings())
                .singleElement()
                .asString()
                .contains("first frame");
        assertThat(balls("a.pdb", frame + frame.replace("O   HOH", "C1  LIG"))).hasSize(8);
    }

    @Test
    void aGroFileIsInNanometres() {
        String gro =
                "Water\n 2\n    1SOL     OW    1   0.126-101.624   1.679  0.1227\n    1SOL     MW    2   0.190   1.661   1.747\n 1.8 1.8 1.8\n";
        assertThat(balls("a.gro", gro)).containsExactly(1.26f, -1016.24f, 16.79f, 1.52f);
        assertThatThrownBy(() -> balls("a.gro", gro.replace(" 2\n", " 3\n")))
                .hasMessageContainingAll("a.gro:5", "line 2");
    }

    @Test
    void aLigandTakesItsIdealCoordinatesWhereItLacksOthers() {
        String ligand = "data_list\n_chem_comp.id A\ndata_A\nloop_\n"
                + names(
                        "chem_comp_atom",
                        "type_symbol model_Cartn_x model_Cartn_y model_Cartn_z pdbx_model_Cartn_x_ideal pdbx_model_Cartn_y_ideal pdbx_model_Cartn_z_ideal")
                + "C 1 2 3 4 5 6\n";
        assertThat(balls("a.cif", ligand)).containsExactly(1, 2, 3, 1.7f);
        assertThat(balls("a.cif", ligand + "O ? ? ? 7 8 9\n")).containsExactly(4, 5, 6, 1.7f, 7, 8, 9, 1.52f);
    }

    /** Two of the three operators put the atom on one site. The cell is hexagonal, so b is (-1, root 3) for a side of 2. */
    @Test
    void aCrystalFillsItsUnitCell() {
        String cell =
                "data_a\n_cell_length_a 2.0(1)\n_cell_length_b 2\n_cell_length_c 8\n_cell_angle_gamma 120\n_symmetry_space_group_name_H-M 'P 63/m'\n"
                        + "loop_\n_atom_site_label\n_atom_site_fract_x\n_atom_site_fract_y\n_atom_site_fract_z\nMg1 0.3333 0.6667 0.25(2)\n";
        String operators = "loop_\n_symmetry_equiv_pos_as_xyz\nx,y,z\n'-y, x-y, z'\n'-x, -y, 1/2+z'\n";
        float root = (float) Math.sqrt(3);
        assertThat(balls("a.cif", cell + operators))
                .containsExactly(new float[] {0, 2 * root / 3, 2, 1.73f, 1, root / 3, 6, 1.73f}, within(1e-3f));
        assertThat(load("a.cif", cell).warnings()).singleElement().asString().contains("P 63/m", "asymmetric unit");
    }
}
