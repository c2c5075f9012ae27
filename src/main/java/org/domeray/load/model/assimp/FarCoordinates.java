package org.domeray.load.model.assimp;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.io.Decimals;
import org.domeray.io.TempFolder;
import org.domeray.io.TextFile;
import org.domeray.load.model.ModelFormat;
import org.domeray.math.Box;
import org.domeray.math.LocalOrigin;
import org.domeray.math.Vec3;

/**
 * Gives back the precision that Assimp's floats lose far from the origin. The file is read a second time, from a copy whose far
 * vertices count from a point among them. Its nodes' translations are looked up in the file.
 */
final class FarCoordinates {
    /** Nearer than this, a float's step is below a millimetre. */
    private static final double FAR_NODE = 16384;

    /** Nearer than this, normals and texture coordinates could be taken for positions. */
    private static final double FAR_VERTEX = 16;

    private static final Pattern VERTEX_LINE = Pattern.compile("(?i)\\s*(v|vertex)\\s.*");
    private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.]+([eE][-+]?\\d+)?");
    private static final Pattern ARRAY =
            Pattern.compile("(<float_array[^>]*>|Vertices:\\s*\\*\\d+\\s*\\{\\s*a:)([^<}]*)");
    private static final Pattern TRANSLATION = Pattern.compile(
            "(<translate[^>]*>|<matrix[^>]*>|\"Lcl Translation\",\\s*\"Lcl Translation\",)([^<\\n]*+(?:\\n[-+\\d\\s.eE]*+)?+)");

    /** Reads a stand-in for the file. */
    @FunctionalInterface
    interface Importer {
        ImportedScene read(Path contents) throws IOException;
    }

    private final Vec3 origin;

    private FarCoordinates(Vec3 origin) {
        this.origin = origin;
    }

    static ImportedScene restore(ImportedScene scene, Path file, ModelFormat format, Importer importer)
            throws IOException {
        List<Box> bounds = scene.parts().stream()
                .map(part -> Box.ofPoints(part.mesh().positions(), 3))
                .toList();
        double farthest = bounds.stream()
                .mapToDouble(box -> box.centre().length())
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        FarCoordinates far = new FarCoordinates(LocalOrigin.of(bounds.stream()
                .filter(box -> box.centre().length() > farthest / 2)
                .reduce(Box.EMPTY, Box::union)));
        ImportedScene exact = scene;
        if (far.origin.length() > FAR_VERTEX && scene.parts().stream().allMatch(far::isOnOneSide)) {
            try (TempFolder folder = new TempFolder()) {
                Path copy = folder.resolve("shifted." + format);
                exact = far.shift(file, format, copy) ? far.withOrigins(importer.read(copy), scene) : scene;
            }
        }
        restoreTranslations(exact.nodes(), file, format);
        return exact;
    }

    private boolean isNear(Vec3 point) {
        return point.minus(origin).length() < origin.length() / 4;
    }

    private boolean startsNear(ImportedScene.Part part) {
        return part.mesh().vertices() > 0 && isNear(Vec3.at(part.mesh().positions(), 0));
    }

    private boolean isOnOneSide(ImportedScene.Part part) {
        boolean near = startsNear(part);
        return IntStream.range(0, part.mesh().vertices())
                .allMatch(i -> isNear(Vec3.at(part.mesh().positions(), i)) == near);
    }

    private Vec3 shifted(Vec3 point) {
        return isNear(point) ? point.minus(origin) : point;
    }

    private ImportedScene withOrigins(ImportedScene second, ImportedScene first) {
        if (second.parts().size() != first.parts().size()) {
            return first;
        }
        return second.withParts(IntStream.range(0, first.parts().size())
                .mapToObj(i -> {
                    ImportedScene.Part part = second.parts().get(i);
                    boolean moved = startsNear(first.parts().get(i)) && !startsNear(part);
                    return new ImportedScene.Part(part.mesh(), part.material(), moved ? origin : Vec3.ZERO);
                })
                .toList());
    }

    /** False if the file holds only floats, so that there is nothing to gain. */
    private boolean shift(Path file, ModelFormat format, Path copy) throws IOException {
        if (format == ModelFormat.PLY) {
            return PlyFile.of(file).shift(this::shifted, copy);
        }
        if (format == ModelFormat.FBX && BinaryFbx.is(file)) {
            Files.write(copy, new BinaryFbx(file).shift(this::shifted));
        } else if (format == ModelFormat.FBX || format == ModelFormat.DAE) {
            Files.writeString(
                    copy,
                    ARRAY.matcher(TextFile.read(file))
                            .replaceAll(array ->
                                    Matcher.quoteReplacement(array.group(1) + shiftTriples(array.group(2), false))));
        } else if (AssimpFileIo.isBinaryStl(file)) {
            return false;
        } else {
            try (BufferedReader text = TextFile.open(file);
                    BufferedWriter out = Files.newBufferedWriter(copy)) {
                for (String line = text.readLine(); line != null; line = text.readLine()) {
                    out.append(VERTEX_LINE.matcher(line).matches() ? shiftTriples(line, true) : line)
                            .append('\n');
                }
            }
        }
        return true;
    }

    /** Keeps what stands between the numbers. An OBJ's vertex may have a colour after its one triple. */
    private String shiftTriples(String text, boolean firstOnly) {
        StringBuilder out = new StringBuilder();
        List<MatchResult> triple = new ArrayList<>();
        int copied = 0;
        for (Matcher number = NUMBER.matcher(text); !(firstOnly && copied > 0) && number.find(); ) {
            triple.add(number.toMatchResult());
            if (triple.size() == 3) {
                Vec3 point = Vec3.of(triple.stream()
                        .mapToDouble(found -> Decimals.parse(found.group(), false))
                        .toArray());
                double[] moved = shifted(point).toArray();
                for (int axis = 0; axis < 3; axis++) {
                    out.append(text, copied, triple.get(axis).start())
                            .append(
                                    isNear(point)
                                            ? Decimals.format(moved[axis])
                                            : triple.get(axis).group());
                    copied = triple.get(axis).end();
                }
                triple.clear();
            }
        }
        return out.append(text, copied, text.length()).toString();
    }

    /** In place. Each far translation becomes the nearest of the file's that no other node has taken, if that is within rounding. */
    private static void restoreTranslations(List<ImportedScene.Node> nodes, Path file, ModelFormat format)
            throws IOException {
        List<double[]> far = nodes.stream()
                .map(ImportedScene.Node::transform)
                .filter(matrix -> translationOf(matrix).length() > FAR_NODE)
                .toList();
        if (far.isEmpty()) {
            return;
        }
        NavigableMap<Double, List<Vec3>> written = new TreeMap<>();
        for (Vec3 exact : format == ModelFormat.FBX && BinaryFbx.is(file)
                ? new BinaryFbx(file).translations()
                : translations(TextFile.read(file))) {
            written.computeIfAbsent(exact.mean(), unused -> new ArrayList<>()).add(exact);
        }
        for (double[] matrix : far) {
            Vec3 rounded = translationOf(matrix);
            double slack = 2 * Math.ulp((float) rounded.length());
            written.subMap(rounded.mean() - slack, rounded.mean() + slack).values().stream()
                    .flatMap(List::stream)
                    .filter(exact -> exact.minus(rounded).length() < slack)
                    .min(Comparator.comparingDouble(exact ->
                            exact.map(part -> (float) part).minus(rounded).length()))
                    .ifPresent(exact -> {
                        System.arraycopy(exact.toArray(), 0, matrix, 12, 3);
                        requireNonNull(written.get(exact.mean())).remove(exact);
                    });
        }
    }

    private static Vec3 translationOf(double[] matrix) {
        return new Vec3(matrix[12], matrix[13], matrix[14]);
    }

    /** Collada's matrices are by rows. */
    private static List<Vec3> translations(String text) {
        return TRANSLATION
                .matcher(text)
                .results()
                .map(found -> NUMBER.matcher(found.group(2))
                        .results()
                        .mapToDouble(number -> Decimals.parse(number.group(), false))
                        .toArray())
                .filter(numbers -> numbers.length == 3 || numbers.length == 16)
                .map(numbers -> numbers.length == 3 ? Vec3.of(numbers) : new Vec3(numbers[3], numbers[7], numbers[11]))
                .toList();
    }
}
