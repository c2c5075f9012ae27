package org.domeray.reproject;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Place;
import org.domeray.load.document.Range;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.reproject.ReprojectPacker;
import org.joml.Matrix4d;

/** Paul Bourke's mesh for projecting a dome master through a spherical mirror. */
public final class WarpMesh {
    /** The side of the square in which the mesh addresses the dome master. It sets only the precision. */
    static final int MASTER = 4096;

    private static final int MOST_SIDE = 2048;
    private static final int POLAR = 1;
    private static final Pattern BLANKS = Pattern.compile("[\\s\u00a0;]+");

    /** {@code to} is the place in the master and the intensity. */
    private record Corner(double x, double y, Vec3 to, boolean drawn) {}

    private final Path file;
    private final BufferedReader text;
    private final List<Corner> corners = new ArrayList<>();
    private final boolean polar;
    private final int across;
    private int line;

    private WarpMesh(Path file, BufferedReader text) throws IOException {
        this.file = file;
        this.text = text;
        double type = row(1, "the mesh's type, 1 or 2")[0];
        require(
                type == POLAR || type == 2,
                "the type is " + Decimals.format(type) + "; write 1 for polar or 2 for rectangular");
        polar = type == POLAR;
        double[] counts = row(2, "the numbers of columns and rows");
        require(
                Arrays.stream(counts).allMatch(count -> count % 1 == 0 && count >= 2 && count <= MOST_SIDE),
                "write whole numbers of columns and rows, from 2 to " + MOST_SIDE);
        across = (int) counts[0];
        int count = across * (int) counts[1];
        while (corners.size() < count) {
            double[] node = row(5, "'x y u v intensity' for node " + (corners.size() + 1) + " of " + count);
            boolean drawn = node[4] >= 0 && Range.UNIT.holds(node[2]) && Range.UNIT.holds(node[3]);
            corners.add(
                    new Corner(node[0], node[1], new Vec3(node[2] * MASTER, (1 - node[3]) * MASTER, node[4]), drawn));
        }
        require(
                words().length == 0,
                "the mesh goes on after its " + count + " nodes; correct the numbers on its second line");
        require(
                corners.stream().anyMatch(Corner::drawn) && aspect() > 0.01 && aspect() < 100,
                "no node is drawn, or x does not span the aspect ratio; check the columns' order");
    }

    public static WarpMesh read(Path file) {
        try (BufferedReader text = TextFile.open(file)) {
            return new WarpMesh(file, text);
        } catch (IOException e) {
            throw new InputException(
                    file + ": cannot read the mesh: " + Failures.reason(e) + ". Check its name and permissions", e);
        }
    }

    private void require(boolean holds, String message) {
        if (!holds) {
            throw new Place(file.toString(), Math.max(line, 1), 1).error(message);
        }
    }

    private String[] words() throws IOException {
        for (String next = text.readLine(); next != null; next = text.readLine()) {
            line++;
            String[] words = BLANKS.splitAsStream(next.replaceFirst("#.*|\u001a", ""))
                    .filter(word -> !word.isEmpty())
                    .toArray(String[]::new);
            if (words.length > 0) {
                return words;
            }
        }
        return new String[0];
    }

    private double[] row(int count, String wanted) throws IOException {
        String[] words = words();
        double[] numbers = Arrays.stream(words)
                .mapToDouble(word -> Decimals.parse(word, true))
                .toArray();
        require(
                numbers.length == count && Arrays.stream(numbers).allMatch(Range.ANY::holds),
                (words.length == 0
                                ? "the file ends here"
                                : "found '"
                                        + String.join(" ", Arrays.asList(words).subList(0, Math.min(words.length, 8)))
                                        + "'")
                        + "; write " + wanted);
        return numbers;
    }

    /** The projector's width over its height. A mesh that does not fill the picture is taken to be for a square one. */
    public double aspect() {
        double wide =
                corners.stream().mapToDouble(corner -> Math.abs(corner.x)).max().orElseThrow();
        return polar ? Math.max(wide, 1) : wide;
    }

    /** The mesh fills the picture from top to bottom, with square pixels. */
    ReprojectPacker.Warp raster(Size size) {
        ReprojectPacker.Warp warp = new ReprojectPacker.Warp(new int[size.width() * size.height()], new ArrayList<>());
        Arrays.fill(warp.triangles(), -1);
        for (int i = 0; i < corners.size() - across; i++) {
            // A polar mesh closes on itself.
            int next = i % across < across - 1 ? i + 1 : polar ? i + 1 - across : i;
            List<Corner> cell = Stream.of(i, next, next + across, i + across)
                    .map(corners::get)
                    .toList();
            if (next != i && cell.stream().allMatch(Corner::drawn)) {
                fill(List.of(cell.get(0), cell.get(1), cell.get(2)), size, warp);
                fill(List.of(cell.get(0), cell.get(2), cell.get(3)), size, warp);
            }
        }
        return warp;
    }

    private static void fill(List<Corner> triangle, Size size, ReprojectPacker.Warp warp) {
        double scale = size.height() / 2.0;
        List<Vec3> places = triangle.stream()
                .map(corner -> new Vec3(size.width() / 2.0 + corner.x * scale, (1 - corner.y) * scale, 1))
                .toList();
        Matrix4d weights = Vec3.ZERO.frame(places.get(0), places.get(1), places.get(2));
        if (Math.abs(weights.determinant3x3()) < 1e-9) {
            return;
        }
        weights.invertAffine();
        Vec3 low = places.stream().reduce(Vec3::min).orElseThrow();
        Vec3 high = places.stream().reduce(Vec3::max).orElseThrow();
        for (int y = (int) Math.max(0, low.y()); y < Math.min(size.height(), high.y()); y++) {
            for (int x = (int) Math.max(0, low.x()); x < Math.min(size.width(), high.x()); x++) {
                Vec3 shares = new Vec3(x + 0.5, y + 0.5, 1).asDirection(weights);
                if (Math.min(shares.x(), Math.min(shares.y(), shares.z())) > -1e-9) {
                    warp.triangles()[y * size.width() + x] = warp.matrices().size();
                }
            }
        }
        warp.matrices()
                .add(MatrixData.of(Vec3.ZERO
                        .frame(triangle.get(0).to, triangle.get(1).to, triangle.get(2).to)
                        .mul(weights)));
    }
}
