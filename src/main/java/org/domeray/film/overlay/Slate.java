package org.domeray.film.overlay;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.domeray.error.InputException;
import org.domeray.film.Band;
import org.domeray.film.RowFilter;
import org.domeray.image.Bitmap;
import org.domeray.math.Size;
import org.domeray.reflect.Hashed;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.film.FilmLayout;

/** The show's name, the timecode and the frame number, in the upper left corner of each eye and outside the dome. */
@Hashed({"title", "timecode", "frame"})
public record Slate(String title, String timecode, int frame) {
    private static final int LINES = 3;
    private static final int LINES_A_WIDTH = 56;
    private static final int LEAST_LINE = 4;

    /** A line needs room for about this many of its own height. */
    private static final int LEAST_ROOM = 5;

    /** Frame 1 is 00:00:00:00. The timecode drops no frames, so at 29.97 it counts 30. */
    public static Slate of(Scene scene, int frame) {
        long rate = Math.max(1, Math.round(scene.fps()));
        long count = Math.floorMod(frame - 1, 24 * 3600 * rate);
        long seconds = count / rate;
        return new Slate(
                scene.label().title(),
                String.format(
                        Locale.ROOT,
                        "%02d:%02d:%02d:%02d",
                        seconds / 3600,
                        seconds / 60 % 60,
                        seconds % 60,
                        count % rate),
                frame);
    }

    public static void requireFit(Scene scene) {
        String title = scene.label().title();
        TextRasterizer.missing(title).ifPresent(letter -> {
            throw new InputException("the slate cannot show '" + Character.toString(letter) + "' in '" + title
                    + "'; give --title in Latin, Greek or Cyrillic letters");
        });
        Size size = scene.size();
        if (room(scene.camera().at(0).lens(), size, LINES - 1) < LEAST_ROOM * lineHeight(size)) {
            throw new InputException("a frame of " + size
                    + " has no corner that holds a slate; render it square and at least 128 wide, or without one");
        }
    }

    private static int lineHeight(Size size) {
        return Math.max(LEAST_LINE, size.width() / LINES_A_WIDTH);
    }

    /** The pixels between the margin and the circle, at the foot of a line. A picture without a circle is written over. */
    private static int room(Lens lens, Size size, int line) {
        int height = lineHeight(size);
        double radius = lens.halfWidth(size);
        double above = Math.max(0, lens.centreY(size) - (line + 1.5) * height);
        double free = lens.centreX(size) - Math.sqrt(Math.max(0, radius * radius - above * above));
        return (lens.projection().isFisheye() ? Math.min((int) free, size.width()) : size.width() / 2) - height;
    }

    /** The stage that draws it. It comes before tone mapping, so its white undoes the exposure. */
    public RowFilter stage(Snapshot snapshot) {
        Size size = snapshot.size();
        int height = lineHeight(size);
        List<String> texts = List.of(title, timecode, Integer.toString(frame));
        List<Bitmap> lines = IntStream.range(0, LINES)
                .mapToObj(i ->
                        TextRasterizer.line(texts.get(i), room(snapshot.camera().lens(), size, i), height))
                .toList();
        float white = (float) StrictMath.pow(2, -snapshot.film().exposure());
        return (band, row) -> {
            int y = row % size.height() - height / 2;
            if (y >= 0 && y < LINES * height) {
                composite(
                        lines.get(y / height),
                        y % height,
                        white,
                        band,
                        band.rowStart(row) + height / 2 * band.stride());
            }
        };
    }

    private static void composite(Bitmap line, int y, float white, Band band, int first) {
        for (int x = 0; x < line.width(); x++) {
            float coverage = line.get(x, y, 0);
            for (int channel = 0; channel <= FilmLayout.ALPHA; channel++) {
                int at = first + x * band.stride() + channel;
                band.values()[at] += coverage * ((channel == FilmLayout.ALPHA ? 1 : white) - band.values()[at]);
            }
        }
    }
}
