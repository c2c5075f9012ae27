package org.domeray.compare;

import java.nio.file.Path;
import java.util.List;
import org.domeray.film.Band;
import org.domeray.film.develop.FilmOutput;
import org.domeray.image.ImageFormat;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;

/** A picture of where two others differ: black for nowhere, through blue and red to white at the scale. */
public final class HeatMap {
    private static final List<Vec3> RAMP =
            List.of(Vec3.ZERO, new Vec3(0.02, 0.01, 0.35), new Vec3(0.8, 0.02, 0.03), new Vec3(1, 0.6, 0), Vec3.ONE);

    private HeatMap() {}

    /** {@code scale} is the error that shows as white. */
    public static void write(ImagePair pair, double scale, Path file) {
        ImageFormat format = ImageFormat.of(file.toString());
        new FilmOutput(
                        format,
                        format.bitDepth(null),
                        new Size(pair.width(), pair.height()),
                        List.of(Eye.CENTRE),
                        Film.DEFAULT,
                        0,
                        List.of())
                .write(file, (first, rows, reader) -> reader.accept(strip(pair, scale, first, rows)));
    }

    private static Band strip(ImagePair pair, double scale, int first, int rows) {
        Band band = new Band(
                first, rows, pair.width(), FilmLayout.RGBA, new float[rows * pair.width() * FilmLayout.RGBA_FLOATS]);
        for (int y = first; y < first + rows; y++) {
            for (int x = 0; x < pair.width(); x++) {
                Vec3 color = color(pair.counts(x, y) ? pair.error(x, y) : 0, scale);
                int at = band.rowStart(y) + FilmLayout.RGBA_FLOATS * x;
                band.values()[at] = (float) color.x();
                band.values()[at + 1] = (float) color.y();
                band.values()[at + 2] = (float) color.z();
            }
        }
        return band;
    }

    private static Vec3 color(double error, double scale) {
        return Vec3.along(RAMP, error == 0 ? 0 : error / scale);
    }
}
