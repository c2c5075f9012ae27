package org.domeray.film.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.domeray.film.Band;
import org.domeray.film.PictureRows;
import org.domeray.image.read.StoredChannels;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.FilmLayout;

/**
 * The channels in which an EXR keeps its shots as they were before anything was drawn or mixed, so that it can be graded. The
 * first shot's are 0 wherever the picture itself is the same, and its mask is 1 elsewhere.
 */
public final class KeptShots {
    private static final String MASK = "source.mask";

    private static final List<String> RGBA = StoredChannels.RGBA;

    private KeptShots() {}

    public static List<String> colorOf(int shot) {
        return RGBA.stream().map(channel -> prefixOf(shot) + "." + channel).toList();
    }

    private static List<String> annotationsOf(int shot) {
        return RGBA.stream()
                .map(channel -> prefixOf(shot) + "_annotations." + channel)
                .toList();
    }

    private static String prefixOf(int shot) {
        return shot == 0 ? "source" : "source" + (shot + 1);
    }

    /** Each shot's colour and any annotations, and then the mask. */
    static List<String> channels(List<FilmLayout> shots) {
        List<String> names = new ArrayList<>();
        for (int shot = 0; shot < shots.size(); shot++) {
            names.addAll(colorOf(shot));
            names.addAll(shots.get(shot).aovs().contains(Aov.ANNOTATIONS) ? annotationsOf(shot) : List.of());
        }
        names.add(MASK);
        return names;
    }

    public static boolean isKept(String channel) {
        return channel.matches("source2?(_annotations)?\\.([RGBA]|mask)");
    }

    /** Of a shot in a file that has some channels. */
    public static FilmLayout layoutOf(int shot, List<String> channels) {
        return new FilmLayout(channels.containsAll(annotationsOf(shot)) ? Set.of(Aov.ANNOTATIONS) : Set.of());
    }

    /** A shot in its {@link #layoutOf layout}, from a file's channels and their names, which start with its RGBA. */
    public static PictureRows.Pixels pixels(int shot, StoredChannels file, List<String> names) {
        int mask = names.indexOf(MASK);
        int[] kept = Stream.concat(colorOf(shot).stream(), annotationsOf(shot).stream())
                .mapToInt(names::indexOf)
                .toArray();
        int floats = layoutOf(shot, names).stride();
        return (x, y, into, at) -> {
            boolean same = shot == 0 && (mask < 0 || file.get(x, y, mask) == 0);
            for (int i = 0; i < floats; i++) {
                into[at + i] = file.get(x, y, same && i < RGBA.size() ? i : kept[i]);
            }
        };
    }

    /** Copies a row of the shots into the ends of a wider band's pixels. */
    static void keep(List<Band> shots, Band wide, int floats, int row) {
        for (int x = 0; x < wide.width(); x++) {
            int to = wide.rowStart(row) + (x + 1) * wide.stride() - floats;
            for (Band shot : shots) {
                int from = shot.rowStart(row) + x * shot.stride();
                System.arraycopy(shot.values(), from, wide.values(), to, RGBA.size());
                to += RGBA.size();
                if (shot.layout().aovs().contains(Aov.ANNOTATIONS)) {
                    System.arraycopy(
                            shot.values(),
                            from + shot.layout().offset(Aov.ANNOTATIONS),
                            wide.values(),
                            to,
                            RGBA.size());
                    to += RGBA.size();
                }
            }
        }
    }

    /** Once the row's picture is finished. */
    static void mask(Band wide, int floats, int row) {
        float[] values = wide.values();
        for (int at = wide.rowStart(row), end = wide.rowStart(row + 1); at < end; at += wide.stride()) {
            int kept = at + wide.stride() - floats;
            if (Arrays.equals(values, at, at + RGBA.size(), values, kept, kept + RGBA.size())) {
                Arrays.fill(values, kept, kept + RGBA.size(), 0);
            } else {
                values[at + wide.stride() - 1] = 1;
            }
        }
    }
}
