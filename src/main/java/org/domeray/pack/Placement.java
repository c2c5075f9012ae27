package org.domeray.pack;

import java.util.ArrayList;
import java.util.List;
import org.domeray.scene.Instance;
import org.domeray.scene.Light;
import org.domeray.scene.Material;
import org.domeray.scene.Snapshot;
import org.domeray.scene.Spheres;
import org.domeray.scene.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * An instance as the device gets it.
 *
 * @param toWorld its transform, ending relative to the camera
 * @param lamp the light whose ball it is, if any
 */
record Placement(Instance instance, Matrix4dc toWorld, Light.@Nullable Lamp lamp) {
    /** The instances of a snapshot, and a glowing ball for each lamp that has a radius. */
    static List<Placement> of(Snapshot snapshot) {
        Vec3 camera = snapshot.camera().position();
        List<Placement> placements = new ArrayList<>();
        for (Instance instance : snapshot.contents().instances()) {
            placements.add(seenFrom(camera, instance, null));
        }
        for (Light light : snapshot.contents().lights()) {
            if (light instanceof Light.Lamp lamp && lamp.radius() > 0) {
                Vec3 at = lamp.position();
                Material glow = Material.glowing(lamp.intensity().times(1 / (Math.PI * lamp.radius() * lamp.radius())));
                placements.add(seenFrom(
                        camera,
                        new Instance(
                                Spheres.UNIT,
                                new Matrix4d()
                                        .translation(at.x(), at.y(), at.z())
                                        .scale(lamp.radius()),
                                glow),
                        lamp));
            }
        }
        return placements;
    }

    private static Placement seenFrom(Vec3 camera, Instance instance, Light.@Nullable Lamp lamp) {
        return new Placement(
                instance,
                new Matrix4d(instance.transform()).translateLocal(-camera.x(), -camera.y(), -camera.z()),
                lamp);
    }

    Vec3 origin() {
        return new Vec3(toWorld.m30(), toWorld.m31(), toWorld.m32());
    }

    /** The cube root of the change in volume. */
    double scale() {
        return StrictMath.cbrt(Math.abs(toWorld.determinant3x3()));
    }

    boolean isHidden() {
        return lamp != null && !lamp.visible();
    }

    boolean glows() {
        return instance.materials().stream().anyMatch(Material::emits);
    }
}
