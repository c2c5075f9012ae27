package org.domeray.delivery;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.image.ImageFormat;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.show.Job;
import org.domeray.show.Progress;
import org.domeray.show.SequenceFile;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a sequence on the disk. What rendered it is for a {@link Provenance} to judge.
 *
 * @param faults one reason for each bad file, in the order of the pictures
 * @param good the stamps of the other files
 */
public record Audit(List<SequenceFile> pictures, Map<SequenceFile, String> faults, Map<SequenceFile, Stamp> good) {
    /** What the files must have in common, beyond their size. */
    private enum Consistency {
        NONE,
        /** They are numbered alike, a frame's eyes match, and each shot's share the settings that have no keys. */
        SETTINGS
    }

    /** Holds each file against the frame that a job would render. */
    public static Audit against(Job job, Progress progress) {
        return against(job.pictures(), SequenceFile.readAll(job.pictures(), job.format(), progress), job::stamp);
    }

    /** As the other, by what has been read of some pictures, and what each should record. */
    public static Audit against(
            List<SequenceFile> pictures, List<Stamp.Reading> readings, Function<SequenceFile, Stamp> wanted) {
        return of(pictures, readings, Consistency.NONE, (picture, stamp) -> stamp.staleBeside(wanted.apply(picture)));
    }

    /** Holds each file against the others, and against a size if one is given. */
    public static Audit among(List<SequenceFile> pictures, ImageFormat format, @Nullable Size size, Progress progress) {
        return among(pictures, SequenceFile.readAll(pictures, format, progress), size);
    }

    /** As the other, by what has been read of the pictures. */
    public static Audit among(List<SequenceFile> pictures, List<Stamp.Reading> readings, @Nullable Size size) {
        return of(
                pictures,
                readings,
                Consistency.SETTINGS,
                (picture, stamp) -> size == null ? Optional.empty() : stamp.sizeOtherThan(size));
    }

    /** Asks only that each file be whole and of one size. Shots from several scenes may be cut together. */
    public static Audit readable(List<SequenceFile> pictures, ImageFormat format, Progress progress) {
        return of(
                pictures,
                SequenceFile.readAll(pictures, format, progress),
                Consistency.NONE,
                (picture, stamp) -> Optional.empty());
    }

    private static Audit of(
            List<SequenceFile> pictures,
            List<Stamp.Reading> readings,
            Consistency consistency,
            BiFunction<SequenceFile, Stamp, Optional<String>> test) {
        Map<SequenceFile, String> faults = new HashMap<>();
        Map<SequenceFile, Stamp> whole = new LinkedHashMap<>();
        for (int i = 0; i < pictures.size(); i++) {
            SequenceFile picture = pictures.get(i);
            Stamp stamp = readings.get(i).stamp();
            if (stamp == null) {
                faults.put(picture, readings.get(i).fault());
            } else {
                test.apply(picture, stamp)
                        .or(() -> wrongEye(picture, stamp))
                        .ifPresentOrElse(reason -> faults.put(picture, reason), () -> whole.put(picture, stamp));
            }
        }
        rejectMinority(
                whole,
                faults,
                (picture, stamp) -> stamp.size(),
                (found, usual) -> "it is " + found + ", and most frames are " + usual);
        if (consistency == Consistency.SETTINGS) {
            rejectMinorityWithin(whole, faults, (picture, stamp) -> true, StampKey.FPS);
            rejectMinorityWithin(whole, faults, (picture, stamp) -> stamp.get(StampKey.SHOT), StampKey.SEED);
            rejectMinorityWithin(whole, faults, (picture, stamp) -> picture.eyes(), StampKey.EYES);
            // Builds may differ in what they put into this hash.
            rejectMinorityWithin(
                    whole,
                    faults,
                    (picture, stamp) ->
                            List.of(stamp.get(StampKey.VERSION), stamp.get(StampKey.BUILD), stamp.get(StampKey.SHOT)),
                    StampKey.SHOW);
            // A whole sequence or shot may have been renumbered, but not one frame copied over a gap.
            for (Map<SequenceFile, Stamp> shot : groups(whole, (picture, stamp) -> stamp.get(StampKey.SHOT))) {
                rejectMinority(
                        shot,
                        faults,
                        (picture, stamp) -> stamp.get(StampKey.FRAME).matches("\\d{1,9}")
                                ? Integer.parseInt(stamp.get(StampKey.FRAME)) - picture.frame()
                                : 0,
                        (found, usual) -> "it was rendered as another frame");
            }
            whole.keySet().removeIf(faults::containsKey);
            rejectMinority(
                    whole,
                    faults,
                    (picture, stamp) -> stamp.get(StampKey.SHOT).isEmpty(),
                    (found, usual) -> found
                            ? "it belongs to no shot, and most frames do"
                            : "it belongs to a show, and most frames do not");
            matchEyes(pictures, whole, faults);
        }
        return inOrder(pictures, faults, whole);
    }

    private static Audit inOrder(
            List<SequenceFile> pictures, Map<SequenceFile, String> faults, Map<SequenceFile, Stamp> whole) {
        whole.keySet().removeIf(faults::containsKey);
        Map<SequenceFile, String> ordered = new LinkedHashMap<>();
        pictures.stream().filter(faults::containsKey).forEach(picture -> ordered.put(picture, faults.get(picture)));
        return new Audit(pictures, ordered, whole);
    }

    /** With those good files among the faults for which a test gives a reason. */
    Audit rejecting(Function<Stamp, Optional<String>> test) {
        Map<SequenceFile, String> more = new HashMap<>(faults);
        good.forEach((picture, stamp) -> test.apply(stamp).ifPresent(reason -> more.put(picture, reason)));
        return inOrder(pictures, more, new LinkedHashMap<>(good));
    }

    /** With the good files of some frames among the faults. */
    public Audit rejecting(FrameList frames, String reason) {
        Set<Integer> numbers = Set.copyOf(frames.numbers());
        Map<SequenceFile, String> more = new HashMap<>(faults);
        good.keySet().stream()
                .filter(picture -> numbers.contains(picture.frame()))
                .forEach(picture -> more.put(picture, reason));
        return inOrder(pictures, more, new LinkedHashMap<>(good));
    }

    /** The stamp of a good file, if there is one. */
    public Optional<Stamp> usual() {
        return good.values().stream().findFirst();
    }

    private static Optional<String> wrongEye(SequenceFile picture, Stamp stamp) {
        String wanted = Job.nameOf(picture.eyes());
        String found = stamp.get(StampKey.EYES);
        return picture.eyes().equals(List.of(Eye.CENTRE)) || found.isEmpty() || found.equals(wanted)
                ? Optional.empty()
                : Optional.of(StampKey.EYES.mismatch(found, wanted));
    }

    /** Holds a vote on one fact in each group of files. */
    private static <G> void rejectMinorityWithin(
            Map<SequenceFile, Stamp> whole,
            Map<SequenceFile, String> faults,
            BiFunction<SequenceFile, Stamp, G> group,
            StampKey key) {
        groups(whole, group)
                .forEach(voters -> rejectMinority(voters, faults, (picture, stamp) -> stamp.get(key), key::mismatch));
        whole.keySet().removeIf(faults::containsKey);
    }

    private static <G> Collection<Map<SequenceFile, Stamp>> groups(
            Map<SequenceFile, Stamp> whole, BiFunction<SequenceFile, Stamp, G> group) {
        Map<G, Map<SequenceFile, Stamp>> groups = new HashMap<>();
        whole.forEach(
                (picture, stamp) -> groups.computeIfAbsent(group.apply(picture, stamp), unused -> new LinkedHashMap<>())
                        .put(picture, stamp));
        return groups.values();
    }

    /** Moves the files that differ from the most to the faults. In a tie the earlier frames win. */
    private static <T> void rejectMinority(
            Map<SequenceFile, Stamp> whole,
            Map<SequenceFile, String> faults,
            BiFunction<SequenceFile, Stamp, T> value,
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

    private static void matchEyes(
            List<SequenceFile> pictures, Map<SequenceFile, Stamp> whole, Map<SequenceFile, String> faults) {
        for (int i = 1; i < pictures.size(); i++) {
            Stamp left = whole.get(pictures.get(i - 1));
            Stamp right = whole.get(pictures.get(i));
            if (pictures.get(i - 1).frame() == pictures.get(i).frame()
                    && left != null
                    && right != null
                    && Stream.of(StampKey.SCENE, StampKey.SAMPLES)
                            .anyMatch(key -> !left.get(key).equals(right.get(key)))) {
                faults.put(pictures.get(i), "it does not show the scene that its left eye does");
            }
        }
    }

    public FrameList badFrames() {
        return SequenceFile.framesOf(faults.keySet());
    }
}
