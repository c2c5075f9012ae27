package org.domeray.pack.film;

/**
 * One scramble of a pixel's samples. Without a variance layer it has them all. Otherwise others came {@code before}
 * it, and the last one's scale turns the sums of squares into the variance of the mean.
 */
public record ReplicateData(int seed, int samples, int before, double varianceScale) {}
