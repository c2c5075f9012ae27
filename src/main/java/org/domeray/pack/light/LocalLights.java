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
import org.domeray.pack.light.LightTree.LightBounds;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.jspecify.annotations.Nullable;

/** The upper level of the lights within a scene: one tree a frame over the points and the glowing instances. */
public final class LocalLights {
    private final WordBuffer frame;
    private final List<LightBounds> lights = new ArrayList<>();
    private final List<IntFunction<LocalLightData>> lampsByLink = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();

    public LocalLights(WordBuffer frame) {
        this.frame = frame;
    }

    public void addPoint(Placement.PlacedLamp lamp) {
        Vec3 intensity = lamp.light().intensity();
        add(
                LightBounds.omnidirectional(
                        Vec3.ZERO.asPoint(lamp.motionTransform().middle()),
                        lamp.motionTransform().maxDisplacement(Vec3.ZERO),
                        intensity.mean()),
                lamp,
                intensity,
                Offsets.NONE,
                null);
    }

    /** Returns the offset of the lamp of an instance, which lies at {@code offset}. */
    public int addInstance(Placement placement, int offset, EmitterTrees.Entry emitters) {
        LightBounds inObject = emitters.root().bounds();
        Material override = placement.instance().material();
        double power = inObject.power()
                * placement.scale()
                * placement.scale()
                * (override == null ? 1 : override.emission().mean());
        LightBounds placed = LightBounds.omnidirectional(
                inObject.centre().asPoint(placement.objectToWorld()),
                inObject.radius()
                                * placement.motionTransform().extremes().stream()
                                        .mapToDouble(Box::stretchOf)
                                        .max()
                                        .orElse(0)
                        + placement.motionTransform().maxDisplacement(inObject.centre()),
                power);
        return add(placed, placement.lamp(), Vec3.ZERO, offset, emitters);
    }

    /** Writes the tree and the lamps, and returns the tree's reference. */
    public int finish() {
        if (lights.isEmpty()) {
            return Offsets.NONE;
        }
        return LightTree.write(lights, frame, (lamp, link) -> {
                    frame.set(offsets.get(lamp), lampsByLink.get(lamp).apply(link));
                    return offsets.get(lamp);
                })
                .reference();
    }

    private int add(
            LightBounds bounds,
            Placement.@Nullable PlacedLamp lamp,
            Vec3 intensity,
            int instance,
            EmitterTrees.@Nullable Entry emitters) {
        Light.Cone cone = lamp == null ? null : lamp.light().cone();
        int motion = lamp == null ? Offsets.NONE : lamp.motionTransform().write(frame);
        double cosOuter = cone == null ? 0 : StrictMath.cos(Math.toRadians(cone.outer()));
        double spotScale =
                cone == null ? 0 : 1 / Math.max(StrictMath.cos(Math.toRadians(cone.inner())) - cosOuter, 1e-6);
        double spotOffset = cone == null ? 1 : -cosOuter * spotScale;
        LightBounds emitted = bounds;
        if (cone != null) {
            // A beam that swings may reach any point.
            emitted = new LightBounds(
                    bounds.centre(),
                    bounds.radius(),
                    bounds.power(),
                    cone.axis(),
                    motion == Offsets.NONE ? Math.toRadians(cone.outer()) : Math.PI);
        }
        Vec3 axis = emitted.axis();
        lights.add(emitted);
        lampsByLink.add(link -> new LocalLightData(
                link,
                instance,
                emitters == null ? Offsets.NONE : emitters.root().reference(),
                emitters == null ? Offsets.NONE : emitters.links(),
                motion,
                bounds.centre(),
                intensity,
                axis,
                spotScale,
                spotOffset));
        offsets.add(frame.reserve(StructLayout.words(LocalLightData.class)));
        return offsets.get(offsets.size() - 1);
    }
}
