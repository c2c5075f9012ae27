package org.domeray.selftest;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.domeray.animation.FrameList;
import org.domeray.color.Transfer;
import org.domeray.device.Device;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.image.read.PictureUse;
import org.domeray.io.TempFolder;
import org.domeray.math.Vec3;
import org.domeray.reproject.InputImages;
import org.domeray.reproject.LensArguments;
import org.domeray.reproject.Reprojection;
import org.domeray.show.NamePattern;
import org.domeray.show.Progress;

/** Checks the reprojecting kernel on a panorama whose colours spell its directions. */
final class ReprojectionCheck {
    /** Mostly the steps of 8 bits. */
    static final double TOLERANCE = 0.01;

    private static final int ROWS = 256;

    private ReprojectionCheck() {}

    /** The largest error in a dome master that is made from it. */
    static double errorOn(Device device) {
        try (TempFolder folder = new TempFolder()) {
            Path in = folder.resolve("panorama.png");
            Path out = folder.resolve("dome.exr");
            ImageIO.write(panorama(), "png", in.toFile());
            new Reprojection(
                            new InputImages(
                                    List.of(in.toString()),
                                    List.of(),
                                    LensArguments.parse("--from", "equirectangular"),
                                    null,
                                    PictureUse.RADIANCE,
                                    warning -> {}),
                            new FrameList(List.of(1)),
                            LensArguments.parse("--to", "equidistant"),
                            LensArguments.NO_SIZE,
                            null,
                            NamePattern.parse(out.toString()),
                            null,
                            null,
                            Transfer.plain(1))
                    .run(device, Progress.SILENT);
            return errorOf(ImageFiles.read(out).bitmap());
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }

    /** A direction has x to the right, y up and z to the front. */
    private static double[] colorOf(Vec3 direction) {
        return new double[] {0.5 + direction.x() / 2, 0.5 + direction.y() / 2, 0.5 + direction.z() / 2};
    }

    private static BufferedImage panorama() {
        BufferedImage image = new BufferedImage(2 * ROWS, ROWS, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < ROWS; y++) {
            double colatitude = Math.PI * (y + 0.5) / ROWS;
            for (int x = 0; x < 2 * ROWS; x++) {
                double longitude = Math.PI * ((x + 0.5) / ROWS - 1);
                double level = Math.sin(colatitude);
                int rgb = 0;
                for (double value : colorOf(
                        new Vec3(level * Math.sin(longitude), Math.cos(colatitude), level * Math.cos(longitude)))) {
                    rgb = rgb << 8 | (int) Math.round(255 * value);
                }
                image.setRGB(x, y, rgb);
            }
        }
        return image;
    }

    private static double errorOf(Bitmap dome) {
        double error = 0;
        for (int y = 0; y < dome.height(); y++) {
            for (int x = 0; x < dome.width(); x++) {
                double right = (2 * x + 1.0) / dome.width() - 1;
                double front = (2 * y + 1.0) / dome.height() - 1;
                double radius = Math.hypot(right, front);
                double level = Math.sin(radius * Math.PI / 2) / Math.max(radius, 1e-9);
                double[] wanted = colorOf(new Vec3(level * right, Math.cos(radius * Math.PI / 2), level * front));
                // The rim's pixels are partly black.
                for (int channel = 0; channel < 3 && radius < 0.97; channel++) {
                    error = Math.max(error, Math.abs(dome.get(x, y, channel) - wanted[channel]));
                }
            }
        }
        return error;
    }
}
