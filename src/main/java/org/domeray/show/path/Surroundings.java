package org.domeray.show.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.io.cache.DiskCache;
import org.domeray.math.Vec3;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.bvh.Traversal;
import org.domeray.pack.geometry.RayCaster;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.geometry.Instance;
import org.jspecify.annotations.Nullable;

/** Casts rays from a shot's camera. While nothing moves, the geometry is packed once. Media are not seen. */
final class Surroundings {
    /** About 4.5 degrees apart. */
    private static final int RAYS = 2048;

    /** Rays also go to the middle of this many objects, so that small ones are not missed. */
    private static final int AIMED_RAYS = 64;

    private static final int REFINEMENTS = 8;

    /** Floats hold positions relative to the camera that the geometry was packed for, so it may travel only this many clearances. */
    private static final double MOST_TRAVEL = 1000;

    private static final List<Vec3> DIRECTIONS =
            IntStream.range(0, RAYS).mapToObj(i -> Vec3.onSpiral(i, RAYS)).toList();

    /** The distance is infinite for the sky. */
    record Sight(Vec3 direction, double distance) {}

    private final Scene scene;
    private final ScenePacker packer =
            new ScenePacker(new KernelTarget(Traversal.WIDE, KernelTarget.ROUND, true, false), DiskCache.usual());
    private @Nullable RayCaster caster;
    private Vec3 origin = Vec3.ZERO;
    private int packedFrame;
    private double clearance = Double.POSITIVE_INFINITY;

    Surroundings(Scene scene) {
        this.scene = scene;
    }

    /** Whether every frame has the same surfaces. */
    boolean isStill() {
        return scene.contents().isConstant()
                && scene.lodSettings().isConstant()
                && scene.lodSettings().at(0).isEmpty();
    }

    /** To the first surface of a frame. The direction is a unit one. */
    double distance(int frame, Vec3 from, Vec3 direction) {
        if (caster == null
                || (frame != packedFrame && (!isStill() || from.minus(origin).length() > MOST_TRAVEL * clearance))) {
            Snapshot snapshot = scene.snapshot(frame);
            caster = packer.surfaces(snapshot);
            origin = snapshot.camera().position();
            packedFrame = frame;
        }
        RayCaster.Hit hit = caster.closestHit(from.minus(origin), direction);
        return hit == null ? Double.POSITIVE_INFINITY : hit.distance();
    }

    /** In all directions. What lies within the near clip is passed over. */
    List<Sight> look(int frame, Camera camera) {
        Stream<Vec3> aimed = scene.contents().at(scene.timeOf(frame)).instances().stream()
                .map(Instance::bounds)
                .filter(box -> !box.isEmpty())
                .map(box -> box.centre().minus(camera.position()))
                .filter(toward -> toward.length() > 0)
                .sorted(Comparator.comparingDouble(Vec3::length))
                .limit(AIMED_RAYS)
                .map(Vec3::unit);
        List<Sight> sights = Stream.concat(DIRECTIONS.stream(), aimed)
                .map(direction -> sight(frame, camera, direction))
                .collect(Collectors.toCollection(ArrayList::new));
        Sight nearest = Collections.min(sights, Comparator.comparingDouble(Sight::distance));
        double spread = 0.05;
        for (int round = 0; round < REFINEMENTS && Double.isFinite(nearest.distance); round++, spread /= 2) {
            Vec3 centre = nearest.direction;
            for (Vec3 axis : List.of(camera.forward(), camera.up(), camera.right())) {
                for (double side : new double[] {-spread, spread}) {
                    Sight other =
                            sight(frame, camera, centre.plus(axis.times(side)).unit());
                    nearest = other.distance < nearest.distance ? other : nearest;
                }
            }
        }
        sights.add(nearest);
        clearance = nearest.distance;
        return sights;
    }

    private Sight sight(int frame, Camera camera, Vec3 direction) {
        return new Sight(
                direction,
                camera.nearClip()
                        + distance(frame, camera.position().plus(direction.times(camera.nearClip())), direction));
    }
}
