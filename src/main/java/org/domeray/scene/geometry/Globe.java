package org.domeray.scene.geometry;

import java.util.List;
import org.domeray.math.Box;
import org.domeray.math.Discs;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Camera;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** A planet's globe as something that hides and eclipses, in closed form. */
public record Globe(Instance instance, Matrix4dc worldToObject) {
    public static List<Globe> among(List<Instance> instances) {
        return instances.stream()
                .filter(Instance::isGlobe)
                .map(instance -> new Globe(instance, instance.transform().invertAffine(new Matrix4d())))
                .toList();
    }

    /** Those that do not lie wholly within a camera's near clip. */
    public static List<Globe> seenBy(Camera camera, List<Globe> globes) {
        return globes.stream()
                .filter(globe -> globe.centre().minus(camera.position()).length() + globe.radius() > camera.nearClip())
                .toList();
    }

    public Vec3 centre() {
        return Vec3.ZERO.asPoint(instance.transform());
    }

    /** At its equator. */
    public double radius() {
        return Box.maxScaleOf(instance.transform());
    }

    /** In its own radii, and along its own axes. */
    public Vec3 toObject(Vec3 point) {
        return point.minus(centre()).asDirection(worldToObject);
    }

    /** The part of a disc that some globes leave uncovered. It lies in a direction from a place, and at a distance. */
    public static double uncovered(
            List<Globe> globes, Vec3 place, Vec3 direction, double angularRadius, double distance) {
        double part = 1;
        for (Globe globe : globes) {
            part *= globe.leavesUncovered(place, direction, angularRadius, distance);
        }
        return part;
    }

    private double leavesUncovered(Vec3 place, Vec3 direction, double angularRadius, double distance) {
        Vec3 toCentre = toObject(place).times(-1);
        if (centre().minus(place).length() >= distance) {
            return 1;
        }
        double uncovered = Discs.uncovered(
                angularRadius,
                StrictMath.asin(Math.min(1, 1 / toCentre.length())),
                toCentre.angleTo(direction.asDirection(worldToObject)));
        return 1 - instance.opacity() * (1 - uncovered);
    }
}
