package org.domeray.load.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.io.TextFile;
import org.domeray.load.document.Place;

/** Partiview's format: commands that name the columns after x, y and z, then rows of numbers between blanks. */
final class SpeckTable extends Table {
    private static final Pattern BLANKS = Pattern.compile("[\\s\u00a0\u001a]+");
    private static final Pattern COMMAND =
            Pattern.compile("(?i)datavar|texture(var)?|polyorivar|maxcomment|filepath|eval|object|label|text(color)?");
    private static final int MAX_COLUMNS = 1000;

    private final BufferedReader text;
    private String[] cells = new String[0];
    private int line;
    private boolean waiting;

    SpeckTable(Path path) throws IOException {
        super(path.toString());
        Stream.of("x", "y", "z").map(TableColumn::named).forEach(header::add);
        text = TextFile.open(path);
        try {
            waiting = advance(true);
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
    }

    @Override
    public boolean next() throws IOException {
        boolean found = waiting || advance(false);
        waiting = false;
        if (found && cells.length < header.size()) {
            throw place(cells.length)
                    .error("the row has " + cells.length + " values, and the datavar lines promise " + header.size()
                            + "; complete it");
        }
        return found;
    }

    private boolean advance(boolean inHead) throws IOException {
        for (String next = text.readLine(); next != null; next = text.readLine()) {
            line++;
            int comment = next.indexOf('#');
            cells = BLANKS.splitAsStream(comment < 0 ? next : next.substring(0, comment))
                    .filter(cell -> !cell.isEmpty())
                    .toArray(String[]::new);
            if (cells.length == 0) {
                continue;
            }
            if (!Character.isLetter(cells[0].charAt(0))
                    || !COMMAND.matcher(cells[0]).matches()) {
                return true;
            }
            if (inHead && cells[0].equalsIgnoreCase("datavar")) {
                name();
            }
        }
        return false;
    }

    private void name() {
        if (cells.length < 3 || !cells[1].matches("\\d{1,3}")) {
            throw place(0).error("write 'datavar', a column's number below " + MAX_COLUMNS + ", and its name");
        }
        int column = 3 + Integer.parseInt(cells[1]);
        while (header.size() <= column) {
            header.add(TableColumn.named("datavar " + (header.size() - 3)));
        }
        header.set(column, TableColumn.named(cells[2]));
    }

    @Override
    public boolean isSpeck() {
        return true;
    }

    @Override
    public String cell(int column) {
        return cells[column];
    }

    @Override
    public Place place(int column) {
        return new Place(file, line, column + 1);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
