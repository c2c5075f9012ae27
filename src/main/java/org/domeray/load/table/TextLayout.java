package org.domeray.load.table;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.io.Decimals;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Value;
import org.domeray.load.document.Yaml;

/**
 * How a table lies in a text: under a title or comments, and perhaps with a row of units.
 *
 * @param separator a blank stands for any run of white space
 * @param skipped the lines before the first row
 * @param named false for bare rows of numbers
 */
record TextLayout(List<TableColumn> columns, char separator, int skipped, boolean named) {
    /** The Gaia archive's files start with a thousand lines of comments. */
    private static final int MAX_PREAMBLE_LINES = 4000;

    /** So many lines that are no comments are searched for a better header than the first. */
    private static final int LOOK_AHEAD = 12;

    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
    private static final Pattern WORD = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"|[^\\s\u00a0]+");

    /** A line under a header or above a footer. */
    static final Pattern RULE = Pattern.compile("[-=+|;,\\s]*(---|===)[-=+|;,\\s]*");

    private static final Pattern VIZIER_COLUMN = Pattern.compile("#Column\\t([^\\t]+)\\t.*\\[ucd=([^\\]]*)\\]\\s*");

    static TextLayout of(String file, BufferedReader text, Table.Wanted wanted) throws IOException {
        List<String> lines = new ArrayList<>();
        List<TextLayout> headers = new ArrayList<>();
        for (int after = 0; after < LOOK_AHEAD && lines.size() < MAX_PREAMBLE_LINES; ) {
            String line = text.readLine();
            if (line == null) {
                break;
            }
            lines.add(line);
            SEPARATORS.stream()
                    .map(mark -> new TextLayout(
                            split(line, mark).stream().map(TableColumn::named).toList(), mark, lines.size(), true))
                    .filter(layout ->
                            layout.columns.size() > 1 && wanted.isHeader().test(layout.columns))
                    .findFirst()
                    .ifPresent(headers::add);
            after += headers.isEmpty() || isComment(line) ? 0 : 1;
        }
        return best(headers, lines)
                .map(layout -> layout.described(lines, file).withUnitRow(lines))
                .or(() -> wanted.mayLackHeader() ? bare(lines) : Optional.empty())
                .orElseThrow(() -> new Place(file, 1, 1).error(wanted.complaint()));
    }

    private static boolean isComment(String line) {
        return line.isBlank() || line.stripLeading().startsWith("#");
    }

    /** A comment or a title may name the columns too, as a query does. So those come second, and best if the rows fit them. */
    private static Optional<TextLayout> best(List<TextLayout> headers, List<String> lines) {
        return headers.stream()
                .filter(layout -> layout.separator != ' ' && !isComment(lines.get(layout.skipped - 1)))
                .findFirst()
                .or(() -> headers.stream().filter(layout -> layout.fits(lines)).reduce((earlier, later) -> later))
                .or(() -> headers.stream().reduce((earlier, later) -> later));
    }

    private boolean fits(List<String> lines) {
        return lines.stream()
                .skip(skipped)
                .filter(line -> !isComment(line) && !RULE.matcher(line).matches())
                .limit(1)
                .anyMatch(line -> split(line, separator).size() == columns.size());
    }

    /** The cells between blanks. One may be in quotes. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(line); word.find(); ) {
            words.add(word.group(1) == null ? word.group() : word.group(1));
        }
        return words;
    }

    private static List<String> split(String line, char separator) {
        if (separator == ' ') {
            return words(line.replaceFirst("^\\s*(#|//)", ""));
        }
        return line.indexOf(separator) < 0
                ? List.of()
                : CsvReader.builder().fieldSeparator(separator).ofCsvRecord(line).stream()
                        .flatMap(row -> row.getFields().stream())
                        .toList();
    }

    /** With what the comments of an ECSV file or of VizieR's say of the columns. */
    private TextLayout described(List<String> lines, String file) {
        List<String> comments = lines.subList(0, skipped - 1);
        Map<String, TableColumn> known = new HashMap<>();
        Stream<TableColumn> described = lines.get(0).startsWith("# %ECSV")
                ? ecsvColumns(comments, file)
                : comments.stream()
                        .map(VIZIER_COLUMN::matcher)
                        .filter(Matcher::matches)
                        .map(line -> new TableColumn(line.group(1), "", line.group(2)));
        described.forEach(column -> known.put(column.name(), column));
        return new TextLayout(
                columns.stream()
                        .map(column -> Optional.ofNullable(
                                        known.get(column.name().strip()))
                                .map(about -> column.with(about.unit(), about.ucd()))
                                .orElse(column))
                        .toList(),
                separator,
                skipped,
                true);
    }

    /** Its comments are YAML. Only the list of columns is read, since the archives' other keys are not always valid. */
    private static Stream<TableColumn> ecsvColumns(List<String> comments, String file) {
        StringBuilder yaml = new StringBuilder();
        boolean inside = false;
        for (String comment : comments) {
            String line = comment.replaceFirst("^# ?", "");
            inside = line.startsWith("datatype:") || (inside && !line.matches("\\w.*"));
            yaml.append(inside ? line : "").append('\n');
        }
        return new Value("", Yaml.parse(yaml.toString(), file))
                .fields().list("datatype").stream()
                        .map(Value::fields)
                        .map(column -> new TableColumn(
                                textOf(column.nodeOf("name")),
                                textOf(column.nodeOf("unit")),
                                column.get("meta").isMapping()
                                        ? textOf(column.get("meta").fields().nodeOf("ucd"))
                                        : ""));
    }

    private static String textOf(Node node) {
        return node instanceof Node.Scalar scalar ? scalar.text() : "";
    }

    /** A row of units has no number, and names a known unit or stands above a rule. */
    private TextLayout withUnitRow(List<String> lines) {
        List<String> units = skipped < lines.size() ? split(lines.get(skipped), separator) : List.of();
        boolean ruled = skipped + 1 < lines.size()
                && RULE.matcher(lines.get(skipped + 1)).matches();
        if (units.size() > columns.size()
                || (separator == ' ' && units.size() < columns.size() && !ruled)
                || units.stream().anyMatch(TextLayout::isNumber)
                || !(ruled || units.stream().map(Units::bare).anyMatch(Units::isKnown))) {
            return this;
        }
        List<String> placed = separator == ' ' && units.size() < columns.size() ? underRule(lines) : units;
        return new TextLayout(
                IntStream.range(0, columns.size())
                        .mapToObj(i -> columns.get(i).with(i < placed.size() ? placed.get(i) : "", ""))
                        .toList(),
                separator,
                skipped + 1,
                true);
    }

    /** Between blanks, a column without a unit leaves a gap. The rule's dashes show where each column is. */
    private List<String> underRule(List<String> lines) {
        String units = lines.get(skipped);
        return WORD.matcher(lines.get(skipped + 1))
                .results()
                .map(dashes -> units.substring(
                        Math.min(dashes.start(), units.length()), Math.min(dashes.end(), units.length())))
                .toList();
    }

    private static boolean isNumber(String cell) {
        return !Double.isNaN(Decimals.parse(cell.strip(), true));
    }

    /** Rows of three numbers or more, unless a line above them has as many cells and may be a header with other names. */
    private static Optional<TextLayout> bare(List<String> lines) {
        for (int at = 0; at < lines.size(); at++) {
            for (char mark : isComment(lines.get(at)) ? List.<Character>of() : List.of(';', '\t', '|', ',', ' ')) {
                List<String> cells = split(lines.get(at), mark);
                if (cells.size() >= 3 && cells.stream().limit(3).allMatch(TextLayout::isNumber)) {
                    boolean headed = lines.stream()
                            .limit(at)
                            .anyMatch(line ->
                                    !isComment(line) && split(line, mark).size() == cells.size());
                    List<TableColumn> columns = IntStream.range(0, cells.size())
                            .mapToObj(
                                    i -> TableColumn.named(i < 3 ? "xyz".substring(i, i + 1) : Integer.toString(i + 1)))
                            .toList();
                    return headed ? Optional.empty() : Optional.of(new TextLayout(columns, mark, at, false));
                }
            }
        }
        return Optional.empty();
    }
}
