package org.domeray.delivery.movie;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.animation.Timecode;
import org.domeray.delivery.DisplayedFrames;
import org.domeray.film.Band;
import org.domeray.film.PictureRows;
import org.domeray.film.RowSource;
import org.domeray.film.develop.FilmOutput;
import org.domeray.image.Bitmap;
import org.domeray.image.ImageFormat;
import org.domeray.image.text.Font;
import org.domeray.image.text.TextBlock;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;

/** Frames side by side in one picture, each over its number and its timecode. Of stereo frames it shows the left eye. */
public final class ContactSheet {
    /** Of more frames, this many are picked at equal steps. */
    public static final int MOST_FRAMES = 400;

    private static final int LEAST_TILE = 32;
    private static final int TILE_PER_CAPTION = 11;

    private ContactSheet() {}

    /** {@code width} is the most pixels across. */
    public static void write(Path file, DisplayedFrames frames, int width, double fps) {
        List<Integer> shown = frames.frames();
        int count = shown.size();
        int columns = (int) Math.ceil(Math.sqrt(count));
        Size tile = frames.within(Math.max(width / columns, LEAST_TILE));
        Size caption = new Size(tile.width(), Math.max(tile.width() / TILE_PER_CAPTION, 8));
        int pitch = tile.height() + caption.height();
        Band sheet =
                Band.blank(new Size(columns * tile.width(), (count + columns - 1) / columns * pitch), FilmLayout.RGBA);
        Font font = Font.builtin();
        for (int i = 0; i < count; i++) {
            PictureRows.Pixels pixels = frames.read(shown.get(i), tile);
            Bitmap ink = new TextBlock(
                            font,
                            shown.get(i) + "   " + Timecode.of(shown.get(i), fps),
                            Double.POSITIVE_INFINITY,
                            TextBlock.Align.LEFT)
                    .drawWithin(caption);
            int left = i % columns * tile.width();
            int top = i / columns * pitch;
            IntStream.range(0, pitch).parallel().forEach(y -> {
                for (int x = 0, at = sheet.rowStart(top + y) + left * sheet.stride();
                        x < tile.width();
                        x++, at += sheet.stride()) {
                    if (y < tile.height()) {
                        pixels.read(x, y, sheet.values(), at);
                    } else {
                        Arrays.fill(sheet.values(), at, at + 3, ink.get(x, y - tile.height(), 0));
                    }
                }
            });
        }
        ImageFormat format = ImageFormat.of(file.toString());
        new FilmOutput(
                        format,
                        format.bitDepth(null),
                        new Size(sheet.width(), sheet.rows()),
                        List.of(Eye.CENTRE),
                        Film.DEFAULT,
                        0,
                        List.of())
                .write(file, RowSource.of(sheet));
    }
}
