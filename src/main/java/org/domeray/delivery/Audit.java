package org.domeray.delivery;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.domeray.image.Format;
import org.domeray.load.text.Decimals;
import org.domeray.scene.Eye;
import org.domeray.scene.FrameList;
import org.domeray.scene.Size;
import org.domeray.show.Fact;
import org.domeray.show.Job;
import org.domeray.show.Picture;
import org.domeray.show.Progress;
import org.domeray.show.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a sequence on the disk. What rendered it is for a {@link Maker} to judge.
 *
 * @param faults one reason for each bad file, in the order of the pictures
 * @param good the stamps of the other files
 */
public record Audit(List<Picture> pictures, Map<Picture, String> faults, Map<Picture, Stamp> good) {
    /** What the files must have in common, beyond their size. */
    private enum Likeness {
        NONE,
        /** They are numbered alike, and a frame's eyes match. */
        ORDER,
        /** That, and the settings that have no keys. */
        SETTINGS
    }

    /** Holds each file against the frame that a job would render. */
    public static Audit against(Job job, Progress progress) {
        return of(
                job.pictures(job.scene().frames()),
                job.format(),
                progress,
                Likeness.ORDER,
                (picture, stamp) -> stamp.staleBeside(job.stamp(picture)));
    }

    /** Holds each file against the others, and against a size if one is given. */
    public static Audit among(List<Picture> pictures, Format format, @Nullable Size size, Progress progress) {
        return of(
                pictures,
                format,
                progress,
                Likeness.SETTINGS,
                (picture, stamp) -> size == null ? Optional.empty() : stamp.sizeOtherThan(size));
    }

    /** Asks only that each file be whole and of one size. Shots from several scenes may be cut together. */
    public static Audit readable(List<Picture> pictures, Format format, Progress progress) {
        return of(pictures, format, progress, Likeness.NONE, (picture, stamp) -> Optional.empty());
    }

    private static Audit of(
            List<Picture> pictures,
            Format format,
            Progress progress,
            Likeness likeness,
            BiFunction<Picture, Stamp, Optional<String>> test) {
        List<Stamp.Reading> readings = Picture.readAll(pictures, format, progress);
        Map<Picture, String> faults = new HashMap<>();
        Map<Picture, Stamp> whole = new LinkedHashMap<>();
        for (int i = 0; i < pictures.size(); i++) {
            Picture picture = pictures.get(i);
            Stamp stamp = readings.get(i).stamp();
            if (stamp == null) {
                faults.put(picture, readings.get(i).fault());
            } else {
                test.apply(picture, stamp)
                        .or(() -> wrongEye(picture, stamp))
                        .ifPresentOrElse(reason -> faults.put(picture, reason), () -> whole.put(picture, stamp));
            }
        }
        outvote(
                whole,
                faults,
                (picture, stamp) -> stamp.size(),
                (found, usual) -> "it is " + found + ", and most frames are " + usual);
        if (likeness == Likeness.SETTINGS) {
            outvoteWithin(whole, faults, (picture, stamp) -> true, Fact.FPS);
            outvoteWithin(whole, faults, (picture, stamp) -> true, Fact.SEED);
            outvoteWithin(whole, faults, (picture, stamp) -> picture.eyes(), Fact.EYES);
            // Builds may differ in what they put into this hash.
            outvoteWithin(
                    whole,
                    faults,
                    (picture, stamp) -> List.of(stamp.get(Fact.VERSION), stamp.get(Fact.BUILD)),
                    Fact.SHOW);
        }
        if (likeness != Likeness.NONE) {
            // A whole sequence may have been renumbered, but not one frame copied over a gap.
            outvote(
                    whole,
                    faults,
                    (picture, stamp) -> stamp.get(Fact.FRAME).matches("\\d{1,9}")
                            ? Integer.parseInt(stamp.get(Fact.FRAME)) - picture.frame()
                            : 0,
                    (found, usual) -> "it was rendered as another frame");
            matchEyes(pictures, whole, faults);
        }
        return inOrder(pictures, faults, whole);
    }

    private static Audit inOrder(List<Picture> pictures, Map<Picture, String> faults, Map<Picture, Stamp> whole) {
        whole.keySet().removeIf(faults::containsKey);
        Map<Picture, String> ordered = new LinkedHashMap<>();
        pictures.stream().filter(faults::containsKey).forEach(picture -> ordered.put(picture, faults.get(picture)));
        return new Audit(pictures, ordered, whole);
    }

    /** With those good files among the faults for which a test gives a reason. */
    Audit rejecting(Function<Stamp, Optional<String>> test) {
        Map<Picture, String> more = new HashMap<>(faults);
        good.forEach((picture, stamp) -> test.apply(stamp).ifPresent(reason -> more.put(picture, reason)));
        return inOrder(pictures, more, new LinkedHashMap<>(good));
    }

    /** The stamp of a good file, if there is one. */
    public Optional<Stamp> usual() {
        return good.values().stream().findFirst();
    }

    private static Optional<String> wrongEye(Picture picture, Stamp stamp) {
        String wanted = Job.nameOf(picture.eyes());
        String found = stamp.get(Fact.EYES);
        return picture.eyes().equals(List.of(Eye.CENTRE)) || found.isEmpty() || found.equals(wanted)
                ? Optional.empty()
                : Optional.of(Fact.EYES.mismatch(found, wanted));
    }

    /** Holds a vote on one fact in each group of files. */
    private static <G> void outvoteWithin(
            Map<Picture, Stamp> whole, Map<Picture, String> faults, BiFunction<Picture, Stamp, G> group, Fact fact) {
        Map<G, Map<Picture, Stamp>> groups = new HashMap<>();
        whole.forEach(
                (picture, stamp) -> groups.computeIfAbsent(group.apply(picture, stamp), unused -> new LinkedHashMap<>())
                        .put(picture, stamp));
        groups.values().forEach(voters -> outvote(voters, faults, (picture, stamp) -> stamp.get(fact), fact::mismatch));
        whole.keySet().removeIf(faults::containsKey);
    }

    /** Moves the files that differ from the most to the faults. In a tie the earlier frames win. */
    private static <T> void outvote(
            Map<Picture, Stamp> whole,
            Map<Picture, String> faults,
            BiFunction<Picture, Stamp, T> value,
            BiFunction<T, T, String> reason) {
        Map<T, Integer> votes = new LinkedHashMap<>();
        whole.forEach((picture, stamp) -> votes.merge(value.apply(picture, stamp), 1, Integer::sum));
        if (votes.size() > 1) {
            T usual = Collections.max(votes.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            whole.forEach((picture, stamp) -> {
                if (!value.apply(picture, stamp).equals(usual)) {
                    faults.put(picture, reason.apply(value.apply(picture, stamp), usual));
                }
            });
            whole.keySet().removeIf(faults::containsKey);
        }
    }

    private static void matchEyes(List<Picture> pictures, Map<Picture, Stamp> whole, Map<Picture, String> faults) {
        for (int i = 1; i < pictures.size(); i++) {
            Stamp left = whole.get(pictures.get(i - 1));
            Stamp right = whole.get(pictures.get(i));
            if (pictures.get(i - 1).frame() == pictures.get(i).frame()
                    && left != null
                    && right != null
                    && Stream.of(Fact.SCENE, Fact.SAMPLES)
                            .anyMatch(fact -> !left.get(fact).equals(right.get(fact)))) {
                faults.put(pictures.get(i), "it does not show the scene that its left eye does");
            }
        }
    }

    public FrameList badFrames() {
        return Picture.framesOf(faults.keySet());
    }

    /** The frame rate that the frames record. */
    public OptionalDouble fps() {
        double fps =
                usual().map(stamp -> Decimals.parse(stamp.get(Fact.FPS), false)).orElse(Double.NaN);
        return fps > 0 ? OptionalDouble.of(fps) : OptionalDouble.empty();
    }
}
