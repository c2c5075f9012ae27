package org.domeray.load.table;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Decimals;

/** The rows of a VOTable's BINARY or BINARY2 stream: big-endian values in Base64. BINARY2 starts each with a bit for each null. */
final class VoBinary {
    private static final int MAX_CELL_BYTES = 1 << 26;

    /** A FIELD's attributes. A size is lengths joined by x, of which the last may end with * to vary from row to row. */
    record Field(String datatype, String arraysize) {}

    /** The types of VOTable 1.4, table 1. */
    private enum Type {
        BOOLEAN(8),
        BIT(1),
        UNSIGNEDBYTE(8),
        SHORT(16),
        INT(32),
        LONG(64),
        CHAR(8),
        UNICODECHAR(16),
        FLOAT(32),
        DOUBLE(64),
        FLOATCOMPLEX(64),
        DOUBLECOMPLEX(128);

        private final int bits;

        Type(int bits) {
            this.bits = bits;
        }
    }

    /** {@code count} values, or so many for each that a row says there are. */
    private record Layout(Type type, int count, boolean varies) {}

    private final List<Layout> layouts = new ArrayList<>();
    private final PushbackInputStream stream;
    private final DataInputStream bytes;
    private final byte[] nulls;
    private final byte[][] cells;

    /** The reader stands at the start of the STREAM. */
    VoBinary(XMLStreamReader xml, List<Field> fields, boolean flagsNulls) throws DamagedFileException {
        for (Field field : fields) {
            try {
                int count = Arrays.stream(
                                field.arraysize.replaceFirst("\\d*\\*$", "").split("x", 0))
                        .filter(length -> !length.isEmpty())
                        .mapToInt(Integer::parseUnsignedInt)
                        .reduce(1, Math::multiplyExact);
                layouts.add(new Layout(
                        Type.valueOf(field.datatype.toUpperCase(Locale.ROOT)), count, field.arraysize.endsWith("*")));
            } catch (IllegalArgumentException | ArithmeticException e) {
                throw new DamagedFileException(
                        "a field has the type '" + field.datatype + "' and the size '" + field.arraysize + "'");
            }
        }
        stream = new PushbackInputStream(new Decoded(xml));
        bytes = new DataInputStream(stream);
        nulls = new byte[flagsNulls ? (fields.size() + 7) / 8 : 0];
        cells = new byte[fields.size()][0];
    }

    boolean next() throws IOException {
        int first = stream.read();
        if (first < 0) {
            return false;
        }
        stream.unread(first);
        bytes.readFully(nulls);
        for (int i = 0; i < cells.length; i++) {
            Layout layout = layouts.get(i);
            double length =
                    Math.ceil((double) layout.count * (layout.varies ? bytes.readInt() : 1) * layout.type.bits / 8);
            if (length < 0 || length > MAX_CELL_BYTES) {
                throw new DamagedFileException("a cell has an impossible length");
            }
            cells[i] = cells[i].length == length ? cells[i] : new byte[(int) length];
            bytes.readFully(cells[i]);
        }
        return true;
    }

    private boolean isNull(int column) {
        return cells[column].length == 0 || (nulls.length > 0 && (nulls[column / 8] << column % 8 & 0x80) != 0);
    }

    /** NaN unless the cell is one number. */
    double number(int column) {
        ByteBuffer cell = ByteBuffer.wrap(cells[column]);
        Type type = layouts.get(column).type;
        return isNull(column) || 8 * cell.limit() != type.bits
                ? Double.NaN
                : switch (type) {
                    case UNSIGNEDBYTE -> cell.get() & 0xff;
                    case SHORT -> cell.getShort();
                    case INT -> cell.getInt();
                    case LONG -> (double) cell.getLong();
                    case FLOAT -> cell.getFloat();
                    case DOUBLE -> cell.getDouble();
                    default -> Double.NaN;
                };
    }

    String cell(int column) {
        Type type = layouts.get(column).type;
        if (!isNull(column) && (type == Type.CHAR || type == Type.UNICODECHAR)) {
            return new String(cells[column], type == Type.CHAR ? StandardCharsets.UTF_8 : StandardCharsets.UTF_16BE)
                    .trim();
        }
        return isNull(column) ? "" : textOf(number(column));
    }

    static String textOf(double number) {
        return Double.isFinite(number) ? Decimals.format(number) : Double.toString(number);
    }

    /** The bytes of an element's Base64 text, which comes in pieces. */
    private static final class Decoded extends InputStream {
        private final XMLStreamReader xml;
        private final StringBuilder digits = new StringBuilder();
        private ByteBuffer ready = ByteBuffer.allocate(0);

        Decoded(XMLStreamReader xml) {
            this.xml = xml;
        }

        private boolean fill() throws IOException {
            try {
                while (!ready.hasRemaining() && (digits.length() >= 4 || !xml.isEndElement())) {
                    int event = digits.length() >= 4 ? 0 : xml.next();
                    if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                        xml.getText()
                                .chars()
                                .filter(digit -> digit > ' ')
                                .forEach(digit -> digits.append((char) digit));
                    }
                    // Padding may stand in the middle, where a writer has encoded row by row.
                    int whole = digits.indexOf("=") < 0
                            ? digits.length() / 4 * 4
                            : Math.min(digits.length() / 4, digits.indexOf("=") / 4 + 1) * 4;
                    ready = ByteBuffer.wrap(Base64.getDecoder().decode(digits.substring(0, whole)));
                    digits.delete(0, whole);
                }
                return ready.hasRemaining();
            } catch (XMLStreamException e) {
                throw VoTable.damaged(e);
            } catch (IllegalArgumentException e) {
                throw new DamagedFileException("its rows are not Base64");
            }
        }

        @Override
        public int read() throws IOException {
            return fill() ? ready.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] into, int at, int length) throws IOException {
            if (length > 0 && !fill()) {
                return -1;
            }
            int count = Math.min(length, ready.remaining());
            ready.get(into, at, count);
            return count;
        }
    }
}
