package org.domeray.compare;

/** The plain differences between two pictures. The worst pixel is counted from the top left. */
public record ErrorMetrics(double rmse, double largest, int worstX, int worstY) {
    public static ErrorMetrics of(ImagePair pair) {
        double squares = 0;
        long values = 0;
        ErrorMetrics worst = new ErrorMetrics(0, 0, 0, 0);
        for (int y = 0; y < pair.height(); y++) {
            for (int x = 0; x < pair.width(); x++) {
                if (pair.counts(x, y)) {
                    for (int color = 0; color < 3; color++) {
                        double difference = pair.difference(x, y, color);
                        squares += difference * difference;
                    }
                    values += 3;
                    if (pair.error(x, y) > worst.largest) {
                        worst = new ErrorMetrics(0, pair.error(x, y), x, y);
                    }
                }
            }
        }
        return new ErrorMetrics(
                Double.isNaN(squares) ? Double.POSITIVE_INFINITY : Math.sqrt(squares / values),
                worst.largest,
                worst.worstX,
                worst.worstY);
    }

    /** In decibels, against a peak of 1. */
    public double psnr() {
        return -20 * Math.log10(rmse);
    }
}
