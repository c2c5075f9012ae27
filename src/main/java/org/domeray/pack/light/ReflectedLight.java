package org.domeray.pack.light;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.image.Bitmap;
import org.domeray.image.CoarseMap;
import org.domeray.math.Vec3;
import org.domeray.pack.geometry.Placement;
import org.domeray.scene.PrimarySun;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Globe;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.volume.Atmosphere;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * The irradiance at the camera from a whole sphere, or from rings. It is a sum over fixed points of the surface, which is taken to
 * be matte and to be lit by its suns and a plain sky.
 */
final class ReflectedLight {
    private static final int POINTS = 256;
    private static final int SUNS = 4;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final Map<Bitmap, CoarseMap> colors = new WeakHashMap<>();
    private final Map<Bitmap, CoarseMap> opacities = new WeakHashMap<>();

    /** A sun, and the globes that may eclipse it. */
    private record Lighting(PrimarySun sun, List<Globe> shadowing) {}

    /** A point of the surface: its place from the centre and its normal in the world, and its place in a map. */
    private record Point(Vec3 offset, Vec3 normal, double u, double v) {}

    Vec3 irradianceFrom(Placement placement, Snapshot snapshot, List<Globe> globes) {
        Vec3 eye = snapshot.camera().position();
        List<Globe> hiding = Globe.seenBy(snapshot.camera(), globes);
        Vec3 toward = placement.origin();
        double distance = toward.length();
        Instance instance = placement.instance();
        Matrix4dc worldToObject = placement.objectToWorld().invertAffine(new Matrix4d());
        double volume = Math.abs(placement.objectToWorld().determinant3x3());
        Vec3 view = toward.unit().times(-1);
        if (instance.shape() instanceof Mesh rings) {
            double inner = Vec3.at(rings.positions(), 0).length();
            double outer = Vec3.at(rings.positions(), 1).length();
            double area = Math.PI
                    * (outer * outer - inner * inner)
                    * volume
                    * Math.abs(view.asDirection(worldToObject).y());
            List<Point> points = onRings(placement, inner, outer).stream()
                    .filter(point -> {
                        Vec3 own = toward.plus(point.offset);
                        return Globe.uncovered(hiding, eye, own.unit(), 0, own.length()) > 0.5;
                    })
                    .toList();
            return sum(points, placement, snapshot, globes).times(area / (distance * distance));
        }
        double radius = Resolution.radiusOf(instance);
        double seen = Globe.uncovered(hiding, eye, toward.unit(), radius / distance, distance - radius);
        double area = Math.PI * volume * view.asDirection(worldToObject).length();
        Material material = instance.materials().get(0);
        Vec3 radiance = material.planet() != null
                ? sum(
                        onSphere(placement, worldToObject, PrimarySun.on(instance, snapshot.contents())),
                        placement,
                        snapshot,
                        globes)
                : material.emission().times(meanOf(material.maps().get(TextureMap.Slot.EMISSION)));
        // A faded sphere shows its far side too.
        double fade = material.opacity().fade();
        double shown = material.planet() != null ? 1 : fade * (2 - fade);
        return radiance.times(shown * seen * area / (distance * distance));
    }

    private Vec3 meanOf(@Nullable TextureMap map) {
        return map == null
                ? Vec3.ONE
                : colors.computeIfAbsent(map.bitmap(), CoarseMap::ofColors).mean();
    }

    /** Evenly over the disc that the camera sees, along a spiral that turns with the sun, so that the sum changes smoothly. */
    private static List<Point> onSphere(Placement placement, Matrix4dc worldToObject, PrimarySun sun) {
        Vec3 view = placement.origin().asDirection(worldToObject).unit().times(-1);
        Vec3 first = view.across(sun.direction().asDirection(worldToObject));
        Matrix4dc disc = Vec3.ZERO.frame(first, view.cross(first), view);
        Matrix4dc normals = worldToObject.transpose3x3(new Matrix4d());
        return IntStream.range(0, POINTS)
                .mapToObj(i -> {
                    double squared = (i + 0.5) / POINTS;
                    Vec3 own = new Vec3(
                                    Math.sqrt(squared) * StrictMath.cos(GOLDEN_ANGLE * i),
                                    Math.sqrt(squared) * StrictMath.sin(GOLDEN_ANGLE * i),
                                    Math.sqrt(1 - squared))
                            .asDirection(disc);
                    return new Point(
                            own.asDirection(placement.objectToWorld()),
                            own.asDirection(normals).unit(),
                            0.5 + StrictMath.atan2(own.x(), own.z()) / (2 * Math.PI),
                            own.angleTo(Vec3.UP) / Math.PI);
                })
                .toList();
    }

    private static List<Point> onRings(Placement placement, double inner, double outer) {
        Vec3 pole = Vec3.UP.asDirection(placement.objectToWorld()).unit();
        Vec3 normal = pole.dot(placement.origin()) > 0 ? pole.times(-1) : pole;
        Vec3 first = pole.across(placement.origin()).times(placement.scale());
        return IntStream.range(0, POINTS)
                .mapToObj(i -> {
                    double radius = Math.sqrt(inner * inner + (outer * outer - inner * inner) * (i + 0.5) / POINTS);
                    Vec3 offset = first.times(StrictMath.cos(GOLDEN_ANGLE * i))
                            .plus(pole.cross(first).times(StrictMath.sin(GOLDEN_ANGLE * i)));
                    return new Point(offset.times(radius), normal, (radius - inner) / (outer - inner), 0.5);
                })
                .toList();
    }

    /** The mean radiance of a part of a planet, over all the points that were spread on it. */
    private Vec3 sum(List<Point> points, Placement placement, Snapshot snapshot, List<Globe> globes) {
        Instance instance = placement.instance();
        Material material = instance.materials().get(0);
        boolean slab = requireNonNull(material.planet()).slab();
        Vec3 centre = Vec3.ZERO.asPoint(instance.transform());
        List<Lighting> lights = PrimarySun.allOn(instance, snapshot.contents()).stream()
                .limit(SUNS)
                .map(sun -> new Lighting(sun, shadowing(sun, instance, globes)))
                .toList();
        Vec3 sky = snapshot.sky().map() == null ? snapshot.sky().color() : Vec3.ZERO;
        Vec3 sum = Vec3.ZERO;
        for (Point point : points) {
            Vec3 color = material.color().times(read(material, TextureMap.Slot.COLOR, point));
            double alpha = material.opacity().mode() == Material.AlphaMode.OPAQUE
                    ? 1
                    : material.opacity().alpha()
                            * read(material, TextureMap.Slot.ALPHA, point).x();
            double translucency = slab ? 1 - alpha : 0;
            Vec3 light = sky.times(1 + translucency);
            for (Lighting lighting : lights) {
                PrimarySun sun = lighting.sun.shifted(point.offset);
                double cosine = sun.direction().dot(point.normal);
                light = light.plus(sun.irradiance()
                        .times((cosine > 0 ? cosine : -cosine * translucency)
                                / Math.PI
                                * sun.visibleFrom(centre.plus(point.offset), lighting.shadowing)));
            }
            Vec3 radiance = material.unlit()
                    ? color
                    : albedoOf(material, color, translucency).times(light);
            if (material.emits()) {
                radiance = radiance.plus(material.emission().times(read(material, TextureMap.Slot.EMISSION, point)));
            }
            double slant =
                    slab ? 1 / Math.max(-point.normal.dot(placement.origin().unit()), 1e-9) : 1;
            sum = sum.plus(radiance.times(1 - StrictMath.pow(1 - Math.min(alpha, 1), slant)));
        }
        return sum.times(material.opacity().fade() / POINTS);
    }

    /** Rings and clouds lie in their own globe's shadow too. */
    private static List<Globe> shadowing(PrimarySun sun, Instance part, List<Globe> globes) {
        Vec3 centre = Vec3.ZERO.asPoint(part.transform());
        return Stream.concat(
                        sun.eclipsing(centre, Resolution.radiusOf(part), globes).stream(),
                        globes.stream()
                                .filter(globe ->
                                        !part.isGlobe() && globe.centre().equals(centre)))
                .toList();
    }

    /** A slab gives no more than it gets, and air adds its own to a globe's by the two-stream approximation. */
    private static Vec3 albedoOf(Material material, Vec3 color, double translucency) {
        Atmosphere air = requireNonNull(material.planet()).atmosphere();
        if (air == null) {
            return color.times(1 / Math.max(1, (1 + translucency) * color.maxComponent()));
        }
        Vec3 own = air.rayleigh().map(depth -> depth / (1 + depth));
        return own.plus(color.times(own.map(part -> (1 - part) * (1 - part))));
    }

    private Vec3 read(Material material, TextureMap.Slot slot, Point point) {
        TextureMap map = material.maps().get(slot);
        if (map == null) {
            return Vec3.ONE;
        }
        CoarseMap coarse = slot.isColor()
                ? colors.computeIfAbsent(map.bitmap(), CoarseMap::ofColors)
                : opacities.computeIfAbsent(map.bitmap(), CoarseMap::ofOpacity);
        return coarse.at(point.u, point.v);
    }
}
