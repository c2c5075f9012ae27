package org.domeray.load.document;

/** The numbers that a key accepts, and the words for them. A length may carry a unit. */
public record Range(double min, double max, String words, boolean isLength) {
    /** Squares of lengths must fit in a float. This is 32 parsecs. */
    private static final double HUGE = 1e18;

    public static final Range ANY = new Range(-HUGE, HUGE, "a number between -1e18 and 1e18");
    public static final Range NOT_NEGATIVE = new Range(0, HUGE, "a number from 0 to 1e18");
    public static final Range POSITIVE = new Range(1 / HUGE, HUGE, "a number above 0, up to 1e18");
    /** A coordinate, which only the host holds. This is 32 million parsecs. */
    public static final Range COORDINATE =
            new Range(-1e24, 1e24, "metres between -1e24 and 1e24, or a length like 400 km, 1 au or 2.5 pc", true);

    public static final Range SCALE =
            new Range(-HUGE, HUGE, "a number between -1e18 and 1e18, or a length like 2 km", true);
    public static final Range LENGTH =
            new Range(0, HUGE, "metres from 0 to 1e18, or a length like 400 km or 1 au", true);
    public static final Range DISTANCE =
            new Range(1 / HUGE, HUGE, "metres above 0 and up to 1e18, or a length like 400 km or 1 au", true);

    /** Of a light or the sky, which may be a star's. */
    public static final Range INTENSITY = new Range(0, 1e30, "a number from 0 to 1e30");

    public static final Range UNIT = between(0, 1);

    public Range(double min, double max, String words) {
        this(min, max, words, false);
    }

    public static Range between(int min, int max) {
        return new Range(min, max, "a number from " + min + " to " + max);
    }

    public static Range aboveZeroUpTo(int max) {
        return new Range(1e-6, max, "a number above 0, up to " + max);
    }

    public boolean holds(double value) {
        return value >= min && value <= max;
    }
}
