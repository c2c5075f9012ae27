package org.domeray.pack;

import org.domeray.scene.FilmChannel;
import org.domeray.scene.Snapshot;

/**
 * The floats of a pixel on the device, as {@code kernels/path/film.cl} describes them.
 *
 * @param layers those that the host keeps
 * @param replicate those with what adaptive sampling keeps between launches
 */
record FilmLayout(int layers, int replicate, int floats) {
    static final FilmLayout RGBA = new FilmLayout(4, 4, 4);

    static FilmLayout of(Snapshot snapshot, Features features) {
        int layers = FilmChannel.floatsPerPixel(snapshot);
        int replicate = features.has(Feature.ADAPTIVE) && layers <= FilmChannel.SQUARES.ordinal() ? layers + 2 : layers;
        return new FilmLayout(layers, replicate, features.has(Feature.VARIANCE) ? 2 * replicate : replicate);
    }
}
