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
    private static final int SHARE_SAMPLES = 20_000;

    /** An instance's levels, the finest first, and the ball that holds them. */
    private record Ladder(List<Instance> levels, double[] errors, Vec3 centre, double radius, boolean glows) {}

    private final Map<Mesh, List<Mesh.Level>> made = new ConcurrentHashMap<>();

    public LodSelection select(Snapshot snapshot) {
        Contents contents = snapshot.contents();
        LodState economy = snapshot.economy();
        if (economy == null || !economy.thrift().changesGeometry()) {
            return new LodSelection(
                    IntStream.range(0, contents.instances().size())
                            .mapToObj(i -> new LodSelection.Pick(
                                    i, contents.instances().get(i), 0, 1))
                            .toList(),
                    contents.swarms().stream()
                            .map(swarm -> crowd(swarm, false, () -> (copy, ladder, verdict) -> verdict.draw(0, 0, 1)))
                            .toList(),
                    Collections.nCopies(contents.lights().size(), 1.0));
        }
        boolean levels = economy.thrift().error() > 0;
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
        LodTransition judge = new LodTransition(snapshot, economy);
        PortalCulling portals = new PortalCulling(snapshot, economy);
        List<Contents> times =
                List.of(economy.before().contents(), contents, economy.after().contents());
        List<LodSelection.Pick> picks = new ArrayList<>();
        for (int i = 0; i < contents.instances().size(); i++) {
            int index = i;
            Instance instance = contents.instances().get(i);
            Ladder ladder = ladderOf(instance, levels);
            List<Matrix4dc> poses = times.stream()
                    .map(then -> then.instances().get(index).transform())
                    .toList();
            judge(
                    judge,
                    ladder,
                    poses.stream().map(ladder.centre::asPoint).toArray(Vec3[]::new),
                    poses.stream().mapToDouble(Box::stretchOf).toArray(),
                    economy.thrift().rooms().cells().isEmpty() ? 1 : portals.presenceOf(instance.bounds()),
                    (level, from, to) -> picks.add(new LodSelection.Pick(index, ladder.levels.get(level), from, to)));
        }
        List<LodSelection.Crowd> crowds = IntStream.range(0, contents.swarms().size())
                .mapToObj(i -> crowd(
                        contents.swarms().get(i),
                        levels,
                        () -> copyJudge(
                                judge,
                                portals,
                                times.stream().map(then -> then.swarms().get(i)).toList())))
                .toList();
        return new LodSelection(
                picks,
                crowds,
                contents.lights().stream()
                        .map(light -> light instanceof Light.Lamp lamp
                                ? portals.presenceOf(Box.around(lamp.position(), lamp.radius()))
                                : 1.0)
                        .toList());
    }

    /** The part of a frame's samples that attention leaves, over the camera's field. */
    public static double sampleShare(Snapshot snapshot) {
        PixelFootprint sight = new PixelFootprint(snapshot.camera(), snapshot.size(), snapshot.attention());
        return IntStream.range(0, SHARE_SAMPLES)
                .mapToObj(i ->
                        Vec3.toward(137.50776 * i, Math.toDegrees(StrictMath.asin((2 * i + 1.0) / SHARE_SAMPLES - 1))))
                .filter(toward -> sight.outside(toward) <= 0)
                .mapToDouble(toward -> sight.quality(toward, 0))
                .average()
                .orElse(1);
    }

    /** What glows is a light, which only a closed room hides. */
    private static void judge(
            LodTransition judge,
            Ladder ladder,
            Vec3[] centres,
            double[] stretches,
            double present,
            LodTransition.Verdict verdict) {
        if (!ladder.glows) {
            judge.judge(centres, stretches, ladder.radius, ladder.errors, present, verdict);
        } else if (present > 0) {
            verdict.draw(0, 0, 1);
        }
    }

    private static boolean hasLevels(Instance instance) {
        return instance.shape() instanceof Mesh
                && instance.stance() == null
                && instance.materials().stream().noneMatch(Material::emits);
    }

    private List<Mesh.Level> levelsOf(Mesh mesh) {
        return mesh.levels().isEmpty() ? made.computeIfAbsent(mesh, MeshSimplifier::levelsOf) : mesh.levels();
    }

    private Ladder ladderOf(Instance instance, boolean wanted) {
        List<Mesh.Level> coarser = wanted && hasLevels(instance) ? levelsOf((Mesh) instance.shape()) : List.of();
        Box box = instance.stance() == null
                ? instance.shape().bounds()
                : instance.stance().mesh().bounds();
        return new Ladder(
                Stream.concat(
                                Stream.of(instance),
                                coarser.stream()
                                        .map(level -> new Instance(
                                                level.mesh(), instance.transform(), instance.material(), null)))
                        .toList(),
                DoubleStream.concat(DoubleStream.of(0), coarser.stream().mapToDouble(Mesh.Level::error))
                        .toArray(),
                box.centre(),
                box.radius(),
                instance.materials().stream().anyMatch(Material::emits));
    }

    /** Judges one instance of one copy. Each serves one thread. */
    @FunctionalInterface
    private interface CopyJudge {
        void judge(int copy, Ladder ladder, LodTransition.Verdict verdict);
    }

    private static CopyJudge copyJudge(LodTransition judge, PortalCulling portals, List<PointInstancer> times) {
        Matrix4d place = new Matrix4d();
        PointInstancer now = times.get(1);
        double[] outer = times.stream()
                .mapToDouble(swarm -> Box.stretchOf(swarm.transform()))
                .toArray();
        Vec3[] centres = new Vec3[3];
        double[] stretches = new double[3];
        return (copy, ladder, verdict) -> {
            now.scatter()
                    .place(copy, now.time(), place)
                    .mul(ladder.levels.get(0).transform());
            Vec3 centre = ladder.centre.asPoint(place);
            double stretch = Box.stretchOf(place);
            for (int time = 0; time < 3; time++) {
                // An orbit is as good as straight for so short a time.
                double turn = now.scatter().orbitOf(copy) * (times.get(time).time() - now.time());
                centres[time] = new Vec3(centre.x() + turn * centre.z(), centre.y(), centre.z() - turn * centre.x())
                        .asPoint(times.get(time).transform());
                stretches[time] = stretch * outer[time];
            }
            judge(
                    judge,
                    ladder,
                    centres,
                    stretches,
                    portals.presenceOf(Box.around(centres[1], ladder.radius * stretches[1])),
                    verdict);
        };
    }

    private LodSelection.Crowd crowd(PointInstancer swarm, boolean levels, Supplier<CopyJudge> judges) {
        List<List<Ladder>> kinds = swarm.kinds().stream()
                .map(kind -> kind.stream()
                        .map(instance -> ladderOf(instance, levels))
                        .toList())
                .toList();
        List<Instance> looks = new ArrayList<>();
        int[] firstLooks = new int[kinds.size()];
        for (int kind = 0; kind < kinds.size(); kind++) {
            firstLooks[kind] = looks.size();
            kinds.get(kind).forEach(ladder -> looks.addAll(ladder.levels));
        }
        InstancerPoints scatter = swarm.scatter();
        List<int[]> chunks = IntStream.range(0, (scatter.size() + CHUNK - 1) / CHUNK)
                .parallel()
                .mapToObj(chunk -> {
                    CopyJudge judge = judges.get();
                    Rows rows = new Rows();
                    for (rows.copy = chunk * CHUNK;
                            rows.copy < Math.min(scatter.size(), (chunk + 1) * CHUNK);
                            rows.copy++) {
                        rows.firstLook = firstLooks[scatter.kindOf(rows.copy)];
                        for (Ladder ladder : kinds.get(scatter.kindOf(rows.copy))) {
                            judge.judge(rows.copy, ladder, rows);
                            rows.firstLook += ladder.errors.length;
                        }
                    }
                    return Arrays.copyOf(rows.words, rows.size);
                })
                .toList();
        return withUsedLooks(looks, chunks);
    }

    private static LodSelection.Crowd withUsedLooks(List<Instance> looks, List<int[]> chunks) {
        IntBuffer all = IntBuffer.allocate(
                chunks.stream().mapToInt(chunk -> chunk.length).sum());
        chunks.forEach(all::put);
        int[] rows = all.array();
        List<Instance> used = new ArrayList<>();
        int[] places = new int[looks.size()];

        for (int at = 0; at < rows.length; at += LodSelection.Crowd.STRIDE) {
            if (places[rows[at + 1]] == 0) {
                used.add(looks.get(rows[at + 1]));
                places[rows[at + 1]] = used.size();
            }
            rows[at + 1] = places[rows[at + 1]] - 1;
        }
        return new LodSelection.Crowd(used, rows);
    }

    private static final class Rows implements LodTransition.Verdict {
        private int[] words = new int[LodSelection.Crowd.STRIDE * CHUNK];
        private int size;
        private int copy;
        private int firstLook;

        @Override
        public void draw(int level, double from, double to) {
            words = size == words.length ? Arrays.copyOf(words, 2 * size) : words;
            words[size++] = copy;
            words[size++] = firstLook + level;
            words[size++] = Float.floatToRawIntBits((float) from);
            words[size++] = Float.floatToRawIntBits((float) to);
        }
    }
}
