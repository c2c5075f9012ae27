package org.domeray.load.model;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.load.text.TextFile;

/** Assimp makes up the rows that a text PLY file lacks, so they are counted here first. */
final class PlyCheck {
    private static final Pattern ELEMENT = Pattern.compile("element\\s+\\S+\\s+(\\d{1,12})");

    private PlyCheck() {}

    static void requireWhole(Path file) throws IOException {
        try (BufferedReader text = TextFile.open(file)) {
            long promised = 0;
            boolean ascii = false;
            String line = text.readLine();
            for (; line != null && !line.strip().equals("end_header"); line = text.readLine()) {
                Matcher element = ELEMENT.matcher(line.strip());
                promised += element.matches() ? Long.parseLong(element.group(1)) : 0;
                ascii |= line.strip().matches("format\\s+ascii.*");
            }
            if (line == null) {
                throw ModelReader.damaged("its header has no end");
            }
            // A binary row takes at least a byte, which stops an absurd count from claiming all memory.
            long rows = ascii ? text.lines().filter(row -> !row.isBlank()).count() : Files.size(file);
            if (rows < promised) {
                throw ModelReader.damaged(
                        "its header promises " + promised + " rows" + (ascii ? ", and it has " + rows : ""));
            }
        }
    }
}
