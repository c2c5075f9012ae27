package org.domeray.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Globe;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;

/**
 * A light that counts as a planet's sun: a sun, or a lamp or an emissive sphere far from it. The primary one is the brightest.
 *
 * @param direction the unit vector toward it, from the planet's centre
 * @param angularRadius in radians
 * @param distance from the planet's centre; infinite for a sun
 */
public record PrimarySun(Vec3 direction, Vec3 irradiance, double angularRadius, double distance) {
    private static final PrimarySun NONE = new PrimarySun(Vec3.ZERO, Vec3.ZERO, 0, Double.POSITIVE_INFINITY);

    /** A lamp nearer than this many of the planet's radii does not light it evenly. */
    private static final double FAR = 3;

    public static PrimarySun on(Instance planet, Contents contents) {
        return allOn(planet, contents).stream().findFirst().orElse(NONE);
    }

    /** The brightest comes first. */
    public static List<PrimarySun> allOn(Instance planet, Contents contents) {
        double radius = Box.meanScaleOf(planet.transform());
        return allAt(Vec3.ZERO.asPoint(planet.transform()), FAR * radius, contents);
    }

    public static PrimarySun at(Vec3 place, Contents contents) {
        return allAt(place, 0, contents).stream().findFirst().orElse(NONE);
    }

    public static PrimarySun of(Light.Lamp lamp, Vec3 place) {
        return ball(lamp.position().minus(place), lamp.radius(), lamp.intensity());
    }

    /** Whether any light could be one, even if it is dark for now. */
    public static boolean isAmong(Contents contents) {
        return !candidates(Vec3.ZERO, contents).isEmpty();
    }

    private static List<PrimarySun> allAt(Vec3 place, double leastDistance, Contents contents) {
        return candidates(place, contents).stream()
                .filter(light -> light.distance > leastDistance && light.irradiance.mean() > 0)
                .sorted(Comparator.comparingDouble(light -> -light.irradiance.mean()))
                .toList();
    }

    private static List<PrimarySun> candidates(Vec3 place, Contents contents) {
        List<PrimarySun> lights = new ArrayList<>();
        for (Light light : contents.lights()) {
            if (light instanceof Light.Sun sun) {
                lights.add(new PrimarySun(
                        sun.direction(),
                        sun.irradiance(),
                        Math.toRadians(sun.angularDiameter()) / 2,
                        Double.POSITIVE_INFINITY));
            } else if (light instanceof Light.Lamp lamp && lamp.cone() == null && lamp.face() == null) {
                lights.add(of(lamp, place));
            }
        }
        for (Instance instance : contents.instances()) {
            Material material = instance.material();
            if (instance.shape().equals(Spheres.UNIT) && material != null && material.emits()) {
                double radius = Vec3.UP.asDirection(instance.transform()).length();
                lights.add(ball(
                        Vec3.ZERO.asPoint(instance.transform()).minus(place),
                        radius,
                        material.emission().times(Math.PI * radius * radius * instance.opacity())));
            }
        }
        return lights;
    }

    private static PrimarySun ball(Vec3 toward, double radius, Vec3 intensity) {
        double distance = toward.length();
        return new PrimarySun(toward.unit(), intensity.times(1 / toward.dot(toward)), radius / distance, distance);
    }

    /** As it is seen from a place at some offset from where it was found. */
    public PrimarySun shifted(Vec3 offset) {
        return Double.isInfinite(distance)
                ? this
                : ball(
                        direction.times(distance).minus(offset),
                        angularRadius * distance,
                        irradiance.times(distance * distance));
    }

    /** The part of its disc that some globes leave uncovered, as seen from the place where it was found. */
    public double visibleFrom(Vec3 place, List<Globe> globes) {
        return Globe.uncovered(globes, place, direction, angularRadius, distance);
    }

    /** Those of the globes whose penumbra may touch a ball around the place where it was found, the nearest to its axis first. */
    public List<Globe> eclipsing(Vec3 place, double radius, List<Globe> globes) {
        ToDoubleFunction<Globe> miss = globe -> {
            Vec3 apart = globe.centre().minus(place);
            double along = apart.dot(direction);
            return along <= radius || along >= distance
                    ? Double.POSITIVE_INFINITY
                    : apart.cross(direction).length() - 1.01 * (globe.radius() + radius + angularRadius * along);
        };
        return globes.stream()
                .filter(globe -> miss.applyAsDouble(globe) < 0)
                .sorted(Comparator.comparingDouble(miss))
                .toList();
    }
}
