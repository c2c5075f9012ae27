package org.domeray.load.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Place;
import org.domeray.math.NumberType;
import org.jspecify.annotations.Nullable;

/** The vertices of a PLY file, as text or binary. Assimp would drop all their properties but a few. */
final class PlyTable extends Table {
    private static final String VERTEX = "vertex";

    private final List<NumberType> types;
    private final @Nullable ByteOrder order;
    private final long declaredRows;
    private final double[] values;
    private final BufferedReader text;
    private final InputStream bytes;
    private long row;
    private int line;
    private String[] words = new String[0];

    PlyTable(Path path) throws IOException {
        super(path.toString());
        PlyHeader ply = PlyHeader.of(path);
        PlyHeader.Element vertices = verticesOf(ply);
        vertices.properties().forEach(property -> header.add(TableColumn.named(property.name())));
        types = vertices.properties().stream().map(PlyHeader.Property::type).toList();
        order = ply.order();
        declaredRows = vertices.rows();
        values = new double[types.size()];
        text = TextFile.open(path);
        bytes = TextFile.bytes(path);
        try {
            if (order != null) {
                PlyHeader.skip(bytes);
            }
            while (order == null && line < ply.lines() && text.readLine() != null) {
                line++;
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private PlyHeader.Element verticesOf(PlyHeader ply) throws IOException {
        PlyHeader.Element first = ply.elements().stream()
                .filter(element -> !element.properties().isEmpty()
                        && (element.rows() > 0 || element.name().equals(VERTEX)))
                .findFirst()
                .orElseThrow(() -> new IOException("its PLY header has no vertices. Export the points again"));
        if (!first.name().equals(VERTEX)
                || first.properties().stream().anyMatch(property -> property.count() != null)) {
            throw new Place(file, first.line(), 1)
                    .error("the vertices must be the first element, and hold no list; export the points again");
        }
        return first;
    }

    private boolean nextLine() throws IOException {
        for (String next = text.readLine(); next != null; next = text.readLine()) {
            line++;
            if (!next.isBlank()) {
                words = next.strip().split("\\s+", 0);
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean next() throws IOException {
        if (row == declaredRows) {
            return false;
        }
        if (!(order == null ? readText() : readBinary(order))) {
            throw new IOException(
                    "it is cut short, with " + row + " of its " + declaredRows + " points. Copy or export it again");
        }
        row++;
        return true;
    }

    private boolean readText() throws IOException {
        if (!nextLine()) {
            return false;
        }
        if (words.length != values.length) {
            throw place(0).error("the row has " + words.length + " values, and the header promises " + values.length
                    + "; correct one of them");
        }
        Arrays.setAll(values, i -> Decimals.parse(words[i], true));
        return true;
    }

    private boolean readBinary(ByteOrder endian) throws IOException {
        int length = types.stream().mapToInt(NumberType::bytes).sum();
        ByteBuffer data = ByteBuffer.wrap(bytes.readNBytes(length)).order(endian);
        for (int i = 0, at = 0; data.limit() == length && i < values.length; i++) {
            values[i] = types.get(i).at(data, at);
            at += types.get(i).bytes();
        }
        return data.limit() == length;
    }

    @Override
    public String cell(int column) {
        return order == null ? words[column] : Double.toString(values[column]);
    }

    @Override
    public double parse(int column) {
        return values[column];
    }

    @Override
    boolean isByte(int column) {
        return types.get(column) == NumberType.UINT8;
    }

    @Override
    public Place place(int column) {
        return order == null ? new Place(file, line, column + 1) : Place.of(file + ", point " + row);
    }

    @Override
    public void close() throws IOException {
        text.close();
        bytes.close();
    }
}
