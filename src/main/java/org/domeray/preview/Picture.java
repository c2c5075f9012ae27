package org.domeray.preview;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.domeray.film.RowSource;
import org.domeray.film.develop.FilmOutput;
import org.domeray.image.ImageFormat;
import org.domeray.io.TempFolder;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.film.Film;

/**
 * One picture of a frame, as the page gets it.
 *
 * @param size of one eye
 * @param current says whether the files that it was made from are unchanged. Any thread may ask
 */
record Picture(
        byte[] bytes,
        ImageFormat format,
        Size size,
        int eyes,
        Lens lens,
        double tilt,
        Quality quality,
        BooleanSupplier current) {
    /** A larger draft is a JPEG, so that more of them can be kept and a browser decodes them in time. */
    private static final int WIDEST_PNG_DRAFT = 256;

    /** Both counts are 0 for a frame from the disk. */
    record Quality(int samples, int wantedSamples, boolean draft) {
        boolean isFinal() {
            return !draft && samples == wantedSamples;
        }

        boolean isBetterThan(Quality other) {
            return draft == other.draft ? samples > other.samples : other.draft;
        }
    }

    /** The rows have had their tone curve. */
    static Picture of(
            RowSource rows,
            Size size,
            List<Eye> eyes,
            Lens lens,
            double tilt,
            Quality quality,
            BooleanSupplier current) {
        ImageFormat format = quality.draft && size.width() > WIDEST_PNG_DRAFT ? ImageFormat.JPEG : ImageFormat.PNG;
        try (TempFolder folder = new TempFolder()) {
            Path file = folder.resolve("picture." + format);
            new FilmOutput(format, 8, size, eyes, Film.DEFAULT, 0, List.of()).write(file, rows);
            return new Picture(Files.readAllBytes(file), format, size, eyes.size(), lens, tilt, quality, current);
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }
}
