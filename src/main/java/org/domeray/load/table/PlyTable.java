package org.domeray.load.table;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Value;
import org.jspecify.annotations.Nullable;

/** The vertices of a PLY file, as text or binary. Assimp would drop all their properties but a few. */
final class PlyTable extends Table {
    private static final int MAX_HEADER_BYTES = 1 << 20;

    private enum Type {
        CHAR,
        UCHAR,
        SHORT,
        USHORT,
        INT,
        UINT,
        FLOAT,
        DOUBLE;

        int bytes() {
            return this == FLOAT ? 4 : this == DOUBLE ? 8 : 1 << (ordinal() / 2);
        }

        double read(ByteBuffer row) {
            return switch (this) {
                case CHAR -> row.get();
                case UCHAR -> row.get() & 0xff;
                case SHORT -> row.getShort();
                case USHORT -> row.getShort() & 0xffff;
                case INT -> row.getInt();
                case UINT -> (double) Integer.toUnsignedLong(row.getInt());
                case FLOAT -> row.getFloat();
                case DOUBLE -> row.getDouble();
            };
        }
    }

    private static final List<String> SIZED_NAMES =
            List.of("int8", "uint8", "int16", "uint16", "int32", "uint32", "float32", "float64");

    private final List<Type> types = new ArrayList<>();
    private final BufferedReader text;
    private final InputStream bytes;
    private @Nullable ByteOrder order;
    private long declaredRows = -1;
    private long row;
    private int line;
    private String[] words = new String[0];
    private final double[] values;

    PlyTable(Path path) throws IOException {
        super(path.toString());
        text = TextFile.open(path);
        bytes = TextFile.bytes(path);
        try {
            readHeader();
            if (order != null) {
                skipHeader();
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        values = new double[types.size()];
    }

    private void readHeader() throws IOException {
        boolean inVertices = false;
        while (nextLine() && !words[0].equalsIgnoreCase("end_header")) {
            String[] keywords = Arrays.stream(Arrays.copyOf(words, 3))
                    .map(word -> word == null ? "" : word.toLowerCase(Locale.ROOT))
                    .toArray(String[]::new);
            if (keywords[0].equals("format")) {
                order = keywords[1].equals("ascii")
                        ? null
                        : keywords[1].equals("binary_big_endian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            } else if (keywords[0].equals("element")) {
                inVertices = keywords[1].equals("vertex") && keywords[2].matches("\\d{1,18}");
                if (declaredRows < 0 && !inVertices && !keywords[2].equals("0")) {
                    throw new Place(file, line, 1)
                            .error("the vertices must be the first element, with their count; export the points again");
                }
                declaredRows = inVertices ? Long.parseLong(keywords[2]) : declaredRows;
            } else if (keywords[0].equals("property") && inVertices) {
                types.add(
                        SIZED_NAMES.contains(keywords[1])
                                ? Type.values()[SIZED_NAMES.indexOf(keywords[1])]
                                : new Value("", new Node.Scalar(new Place(file, line, 2), keywords[1]))
                                        .choice(Type.class));
                header.add(TableColumn.named(words[words.length - 1]));
            }
        }
        if (words.length == 0 || types.isEmpty()) {
            throw new IOException("it has no whole PLY header with vertices. Copy or export it again");
        }
    }

    private void skipHeader() throws IOException {
        StringBuilder head = new StringBuilder();
        for (int next = bytes.read(); next >= 0 && head.length() < MAX_HEADER_BYTES; next = bytes.read()) {
            if (next == '\n' && head.toString().stripTrailing().endsWith("end_header")) {
                return;
            }
            head.append((char) next);
        }
        throw new EOFException();
    }

    private boolean nextLine() throws IOException {
        for (String next = text.readLine(); next != null; next = text.readLine()) {
            line++;
            if (!next.isBlank()) {
                words = next.strip().split("\\s+", 0);
                return true;
            }
        }
        words = new String[0];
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
        int length = types.stream().mapToInt(Type::bytes).sum();
        ByteBuffer data = ByteBuffer.wrap(bytes.readNBytes(length)).order(endian);
        for (int i = 0; data.limit() == length && i < values.length; i++) {
            values[i] = types.get(i).read(data);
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
        return types.get(column) == Type.UCHAR;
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
