package org.domeray.pack.film;

/**
 * Pixels of a picture, {@code spacing} apart and moved by {@code shift} pixels. An eye is -1 for the left, 1 for the
 * right and 0 for neither. Its tiles form {@code runs}, which are taken {@code runStep} apart.
 */
public record BandData(
        int firstRow,
        int rows,
        int width,
        int spacing,
        double shift,
        int upperEye,
        int lowerEye,
        int runs,
        int runStep) {}
