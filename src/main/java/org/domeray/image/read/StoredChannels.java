package org.domeray.image.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.domeray.image.Bitmap;

/** Some channels of a frame by their names, with the numbers that its file holds. */
public final class StoredChannels {
    public static final List<String> RGBA = List.of("R", "G", "B", "A");

    /** So many floats of the largest stereo frame fit into a bitmap. */
    private static final int AT_ONCE = 4;

    /** An index of -1 stands for an alpha that the file does not have. */
    private record Channel(Bitmap bitmap, int index) {}

    private final List<Channel> channels;

    private StoredChannels(List<Channel> channels) {
        this.channels = channels;
    }

    /** Throws if one is missing, but for alpha, which is then 1. */
    public static StoredChannels read(Path file, List<String> names) throws IOException {
        List<String> layers =
                names.stream().filter(name -> !RGBA.contains(name)).toList();
        Map<String, Channel> found = new HashMap<>();
        for (int from = 0; from == 0 || from < layers.size(); from += AT_ONCE) {
            List<String> some = layers.subList(from, Math.min(from + AT_ONCE, layers.size()));
            ImageFiles.Picture picture = ImageFiles.read(file, some);
            Bitmap color = picture.bitmap();
            for (int i = 0; from == 0 && i < RGBA.size(); i++) {
                found.put(
                        RGBA.get(i),
                        new Channel(
                                color,
                                i < 3 ? (color.channels() < 3 ? 0 : i) : color.hasAlpha() ? color.channels() - 1 : -1));
            }
            for (String name : some) {
                if (picture.layer() == null) {
                    throw new IOException("it lacks one of the channels " + some);
                }
                found.put(name, new Channel(picture.layer(), some.indexOf(name)));
            }
        }
        return new StoredChannels(
                names.stream().map(name -> requireNonNull(found.get(name))).toList());
    }

    /** The channel counts as its name did. Integers are scaled to 0..1. */
    public float get(int x, int y, int channel) {
        Channel own = channels.get(channel);
        return own.index < 0 ? 1 : own.bitmap.get(x, y, own.index);
    }
}
