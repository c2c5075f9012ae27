package org.domeray.load.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.domeray.Stage;
import org.domeray.error.InputException;
import org.domeray.io.Decimals;
import org.domeray.load.SceneLoader;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Spheres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointsTest {
    @TempDir
    Path folder;

    private Spheres read(String csv) {
        Stage stage = new Stage(folder);
        stage.write("a.csv", csv);
        return (Spheres) stage.snapshot("objects: [{type: points, file: a.csv, radius: 0.25}]")
                .contents()
                .instances()
                .get(0)
                .shape();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,z,radius\n1.5,2,-3,\n4,5,6e0,0.5\n",
                "\ufeffX; Y; Z; Radius\r\n1,5;2;-3;\r\n;;;\r\n4;5;6;0,5\r\n",
                "Atoms\n\nname\tz\ty\tx\tr\n\"a\tb\"\t-3\t2\t1.5\nc\t6\t5\t4\t.5",
                "# x,y,z,radius\n1.5,2,\u22123\n# a note\n\"4\",+5,6.,0.5,"
            })
    void tablesAsPeopleSaveThemAgree(String csv) {
        assertThat(read(csv).balls()).containsExactly(1.5f, 2, -3, 0.25f, 4, 5, 6, 0.5f);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,z,r,g,b\n0,0,0,1,0.21586,0",
                "x,y,z,red,green,blue\n0,0,0,255,128,0",
                "x,y,z,colour\n0,0,0,#FF8000"
            })
    void coloursAreLinearFractionsOrSrgbBytes(String csv) {
        assertThat(read(csv).colors()).containsExactly(new float[] {1, 0.21586f, 0}, within(1e-5f));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y,z/1,2,3/1,two,3|a.csv:3:2: found 'two' for y",
                "x,y,z/1,2|a.csv:2:3: found nothing",
                "x,y,z/1,5,2,3|a.csv:2:4: the row has more values",
                "1,2|add the line 'x,y,z'",
                "x,y,z/Inf,0,0|found 'Inf'",
                "x,y,z|no rows"
            })
    void aBadRowIsLocated(String csv, String message) {
        assertThatThrownBy(() -> read(csv.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii", "binary_little_endian", "binary_big_endian"})
    void aPlyCloudKeepsItsRadiiAndColours(String format) {
        byte[] head = ("ply\r\nformat " + format
                        + " 1.0\r\nelement vertex 1\r\nproperty double x\r\nproperty float y\r\nproperty int16 z\r\nproperty float size\r\n"
                        + "property uchar red\r\nproperty uchar green\r\nproperty uchar blue\r\nelement face 0\r\nproperty list uchar int vertex_indices\r\nend_header\r\n")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer file = ByteBuffer.allocate(head.length + 21)
                .order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .put(head);
        if (format.equals("ascii")) {
            file.put("1.5 2 -3 4 1 0 0     ".getBytes(StandardCharsets.US_ASCII));
        } else {
            file.putDouble(1.5).putFloat(2).putShort((short) -3).putFloat(4).put((byte) 1);
        }
        Stage stage = new Stage(folder);
        stage.write("a.ply", file.array());
        String scene = "objects: [{type: points, file: a.ply, columns: {radius: size}, radius_scale: 0.5}]";
        Spheres cloud =
                (Spheres) stage.snapshot(scene).contents().instances().get(0).shape();
        assertThat(cloud.balls()).containsExactly(1.5f, 2, -3, 2);
        assertThat(cloud.colors()).containsExactly(new float[] {1 / 255f / 12.92f, 0, 0}, within(1e-7f));
        stage.write("a.ply", Arrays.copyOf(file.array(), head.length));
        assertThatThrownBy(() -> stage.load(scene)).hasMessageContaining("0 of its 1 points");
    }

    @Test
    void aSpeckColumnChoosesColoursFromARamp() {
        Stage stage = new Stage(folder);
        stage.write("a.speck", "datavar 0 Mv\ndatavar 1 mv\n0 0 0 7 10\n0 0 0 7 15\n0 0 0 7 30\n");
        Snapshot snapshot = stage.snapshot(
                "objects: [{type: points, file: a.speck, columns: {color: mv}, ramp: {colors: [0, [1, 0.5, 0]]}}]");
        assertThat(((Spheres) snapshot.contents().instances().get(0).shape()).colors())
                .containsExactly(0, 0, 0, 0.25f, 0.125f, 0, 1, 0.5f, 0);
    }

    @Test
    void quickDecimalsAreRoundedAsTheJdksAre() {
        Random random = new Random(10);
        for (int i = 0; i < 20_000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
                    .toPlainString();
            assertThat(Decimals.parse(text, false)).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    private SceneLoader.Loaded load(String text, String keys) {
        Stage stage = new Stage(folder);
        stage.write("a.xyz", text);
        return stage.load("objects: [{file: a.xyz, " + keys + "}]");
    }

    private static Spheres spheres(SceneLoader.Loaded loaded) {
        return (Spheres) loaded.scene().contents().at(0).instances().get(0).shape();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5 2 -3\n  4\t5 6\n",
                "2\n1.5, 2, -3\n4, 5, 6",
                "1,5;2;-3\n4;5;6",
                "x y z\n1.5 2 -3\nnan nan nan\n4 5 6",
                "//X,Y,Z\n1.5,2,-3\n4,5,6",
                "x,y,z\nm,km,m\n1.5,0.002,-3\n4,0.005,6"
            })
    void listsWithAndWithoutAHeaderAgree(String text) {
        assertThat(read(text).balls()).containsExactly(1.5f, 2, -3, 0.25f, 4, 5, 6, 0.25f);
    }

    @Test
    void aBareListsFurtherColumnsAreNamedOrNumbered() {
        assertThat(load("1 2 3 255 0 0", "type: points").warnings())
                .singleElement()
                .asString()
                .contains("red: 4");
        SceneLoader.Loaded numbered = load("1 2 3 255 0 0", "type: points, columns: {red: 4, green: 5, blue: 6}");
        assertThat(numbered.warnings()).isEmpty();
        assertThat(spheres(numbered).colors()).containsExactly(1, 0, 0);
        assertThatThrownBy(() -> load("1 2 3 255 0 0", "type: points, columns: {red: 4}"))
                .hasMessageContaining("all of red, green and blue");
        assertThatThrownBy(() -> read("a,b,c\n1,2,3")).hasMessageContaining("no header names");
    }

    @Test
    void aPointWithoutAColourIsGreyAndLeavesTheRampAlone() {
        SceneLoader.Loaded loaded = load(
                "x,y,z,t\n0,0,0,NaN\n1,0,0,3\n2,0,0,9\n3,0,0,",
                "type: points, columns: {color: t}, ramp: {colors: [0, 1]}");
        assertThat(spheres(loaded).colors()).containsExactly(0.2f, 0.2f, 0.2f, 0, 0, 0, 1, 1, 1, 0.2f, 0.2f, 0.2f);
        assertThat(loaded.warnings()).singleElement().asString().contains("2 of its points");
    }

    @ParameterizedTest
    @ValueSource(strings = {"type: points, radius: 0.5", "type: scatter, objects: [{type: sphere, radius: 0.5}]"})
    void surveyCoordinatesKeepTheirMillimetres(String keys) {
        Box bounds = load("500000.123 5400000.456 120\n500001.001 5400000.457 120", keys)
                .scene()
                .contents()
                .at(0)
                .bounds();
        Stage.assertNear(bounds.centre(), new Vec3(500000.562, 5400000.4565, 120), 1e-5);
    }
}
