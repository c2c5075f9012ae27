package org.domeray.compare;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.domeray.color.Transfer;
import org.domeray.color.TransferTable;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.image.read.ImageFiles.Picture;
import org.domeray.scene.film.Aov;

/**
 * Two pictures of one size, on one scale: linear radiance if both hold it, otherwise display values from 0 to 1.
 *
 * @param whole whether every pixel counts, not just those inside the dome's circle
 */
public record ImagePair(Picture first, Picture second, boolean whole) {
    public static ImagePair read(Path first, Path second, boolean whole) {
        ImagePair pair = new ImagePair(read(first), read(second), whole);
        Bitmap other = pair.second.bitmap();
        if (other.width() != pair.width() || other.height() != pair.height()) {
            throw new InputException(first + " is " + pair.width() + " x " + pair.height() + ", and " + second + " is "
                    + other.width() + " x " + other.height() + "; render both with the same --size and --eyes");
        }
        return pair;
    }

    private static Picture read(Path file) {
        try {
            return ImageFiles.read(file, Aov.VARIANCE.channels());
        } catch (IOException e) {
            throw new InputException(
                    file + ": cannot read it: " + Failures.reason(e)
                            + (e instanceof FileSystemException ? ". Check its name" : ""),
                    e);
        }
    }

    public int width() {
        return first.bitmap().width();
    }

    public int height() {
        return first.bitmap().height();
    }

    public boolean isLinear() {
        return first.bitmap().depth().isLinear() && second.bitmap().depth().isLinear();
    }

    /** Whether a pixel's centre is inside the circle. A picture twice as high as wide has one for each eye. */
    boolean counts(int x, int y) {
        int eyeHeight = height() == 2 * width() ? width() : height();
        double dx = 2 * x + 1 - width();
        double dy = 2 * (y % eyeHeight) + 1 - eyeHeight;
        return whole || dx * dx + dy * dy <= (double) width() * width();
    }

    float value(Picture picture, int x, int y, int color) {
        return isLinear() ? stored(picture, x, y, color) : displayed(picture, x, y, color);
    }

    double difference(int x, int y, int color) {
        return (double) value(first, x, y, color) - value(second, x, y, color);
    }

    /** The largest of a pixel's three differences; infinite if either holds a NaN. */
    double error(int x, int y) {
        double error = Math.max(
                Math.abs(difference(x, y, 0)), Math.max(Math.abs(difference(x, y, 1)), Math.abs(difference(x, y, 2))));
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    static float displayed(Picture picture, int x, int y, int color) {
        float value = stored(picture, x, y, color);
        return picture.bitmap().depth().isLinear() ? Srgb.TABLE.encode(value) : value;
    }

    private static float stored(Picture picture, int x, int y, int color) {
        return picture.bitmap().get(x, y, picture.bitmap().channels() < 3 ? 0 : color);
    }

    private static final class Srgb {
        static final TransferTable TABLE = TransferTable.of(Transfer.SRGB);
    }
}
