package org.domeray.pack.film;

/**
 * Pixels of a picture, {@code spacing} apart and moved by {@code shift} pixels. A side is that of {@code Eye}. Its
 * blocks form {@code runs}, which are taken {@code runStep} apart.
 */
public record BandData(
        int firstRow,
        int rows,
        int width,
        int spacing,
        double shift,
        int upperSide,
        int lowerSide,
        int runs,
        int runStep) {}
