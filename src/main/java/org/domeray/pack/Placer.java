package org.domeray.pack;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.domeray.scene.Instance;
import org.domeray.scene.Light;
import org.domeray.scene.Material;
import org.domeray.scene.Mesh;
import org.domeray.scene.Motion;
import org.domeray.scene.Snapshot;
import org.domeray.scene.Spheres;
import org.domeray.scene.Stance;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Places a snapshot's instances and lamps in the device's space. A mesh that keeps its stance is posed once. */
final class Placer {
    private Map<List<Stance>, Mesh> posed = Map.of();

    static List<Placement.Bulb> bulbs(Snapshot snapshot, Origin origin) {
        List<Light> lights = snapshot.contents().lights();
        List<Placement.Bulb> bulbs = new ArrayList<>();
        for (int i = 0; i < lights.size(); i++) {
            if (lights.get(i) instanceof Light.Lamp lamp) {
                bulbs.add(new Placement.Bulb(
                        lamp,
                        origin.relate(lamp.pose(), snapshot.motion().lamps().getOrDefault(i, List.of()))));
            }
        }
        return bulbs;
    }

    /** The instances, and a glowing ball for each lamp that has a radius. */
    List<Placement> place(Snapshot snapshot, Origin origin, List<Placement.Bulb> bulbs) {
        List<Instance> instances = snapshot.contents().instances();
        Motion motion = snapshot.motion();
        Map<List<Stance>, Mesh> kept = new HashMap<>();
        List<Placement> placements = new ArrayList<>();
        for (int i = 0; i < instances.size(); i++) {
            Instance instance = instances.get(i);
            Stance stance = instance.stance();
            if (stance != null) {
                List<Stance> stances = new ArrayList<>(List.of(stance));
                // Light samples know a glowing mesh in one stance only.
                if (instance.materials().stream().noneMatch(Material::emits)) {
                    stances.addAll(motion.stances().getOrDefault(i, List.of()));
                }
                instance = new Instance(
                        kept.computeIfAbsent(stances, this::pose), instance.transform(), instance.material(), null);
            }
            placements.add(new Placement(
                    instance,
                    origin.relate(instance.transform(), motion.instances().getOrDefault(i, List.of())),
                    stance != null,
                    null));
        }
        posed = kept;
        bulbs.stream()
                .filter(bulb -> bulb.light().radius() > 0)
                .map(Placer::ball)
                .forEach(placements::add);
        return placements;
    }

    /** From the stance in the middle, and perhaps those as the shutter opens and closes. */
    private Mesh pose(List<Stance> stances) {
        Mesh known = posed.get(stances);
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
        Course course = new Course(
                sized.apply(bulb.course().middle()),
                bulb.course().path().stream().map(sized).toList());
        Material glow = Material.glowing(bulb.light().intensity().times(1 / (Math.PI * radius * radius)));
        return new Placement(new Instance(Spheres.UNIT, course.middle(), glow, null), course, false, bulb);
    }
}
