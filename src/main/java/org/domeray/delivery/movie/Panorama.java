package org.domeray.delivery.movie;

import java.util.Optional;
import java.util.stream.IntStream;
import org.domeray.delivery.DisplayedFrames;
import org.domeray.error.InputException;
import org.domeray.film.Band;
import org.domeray.film.PictureRows;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.camera.Raster;

/** A dome master as a level, equirectangular picture of the whole sphere. It is black where the dome is not. */
final class Panorama {
    private final DisplayedFrames frames;
    private final Size size;

    /** That to which each eye of the master is shrunk first, so that its pixels are about as large as the panorama's. */
    private final Size source;

    /** For each pixel of one eye, its place in the source; NaN outside the dome. */
    private final float[] places;

    private Panorama(DisplayedFrames frames, int widest, Lens lens, double tilt) {
        this.frames = frames;
        int width = (int) Math.max(4, Math.min(widest, frames.size().width() * 360 / lens.fov())) / 4 * 4;
        size = new Size(width, width / 2);
        source = frames.within((int) Math.ceil(width * lens.fov() / 360));
        places = new float[2 * size.width() * size.height()];
        double sin = StrictMath.sin(Math.toRadians(tilt));
        double cos = StrictMath.cos(Math.toRadians(tilt));
        double scale = lens.scale(source);
        Raster sphere = new Raster(Lens.of(Projection.EQUIRECTANGULAR, 360), size);
        IntStream.range(0, size.width() * size.height()).parallel().forEach(i -> {
            int row = i / size.width();
            Vec3 seen = sphere.direction(i % size.width() + 0.5, row + 0.5);
            double front = seen.z() * cos + seen.y() * sin;
            double aside = Math.max(StrictMath.hypot(seen.x(), front), 1e-12);
            double angle = StrictMath.atan2(aside, seen.z() * sin - seen.y() * cos);
            double x = lens.centreX(source) + seen.x() / aside * angle / scale;
            double y = lens.centreY(source) + front / aside * angle / scale;
            boolean shown = Math.toDegrees(angle) < lens.fov() / 2
                    && x >= 0
                    && x < source.width()
                    && y >= 0
                    && y < source.height();
            places[2 * i] = shown ? (float) x - 0.5f : Float.NaN;
            places[2 * i + 1] = (float) y - 0.5f;
        });
    }

    /** Empty for frames that are a panorama already. */
    static Optional<Panorama> of(DisplayedFrames frames, int widest, Lens lens, double tilt) {
        if (frames.size().width() == 2 * frames.size().height() && lens.crop().equals(Lens.Crop.NONE)) {
            return Optional.empty();
        }
        if (lens.projection() != Projection.EQUIDISTANT
                || (lens.crop().equals(Lens.Crop.NONE)
                        && frames.size().width() != frames.size().height())) {
            throw new InputException(
                    "--preset headset: these frames are no equidistant dome masters; convert them with 'domeray reproject --to equirectangular'");
        }
        return Optional.of(new Panorama(frames, widest, lens, tilt));
    }

    /** Of one eye. */
    Size size() {
        return size;
    }

    /** The eyes one over the other, sampled bilinearly. */
    PictureRows.Pixels read(int frame) {
        Band master = PictureRows.whole(frames.read(frame, source), source.stacked(frames.eyes()));
        return (x, y, into, at) -> {
            int place = 2 * (y % size.height() * size.width() + x);
            float across = Math.min(Math.max(places[place], 0), source.width() - 1);
            float down = Math.min(Math.max(places[place + 1], 0), source.height() - 1);
            for (int corner = 0; corner < 4 && !Float.isNaN(across); corner++) {
                int column = (int) across + corner % 2;
                int row = (int) down + corner / 2;
                float share = (1 - Math.abs(column - across)) * (1 - Math.abs(row - down));
                int from = master.rowStart(y / size.height() * source.height() + row) + column * master.stride();
                for (int channel = 0; share > 0 && channel < 3; channel++) {
                    into[at + channel] += share * master.values()[from + channel];
                }
            }
        };
    }
}
