package org.domeray.delivery.light;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.delivery.DisplayedFrames;
import org.domeray.film.Band;
import org.domeray.film.PictureRows;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Raster;

/** Frames shrunk to a few thousand cells, each with its share of the picture's solid angle. */
final class Thumbnails {
    private static final int CELLS_ACROSS = 64;

    private final DisplayedFrames frames;
    private final Size size;
    private final double[] shares;

    Thumbnails(DisplayedFrames frames, Lens lens) {
        this.frames = frames;
        size = frames.within(CELLS_ACROSS);
        Raster raster = new Raster(lens, size);
        double[] angles = IntStream.range(0, size.width() * size.height())
                .mapToDouble(cell -> {
                    int row = cell / size.width();
                    double x = cell % size.width() + 0.5;
                    return raster.shows(x, row + 0.5) ? raster.solidAngle(x, row + 0.5) : 0;
                })
                .toArray();
        double whole = Arrays.stream(angles).sum();
        shares = Arrays.stream(angles).map(angle -> angle / whole).toArray();
    }

    /** They add up to 1. */
    double[] shares() {
        return shares;
    }

    /** For each eye, the linear colour of each cell. */
    List<List<Vec3>> read(int frame) {
        Band cells = PictureRows.whole(frames.read(frame, size), size.stacked(frames.eyes()));
        return IntStream.range(0, frames.eyes())
                .mapToObj(eye -> IntStream.range(0, shares.length)
                        .map(cell -> (eye * shares.length + cell) * cells.stride())
                        .mapToObj(at -> new Vec3(cells.values()[at], cells.values()[at + 1], cells.values()[at + 2]))
                        .toList())
                .toList();
    }
}
