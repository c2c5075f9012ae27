package org.domeray.pack.film;

import org.domeray.pack.Features;
import org.domeray.pack.layout.Feature;
import org.domeray.scene.Snapshot;
import org.domeray.scene.film.FilmChannel;

/**
 * The floats of a pixel on the device, as {@code kernels/path/film.cl} describes them.
 *
 * @param layers those that the host keeps
 * @param replicate those with what adaptive sampling keeps between launches
 */
public record DeviceFilm(int layers, int replicate, int floats) {
    public static final DeviceFilm RGBA = new DeviceFilm(4, 4, 4);

    public static DeviceFilm of(Snapshot snapshot, Features features) {
        int layers = FilmChannel.floatsPerPixel(snapshot);
        int replicate = features.has(Feature.ADAPTIVE) && layers <= FilmChannel.SQUARES.ordinal() ? layers + 2 : layers;
        return new DeviceFilm(layers, replicate, features.has(Feature.VARIANCE) ? 2 * replicate : replicate);
    }
}
