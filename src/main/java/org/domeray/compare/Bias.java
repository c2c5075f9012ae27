package org.domeray.compare;

import java.util.List;
import java.util.Optional;
import org.domeray.image.read.ImageFiles;

/**
 * Tells bias from noise. Noise averages out over a block of pixels at the rate that the variance layers predict, and
 * bias does not.
 *
 * @param noiseRmse the RMSE that the variance layers explain
 * @param meanDifference first minus second, over all pixels
 * @param sigmas the most standard errors by which the whole picture's mean differs, in any colour
 * @param biasedBlocks the blocks whose mean differs by more than {@link #LIMIT} standard errors
 */
public record Bias(double noiseRmse, double meanDifference, double sigmas, int biasedBlocks, int blocks) {
    private static final int BLOCK = 16;

    /** Pure noise passes this about once in 500 million, and an 8K stereo frame has 1.2 million blocks and colours. */
    private static final double LIMIT = 6;

    /** A difference below this part of the brightness is rounding, even where there is no noise. */
    private static final double ROUNDING = 1e-4;

    public boolean found() {
        return !(sigmas <= LIMIT) || biasedBlocks > 0;
    }

    /** Empty unless both pictures are linear, and at least one has a variance layer. */
    public static Optional<Bias> of(ImagePair pair) {
        if (!pair.isLinear() || (pair.first().layer() == null && pair.second().layer() == null)) {
            return Optional.empty();
        }
        List<Sums> whole = List.of(new Sums(), new Sums(), new Sums());
        int biased = 0;
        int blocks = 0;
        for (int top = 0; top < pair.height(); top += BLOCK) {
            for (int left = 0; left < pair.width(); left += BLOCK) {
                double worst = 0;
                boolean inside = false;
                for (int color = 0; color < 3; color++) {
                    Sums block = Sums.of(pair, left, top, color);
                    whole.get(color).add(block);
                    worst = Math.max(worst, block.sigmas());
                    inside = block.count > 0;
                }
                blocks += inside ? 1 : 0;
                biased += worst <= LIMIT ? 0 : 1;
            }
        }
        double count = whole.stream().mapToDouble(sums -> sums.count).sum();
        return Optional.of(new Bias(
                Math.sqrt(whole.stream().mapToDouble(sums -> sums.stated).sum() / count),
                whole.stream().mapToDouble(sums -> sums.difference).sum() / count,
                whole.stream().mapToDouble(Sums::sigmas).max().orElseThrow(),
                biased,
                blocks));
    }

    /** Sums over some pixels of one colour. */
    private static final class Sums {
        private double count;
        private double difference;
        private double brightness;
        private double stated;

        /** Of the summed difference. Where a picture states none, the scatter of the differences stands in. */
        private double variance;

        static Sums of(ImagePair pair, int left, int top, int color) {
            Sums sums = new Sums();
            double squares = 0;
            for (int y = top; y < Math.min(top + BLOCK, pair.height()); y++) {
                for (int x = left; x < Math.min(left + BLOCK, pair.width()); x++) {
                    if (pair.counts(x, y)) {
                        double difference = pair.difference(x, y, color);
                        sums.count++;
                        sums.difference += difference;
                        sums.brightness += Math.abs(pair.value(pair.first(), x, y, color));
                        sums.stated += stated(pair.first(), x, y, color) + stated(pair.second(), x, y, color);
                        squares += difference * difference;
                    }
                }
            }
            boolean complete = pair.first().layer() != null && pair.second().layer() != null;
            // The variance of a sliver of a block at the rim is too poorly known to judge it by.
            boolean sliver = sums.count < BLOCK * BLOCK / 4.0;
            double scatter = sliver ? squares : complete ? 0 : squares - sums.difference * sums.difference / sums.count;
            sums.variance = Math.max(sums.stated, scatter);
            return sums;
        }

        private static double stated(ImageFiles.Picture picture, int x, int y, int color) {
            return picture.layer() == null ? 0 : picture.layer().get(x, y, color);
        }

        void add(Sums other) {
            count += other.count;
            difference += other.difference;
            brightness += other.brightness;
            stated += other.stated;
            variance += other.variance;
        }

        double sigmas() {
            return Math.abs(difference) <= ROUNDING * brightness ? 0 : Math.abs(difference) / Math.sqrt(variance);
        }
    }
}
