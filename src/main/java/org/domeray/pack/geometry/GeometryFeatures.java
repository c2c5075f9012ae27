package org.domeray.pack.geometry;

import java.util.List;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.motion.Extremes;
import org.domeray.scene.Contents;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.lod.LodSettings;

/** What shapes and instances ask of the kernel. */
public final class GeometryFeatures {
    /** A camera that is seen within this fraction of a sphere's radius from its surface may well skim it. */
    private static final double NEAR = 0.05;

    private GeometryFeatures() {}

    public static void add(Shape shape, Features features) {
        if (shape instanceof Mesh mesh) {
            features.add(Feature.TRIANGLES, true);
            features.add(Feature.VERTEX_NORMALS, mesh.attributes().containsKey(Mesh.Attribute.NORMAL));
            features.add(Feature.VERTEX_COLORS, mesh.attributes().containsKey(Mesh.Attribute.COLOR));
        } else if (shape instanceof Spheres spheres) {
            features.add(Feature.SPHERES, true);
            features.add(Feature.VERTEX_COLORS, spheres.colors() != null);
        }
    }

    public static void add(LodSettings settings, Features features) {
        features.add(Feature.LOD_FADES, settings.changesGeometry());
    }

    public static void addForFrame(Contents contents, Placer.Placed placed, Features features) {
        features.add(Feature.DEFORMED_MESHES, contents.allInstances().anyMatch(instance -> instance.rigPose() != null));
        features.add(Feature.GROUND_SPHERE, placed.placements().stream().anyMatch(Placement::isGround));
    }

    /** For the contents at one time of a shot, and the camera at any place of its {@link #trackOf track}. */
    public static void addForShot(Contents contents, List<Vec3> track, Features features) {
        for (Instance instance : contents.instances()) {
            features.add(Feature.GROUND_SPHERE, instance.shape().equals(Spheres.UNIT) && skims(track, instance));
        }
    }

    /** Some of the camera's places, from a tenth of a second to ten minutes. */
    public static List<Vec3> trackOf(Animated<Camera> camera) {
        return Stream.concat(
                        Extremes.of(camera),
                        Stream.iterate(0.1, time -> time < 600, time -> 1.25 * time)
                                .flatMap(time -> Extremes.validAt(camera, time).stream()))
                .map(Camera::position)
                .distinct()
                .toList();
    }

    private static boolean skims(List<Vec3> track, Instance sphere) {
        Vec3 centre = Vec3.ZERO.asPoint(sphere.transform());
        double radius = Box.maxScaleOf(sphere.transform());
        return track.stream().anyMatch(place -> place.minus(centre).length() < (1 + NEAR) * radius)
                && track.stream().anyMatch(place -> place.minus(centre).length() > (1 - NEAR) * radius);
    }
}
