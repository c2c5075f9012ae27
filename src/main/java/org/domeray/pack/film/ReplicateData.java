package org.domeray.pack.film;

/**
 * One scramble of a pixel's samples. Except in a reference image, it has them all. Otherwise other replicates took
 * {@code samplesBefore}, and the last one's scale turns the sums of squares into the variance of the mean.
 */
public record ReplicateData(int seed, int samples, int samplesBefore, double varianceScale) {}
