package org.domeray.film.overlay;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.error.InputException;
import org.domeray.film.RowFilter;
import org.domeray.film.composite.Over;
import org.domeray.image.Bitmap;
import org.domeray.image.text.Font;
import org.domeray.image.text.TextBlock;
import org.domeray.math.Rect;
import org.domeray.math.Size;
import org.domeray.reflect.Hashed;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.film.FilmLayout;
import org.jspecify.annotations.Nullable;

/**
 * The show's name, the timecode and the frame number, in the upper left corner of each eye and outside the dome.
 *
 * @param shot its name, in a show of shots
 */
@Hashed({"title", "timecode", "frame", "shot"})
public record Slate(
        String title, String timecode, int frame, @Nullable String shot) {
    private static final int MOST_LINES = 4;
    private static final int LINES_A_WIDTH = 56;
    private static final int LEAST_LINE = 4;

    /** A line needs room for about this many of its own height. */
    private static final int LEAST_ROOM = 5;

    /** Loaded with the first slate. */
    private static final class Letters {
        static final Font FONT = Font.builtin();
    }

    public static void requireGlyphs(String text) {
        text.codePoints().forEach(letter -> {
            try {
                Letters.FONT.requireGlyphs(Character.toString(letter));
            } catch (IOException e) {
                throw new InputException(
                        "the slate cannot show '" + Character.toString(letter) + "' in '" + text
                                + "'; give --title, and the shots' names, in Latin, Greek, Cyrillic, Hebrew or Arabic letters",
                        e);
            }
        });
    }

    public void requireFit(Lens lens, Size size) {
        if (areas(lens, size).get(lines().size() - 1).width()
                < (shot == null ? LEAST_ROOM : LEAST_ROOM - 2) * lineHeight(size)) {
            throw new InputException("a frame of " + size
                    + " has no corner that holds a slate; render it square and at least 128 wide, or without one");
        }
    }

    /** False if it lies beside the picture, where all else is black. */
    public static boolean covers(Lens lens) {
        return !lens.projection().isFisheye();
    }

    private List<String> lines() {
        return Stream.concat(Stream.of(title, timecode, Integer.toString(frame)), Stream.ofNullable(shot))
                .toList();
    }

    private static int lineHeight(Size size) {
        return Math.max(LEAST_LINE, size.width() / LINES_A_WIDTH);
    }

    /** Of each line that a slate may have, from the margin to the circle. A picture without a circle is written over. */
    public static List<Rect> areas(Lens lens, Size size) {
        int height = lineHeight(size);
        double radius = lens.halfWidth(size);
        return IntStream.range(0, MOST_LINES)
                .mapToObj(line -> {
                    double above = Math.max(0, lens.centreY(size) - (line + 1.5) * height);
                    double free = lens.centreX(size) - Math.sqrt(Math.max(0, radius * radius - above * above));
                    int room = (covers(lens) ? size.width() / 2 : Math.min((int) free, size.width())) - height;
                    return new Rect(height / 2, height / 2 + line * height, Math.max(room, 0), height);
                })
                .toList();
    }

    /** The stage that draws it, in white. Beside the picture it replaces what was there, such as another slate. */
    public RowFilter stage(Lens lens, Size size) {
        List<Rect> areas = areas(lens, size).subList(0, lines().size());
        List<Bitmap> inks = IntStream.range(0, areas.size())
                .mapToObj(i -> draw(lines().get(i), areas.get(i)))
                .toList();
        return (band, row) -> {
            int line = Math.floorDiv(row % size.height() - areas.get(0).top(), lineHeight(size));
            float[] rgba = new float[FilmLayout.RGBA_FLOATS];
            for (int x = 0;
                    line >= 0 && line < areas.size() && x < areas.get(line).width();
                    x++) {
                int at = band.rowStart(row) + (areas.get(line).left() + x) * band.stride();
                Arrays.fill(
                        rgba,
                        inks.get(line)
                                .get(x, row % size.height() - areas.get(line).top(), 0));
                if (covers(lens)) {
                    Over.apply(rgba, 0, band.values(), at, true);
                } else {
                    System.arraycopy(rgba, 0, band.values(), at, rgba.length);
                }
            }
        };
    }

    private static Bitmap draw(String text, Rect area) {
        TextBlock block = new TextBlock(
                Letters.FONT, text.replaceAll("\\R", " "), Double.POSITIVE_INFINITY, TextBlock.Align.LEFT);
        return block.drawWithin(new Size(Math.max(area.width(), 1), area.height()));
    }
}
