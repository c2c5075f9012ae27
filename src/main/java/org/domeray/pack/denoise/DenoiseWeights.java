package org.domeray.pack.denoise;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.io.Resources;
import org.domeray.math.Half;

/**
 * The trained weights, which {@code make denoiser} makes. Their file is little-endian halves in the order that the kernel reads:
 * the gathering network, the U-Net's encoder from its finest level and its decoder from its coarsest, and then three heads for each level.
 *
 * <p>A layer's outputs come in groups, of 16 or for a convolution of 24. A group has that many weights for each tap and input, and then its biases.
 */
public final class DenoiseWeights {
    /** Of the U-Net, and of the filter's pyramids. */
    public static final int LEVELS = 5;

    public static final int GATHER_INPUTS = 32;
    public static final int INPUTS = 24;
    public static final int GATHER = 0;

    private static final int GROUP = 16;
    private static final int NARROW = 24;
    private static final int WIDE = 48;

    /** A 3 x 3 convolution. */
    public record Convolution(int offset, int inputs, int outputs) {
        int end() {
            return offset + (9 * inputs + 1) * outputs;
        }
    }

    private static final List<Convolution> CONVOLUTIONS = convolutions();

    private DenoiseWeights() {}

    private static List<Convolution> convolutions() {
        int[] channels = {INPUTS, NARROW, NARROW, WIDE, WIDE, WIDE, WIDE, WIDE, WIDE, NARROW, NARROW};
        List<Convolution> layers = new ArrayList<>();
        int offset = GROUP * (GATHER_INPUTS + 1 + 2 * (GROUP + 1));
        for (int i = 1; i < channels.length; i++) {
            layers.add(new Convolution(offset, channels[i - 1], channels[i]));
            offset = layers.get(i - 1).end();
        }
        return List.copyOf(layers);
    }

    /** It comes before the encoder's finest level. */
    public static Convolution stem() {
        return CONVOLUTIONS.get(0);
    }

    public static Convolution encoder(int level) {
        return CONVOLUTIONS.get(1 + level);
    }

    /** At the coarsest level, it is the encoder's. */
    public static Convolution decoder(int level) {
        return CONVOLUTIONS.get(CONVOLUTIONS.size() - 1 - level);
    }

    /** The offset of a level's head: 0 for diffuse light, 1 for specular, and 2 for the second filter. */
    public static int head(int level, int head) {
        int before =
                IntStream.range(0, level).map(finer -> 3 * headFloats(finer)).sum();
        return decoder(0).end() + before + head * headFloats(level);
    }

    private static int headFloats(int level) {
        return GROUP * (decoder(level).outputs + 1);
    }

    public static float[] read() {
        ByteBuffer halves = ByteBuffer.wrap(Resources.bytes("denoiser.weights")).order(ByteOrder.LITTLE_ENDIAN);
        float[] values = new float[head(LEVELS - 1, 3)];
        if (halves.remaining() != Short.BYTES * values.length) {
            throw new IllegalStateException("the denoiser's weights are those of another network");
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = Half.toFloat(halves.getShort());
        }
        return values;
    }
}
