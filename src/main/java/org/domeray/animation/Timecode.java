package org.domeray.animation;

import java.util.Locale;

/** A frame's time: in seconds, or as hours, minutes, seconds and frames. */
public final class Timecode {
    private Timecode() {}

    /** Frame 1 is at 0. */
    public static double seconds(double frame, double fps) {
        return (frame - 1) / fps;
    }

    /** Frame 1 is 00:00:00:00. It drops no frames, so at 29.97 it counts 30. */
    public static String of(int frame, double fps) {
        long rate = Math.max(1, Math.round(fps));
        long count = Math.floorMod(frame - 1, 24 * 3600 * rate);
        long seconds = count / rate;
        return String.format(
                Locale.ROOT, "%02d:%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60, count % rate);
    }
}
