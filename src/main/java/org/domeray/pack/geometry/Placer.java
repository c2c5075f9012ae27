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

/** Places what a frame draws in the device's space. A mesh that keeps its stance is posed once. */
public final class Placer {
    /** The instances, with a glowing ball for each lamp that has a radius; the swarms; and all lamps. */
    public record Placed(List<Placement> placements, List<InstancerPack> crowds, List<Placement.Bulb> bulbs) {
        /** With the crowds' looks. */
        public List<Placement> all() {
            return Stream.concat(placements.stream(), crowds.stream().flatMap(crowd -> crowd.looks().stream()))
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
                    motion.stances().getOrDefault(pick.index(), List.of()),
                    new Placement.Fade(pick.from(), pick.to())));
        }
        List<Placement.Bulb> bulbs = bulbs(snapshot, selection, origin);
        bulbs.stream()
                .filter(bulb -> bulb.light().radius() > 0)
                .map(Placer::ball)
                .forEach(placements::add);
        List<InstancerPack> crowds = new ArrayList<>();
        for (LodSelection.Crowd crowd : selection.crowds()) {
            PointInstancer swarm = snapshot.contents().swarms().get(crowds.size());
            crowds.add(new InstancerPack(
                    swarm,
                    crowd,
                    crowd.looks().stream()
                            .map(look -> place(
                                    look,
                                    new MotionTransform(look.transform(), List.of()),
                                    List.of(),
                                    Placement.Fade.WHOLE))
                            .toList(),
                    origin.relate(swarm.transform(), motion.swarms().getOrDefault(crowds.size(), List.of())),
                    motion.swarming()));
        }
        before = Map.of();
        return new Placed(placements, crowds, bulbs);
    }

    private static List<Placement.Bulb> bulbs(Snapshot snapshot, LodSelection selection, RenderOrigin origin) {
        List<Light> lights = snapshot.contents().lights();
        List<Placement.Bulb> bulbs = new ArrayList<>();
        for (int i = 0; i < lights.size(); i++) {
            double part = selection.lamps().get(i);
            if (lights.get(i) instanceof Light.Lamp lamp && part > 0) {
                bulbs.add(new Placement.Bulb(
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

    /** {@code ends} are its stances as the shutter opens and closes, or none. */
    private Placement place(Instance instance, MotionTransform course, List<RigPose> ends, Placement.Fade fade) {
        RigPose stance = instance.stance();
        if (stance == null) {
            return new Placement(instance, course, false, fade, null);
        }
        List<RigPose> stances = new ArrayList<>(List.of(stance));
        // Light samples know a glowing mesh in one stance only.
        if (instance.materials().stream().noneMatch(Material::emits)) {
            stances.addAll(ends);
        }
        return new Placement(
                new Instance(
                        posed.computeIfAbsent(stances, this::pose), instance.transform(), instance.material(), null),
                course,
                true,
                fade,
                null);
    }

    private Mesh pose(List<RigPose> stances) {
        Mesh known = before.get(stances);
        if (known != null) {
            return known;
        }
        Mesh mesh = stances.get(0).mesh();
        return stances.size() == 1
                ? mesh
                : mesh.swept(new Mesh.Sweep(
                        stances.get(1).positions(), stances.get(2).positions()));
    }

    private static Placement ball(Placement.Bulb bulb) {
        double radius = bulb.light().radius();
        UnaryOperator<Matrix4dc> sized = pose ->
                new Matrix4d().translation(pose.m30(), pose.m31(), pose.m32()).scale(radius);
        MotionTransform course = new MotionTransform(
                sized.apply(bulb.course().middle()),
                bulb.course().path().stream().map(sized).toList());
        Material glow = Material.glowing(bulb.light().intensity().times(1 / (Math.PI * radius * radius)));
        return new Placement(
                new Instance(Spheres.UNIT, course.middle(), glow, null), course, false, Placement.Fade.WHOLE, bulb);
    }
}
