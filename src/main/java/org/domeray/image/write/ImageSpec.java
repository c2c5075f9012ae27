package org.domeray.image.write;

import java.util.List;
import java.util.stream.Collectors;
import org.domeray.image.ImageFormat;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;

/**
 * What one file holds.
 *
 * @param size of each eye
 * @param eyes from top to bottom
 * @param seed of the dither
 * @param notes ASCII text that is recorded in the file
 */
public record ImageSpec(
        ImageFormat format, int bitDepth, Size size, List<Eye> eyes, Film film, int seed, List<Note> notes) {
    /** One recorded fact. */
    public record Note(String name, String value) {
        /** Comes before each name in a file. */
        public static final String PREFIX = "domeray:";

        @Override
        public String toString() {
            return PREFIX + name + "=" + value;
        }
    }

    int width() {
        return size.width();
    }

    int height() {
        return size.height() * eyes.size();
    }

    int channels() {
        return film.alpha() ? 4 : 3;
    }

    /** Of one row of a display image. */
    int rowBytes() {
        return width() * channels() * bitDepth / Byte.SIZE;
    }

    String noteLines() {
        return notes.stream().map(Note::toString).collect(Collectors.joining("\n"));
    }
}
