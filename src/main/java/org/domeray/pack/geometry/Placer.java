package org.domeray.pack.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.domeray.lod.LodSelection;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.pack.motion.RenderOrigin;
import org.domeray.scene.Motion;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.PointInstancer;
import org.domeray.scene.geometry.RigPose;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Places what a frame draws in the device's space. A mesh that keeps its rig pose is posed once. */
public final class Placer {
    /** The instances, with a glowing ball for each lamp that has a radius; the point instancers; and all lamps. */
    public record Placed(List<Placement> placements, List<InstancerPack> copySets, List<Placement.PlacedLamp> bulbs) {
        /** With the instancers' looks. */
        public List<Placement> all() {
            return Stream.concat(placements.stream(), copySets.stream().flatMap(copies -> copies.looks().stream()))
                    .toList();
        }
    }

    private Map<List<RigPose>, Mesh> before = Map.of();
    private Map<List<RigPose>, Mesh> posed = Map.of();

    public Placed place(Snapshot snapshot, LodSelection selection, RenderOrigin origin) {
        before = posed;
        posed = new HashMap<>();
        Motion motion = snapshot.motion();
        List<Placement> placements = new ArrayList<>();
        for (LodSelection.Pick pick : selection.picks()) {
            placements.add(place(
                    pick.instance(),
                    origin.relate(
                            pick.instance().transform(), motion.instances().getOrDefault(pick.index(), List.of())),
                    motion.rigPoses().getOrDefault(pick.index(), List.of()),
                    new Placement.Fade(pick.from(), pick.to())));
        }
        List<Placement.PlacedLamp> bulbs = bulbs(snapshot, selection, origin);
        bulbs.stream()
                .filter(bulb -> bulb.light().radius() > 0)
                .map(Placer::ball)
                .forEach(placements::add);
        List<InstancerPack> copySets = new ArrayList<>();
        for (LodSelection.Copies copies : selection.copySets()) {
            PointInstancer instancer = snapshot.contents().instancers().get(copySets.size());
            copySets.add(new InstancerPack(
                    instancer,
                    copies,
                    copies.looks().stream()
                            .map(look -> place(
                                    look,
                                    new MotionTransform(look.transform(), List.of()),
                                    List.of(),
                                    Placement.Fade.WHOLE))
                            .toList(),
                    origin.relate(instancer.transform(), motion.instancers().getOrDefault(copySets.size(), List.of())),
                    motion.instancerExposure()));
        }
        before = Map.of();
        return new Placed(placements, copySets, bulbs);
    }

    private static List<Placement.PlacedLamp> bulbs(Snapshot snapshot, LodSelection selection, RenderOrigin origin) {
        List<Light> lights = snapshot.contents().lights();
        List<Placement.PlacedLamp> bulbs = new ArrayList<>();
        for (int i = 0; i < lights.size(); i++) {
            double part = selection.lamps().get(i);
            if (lights.get(i) instanceof Light.Lamp lamp && part > 0) {
                bulbs.add(new Placement.PlacedLamp(
                        new Light.Lamp(
                                lamp.position(),
                                lamp.intensity().times(part),
                                lamp.radius(),
                                lamp.visible(),
                                lamp.cone()),
                        origin.relate(lamp.pose(), snapshot.motion().lamps().getOrDefault(i, List.of()))));
            }
        }
        return bulbs;
    }

    /** {@code ends} are its rig poses as the shutter opens and closes, or none. */
    private Placement place(
            Instance instance, MotionTransform motionTransform, List<RigPose> ends, Placement.Fade fade) {
        RigPose rigPose = instance.rigPose();
        if (rigPose == null) {
            return new Placement(instance, motionTransform, false, fade, null);
        }
        List<RigPose> rigPoses = new ArrayList<>(List.of(rigPose));
        // Light samples know a glowing mesh in one rig pose only.
        if (instance.materials().stream().noneMatch(Material::emits)) {
            rigPoses.addAll(ends);
        }
        return new Placement(
                new Instance(
                        posed.computeIfAbsent(rigPoses, this::pose), instance.transform(), instance.material(), null),
                motionTransform,
                true,
                fade,
                null);
    }

    private Mesh pose(List<RigPose> rigPoses) {
        Mesh known = before.get(rigPoses);
        if (known != null) {
            return known;
        }
        Mesh mesh = rigPoses.get(0).mesh();
        return rigPoses.size() == 1
                ? mesh
                : mesh.swept(new Mesh.Sweep(
                        rigPoses.get(1).positions(), rigPoses.get(2).positions()));
    }

    private static Placement ball(Placement.PlacedLamp bulb) {
        double radius = bulb.light().radius();
        UnaryOperator<Matrix4dc> sized = pose ->
                new Matrix4d().translation(pose.m30(), pose.m31(), pose.m32()).scale(radius);
        MotionTransform motionTransform = new MotionTransform(
                sized.apply(bulb.motionTransform().middle()),
                bulb.motionTransform().path().stream().map(sized).toList());
        Material glow = Material.glowing(bulb.light().intensity().times(1 / (Math.PI * radius * radius)));
        return new Placement(
                new Instance(Spheres.UNIT, motionTransform.middle(), glow, null),
                motionTransform,
                false,
                Placement.Fade.WHOLE,
                bulb);
    }
}
