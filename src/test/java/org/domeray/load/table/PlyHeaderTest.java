package org.domeray.load.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.domeray.load.table.PlyHeader.Element;
import org.domeray.load.table.PlyHeader.Property;
import org.domeray.math.NumberType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlyHeaderTest {
    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("a.ply"), text);
    }

    @Test
    void itEndsAtItsOwnLineInAnyLetterCase() throws IOException {
        String head =
                "ply\r\nFORMAT binary_big_endian 1.0\r\ncomment until end_header\r\n\r\nElement Vertex 2\r\nproperty FLOAT x\r\n"
                        + "element face 1\r\nproperty list uint8 int corners\r\nEND_HEADER\r\n";
        Path file = write(head + "rows");
        assertThat(PlyHeader.of(file))
                .isEqualTo(new PlyHeader(
                        ByteOrder.BIG_ENDIAN,
                        List.of(
                                new Element("vertex", 2, List.of(new Property("x", null, NumberType.FLOAT32)), 5),
                                new Element(
                                        "face",
                                        1,
                                        List.of(new Property("corners", NumberType.UINT8, NumberType.INT32)),
                                        7)),
                        9));
        try (InputStream bytes = Files.newInputStream(file)) {
            assertThat(PlyHeader.skip(bytes)).isEqualTo(head.length());
            assertThat(bytes).hasContent("rows");
        }
    }

    @Test
    void aTextFileMayHaveATypeOfItsOwn() throws IOException {
        try (PlyTable table =
                new PlyTable(write("ply\nformat ascii 1.0\nelement vertex 1\nproperty int64 id\nend_header\n7\n"))) {
            assertThat(table.next()).isTrue();
            assertThat(table.parse(0)).isEqualTo(7);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "element vertex;end_header, the element in line 3 has no count",
        "element vertex 1;property float;end_header, the property in line 4 lacks",
        "element vertex 1;property int64 id;end_header, line 4 has the type 'int64'",
        "element\u00a0vertex\u00a01;end_header, line 3 of its header has a no-break space",
        "element vertex 1;property float x;\u001b[0mend_header, line 5 of its header has a terminal",
        "element vertex 1;property float x, its PLY header has no end",
        "element face 1;property int n;element vertex 1;property float x;end_header, the vertices must be the first",
        "end_header, has no vertices"
    })
    void aFaultIsNamed(String lines, String message) throws IOException {
        Path file = write("ply\nformat binary_little_endian 1.0\n" + lines.replace(';', '\n') + "\n");
        assertThatThrownBy(() -> new PlyTable(file).close()).hasMessageContaining(message);
    }
}
