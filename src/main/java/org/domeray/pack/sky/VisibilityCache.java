package org.domeray.pack.sky;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.math.IntHash;
import org.domeray.math.Vec3;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.geometry.RayCaster;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.film.Sampling;

/**
 * Learns through which openings a frame's surfaces see the sky, after Clarberg and Akenine-Moller (2008). The host traces the
 * rays, so every device gets the same table.
 *
 * <p>Paths from the camera find the surfaces, which are sorted into the cells of a hashed grid. The most visited cells each
 * get an {@link OpeningDistribution}. Whatever this misses is still found by BSDF sampling.
 */
public final class VisibilityCache {
    private static final int PATHS = 16_384;
    private static final int VERTICES = 3;
    private static final int MOST_CELLS = 2048;
    private static final int SLOT_BITS = 12;

    /** The cells across a bounce ray of median length. */
    private static final double CELLS_PER_RAY = 2.5;

    /** Beyond this many cells from the camera, they double in size as the distance does. */
    private static final int NEAR_CELLS = 16;

    /** Makes a cell's coordinates positive. It is not whole, so that floors and walls seldom lie on a border. */
    private static final double GRID_SHIFT = 64.3125;

    /** The rays of a frame, which its cells share. */
    private static final int RAYS = 2_000_000;

    /** Of the distance from the camera: far more than the rounding of a float. */
    private static final double RAY_OFFSET = 1e-5;

    /**
     * In the frame's buffer.
     *
     * @param slots the hash table: pairs of a cell's key, or 0, and the offset of its distribution
     */
    public record VisibilityCacheData(int slots, double cellsPerMetre) {}

    private record Vertex(RayCaster.Hit hit, int depth) {}

    private record Cell(int key, List<Vertex> vertices) {
        /** A path loses about half its light at each bounce. */
        double importance() {
            return vertices.stream()
                    .mapToDouble(vertex -> Math.scalb(1.0, -vertex.depth))
                    .sum();
        }
    }

    private VisibilityCache() {}

    public static void addFeatures(Sampling sampling, Features features) {
        features.add(Feature.VISIBILITY_CACHE, sampling.visibilityCache());
    }

    public static void declare(Prelude prelude) {
        prelude.define("CACHE_SLOT_BITS", SLOT_BITS);
        prelude.define("CACHE_NEAR_CELLS", NEAR_CELLS);
        prelude.macro("CACHE_GRID_SHIFT", GRID_SHIFT + "f");
        prelude.define("OPENING_SIDE", OpeningDistribution.SIDE);
        prelude.define("OPENING_STRATA", OpeningDistribution.STRATA);
    }

    public static VisibilityCacheData pack(Snapshot snapshot, RayCaster rays, WordBuffer frame) {
        if (!snapshot.sampling().visibilityCache()) {
            return new VisibilityCacheData(Offsets.NONE, 0);
        }
        List<Vertex> vertices = IntStream.range(0, snapshot.sky().color().isZero() ? 0 : PATHS)
                .parallel()
                .mapToObj(path -> trace(snapshot, rays, path))
                .flatMap(List::stream)
                .toList();
        double[] lengths = vertices.stream()
                .filter(vertex -> vertex.depth > 0)
                .mapToDouble(vertex -> vertex.hit.distance())
                .sorted()
                .toArray();
        double cellsPerMetre = lengths.length == 0 ? 0 : CELLS_PER_RAY / lengths[lengths.length / 2];
        List<Cell> cells = mostVisited(vertices, cellsPerMetre);
        List<Optional<int[]>> distributions = cells.parallelStream()
                .map(cell -> OpeningDistribution.learn(
                        cell.vertices.stream().map(Vertex::hit).toList(), rays, RAYS / cells.size(), cell.key))
                .toList();
        int[] slots = new int[2 << SLOT_BITS];
        for (int i = 0; i < cells.size(); i++) {
            int key = cells.get(i).key;
            distributions.get(i).ifPresent(words -> insert(key, frame.add(words), slots));
        }
        return new VisibilityCacheData(frame.add(slots), cellsPerMetre);
    }

    /** Its hits are lifted off their surfaces. */
    private static List<Vertex> trace(Snapshot snapshot, RayCaster rays, int path) {
        Camera camera = snapshot.camera();
        double halfAngle = Math.min(camera.lens().boundingHalfAngle(snapshot.size()), Math.PI);
        Vec3 direction = uniform(path, 0, StrictMath.cos(halfAngle))
                .asDirection(CameraPack.lensOf(camera, snapshot.size()).toWorld());
        Vec3 origin = direction.times(camera.nearClip());
        List<Vertex> vertices = new ArrayList<>();
        for (int depth = 0; depth < Math.min(VERTICES, snapshot.sampling().bounces()); depth++) {
            RayCaster.Hit hit = rays.closestHit(origin, direction);
            if (hit == null) {
                break;
            }
            origin = hit.position()
                    .plus(hit.normal().times(RAY_OFFSET * hit.position().length()));
            vertices.add(new Vertex(new RayCaster.Hit(hit.distance(), origin, hit.normal()), depth));
            direction = hit.normal().plus(uniform(path, depth + 1, -1)).unit();
        }
        return vertices;
    }

    /** Within a cone about +Z. */
    private static Vec3 uniform(int path, int depth, double leastCosine) {
        double z = 1 - (1 - leastCosine) * IntHash.unit(path, 2 * depth);
        double angle = 2 * Math.PI * IntHash.unit(path, 2 * depth + 1);
        double sine = Math.sqrt(1 - z * z);
        return new Vec3(sine * StrictMath.cos(angle), sine * StrictMath.sin(angle), z);
    }

    private static List<Cell> mostVisited(List<Vertex> vertices, double cellsPerMetre) {
        Map<Integer, List<Vertex>> byKey = vertices.stream()
                .collect(Collectors.groupingBy(
                        vertex -> keyOf(vertex.hit, cellsPerMetre), TreeMap::new, Collectors.toList()));
        return byKey.entrySet().stream()
                .map(entry -> new Cell(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingDouble(Cell::importance).reversed())
                .limit(MOST_CELLS)
                .toList();
    }

    /** As {@code cell_key} of the kernel: the coordinates, the level of size, and the way that the surface faces. */
    private static int keyOf(RayCaster.Hit hit, double cellsPerMetre) {
        double[] place = hit.position().times(cellsPerMetre).toArray();
        double farthest = Arrays.stream(place).map(Math::abs).max().orElseThrow();
        int level = Math.getExponent(Math.max(1, farthest / NEAR_CELLS));
        int key = 0;
        for (double coordinate : place) {
            key = key << 7 | (int) (Math.scalb(coordinate, -level) + GRID_SHIFT);
        }
        Vec3 size = hit.normal().map(Math::abs);
        int axis = size.z() > Math.max(size.x(), size.y()) ? 2 : size.y() > size.x() ? 1 : 0;
        return key << 10 | level << 3 | axis << 1 | (hit.normal().toArray()[axis] < 0 ? 1 : 0);
    }

    /** Fibonacci hashing, with linear probing. */
    private static void insert(int key, int offset, int[] slots) {
        int at = 2 * ((key * 0x9e3779b9) >>> (Integer.SIZE - SLOT_BITS));
        while (slots[at] != 0) {
            at = (at + 2) % slots.length;
        }
        slots[at] = key;
        slots[at + 1] = offset;
    }
}
