package org.domeray.compare;

import java.nio.file.Path;
import java.util.List;
import org.domeray.error.Failures;
import org.domeray.film.Band;
import org.domeray.image.ImageFormat;
import org.domeray.image.write.FrameWriter;
import org.domeray.image.write.ImageSpec;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;

/** A picture of where two others differ: black for nowhere, through blue and red to white at the scale. */
public final class HeatMap {
    private static final List<Vec3> RAMP =
            List.of(Vec3.ZERO, new Vec3(0.02, 0.01, 0.35), new Vec3(0.8, 0.02, 0.03), new Vec3(1, 0.6, 0), Vec3.ONE);
    private static final int STRIDE = 4;

    private HeatMap() {}

    /** {@code scale} is the error that shows as white. */
    public static void write(Pair pair, double scale, Path file) {
        ImageFormat format = ImageFormat.of(file.toString());
        ImageSpec spec = new ImageSpec(
                format,
                format.bitDepth(null),
                new Size(pair.width(), pair.height()),
                List.of(Eye.CENTRE),
                Film.DEFAULT,
                0,
                List.of());
        float[] values = new float[Band.ALIGNMENT * pair.width() * STRIDE];
        try (FrameWriter writer = new FrameWriter(file, spec)) {
            for (int top = 0; top < pair.height(); top += Band.ALIGNMENT) {
                Band band = new Band(
                        top, Math.min(Band.ALIGNMENT, pair.height() - top), pair.width(), FilmLayout.RGBA, values);
                for (int y = top; y < top + band.rows(); y++) {
                    for (int x = 0; x < pair.width(); x++) {
                        Vec3 color = color(pair.counts(x, y) ? pair.error(x, y) : 0, scale);
                        int at = band.rowStart(y) + STRIDE * x;
                        values[at] = (float) color.x();
                        values[at + 1] = (float) color.y();
                        values[at + 2] = (float) color.z();
                    }
                }
                Failures.await(writer.accept(band));
            }
            Failures.await(writer.finish());
        }
    }

    private static Vec3 color(double error, double scale) {
        return Vec3.along(RAMP, error == 0 ? 0 : error / scale);
    }
}
