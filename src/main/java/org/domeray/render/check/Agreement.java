package org.domeray.render.check;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.scene.film.DenoisePass;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.film.Merge;

/**
 * How far two builds agree on a sample of pixels. Sampling is stateless, so right builds differ only where rounding sends
 * a path another way. How often that happens depends on the scene, and is measured: the reference is traced again with
 * its rays slightly perturbed, and the pixels that this changes are unstable.
 *
 * @param differing the stable pixels that differ by over 1%
 * @param bias the mean difference of compressed brightness, from -1 to 1
 * @param biasError its standard error
 */
public record Agreement(int pixels, int unstable, int differing, double bias, double biasError) {
    /** Channels that are compared together. */
    private record Layer(int first, int channels) {}

    private static final Layer COLOR = new Layer(0, 3);

    private static final double TOLERANCE = 0.01;

    /** A value may also be off by this part of its layer's usual size. */
    private static final double FLOOR = 1e-3;

    private static final double MOST_BIAS = 1e-3;
    private static final int BIAS_SIGMAS = 6;

    static Agreement of(PixelSample sample, PixelSample reference, PixelSample shifted) {
        IntPredicate unstable = differences(shifted, reference);
        IntPredicate differing = differences(sample, reference);
        int pixels = reference.pixels();
        // Brightness is compressed, or one firefly would outweigh the picture.
        double scale = medianMagnitude(reference, COLOR) + Float.MIN_NORMAL;
        double sum = 0;
        double squares = 0;
        for (int pixel = 0; pixel < pixels; pixel++) {
            double change =
                    compressed(sample.brightness(pixel), scale) - compressed(reference.brightness(pixel), scale);
            sum += change;
            squares += change * change;
        }
        return new Agreement(
                pixels,
                (int) IntStream.range(0, pixels).filter(unstable).count(),
                (int) IntStream.range(0, pixels)
                        .filter(differing.and(unstable.negate()))
                        .count(),
                sum / pixels,
                Math.sqrt(squares) / pixels);
    }

    /** Rounding also changes some pixels that the shift did not: up to half as many, where two surfaces coincide. */
    public boolean holds() {
        return differing <= 2 + pixels / 500 + 0.6 * unstable && Math.abs(bias) <= MOST_BIAS + BIAS_SIGMAS * biasError;
    }

    private static double compressed(double brightness, double scale) {
        return Double.isInfinite(brightness) ? 1 : brightness / (Math.abs(brightness) + scale);
    }

    private static IntPredicate differences(PixelSample sample, PixelSample reference) {
        IntPredicate any = pixel -> false;
        for (Layer layer : layersOf(reference.layout())) {
            double floor = FLOOR * medianMagnitude(reference, layer);
            any = any.or(pixel -> {
                double allowed = TOLERANCE * magnitude(reference, layer, pixel) + floor;
                return channelsOf(layer).anyMatch(channel -> {
                    float found = sample.get(pixel, channel);
                    float wanted = reference.get(pixel, channel);
                    return found != wanted && !(Math.abs(found - wanted) <= allowed);
                });
            });
        }
        return any;
    }

    /** The variance of a noiseless pixel is all rounding, so it is left out. */
    private static List<Layer> layersOf(FilmLayout layout) {
        return Stream.concat(
                        Stream.of(COLOR, new Layer(FilmLayout.ALPHA, 1)),
                        layout.spans().stream()
                                .filter(span -> span.merge() != Merge.VARIANCE
                                        && !(layout.hasPasses() && span.equals(layout.span(DenoisePass.MOMENTS))))
                                .map(span -> new Layer(span.offset(), span.floats())))
                .toList();
    }

    private static IntStream channelsOf(Layer layer) {
        return IntStream.range(layer.first, layer.first + layer.channels);
    }

    private static double magnitude(PixelSample sample, Layer layer, int pixel) {
        return channelsOf(layer)
                .mapToDouble(channel -> Math.abs(sample.get(pixel, channel)))
                .max()
                .orElse(0);
    }

    /** The median of the pixels that are not 0, which neither a sun nor a black sky moves. */
    private static double medianMagnitude(PixelSample sample, Layer layer) {
        double[] magnitudes = IntStream.range(0, sample.pixels())
                .mapToDouble(pixel -> magnitude(sample, layer, pixel))
                .filter(magnitude -> magnitude > 0 && Double.isFinite(magnitude))
                .sorted()
                .toArray();
        return magnitudes.length == 0 ? 0 : magnitudes[magnitudes.length / 2];
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,d of %,d stable pixels differ", differing, pixels - unstable)
                + (Math.abs(bias) <= MOST_BIAS + BIAS_SIGMAS * biasError
                        ? ""
                        : bias < 0
                                ? ", and it is darker"
                                : bias > 0 ? ", and it is brighter" : ", and some are not numbers");
    }
}
