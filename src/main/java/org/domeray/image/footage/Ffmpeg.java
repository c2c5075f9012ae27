package org.domeray.image.footage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.io.ExternalProgram;

/** The programs that read and write movies and sound. */
public final class Ffmpeg {
    private static final String REMEDY =
            "Install it: 'sudo apt-get install ffmpeg', 'sudo dnf install ffmpeg' or 'brew install ffmpeg'";

    public static final ExternalProgram FFMPEG = new ExternalProgram("ffmpeg", REMEDY);
    private static final ExternalProgram FFPROBE = new ExternalProgram("ffprobe", REMEDY);

    private Ffmpeg() {}

    /** The arguments that name an input. Whatever its name or its contents say, only files are opened. */
    public static List<String> input(Path file) {
        return List.of("-protocol_whitelist", "file", "-i", "file:" + file.toAbsolutePath());
    }

    /**
     * Some entries of one stream, such as {@code v:0}. Each section is a line of {@code name=value} between bars, after its own name.
     *
     * @throws IOException with the reason and the remedy
     */
    public static List<String> probe(Path file, String stream, String entries) throws IOException {
        ExternalProgram.Result result = FFPROBE.run(
                Stream.concat(
                                Stream.of(
                                        "-v",
                                        "error",
                                        "-select_streams",
                                        stream,
                                        "-show_entries",
                                        entries,
                                        "-of",
                                        "compact"),
                                input(file).stream())
                        .toList(),
                Path.of(""),
                "");
        if (result.status() != 0) {
            throw new IOException("ffprobe cannot open it (" + reason(result).replaceFirst(".*: ", "")
                    + "). Copy or export it again");
        }
        return result.out().lines().toList();
    }

    /** An entry of the first line of a section; empty if there is none. */
    public static String entry(List<String> lines, String section, String name) {
        return lines.stream()
                .filter(line -> line.startsWith(section + "|"))
                .limit(1)
                .flatMap(line -> Arrays.stream(line.split("\\|")))
                .filter(entry -> entry.startsWith(name + "="))
                .map(entry -> entry.substring(name.length() + 1))
                .findFirst()
                .orElse("");
    }

    public static String reason(ExternalProgram.Result result) {
        return result.err().lines().findFirst().orElse("status " + result.status());
    }
}
