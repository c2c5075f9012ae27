package org.domeray.delivery.movie;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.image.footage.Ffmpeg;
import org.domeray.io.Decimals;

/**
 * A file's first audio stream.
 *
 * @param start the seconds of it that come before the movie's first frame
 */
public record Soundtrack(Path file, int channels, double seconds, double start) {
    private static final Map<Integer, String> LAYOUTS = Map.of(1, "mono", 2, "stereo", 6, "5.1");

    public static Soundtrack of(Path file, double start) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": there is no such soundtrack; check its name");
        }
        List<String> lines;
        try {
            lines = Ffmpeg.probe(file, "a:0", "stream=channels,duration:format=duration");
        } catch (IOException e) {
            throw new InputException(file + ": cannot read it: " + Failures.reason(e), e);
        }
        double channels = Decimals.parse(Ffmpeg.entry(lines, "stream", "channels"), false);
        if (!LAYOUTS.containsKey((int) channels)) {
            throw new InputException(file + ": it has " + (channels > 0 ? (int) channels + " channels" : "no sound")
                    + "; give a mix in mono, stereo or 5.1");
        }
        double own = Decimals.parse(Ffmpeg.entry(lines, "stream", "duration"), false);
        return new Soundtrack(
                file,
                (int) channels,
                Double.isNaN(own) ? Decimals.parse(Ffmpeg.entry(lines, "format", "duration"), false) : own,
                start);
    }

    /** Says so if it is more than a frame longer or shorter than some frames. */
    public Optional<String> warningBeside(int frames, double fps) {
        double extra = seconds - frames / fps;
        return Optional.of(String.format(
                        Locale.ROOT,
                        "%s: the soundtrack lasts %.2f s, and the picture %.2f s; %s",
                        file,
                        seconds,
                        frames / fps,
                        extra > 0 ? "its end is cut off" : "silence fills the rest"))
                .filter(warning -> Math.abs(extra) > 1 / fps);
    }

    /** Cuts or pads it to the sample. The channels keep their order, and get the layout's usual name, which players know. */
    String filter(double length) {
        String same =
                IntStream.range(0, channels).mapToObj(i -> "|c" + i + "=c" + i).collect(Collectors.joining());
        return String.format(
                Locale.ROOT,
                "pan=%s%s,asetpts=N/SR/TB,apad,atrim=start=%.6f:duration=%.6f,asetpts=N/SR/TB",
                LAYOUTS.get(channels),
                same,
                start,
                length);
    }
}
