package org.domeray.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Random;
import org.domeray.Stage;
import org.domeray.error.InputException;
import org.domeray.load.text.Decimals;
import org.domeray.scene.Spheres;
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
                "1,2,3|add the line 'x,y,z'",
                "x,y,z/NaN,0,0|found 'NaN'",
                "x,y,z|no rows"
            })
    void aBadRowIsLocated(String csv, String message) {
        assertThatThrownBy(() -> read(csv.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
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
}
