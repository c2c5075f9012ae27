package org.domeray.load.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.domeray.io.DamagedFileException;
import org.domeray.io.TextFile;
import org.domeray.load.document.Place;
import org.jspecify.annotations.Nullable;

/** The IVOA's VOTable, with its rows as TABLEDATA, BINARY or BINARY2. It is streamed. */
final class VoTable extends Table {
    private final BufferedReader text;
    private final XMLStreamReader xml;
    private final List<VoBinary.Field> fields = new ArrayList<>();
    private final List<String> nulls = new ArrayList<>();
    private final List<String> cells = new ArrayList<>();
    private @Nullable VoBinary binary;
    private long row;

    VoTable(Path path, Wanted wanted) throws IOException {
        super(path.toString());
        text = TextFile.open(path);
        try {
            XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
            factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
            xml = factory.createXMLStreamReader(text);
            findRows(wanted);
        } catch (XMLStreamException e) {
            text.close();
            throw damaged(e);
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
    }

    static DamagedFileException damaged(XMLStreamException cause) {
        return new DamagedFileException("its XML breaks off at line "
                + (cause.getLocation() == null ? 1 : cause.getLocation().getLineNumber()));
    }

    /** The name of the next element that starts, or nothing once one of another name or the file has ended. */
    private String nextElement(String parent) throws XMLStreamException, IOException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                noteStatus();
                return xml.getLocalName();
            }
            if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
                break;
            }
        }
        return "";
    }

    private void noteStatus() throws IOException {
        if (xml.getLocalName().equals("INFO") && attribute("name").equals("QUERY_STATUS")) {
            if (attribute("value").equals("ERROR")) {
                throw new IOException("the archive's query failed, and the file holds its message. Download it again");
            }
            if (attribute("value").equals("OVERFLOW")) {
                warn("the archive cut it off at its limit of rows. Raise that limit to get them all");
            }
        }
    }

    private String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** Goes to the start of the rows of the first table that has the wanted columns. */
    private void findRows(Wanted wanted) throws XMLStreamException, IOException {
        List<String> first = List.of();
        for (String element = nextElement("");
                !element.equals("DATA") || !wanted.isHeader().test(header);
                element = nextElement("")) {
            first = first.isEmpty() && element.equals("DATA") ? names() : first;
            switch (element) {
                case "" ->
                    throw error(
                            first.isEmpty()
                                    ? "it holds no table with rows; download it again"
                                    : "it has the columns " + first + ", and " + wanted.complaint());
                case "TABLE" -> Stream.of(header, fields, nulls).forEach(List::clear);
                case "FIELD" -> addField();
                default -> {}
            }
        }
        String form = nextElement("DATA");
        if (form.startsWith("BINARY")
                && nextElement(form).equals("STREAM")
                && attribute("href").isEmpty()) {
            binary = new VoBinary(xml, fields, form.equals("BINARY2"));
        } else if (!form.equals("TABLEDATA")) {
            throw new IOException(
                    "its rows are FITS, or lie in another file, which is not supported. Save it as a plain VOTable, or as FITS");
        }
    }

    private void addField() throws XMLStreamException, IOException {
        String name = attribute("name").isEmpty() ? attribute("ID") : attribute("name");
        header.add(TableColumn.named(name).with(attribute("unit"), attribute("ucd")));
        fields.add(new VoBinary.Field(attribute("datatype"), attribute("arraysize")));
        String missing = "";
        for (String inner = nextElement("FIELD"); !inner.isEmpty(); inner = nextElement("FIELD")) {
            missing = inner.equals("VALUES") ? attribute("null") : missing;
        }
        nulls.add(missing);
    }

    @Override
    public boolean next() throws IOException {
        try {
            row++;
            cells.clear();
            if (binary == null ? readCells() : binary.next()) {
                return true;
            }
            readRest();
            return false;
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    private boolean readCells() throws XMLStreamException, IOException {
        if (nextElement("TABLEDATA").isEmpty()) {
            return false;
        }
        while (!nextElement("TR").isEmpty()) {
            cells.add(xml.getElementText().strip());
        }
        return true;
    }

    /** The query's status may follow the rows. */
    private void readRest() throws XMLStreamException, IOException {
        int others = 0;
        for (String element = nextElement(""); !element.isEmpty(); element = nextElement("")) {
            others += element.equals("DATA") ? 1 : 0;
        }
        warnOfOtherTables(others);
    }

    @Override
    public String cell(int column) {
        String cell = binary != null ? binary.cell(column) : column < cells.size() ? cells.get(column) : "";
        return cell.equals(nulls.get(column)) ? "" : cell;
    }

    @Override
    public double parse(int column) {
        double number = binary == null || !nulls.get(column).isEmpty() ? Double.NaN : binary.number(column);
        return Double.isNaN(number) ? super.parse(column) : number;
    }

    @Override
    public Place place(int column) {
        return Place.of(file + ", row " + row);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
