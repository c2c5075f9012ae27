package org.domeray.pack.light;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.pack.geometry.Placement;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.light.LightTree.Cluster;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.jspecify.annotations.Nullable;

/** The upper level of the lights within a scene: one tree a frame over the points and the glowing instances. */
public final class LocalLights {
    private final WordBuffer frame;
    private final List<Cluster> clusters = new ArrayList<>();
    private final List<IntFunction<LocalLightData>> lampsByLink = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();

    public LocalLights(WordBuffer frame) {
        this.frame = frame;
    }

    public void addPoint(Placement.PlacedLamp bulb) {
        Vec3 intensity = bulb.light().intensity();
        add(
                Cluster.shiningEverywhere(
                        Vec3.ZERO.asPoint(bulb.motionTransform().middle()),
                        bulb.motionTransform().stray(Vec3.ZERO),
                        intensity.mean()),
                bulb,
                intensity,
                Offsets.NONE,
                null);
    }

    /** Returns the offset of the lamp of an instance, which lies at {@code offset}. */
    public int addInstance(Placement placement, int offset, EmitterTrees.Entry emitters) {
        Cluster own = emitters.root().cluster();
        Material override = placement.instance().material();
        double power = own.power()
                * placement.scale()
                * placement.scale()
                * (override == null ? 1 : override.emission().mean());
        Cluster placed = Cluster.shiningEverywhere(
                own.centre().asPoint(placement.toWorld()),
                own.radius()
                                * placement.motionTransform().extremes().stream()
                                        .mapToDouble(Box::stretchOf)
                                        .max()
                                        .orElse(0)
                        + placement.motionTransform().stray(own.centre()),
                power);
        return add(placed, placement.lamp(), Vec3.ZERO, offset, emitters);
    }

    /** Writes the tree and the lamps, and returns the tree's reference. */
    public int finish() {
        if (clusters.isEmpty()) {
            return Offsets.NONE;
        }
        return LightTree.write(clusters, frame, (lamp, link) -> {
                    frame.set(offsets.get(lamp), lampsByLink.get(lamp).apply(link));
                    return offsets.get(lamp);
                })
                .reference();
    }

    private int add(
            Cluster cluster,
            Placement.@Nullable PlacedLamp bulb,
            Vec3 intensity,
            int instance,
            EmitterTrees.@Nullable Entry emitters) {
        Light.Cone cone = bulb == null ? null : bulb.light().cone();
        int path = bulb == null ? Offsets.NONE : bulb.motionTransform().write(frame);
        double cosOuter = cone == null ? 0 : StrictMath.cos(Math.toRadians(cone.outer()));
        double beamScale =
                cone == null ? 0 : 1 / Math.max(StrictMath.cos(Math.toRadians(cone.inner())) - cosOuter, 1e-6);
        double beamOffset = cone == null ? 1 : -cosOuter * beamScale;
        Cluster beam = cluster;
        if (cone != null) {
            // A beam that swings may reach any point.
            beam = new Cluster(
                    cluster.centre(),
                    cluster.radius(),
                    cluster.power(),
                    cone.axis(),
                    path == Offsets.NONE ? Math.toRadians(cone.outer()) : Math.PI);
        }
        Vec3 axis = beam.axis();
        clusters.add(beam);
        lampsByLink.add(link -> new LocalLightData(
                link,
                instance,
                emitters == null ? Offsets.NONE : emitters.root().reference(),
                emitters == null ? Offsets.NONE : emitters.links(),
                path,
                cluster.centre(),
                intensity,
                axis,
                beamScale,
                beamOffset));
        offsets.add(frame.reserve(StructLayout.words(LocalLightData.class)));
        return offsets.get(offsets.size() - 1);
    }
}
