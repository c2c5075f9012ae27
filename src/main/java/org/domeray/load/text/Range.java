package org.domeray.load.text;

/** The numbers that a key accepts, and the words for them. */
public record Range(double least, double most, String words) {
    /** Squares of lengths must fit in a float. This is 32 parsecs. */
    private static final double HUGE = 1e18;

    public static final Range ANY = new Range(-HUGE, HUGE, "a number between -1e18 and 1e18");
    public static final Range NOT_NEGATIVE = new Range(0, HUGE, "a number from 0 to 1e18");
    public static final Range POSITIVE = new Range(1 / HUGE, HUGE, "a number above 0, up to 1e18");
    public static final Range UNIT = between(0, 1);

    public static Range between(int least, int most) {
        return new Range(least, most, "a number from " + least + " to " + most);
    }

    public static Range aboveZeroUpTo(int most) {
        return new Range(1e-6, most, "a number above 0, up to " + most);
    }

    public boolean holds(double value) {
        return value >= least && value <= most;
    }
}
