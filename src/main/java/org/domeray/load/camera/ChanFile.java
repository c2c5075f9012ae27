package org.domeray.load.camera;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.domeray.animation.Animated;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Place;
import org.domeray.load.document.Range;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.model.ModelFormat;
import org.domeray.load.model.gltf.AnimationOptions;
import org.domeray.load.model.gltf.AnimationSampler;
import org.domeray.load.model.gltf.GltfDocument;
import org.domeray.load.model.gltf.NodeHierarchy;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Camera moves that were made elsewhere. Such a camera looks along its own -Z, with +Y up. */
public final class ChanFile {
    /** The axes about which a {@code .chan} file's angles turn, the first applied first. */
    public enum RotationOrder {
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

    /** The camera that has a name, or the only one. */
    public static Animated<Matrix4dc> gltf(Path file, @Nullable Value name, AnimationOptions playback, Assets assets)
            throws IOException {
        GltfDocument document = GltfDocument.read(file, ModelFormat.of(file).orElseThrow(), assets);
        Map<String, Integer> cameras = document.cameras();
        if (cameras.isEmpty()) {
            throw new IOException("it holds no camera. Export it again with cameras included");
        }
        if (name == null && Set.copyOf(cameras.values()).size() > 1) {
            throw new IOException(
                    "it holds several cameras. Add 'name' with one of " + String.join(", ", cameras.keySet()));
        }
        String wanted = name == null ? cameras.keySet().iterator().next() : name.text("the name of a camera");
        Integer node = cameras.get(wanted);
        if (node == null) {
            throw requireNonNull(name)
                    .error("the file has no camera '" + wanted + "'; " + Suggestion.of(wanted, cameras.keySet()));
        }
        Animated<NodeHierarchy.Pose> poses = document.nodes().tree().play(playback);
        return Animated.derived(time -> poses.at(time).transforms().get(node), poses);
    }

    /** Between its frames the camera moves straight and turns the short way. */
    public static Animated<Matrix4dc> chan(Path file, RotationOrder order, double fps) throws IOException {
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
        double[] times =
                rows.keySet().stream().mapToDouble(frame -> (frame - 1) / fps).toArray();
        AnimationSampler place = channel(times, rows, row -> Arrays.copyOfRange(row, 1, 4), false);
        AnimationSampler turn = channel(times, rows, row -> AnimationSampler.numbers(turn(row, order)), true);
        return time -> new Matrix4d()
                .translationRotate(new Vector3d(place.at(time)), AnimationSampler.quaternion(turn.at(time)));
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

    private static Quaterniond turn(double[] row, RotationOrder order) {
        Quaterniond turn = new Quaterniond();
        for (int i = 0; i < 3; i++) {
            int axis = order.name().charAt(i) - 'X';
            turn.premul(new Quaterniond().fromAxisAngleDeg(new Vector3d().setComponent(axis, 1), row[4 + axis]));
        }
        return turn;
    }

    private static AnimationSampler channel(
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
