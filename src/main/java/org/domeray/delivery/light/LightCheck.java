package org.domeray.delivery.light;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.delivery.DisplayedFrames;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Lens;

/**
 * What a sequence's pixels do through time, in either eye.
 *
 * @param flashing the frames that break ITU-R BT.1702's limit
 * @param jumping those that are much brighter than both neighbours, or much darker
 */
public record LightCheck(FrameList flashing, FrameList jumping) {
    /** Of the brightest of the three frames. */
    private static final double LEAST_JUMP = 0.1;

    /** Of white. It is a third of the first level of 8 bits, so a missing night sky counts. */
    private static final double LEAST_SEEN = 1e-4;

    /** Nothing is followed across a gap in the frames. {@code progress} is told how many are done. */
    public static LightCheck of(DisplayedFrames frames, Lens lens, double fps, IntConsumer progress) {
        Thumbnails thumbnails = new Thumbnails(frames, lens);
        double[] shares = thumbnails.shares();
        List<Integer> numbers = frames.frames().stream().sorted().toList();
        NavigableSet<Integer> flashing = new TreeSet<>();
        NavigableSet<Integer> jumping = new TreeSet<>();
        List<Flashes> flashes = List.of();
        List<double[]> means = new ArrayList<>();
        for (int i = 0; i < numbers.size(); i++) {
            int frame = numbers.get(i);
            if (i == 0 || numbers.get(i - 1) != frame - 1) {
                flashes = Stream.generate(() -> new Flashes(shares, fps))
                        .limit(frames.eyes())
                        .toList();
                means.clear();
            }
            List<List<Vec3>> eyes = thumbnails.read(frame);
            means.add(eyes.stream()
                    .mapToDouble(cells -> IntStream.range(0, shares.length)
                            .mapToDouble(cell -> shares[cell] * cells.get(cell).luminance())
                            .sum())
                    .toArray());
            int last = means.size() - 1;
            for (int eye = 0; eye < eyes.size(); eye++) {
                flashes.get(eye).add(frame, eyes.get(eye)).forEach(flashing::add);
                if (last >= 2 && jumps(means.get(last - 2)[eye], means.get(last - 1)[eye], means.get(last)[eye])) {
                    jumping.add(frame - 1);
                }
            }
            progress.accept(i + 1);
        }
        return new LightCheck(new FrameList(List.copyOf(flashing)), new FrameList(List.copyOf(jumping)));
    }

    /** A cut and a fade do not, as the frame then lies nearer to one neighbour than that does to the other. */
    private static boolean jumps(double before, double own, double after) {
        double step = Math.max(own - Math.max(before, after), Math.min(before, after) - own);
        return step
                > Math.max(Math.abs(after - before), LEAST_SEEN + LEAST_JUMP * Math.max(own, Math.max(before, after)));
    }
}
