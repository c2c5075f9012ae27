package org.domeray.load.molecule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.domeray.Stage;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Spheres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
}
