package org.domeray.pack.light;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.domeray.math.Vec3;
import org.domeray.pack.geometry.Placement;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;

/**
 * The one light that counts as a planet's sun: of the suns, and the lamps and emissive spheres far from it, the
 * brightest.
 *
 * @param direction the unit vector toward it
 * @param angularRadius in radians
 */
public record PrimarySun(Vec3 direction, Vec3 irradiance, double angularRadius) {
    private static final PrimarySun NONE = new PrimarySun(Vec3.ZERO, Vec3.ZERO, 0);

    /** A lamp nearer than this many of the planet's radii does not light it evenly. */
    private static final double FAR = 3;

    public static PrimarySun on(Placement planet, Snapshot snapshot) {
        Vec3 centre = Vec3.ZERO.asPoint(planet.instance().transform());
        List<PrimarySun> lights = new ArrayList<>(List.of(NONE));
        BiConsumer<Light.Lamp, Double> lamp = (light, radius) -> {
            Vec3 toward = light.position().minus(centre);
            if (toward.length() > FAR * planet.scale()) {
                lights.add(new PrimarySun(
                        toward.unit(), light.intensity().times(1 / toward.dot(toward)), radius / toward.length()));
            }
        };
        for (Light light : snapshot.contents().lights()) {
            if (light instanceof Light.Sun sun) {
                lights.add(
                        new PrimarySun(sun.direction(), sun.irradiance(), Math.toRadians(sun.angularDiameter()) / 2));
            } else if (light instanceof Light.Lamp point && point.cone() == null && point.face() == null) {
                lamp.accept(point, point.radius());
            }
        }
        for (Instance instance : snapshot.contents().instances()) {
            Material material = instance.material();
            if (instance.shape().equals(Spheres.UNIT) && material != null && material.emits()) {
                double radius = Vec3.UP.asDirection(instance.transform()).length();
                Vec3 intensity = material.emission().times(Math.PI * radius * radius);
                lamp.accept(
                        new Light.Lamp(Vec3.ZERO.asPoint(instance.transform()), intensity, radius, true, null), radius);
            }
        }
        return Collections.max(lights, Comparator.comparingDouble(light -> light.irradiance.mean()));
    }
}
