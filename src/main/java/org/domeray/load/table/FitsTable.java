package org.domeray.load.table;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import nom.tam.fits.AsciiTable;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.fits.TableHDU;
import nom.tam.util.FitsInputStream;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Place;

/** The first binary or ASCII table of a FITS file that has the wanted columns, through nom-tam-fits. */
final class FitsTable extends Table {
    /** Held, so that its level lasts. The library logs what it forgives. */
    private static final Logger LOG = Logger.getLogger("nom.tam");

    /** An array with a value for each row. A number is {@code zero} plus {@code scale} times that, unless it is {@code missing}. */
    private record Values(Object array, double zero, double scale, double missing) {}

    private final TableHDU<?> table;
    private final int rows;
    private final Map<Integer, Values> loaded = new HashMap<>();
    private int row = -1;

    FitsTable(Path path, Wanted wanted) throws IOException {
        super(path.toString());
        LOG.setLevel(Level.OFF);
        List<TableHDU<?>> tables = tablesOf(path);
        table = tables.stream()
                .filter(each -> wanted.isHeader().test(columnsOf(each)))
                .findFirst()
                .orElseThrow(() -> error(
                        tables.isEmpty()
                                ? "it holds no table; save the rows as a FITS table"
                                : "it has the columns "
                                        + columnsOf(tables.get(0)).stream()
                                                .map(TableColumn::name)
                                                .toList() + ", and " + wanted.complaint()));
        header.addAll(columnsOf(table));
        rows = table.getNRows();
        warnOfOtherTables(tables.size() - 1 - tables.indexOf(table));
    }

    private static List<TableHDU<?>> tablesOf(Path path) throws IOException {
        try (InputStream bytes = TextFile.bytes(path);
                Fits fits = new Fits(new FitsInputStream(bytes))) {
            return Arrays.stream(fits.read())
                    .<TableHDU<?>>mapMulti((unit, next) -> {
                        if (unit instanceof TableHDU<?> found) {
                            next.accept(found);
                        }
                    })
                    .toList();
        } catch (RuntimeException e) {
            throw new DamagedFileException(
                    String.valueOf(e.getMessage()).strip().replaceFirst("\\.$", ""));
        }
    }

    private static List<TableColumn> columnsOf(TableHDU<?> table) {
        Header cards = table.getHeader();
        return IntStream.rangeClosed(1, table.getNCols())
                .mapToObj(i -> TableColumn.named(
                                cards.getStringValue("TTYPE" + i, "").strip())
                        .with(cards.getStringValue("TUNIT" + i, ""), cards.getStringValue("TUCD" + i, "")))
                .toList();
    }

    private Values values(int column) {
        return loaded.computeIfAbsent(column, unused -> {
            Header cards = table.getHeader();
            try {
                return new Values(
                        table.getColumn(column),
                        cards.getDoubleValue("TZERO" + (column + 1), 0),
                        cards.getDoubleValue("TSCAL" + (column + 1), 1),
                        Decimals.parse(
                                cards.containsKey("TNULL" + (column + 1))
                                        ? cards.getCard("TNULL" + (column + 1))
                                                .getValue()
                                                .strip()
                                        : "",
                                false));
            } catch (RuntimeException e) {
                throw error("its column " + names().get(column) + " is damaged; download it again");
            }
        });
    }

    @Override
    public boolean next() {
        return ++row < rows;
    }

    @Override
    public String cell(int column) {
        return values(column).array instanceof String[] texts ? texts[row].strip() : VoBinary.textOf(parse(column));
    }

    @Override
    public double parse(int column) {
        Values values = values(column);
        if (values.array instanceof String[]) {
            return super.parse(column);
        }
        if (!(Array.get(values.array, row) instanceof Number stored)
                || (table.getData() instanceof AsciiTable text && text.isNull(row, column))) {
            return Double.NaN;
        }
        double number = stored instanceof Byte small ? Byte.toUnsignedInt(small) : stored.doubleValue();
        return number == values.missing ? Double.NaN : values.zero + values.scale * number;
    }

    @Override
    public Place place(int column) {
        return Place.of(file + ", row " + (row + 1));
    }

    @Override
    public void close() {
        loaded.clear();
    }
}
