package org.domeray.delivery.movie;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.domeray.animation.FrameList;
import org.domeray.error.InputException;
import org.domeray.load.Show;
import org.domeray.scene.camera.Camera;
import org.domeray.show.NamePattern;
import org.jspecify.annotations.Nullable;

/**
 * What a movie or a contact sheet shows of a sequence.
 *
 * @param span the frames whose time it covers
 * @param files those of them that are read. With {@code hold}, each lasts until the next
 */
public record Playlist(
        NamePattern names,
        FrameList span,
        FrameList files,
        boolean hold,
        @Nullable Show show) {
    /**
     * Without chosen frames, it takes all of a show's, or else from the first on the disk to the last.
     *
     * @param sparse whether those that are not there are passed over
     */
    public static Playlist of(
            NamePattern names,
            @Nullable FrameList chosen,
            @Nullable Show show,
            @Nullable String shot,
            boolean sparse,
            boolean hold) {
        boolean whole =
                show != null && names.hasNumber() && show.format().frames().size() > 1;
        FrameList span =
                chosen != null ? chosen : show != null && whole ? show.format().frames() : names.span();
        if (shot != null) {
            if (show == null) {
                throw new InputException("--shot: only the show knows its shots; add --scene");
            }
            span = show.within(shot, span);
        }
        Set<Integer> there =
                sparse && names.hasNumber() ? Set.copyOf(names.onDisk().numbers()) : Set.of();
        List<Integer> found = span.numbers().stream().filter(there::contains).toList();
        return new Playlist(names, span, found.isEmpty() ? span : new FrameList(found), hold, show);
    }

    /** With at most so many files, at equal steps. */
    public Playlist thinned(int most) {
        List<Integer> all = files.numbers();
        int count = Math.min(all.size(), most);
        return new Playlist(
                names,
                span,
                new FrameList(IntStream.range(0, count)
                        .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / Math.max(count - 1, 1))))
                        .toList()),
                hold,
                show);
    }

    /** Each frame's number as often as it is shown. */
    public List<Integer> order() {
        NavigableSet<Integer> sorted = new TreeSet<>(files.numbers());
        return hold
                ? IntStream.rangeClosed(sorted.first(), Collections.max(span.numbers()))
                        .mapToObj(sorted::floor)
                        .toList()
                : files.numbers();
    }

    /** It begins with a scene's frame 1, or without a scene with the first frame on the disk. */
    public Soundtrack sound(Path track, double fps, Consumer<String> warnings) {
        if (!hold && !files.isUnbroken()) {
            throw new InputException("--frames " + files + ": sound cannot keep step with gaps; add --hold");
        }
        int first = Collections.min(files.numbers());
        FrameList onDisk = names.hasNumber() ? names.span() : files;
        int origin = Math.min(show == null ? onDisk.first() : 1, first);
        Soundtrack sound = Soundtrack.of(track, (first - origin) / fps);
        int last = show != null && show.hasShots()
                ? show.edit().frames()
                : Math.max(Collections.max(onDisk.numbers()), Collections.max(span.numbers()));
        sound.warningBeside(last - origin + 1, fps).ifPresent(warnings);
        return sound;
    }

    /** That of the first frame that was traced, if the scene is known. */
    public Optional<Camera> camera() {
        Show known = show;
        return known == null
                ? Optional.empty()
                : files.numbers().stream()
                        .flatMap(frame -> known.edit().at(frame).stream())
                        .filter(part -> known.sources().get(part.shot()).outside() == null)
                        .findFirst()
                        .map(part -> known.load(part.shot())
                                .scene()
                                .snapshot(part.frame())
                                .camera());
    }
}
