package org.domeray.lod;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.LodState;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.InstancerPoints;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.PointInstancer;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Chooses what frames draw. It keeps the levels that it has made. */
public final class LodSelector {
    private static final int CHUNK = 1 << 14;
    private static final int FRACTION_SAMPLES = 20_000;

    /** An instance's levels, the finest first, and their bounding sphere. */
    private record LodChain(List<Instance> levels, double[] errors, Vec3 centre, double radius, boolean emissive) {}

    private final Map<Mesh, List<Mesh.Level>> generated = new ConcurrentHashMap<>();

    public LodSelection select(Snapshot snapshot) {
        Contents contents = snapshot.contents();
        LodState lodState = snapshot.lodState();
        if (lodState == null || !lodState.lodSettings().changesGeometry()) {
            return new LodSelection(
                    IntStream.range(0, contents.instances().size())
                            .mapToObj(i -> new LodSelection.Pick(
                                    i, contents.instances().get(i), 0, 1))
                            .toList(),
                    contents.instancers().stream()
                            .map(instancer -> copies(instancer, false, () -> (copy, chain, sink) -> sink.draw(0, 0, 1)))
                            .toList(),
                    Collections.nCopies(contents.lights().size(), 1.0));
        }
        boolean levels = lodState.lodSettings().error() > 0;
        if (levels) {
            contents
                    .allInstances()
                    .filter(LodSelector::hasLevels)
                    .map(instance -> (Mesh) instance.shape())
                    .distinct()
                    .toList()
                    .parallelStream()
                    .forEach(this::levelsOf);
        }
        LodTransition transition = new LodTransition(snapshot, lodState);
        PortalCulling portals = new PortalCulling(snapshot, lodState);
        List<Contents> times =
                List.of(lodState.before().contents(), contents, lodState.after().contents());
        List<LodSelection.Pick> picks = new ArrayList<>();
        for (int i = 0; i < contents.instances().size(); i++) {
            int index = i;
            Instance instance = contents.instances().get(i);
            LodChain chain = chainOf(instance, levels);
            List<Matrix4dc> poses = times.stream()
                    .map(then -> then.instances().get(index).transform())
                    .toList();
            select(
                    transition,
                    chain,
                    poses.stream().map(chain.centre::asPoint).toArray(Vec3[]::new),
                    poses.stream().mapToDouble(Box::maxScaleOf).toArray(),
                    lodState.lodSettings().rooms().cells().isEmpty() ? 1 : portals.presenceOf(instance.bounds()),
                    (level, from, to) -> picks.add(new LodSelection.Pick(index, chain.levels.get(level), from, to)));
        }
        List<LodSelection.Copies> copySets = IntStream.range(
                        0, contents.instancers().size())
                .mapToObj(i -> copies(
                        contents.instancers().get(i),
                        levels,
                        () -> copySelector(
                                transition,
                                portals,
                                times.stream()
                                        .map(then -> then.instancers().get(i))
                                        .toList())))
                .toList();
        return new LodSelection(
                picks,
                copySets,
                contents.lights().stream()
                        .map(light -> light instanceof Light.Lamp lamp
                                ? portals.presenceOf(Box.around(lamp.position(), lamp.reach()))
                                : 1.0)
                        .toList());
    }

    /** The part of a frame's samples that attention leaves, over the camera's field. */
    public static double sampleShare(Snapshot snapshot) {
        PixelFootprint footprint = new PixelFootprint(snapshot.camera(), snapshot.size(), snapshot.attention());
        return IntStream.range(0, FRACTION_SAMPLES)
                .mapToObj(i -> Vec3.onSpiral(i, FRACTION_SAMPLES))
                .filter(toward -> footprint.outside(toward) <= 0)
                .mapToDouble(toward -> footprint.quality(toward, 0))
                .average()
                .orElse(1);
    }

    /** An emissive object is a light, which only a closed room hides. */
    private static void select(
            LodTransition transition,
            LodChain chain,
            Vec3[] centres,
            double[] maxScales,
            double presence,
            LodTransition.LevelSink sink) {
        if (!chain.emissive) {
            transition.select(centres, maxScales, chain.radius, chain.errors, presence, sink);
        } else if (presence > 0) {
            sink.draw(0, 0, 1);
        }
    }

    private static boolean hasLevels(Instance instance) {
        return instance.shape() instanceof Mesh
                && instance.rigPose() == null
                && instance.materials().stream().noneMatch(Material::emits);
    }

    private List<Mesh.Level> levelsOf(Mesh mesh) {
        return mesh.levels().isEmpty() ? generated.computeIfAbsent(mesh, MeshSimplifier::levelsOf) : mesh.levels();
    }

    private LodChain chainOf(Instance instance, boolean wanted) {
        List<Mesh.Level> coarser = wanted && hasLevels(instance) ? levelsOf((Mesh) instance.shape()) : List.of();
        Box box = instance.rigPose() == null
                ? instance.shape().bounds()
                : instance.rigPose().mesh().bounds();
        return new LodChain(
                Stream.concat(Stream.of(instance), coarser.stream().map(level -> instance.showing(level.mesh())))
                        .toList(),
                DoubleStream.concat(DoubleStream.of(0), coarser.stream().mapToDouble(Mesh.Level::error))
                        .toArray(),
                box.centre(),
                box.radius(),
                instance.materials().stream().anyMatch(Material::emits));
    }

    /** Selects the levels of one instance of one copy. Each serves one thread. */
    @FunctionalInterface
    private interface CopySelector {
        void select(int copy, LodChain chain, LodTransition.LevelSink sink);
    }

    private static CopySelector copySelector(
            LodTransition transition, PortalCulling portals, List<PointInstancer> times) {
        Matrix4d place = new Matrix4d();
        PointInstancer now = times.get(1);
        double[] outer = times.stream()
                .mapToDouble(instancer -> Box.maxScaleOf(instancer.transform()))
                .toArray();
        Vec3[] centres = new Vec3[3];
        double[] maxScales = new double[3];
        return (copy, chain, sink) -> {
            now.points().place(copy, now.time(), place).mul(chain.levels.get(0).transform());
            Vec3 centre = chain.centre.asPoint(place);
            double maxScale = Box.maxScaleOf(place);
            for (int time = 0; time < 3; time++) {
                // An orbit is as good as straight for so short a time.
                double turn = now.points().orbitOf(copy) * (times.get(time).time() - now.time());
                centres[time] = new Vec3(centre.x() + turn * centre.z(), centre.y(), centre.z() - turn * centre.x())
                        .asPoint(times.get(time).transform());
                maxScales[time] = maxScale * outer[time];
            }
            select(
                    transition,
                    chain,
                    centres,
                    maxScales,
                    portals.presenceOf(Box.around(centres[1], chain.radius * maxScales[1])),
                    sink);
        };
    }

    private LodSelection.Copies copies(PointInstancer instancer, boolean levels, Supplier<CopySelector> selectors) {
        List<List<LodChain>> chains = instancer.prototypes().stream()
                .map(prototype -> prototype.stream()
                        .map(instance -> chainOf(instance, levels))
                        .toList())
                .toList();
        List<Instance> prototypes = new ArrayList<>();
        int[] firstPrototypes = new int[chains.size()];
        for (int prototype = 0; prototype < chains.size(); prototype++) {
            firstPrototypes[prototype] = prototypes.size();
            chains.get(prototype).forEach(chain -> prototypes.addAll(chain.levels));
        }
        InstancerPoints scatter = instancer.points();
        List<int[]> chunks = IntStream.range(0, (scatter.size() + CHUNK - 1) / CHUNK)
                .parallel()
                .mapToObj(chunk -> {
                    CopySelector selector = selectors.get();
                    Rows rows = new Rows();
                    for (rows.copy = chunk * CHUNK;
                            rows.copy < Math.min(scatter.size(), (chunk + 1) * CHUNK);
                            rows.copy++) {
                        rows.firstPrototype = firstPrototypes[scatter.prototypeOf(rows.copy)];
                        for (LodChain chain : chains.get(scatter.prototypeOf(rows.copy))) {
                            selector.select(rows.copy, chain, rows);
                            rows.firstPrototype += chain.errors.length;
                        }
                    }
                    return Arrays.copyOf(rows.words, rows.size);
                })
                .toList();
        return withUsedPrototypes(prototypes, chunks);
    }

    private static LodSelection.Copies withUsedPrototypes(List<Instance> prototypes, List<int[]> chunks) {
        IntBuffer all = IntBuffer.allocate(
                chunks.stream().mapToInt(chunk -> chunk.length).sum());
        chunks.forEach(all::put);
        int[] rows = all.array();
        List<Instance> used = new ArrayList<>();
        int[] places = new int[prototypes.size()];

        for (int at = 0; at < rows.length; at += LodSelection.Copies.STRIDE) {
            if (places[rows[at + 1]] == 0) {
                used.add(prototypes.get(rows[at + 1]));
                places[rows[at + 1]] = used.size();
            }
            rows[at + 1] = places[rows[at + 1]] - 1;
        }
        return new LodSelection.Copies(used, rows);
    }

    private static final class Rows implements LodTransition.LevelSink {
        private int[] words = new int[LodSelection.Copies.STRIDE * CHUNK];
        private int size;
        private int copy;
        private int firstPrototype;

        @Override
        public void draw(int level, double from, double to) {
            words = size == words.length ? Arrays.copyOf(words, 2 * size) : words;
            words[size++] = copy;
            words[size++] = firstPrototype + level;
            words[size++] = Float.floatToRawIntBits((float) from);
            words[size++] = Float.floatToRawIntBits((float) to);
        }
    }
}
