package org.domeray.load.camera;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.domeray.animation.Animated;
import org.domeray.animation.AnimationSampler;
import org.domeray.animation.Timecode;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Place;
import org.domeray.load.document.Range;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/** A camera's move in Nuke's {@code .chan} format. The camera looks along its own -Z, with +Y up. */
final class ChanFile {
    /** The axes about which a {@code .chan} file's angles turn, the first applied first. */
    enum RotationOrder {
        XYZ,
        XZY,
        YXZ,
        YZX,
        ZXY,
        ZYX
    }

    private static final Pattern BLANKS = Pattern.compile("[\\s\u00a0;]+");
    private static final String COLUMNS =
            "write 'frame tx ty tz rx ry rz' on each line, with a field of view at most after them";

    private ChanFile() {}

    /** Between its frames the position is linear, and the rotation a slerp. */
    static Animated<Matrix4dc> read(Path file, RotationOrder order, double fps) throws IOException {
        NavigableMap<Double, double[]> rows = new TreeMap<>();
        try (BufferedReader lines = TextFile.open(file)) {
            int number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                Place place = new Place(file.toString(), number, 1);
                double[] row = row(line.replaceFirst("#.*|\u001a", "").strip(), place);
                if (row.length > 0 && rows.put(row[0] + 0.0, row) != null) {
                    throw place.error("this frame is given twice; keep one");
                }
            }
        }
        if (rows.isEmpty()) {
            throw new IOException("it holds no frame; " + COLUMNS);
        }
        double[] times = rows.keySet().stream()
                .mapToDouble(frame -> Timecode.seconds(frame, fps))
                .toArray();
        AnimationSampler translation = sampler(times, rows, row -> Arrays.copyOfRange(row, 1, 4), false);
        AnimationSampler rotation = sampler(times, rows, row -> AnimationSampler.numbers(rotation(row, order)), true);
        return time -> new Matrix4d()
                .translationRotate(new Vector3d(translation.at(time)), AnimationSampler.quaternion(rotation.at(time)));
    }

    /** Blanks part the numbers, and then a comma is a decimal point. Failing that, commas part them. */
    private static double[] row(String line, Place place) {
        if (line.isEmpty()) {
            return new double[0];
        }
        String[] words = BLANKS.split(line.replaceAll(",\\s", " "), 0);
        words = words.length == 1 ? line.split(",", 0) : words;
        if (words.length != 7 && words.length != 8) {
            throw place.error("this line has " + words.length + " columns; " + COLUMNS);
        }
        double[] row = new double[words.length];
        for (int i = 0; i < row.length; i++) {
            row[i] = Decimals.parse(words[i], true);
            if (!Range.ANY.holds(row[i])) {
                throw place.error("'" + words[i] + "' is not a number; " + COLUMNS);
            }
        }
        return row;
    }

    private static Quaterniond rotation(double[] row, RotationOrder order) {
        Quaterniond rotation = new Quaterniond();
        for (int i = 0; i < 3; i++) {
            int axis = order.name().charAt(i) - 'X';
            rotation.premul(new Quaterniond().fromAxisAngleDeg(new Vector3d().setComponent(axis, 1), row[4 + axis]));
        }
        return rotation;
    }

    private static AnimationSampler sampler(
            double[] times, Map<Double, double[]> rows, UnaryOperator<double[]> value, boolean rotation) {
        return new AnimationSampler(
                times,
                rows.values().stream()
                        .map(value)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                AnimationSampler.Interpolation.LINEAR,
                rotation);
    }
}
