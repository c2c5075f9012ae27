package org.domeray.math;

/** For choices that are made a million times a frame. */
public final class Angles {
    private Angles() {}

    /** To 0.004 degrees, by formula 4.4.45 of Abramowitz and Stegun. What is beyond 1 counts as 1. */
    public static double acos(double cosine) {
        double x = Math.min(Math.abs(cosine), 1);
        double angle = Math.sqrt(1 - x) * (1.5707288 + x * (-0.2121144 + x * (0.0742610 - 0.0187293 * x)));
        return cosine < 0 ? Math.PI - angle : angle;
    }
}
