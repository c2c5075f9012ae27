package org.domeray.pack.light;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.math.Vec3;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.geometry.LampShapes;
import org.domeray.pack.geometry.Placement;
import org.domeray.pack.geometry.Placer;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.pack.motion.RenderOrigin;
import org.domeray.pack.sky.DirectionGrid;
import org.domeray.pack.sky.StarPack;
import org.domeray.scene.Contents;
import org.domeray.scene.Snapshot;
import org.domeray.scene.annotation.Annotation;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.geometry.Globe;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.light.Light;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * The light of what is too {@link Resolution small to trace}. The host sums it, with its phase and its eclipses, and the kernel
 * filters it as it does a star. One that moves while the shutter is open becomes a row of fainter ones.
 */
public final class PointSources {
    /** A star's usual standard deviation, and the most that follows the scene's stars, in pixels. */
    private static final double SIGMA = 0.68;

    private static final double WIDEST_SIGMA = 1.3;

    /** Pixels that one reaches for each of its standard deviations. A pixel may be larger than the central one. */
    private static final double REACH = 5;

    private static final int MOST_POINTS = 1 << 18;
    private static final int LONGEST_ROW = 1 << 10;

    /**
     * One point of a row.
     *
     * @param radius over its distance
     * @param sigma in pixels
     */
    record PointSourceData(Vec3 direction, double inverseDistance, double radius, Vec3 irradiance, double sigma) {}

    /** In render space: its place at each key of the shutter. A sun is very far. */
    private record Source(List<Vec3> path, double angularRadius, Vec3 irradiance) {}

    private final ReflectedLight reflected = new ReflectedLight();

    static void declare(Prelude prelude) {
        prelude.struct(PointSourceData.class);
    }

    public static void addFeatures(Snapshot snapshot, Placer.Placed placed, Features features) {
        Resolution resolution = Resolution.of(snapshot);
        features.add(
                Feature.POINT_SOURCES,
                hasSmallSun(snapshot.contents(), resolution)
                        || placed.placements().stream().anyMatch(placement -> resolution.unresolved(placement) > 0));
    }

    /** For the contents at one time of a shot, its coarsest pixels, and the camera at any place of its track. */
    public static void addFeatures(Contents contents, double pixelAngle, List<Vec3> track, Features features) {
        Resolution resolution = new Resolution(pixelAngle, true);
        Stream<Instance> lamps = contents.lights().stream()
                .flatMap(light ->
                        light instanceof Light.Lamp lamp && lamp.visible() && lamp.reach() > 0 && lamp.cone() == null
                                ? Stream.of(LampShapes.instanceOf(lamp))
                                : Stream.empty());
        features.add(
                Feature.POINT_SOURCES,
                hasSmallSun(contents, resolution)
                        || Stream.concat(contents.instances().stream(), lamps)
                                .filter(instance -> resolution.unresolved(instance, Double.POSITIVE_INFINITY) > 0)
                                .anyMatch(instance -> track.stream()
                                        .anyMatch(eye -> resolution.unresolved(
                                                        instance,
                                                        Vec3.ZERO
                                                                .asPoint(instance.transform())
                                                                .minus(eye)
                                                                .length())
                                                > 0)));
    }

    private static boolean hasSmallSun(Contents contents, Resolution resolution) {
        return contents.lights().stream()
                .anyMatch(light -> light instanceof Light.Sun sun && resolution.unresolved(sun) > 0);
    }

    /** Returns the offset of their {@link DirectionGrid}, or none. */
    public int pack(Snapshot snapshot, Placer.Placed placed, RenderOrigin origin, WordBuffer frame) {
        List<Source> sources = sourcesOf(snapshot, placed);
        if (sources.isEmpty()) {
            return Offsets.NONE;
        }
        MotionTransform camera = CameraPack.motionOf(snapshot, origin);
        List<Matrix4dc> toMiddle = camera.keys().stream()
                .<Matrix4dc>map(key -> key.invertAffine(new Matrix4d()))
                .toList();
        DirectionGrid grid = new DirectionGrid(snapshot);
        int most = Math.min(Math.max(MOST_POINTS / sources.size(), 1), LONGEST_ROW);
        for (Source source : sources) {
            List<Vec3> path = toMiddle.isEmpty()
                    ? source.path
                    : IntStream.range(0, toMiddle.size())
                            .mapToObj(key ->
                                    source.path.get(key % source.path.size()).asPoint(toMiddle.get(key)))
                            .toList();
            addRow(snapshot, new Source(path, source.angularRadius, source.irradiance), most, grid, frame);
        }
        return grid.write(frame);
    }

    private List<Source> sourcesOf(Snapshot snapshot, Placer.Placed placed) {
        Resolution resolution = Resolution.of(snapshot);
        Vec3 eye = snapshot.camera().position();
        List<Globe> globes = Globe.among(snapshot.contents().instances());
        List<Source> sources = new ArrayList<>();
        for (Light light : snapshot.contents().lights()) {
            if (light instanceof Light.Sun sun && resolution.unresolved(sun) > 0) {
                double radius = Math.toRadians(sun.angularDiameter()) / 2;
                double seen = Globe.uncovered(
                        Globe.seenBy(snapshot.camera(), globes),
                        eye,
                        sun.direction(),
                        radius,
                        Double.POSITIVE_INFINITY);
                sources.add(new Source(
                        List.of(sun.direction().times(Annotation.FAR)),
                        radius,
                        sun.irradiance().times(seen * resolution.unresolved(sun))));
            }
        }
        for (Placement placement : placed.placements()) {
            double share = resolution.unresolved(placement) * placement.share();
            if (share > 0) {
                sources.add(new Source(
                        placement.motionTransform().extremes().stream()
                                .map(Vec3.ZERO::asPoint)
                                .toList(),
                        Resolution.radiusOf(placement.instance())
                                / placement.origin().length(),
                        reflected.irradianceFrom(placement, snapshot, globes).times(share)));
            }
        }
        return sources.stream().filter(source -> source.irradiance.mean() > 0).toList();
    }

    private static void addRow(Snapshot snapshot, Source source, int most, DirectionGrid grid, WordBuffer frame) {
        double pixel = Resolution.of(snapshot).pixelAngle();
        double sigma = sigmaOf(snapshot, source, pixel);
        double travel = IntStream.range(1, source.path.size())
                .mapToDouble(key -> source.path.get(key).angleTo(source.path.get(key - 1)))
                .sum();
        int count = (int) Math.min(Math.max(Math.ceil(travel / (sigma * pixel)), 1), most);
        for (int point = 0; point < count; point++) {
            Vec3 place = Vec3.along(source.path, (point + 0.5) / count);
            double inverse = 1 / place.length();
            grid.add(
                    place.unit(),
                    REACH * sigma * pixel,
                    inverse,
                    () -> frame.add(new PointSourceData(
                            place.unit(), inverse, source.angularRadius, source.irradiance.times(1.0 / count), sigma)));
        }
    }

    /** A disc's standard deviation is half its radius. That holds for the source's own, and for the aperture's. */
    private static double sigmaOf(Snapshot snapshot, Source source, double pixel) {
        Camera.DepthOfField lens = snapshot.camera().depthOfField();
        double defocus = lens == null
                ? 0
                : lens.apertureRadius()
                        * (1 / lens.focusDistance() - 1 / source.path.get(0).length());
        double own = snapshot.sky().stars() == null ? SIGMA : Math.min(StarPack.focusedSigma(snapshot), WIDEST_SIGMA);
        return StrictMath.hypot(own, StrictMath.hypot(source.angularRadius, defocus) / (2 * pixel));
    }
}
