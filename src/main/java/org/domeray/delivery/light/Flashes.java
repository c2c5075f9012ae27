package org.domeray.delivery.light;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.math.Vec3;

/**
 * Finds what ITU-R BT.1702 calls harmful flashing: more than three flashes in a second, over more than a quarter of the screen. A
 * flash is a pair of opposing transitions. White is taken as its 200 cd/m², and saturated red as WCAG 2 defines it.
 */
final class Flashes {
    private static final int MOST_TRANSITIONS = 6;
    private static final double MOST_AREA = 0.25;

    /** Of white: 20 and 160 cd/m². */
    private static final double LEAST_CHANGE = 0.1;

    private static final double BRIGHT = 0.8;

    private static final double SATURATED = 0.8;
    private static final double LEAST_RED_CHANGE = 20.0 / 320;

    /** One quantity of one cell through time. A transition runs from one extreme to the next, over any number of frames. */
    private static final class Track {
        private final double leastChange;

        /** The frames in which the last few began, the oldest first. */
        private final Deque<Integer> transitions = new ArrayDeque<>();

        private Extreme low = new Extreme(Double.POSITIVE_INFINITY, false);
        private Extreme high = new Extreme(Double.NEGATIVE_INFINITY, false);

        /** Of the last transition; 0 before the first. */
        private int direction;

        /** A transition counts only if one of its ends {@code qualifies}. */
        private record Extreme(double value, boolean qualifies) {}

        Track(double leastChange) {
            this.leastChange = leastChange;
        }

        /** Returns whether it flashes too fast. */
        boolean add(int frame, double value, boolean qualifies, double fps) {
            Extreme now = new Extreme(value, qualifies);
            low = value < low.value ? now : low;
            high = value > high.value ? now : high;
            boolean rises = direction <= 0 && value - low.value >= leastChange && (qualifies || low.qualifies);
            boolean falls = direction >= 0 && high.value - value >= leastChange && (qualifies || high.qualifies);
            if (rises || falls) {
                direction = rises ? 1 : -1;
                low = now;
                high = now;
                transitions.add(frame);
            }
            while (!transitions.isEmpty()
                    && (frame - transitions.element() >= fps || transitions.size() > MOST_TRANSITIONS + 1)) {
                transitions.remove();
            }
            return transitions.size() > MOST_TRANSITIONS;
        }
    }

    private final double[] shares;
    private final double fps;
    private final List<Track> luminance;
    private final List<Track> redness;

    Flashes(double[] shares, double fps) {
        this.shares = shares;
        this.fps = fps;
        luminance = Stream.generate(() -> new Track(LEAST_CHANGE))
                .limit(shares.length)
                .toList();
        redness = Stream.generate(() -> new Track(LEAST_RED_CHANGE))
                .limit(shares.length)
                .toList();
    }

    /** Takes the next frame, and returns those up to it that are now known to flash. */
    IntStream add(int frame, List<Vec3> cells) {
        double area = 0;
        IntSummaryStatistics span = new IntSummaryStatistics();
        for (int i = 0; i < shares.length; i++) {
            Vec3 color = cells.get(i);
            boolean red = color.x() > 0 && color.x() >= SATURATED * (color.x() + color.y() + color.z());
            boolean byLight = luminance.get(i).add(frame, color.luminance(), color.luminance() < BRIGHT, fps);
            boolean byRed = redness.get(i).add(frame, Math.max(color.x() - color.y() - color.z(), 0), red, fps);
            if (shares[i] > 0 && (byLight || byRed)) {
                area += shares[i];
                Deque<Integer> transitions = (byLight ? luminance : redness).get(i).transitions;
                span.accept(transitions.getFirst());
                span.accept(transitions.getLast());
            }
        }
        return area > MOST_AREA ? IntStream.rangeClosed(span.getMin(), span.getMax()) : IntStream.empty();
    }
}
