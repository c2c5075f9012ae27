package org.domeray.cli.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.domeray.animation.FrameList;
import org.domeray.delivery.Audit;
import org.domeray.image.ImageFormat;
import org.domeray.load.SceneLoader;
import org.domeray.load.document.Range;
import org.domeray.scene.camera.Eyes;
import org.domeray.show.NamePattern;
import org.domeray.show.SequenceFile;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;
import org.jspecify.annotations.Nullable;

/** Frames on the disk, as a command names them without their scene. */
public record SequenceArguments(NamePattern names, FrameList frames, Eyes eyes) {
    public static final String OTHER_PROVENANCE =
            "Some frames are stale only for their build, kind of device or traversal. --device and --traversal say which is wanted, and --allow-mixed keeps them all";

    public static final double USUAL_FPS = 30;

    private static final int MOST_REASONS = 50;

    /** Without a list, the frames run from the first that is there to the last. */
    public static SequenceArguments of(String pattern, @Nullable String frames, @Nullable String eyes) {
        NamePattern names = NamePattern.parse(pattern);
        SequenceArguments sequence = new SequenceArguments(
                names,
                frames == null ? names.span() : SceneLoader.frames(SceneOptions.valueOf("--frames", frames)),
                eyes != null
                        ? SceneOptions.valueOf("--eyes", eyes).choice(Eyes.class)
                        : names.hasEye() ? Eyes.SEPARATE : Eyes.MONO);
        names.requireDistinct(sequence.frames, sequence.eyes);
        return sequence;
    }

    public List<SequenceFile> pictures() {
        return names.pictures(frames, eyes);
    }

    public ImageFormat format() {
        return ImageFormat.of(names.toString());
    }

    /** As {@code --fps} gives it, else as the first frame records it, else a fallback. */
    public static double rate(@Nullable String given, @Nullable Stamp first, double fallback) {
        double recorded = first == null ? 0 : first.number(StampKey.FPS, 0);
        return given != null
                ? SceneOptions.valueOf("--fps", given).number(Range.aboveZeroUpTo(1000))
                : recorded > 0 ? recorded : fallback;
    }

    /** A line for each run of files that are bad for one reason. */
    public static List<String> reasons(Audit audit) {
        Map<String, List<SequenceFile>> byReason = new LinkedHashMap<>();
        audit.faults()
                .forEach((picture, reason) -> byReason.computeIfAbsent(
                                picture.eyes() + reason, unused -> new ArrayList<>())
                        .add(picture));
        return byReason.values().stream()
                .limit(MOST_REASONS)
                .map(same -> same.get(0).file() + ": " + audit.faults().get(same.get(0))
                        + (same.size() == 1 ? "" : " (frames " + SequenceFile.framesOf(same) + ")"))
                .toList();
    }
}
