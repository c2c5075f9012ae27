package org.domeray.scenes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.domeray.image.footage.Ffmpeg;
import org.domeray.io.TempFolder;

/** The trailer's soundtrack: a slow chord for each shot, and a bell at each dissolve. */
final class Score {
    private static final int RATE = 24_000;
    private static final int SECONDS = 60;
    private static final double OVERLAP = 2;

    /** Its notes count semitones from A2. */
    private record Chord(double start, List<Integer> notes) {}

    private static final List<Chord> CHORDS = List.of(
            new Chord(0, List.of(0, 7, 12, 15)),
            new Chord(6.5, List.of(-4, 3, 12, 15, 19)),
            new Chord(19.5, List.of(3, 10, 15, 19)),
            new Chord(27.5, List.of(-2, 5, 14, 17, 22)),
            new Chord(39, List.of(-4, 3, 12, 19, 24)),
            new Chord(47, List.of(5, 12, 17, 20)),
            new Chord(53, List.of(0, 7, 12, 16, 19)));

    private Score() {}

    static void write(Path file) throws IOException {
        ByteBuffer samples = ByteBuffer.allocate(2 * Short.BYTES * RATE * SECONDS);
        for (int i = 0; samples.hasRemaining(); i++) {
            samples.putShort((short) (2200 * at((double) Math.floorDiv(i, 2) / RATE, i % 2)));
        }
        try (TempFolder folder = new TempFolder()) {
            Path raw = Files.write(folder.resolve("raw"), samples.array());
            Ffmpeg.FFMPEG.output(
                    "-y",
                    "-f",
                    "s16be",
                    "-ar",
                    "" + RATE,
                    "-ac",
                    "2",
                    "-i",
                    raw.toString(),
                    "-c:a",
                    "libopus",
                    "-b:a",
                    "32k",
                    "-fflags",
                    "+bitexact",
                    file.toString());
        }
    }

    /** The right channel is a little sharp, so that the chords drift between the two. */
    private static double at(double time, int channel) {
        double sum = 0;
        for (int i = 0; i < CHORDS.size(); i++) {
            Chord chord = CHORDS.get(i);
            double since = time - chord.start;
            double end = i + 1 < CHORDS.size() ? CHORDS.get(i + 1).start + OVERLAP : SECONDS;
            double level = Math.min(Math.min(since, end - time) / OVERLAP, 1);
            if (level > 0) {
                double bell = 2
                        * Math.min(200 * since, 1)
                        * StrictMath.exp(-1.5 * since)
                        * tone(chord.notes.get(2) + 24, time);
                sum += bell
                        + level
                                * chord.notes.stream()
                                        .mapToDouble(note ->
                                                tone(note + 0.04 * channel, time) + 0.25 * tone(note + 12, time))
                                        .sum();
            }
        }
        return sum;
    }

    private static double tone(double note, double time) {
        return StrictMath.sin(2 * Math.PI * 110 * StrictMath.pow(2, note / 12) * time);
    }
}
