package org.domeray.color;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.math.Vec3;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;

/**
 * How a picture's numbers become linear light with the Rec. 709 primaries: a tone curve for each channel, then a matrix. It is
 * computed here and not by Java's colour engine, so that every JVM gives the same numbers.
 */
public record ColorProfile(List<DoubleUnaryOperator> curves, Matrix3dc toRec709) {
    /** CIE x and y of red, green, blue and white. */
    private static final double[] REC709 = {0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329};

    private static final Vec3 D50 = new Vec3(0.9642, 1, 0.8249);
    private static final Matrix3dc BRADFORD =
            new Matrix3d(0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367, 1.0296);
    private static final Matrix3dc FROM_XYZ = toXyz(REC709).invert();
    private static final List<DoubleUnaryOperator> LINEAR = Collections.nCopies(3, value -> value);
    private static final int ICC_HEADER = 128;

    /** Linear CIE XYZ, whose white is left as it is. */
    public static final ColorProfile XYZ = new ColorProfile(LINEAR, FROM_XYZ);

    /** Linear light with other primaries. Their white becomes ours, unless the channels are X, Y and Z themselves. */
    public static ColorProfile ofChromaticities(double[] xy) {
        Matrix3d toXyz = toXyz(xy);
        boolean isXyz = toXyz.equals(new Matrix3d(), 1e-3);
        return isXyz ? XYZ : new ColorProfile(LINEAR, fromXyz(whiteOf(xy)).mul(toXyz));
    }

    /** From RGB with some chromaticities to CIE XYZ. */
    public static Matrix3d toXyz(double[] xy) {
        Matrix3d primaries = new Matrix3d();
        for (int i = 0; i < 3; i++) {
            primaries.setColumn(i, xy[2 * i], xy[2 * i + 1], 1 - xy[2 * i] - xy[2 * i + 1]);
        }
        Vec3 weights = times(primaries.invert(new Matrix3d()), whiteOf(xy));
        return primaries.scale(weights.x(), weights.y(), weights.z());
    }

    public static double[] rec709Chromaticities() {
        return REC709.clone();
    }

    private static Vec3 whiteOf(double[] xy) {
        return new Vec3(xy[6], xy[7], 1 - xy[6] - xy[7]).times(1 / xy[7]);
    }

    /** With Bradford's chromatic adaptation from a white to ours. */
    private static Matrix3d fromXyz(Vec3 white) {
        Vec3 from = times(BRADFORD, white);
        Vec3 to = times(BRADFORD, whiteOf(REC709));
        return FROM_XYZ.mul(BRADFORD.invert(new Matrix3d()), new Matrix3d())
                .scale(to.x() / from.x(), to.y() / from.y(), to.z() / from.z())
                .mul(BRADFORD);
    }

    private static Vec3 times(Matrix3dc matrix, Vec3 v) {
        return Vec3.of(matrix.transform(new Vector3d(v.x(), v.y(), v.z())));
    }

    /** A grey or a matrix profile, as ICC.1 gives them. Empty for one of look-up tables, or a damaged one. */
    public static Optional<ColorProfile> ofIcc(byte[] bytes) {
        try {
            ByteBuffer profile = ByteBuffer.wrap(bytes);
            Optional<ByteBuffer> grey = tag(profile, "kTRC");
            if (grey.isPresent()) {
                return Optional.of(new ColorProfile(Collections.nCopies(3, curve(grey.get())), new Matrix3d()));
            }
            List<DoubleUnaryOperator> curves = new ArrayList<>();
            Matrix3d toXyz = new Matrix3d();
            for (String channel : List.of("r", "g", "b")) {
                ByteBuffer xyz = tag(profile, channel + "XYZ").orElseThrow();
                toXyz.setColumn(curves.size(), fixed(xyz, 8), fixed(xyz, 12), fixed(xyz, 16));
                curves.add(curve(tag(profile, channel + "TRC").orElseThrow()));
            }
            return Optional.of(new ColorProfile(curves, fromXyz(D50).mul(toXyz)));
        } catch (IndexOutOfBoundsException | NoSuchElementException e) {
            return Optional.empty();
        }
    }

    private static Optional<ByteBuffer> tag(ByteBuffer profile, String name) {
        int wanted = ByteBuffer.wrap(name.getBytes(StandardCharsets.US_ASCII)).getInt();
        return IntStream.range(0, profile.getInt(ICC_HEADER))
                .map(i -> ICC_HEADER + 4 + 12 * i)
                .filter(at -> profile.getInt(at) == wanted)
                .mapToObj(at -> profile.slice(profile.getInt(at + 4), profile.getInt(at + 8)))
                .findFirst();
    }

    private static double fixed(ByteBuffer data, int at) {
        return data.getInt(at) / 65536.0;
    }

    private static DoubleUnaryOperator curve(ByteBuffer tag) {
        if (tag.get(0) == 'p') {
            return parametric(tag);
        }
        double[] table = IntStream.range(0, tag.getInt(8))
                .mapToDouble(i -> tag.getChar(12 + 2 * i))
                .toArray();
        if (table.length < 2) {
            return value -> StrictMath.pow(value, table.length == 0 ? 1 : table[0] / 256);
        }
        return value -> {
            double place = value * (table.length - 1);
            int below = Math.min((int) place, table.length - 2);
            return (table[below] + (place - below) * (table[below + 1] - table[below])) / 65535;
        };
    }

    /** The five types of ICC.1, table 68, with their parameters g, a, b, c, d, e and f. */
    private static DoubleUnaryOperator parametric(ByteBuffer tag) {
        int type = tag.getShort(8);
        double[] p = {1, 1, 0, 0, 0, 0, 0};
        for (int i = 0; i < new int[] {1, 3, 4, 5, 7}[type]; i++) {
            p[i] = fixed(tag, 12 + 4 * i);
        }
        DoubleUnaryOperator power = x -> StrictMath.pow(Math.max(0, p[1] * x + p[2]), p[0]);
        return type < 3
                ? x -> power.applyAsDouble(x) + p[3]
                : x -> x >= p[4] ? power.applyAsDouble(x) + p[5] : p[3] * x + p[6];
    }

    /** To within the rounding of the profiles that are called sRGB. */
    public boolean hasRec709Primaries() {
        return toRec709.equals(new Matrix3d(), 0.004);
    }

    public boolean hasSrgbCurve() {
        return hasCurve(Transfer.SRGB);
    }

    /** Empty if it has other primaries than ours, or a curve that frames cannot have. */
    public Optional<Transfer> transfer() {
        double gamma = Math.rint(100 * StrictMath.log(curves.get(0).applyAsDouble(0.5)) / StrictMath.log(0.5)) / 100;
        return Stream.of(Transfer.SRGB, Transfer.REC709, Transfer.plain(gamma))
                .filter(transfer -> hasRec709Primaries() && hasCurve(transfer))
                .findFirst();
    }

    /** To within a step of 8 bits, or what a table of 16 bits can tell. */
    private boolean hasCurve(Transfer transfer) {
        return curves.stream()
                .allMatch(curve -> IntStream.rangeClosed(0, 255).allMatch(level -> {
                    double linear = curve.applyAsDouble(level / 255.0);
                    return Math.abs(255 * transfer.encode(linear) - level) < 1
                            || Math.abs(linear - transfer.decode(level / 255.0)) < 2e-5;
                }));
    }
}
