package org.domeray.load.overlay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.animation.Keyframes;
import org.domeray.io.TextFile;
import org.domeray.load.document.Place;

/** A SubRip (SRT) file. Its tags for style are dropped, and all else stays text. */
record Subtitles(List<Cue> cues) {
    private static final int MAX_BYTES = 16 << 20;
    private static final String TIME = "(?:(\\d{1,3}):)?(\\d{1,2}):(\\d{1,2})(?:[,.:](\\d{1,3}))?";
    private static final Pattern TIMES =
            Pattern.compile(TIME + "\\h*(?:-{1,2}|[\u2013\u2014])>\\h*" + TIME + "(?:\\h.*)?");
    private static final Pattern STYLE = Pattern.compile("(?i)</?(?:[ibus]|font(?:\\s[^>]*)?)>|\\{\\\\[^}]*}");

    /** Its times are in seconds. */
    record Cue(double from, double to, String text, Place place) {}

    static Subtitles read(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException("subtitles may have " + (MAX_BYTES >> 20) + " MiB. Name an SRT file");
        }
        List<String> lines = TextFile.read(file)
                .lines()
                .map(line -> line.replaceAll("^[\\h\ufeff]+|[\\h\u001a]+$", ""))
                .toList();
        int[] starts =
                IntStream.range(0, lines.size()).filter(i -> isTiming(lines, i)).toArray();
        if (starts.length == 0) {
            throw new IOException("it has no line like '00:00:01,000 --> 00:00:04,000'. Save it as SRT");
        }
        List<Cue> cues = new ArrayList<>();
        for (int i = 0; i < starts.length; i++) {
            int end = i + 1 < starts.length ? starts[i + 1] : lines.size();
            // The next cue's number stands just before its times.
            boolean numbered = end < lines.size()
                    && end - 1 > starts[i]
                    && lines.get(end - 1).matches("\\d+")
                    && (lines.get(end - 2).isEmpty()
                            || (starts[i] > 0 && lines.get(starts[i] - 1).matches("\\d+")));
            cues.add(cueOf(
                    lines.get(starts[i]),
                    lines.subList(starts[i] + 1, numbered ? end - 1 : end),
                    new Place(file.toString(), starts[i] + 1, 1)));
        }
        return new Subtitles(cues.stream().filter(cue -> !cue.text.isEmpty()).toList());
    }

    /** Also one that is mistyped, so that it is refused and not shown. */
    private static boolean isTiming(List<String> lines, int index) {
        return TIMES.matcher(lines.get(index)).matches()
                || lines.get(index)
                        .matches(
                                "\\d+:\\d+:\\d\\S*\\h*[-=\u2013\u2014].*\\d:\\d.*|.*\\d:\\d\\S*\\h*-->.*|.*-->\\h*\\d+:\\d.*");
    }

    private static Cue cueOf(String timing, List<String> lines, Place place) {
        Matcher times = TIMES.matcher(timing);
        if (!times.matches()) {
            throw place.error("these times cannot be read; write them like 00:00:01,000 --> 00:00:04,000");
        }
        if (secondsOf(times, 5) < secondsOf(times, 1)) {
            throw place.error("this subtitle ends before it begins; correct its times");
        }
        String text = lines.stream()
                .map(line -> STYLE.matcher(line).replaceAll("").strip())
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
        if (text.indexOf(TextFile.UNREADABLE) >= 0) {
            throw place.error("this subtitle is in an unknown code page; save the file as UTF-8");
        }
        return new Cue(secondsOf(times, 1), secondsOf(times, 5), text, place);
    }

    private static double secondsOf(Matcher times, int group) {
        IntToDoubleFunction part = i ->
                times.group(group + i) == null ? 0 : Double.parseDouble((i == 3 ? "0." : "") + times.group(group + i));
        return 3600 * part.applyAsDouble(0)
                + 60 * part.applyAsDouble(1)
                + part.applyAsDouble(2)
                + part.applyAsDouble(3);
    }

    /** Those that overlap stand one above the other. Empty between them. */
    String at(double seconds) {
        double time = seconds + Keyframes.STEP_SLACK;
        return cues.stream()
                .filter(cue -> cue.from <= time && time < cue.to)
                .map(Cue::text)
                .collect(Collectors.joining("\n"));
    }
}
