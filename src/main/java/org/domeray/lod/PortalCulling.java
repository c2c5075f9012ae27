package org.domeray.lod;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.LodState;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.lod.LodSettings;

/** Finds the rooms that can be seen, by clipping each opening to the view through those before it (Luebke and Georges 1995). */
final class PortalCulling {
    private static final int TIMES = 17;

    /** A maze may have more ways through it than are worth following. Then every room is kept. */
    private static final int MOST_STEPS = 100_000;

    private final LodSettings.Rooms rooms;
    private final List<List<LodSettings.Portal>> portalsOf = new ArrayList<>();
    private final double eyeRadius;

    /** For each cell, and then the outside, the part of the paths for which it is there. */
    private final double[] presence;

    private final double nearClip;

    private int steps;

    PortalCulling(Snapshot snapshot, LodState lodState) {
        rooms = lodState.lodSettings().rooms();
        presence = new double[rooms.cells().size() + 1];
        Camera camera = snapshot.camera();
        Camera.DepthOfField lens = camera.depthOfField();
        eyeRadius = camera.stereo().separation() / 2 + (lens == null ? 0 : lens.apertureRadius());
        nearClip = camera.nearClip();
        Arrays.stream(presence).forEach(unused -> portalsOf.add(new ArrayList<>()));
        for (LodSettings.Portal portal : rooms.portals()) {
            portalsOf.get(portal.one()).add(portal);
            portalsOf.get(portal.other()).add(portal);
        }
        List<Vec3> cameraPath = List.of(
                lodState.before().camera().position(),
                camera.position(),
                lodState.after().camera().position());
        // A room has faded in by the time that it is needed.
        for (int time = 0; time < TIMES; time++) {
            visibleFrom(Vec3.along(cameraPath, time / (TIMES - 1.0))).stream()
                    .forEach(cell -> presence[cell] = Math.min(1, presence[cell] + 2.0 / TIMES));
        }
        Stream.concat(
                        Stream.of(camera.position()),
                        snapshot.motion().camera().stream().map(Vec3.ZERO::asPoint))
                .forEach(eye -> visibleFrom(eye).stream().forEach(cell -> presence[cell] = 1));
    }

    /** The most of any room that a box reaches into. What no one cell holds is outside too. */
    double presenceOf(Box box) {
        double most = 0;
        boolean held = false;
        for (int cell = 0; cell < rooms.cells().size() && most < 1; cell++) {
            if (rooms.cells().get(cell).overlaps(box)) {
                most = Math.max(most, presence[cell]);
                held |= rooms.cells().get(cell).contains(box);
            }
        }
        return held ? most : Math.max(most, presence[rooms.cells().size()]);
    }

    private BitSet visibleFrom(Vec3 eye) {
        BitSet kept = new BitSet();
        // The near clip opens the walls within it.
        Box head = Box.around(eye, eyeRadius + nearClip);
        steps = 0;
        IntStream.range(0, rooms.cells().size())
                .filter(cell -> rooms.cells().get(cell).overlaps(head))
                .forEach(cell -> traverse(eye, cell, List.of(), new BitSet(), kept));
        if (rooms.cells().stream()
                .noneMatch(cell -> nearClip > 0 ? cell.contains(head) : cell.overlaps(Box.around(eye, 0)))) {
            traverse(eye, rooms.cells().size(), List.of(), new BitSet(), kept);
        }
        if (steps > MOST_STEPS) {
            kept.set(0, presence.length);
        }
        for (int ring = 0; ring < rooms.neighbours(); ring++) {
            BitSet inner = (BitSet) kept.clone();
            inner.stream()
                    .forEach(cell ->
                            portalsOf.get(cell).forEach(portal -> kept.set(portal.one() + portal.other() - cell)));
        }
        return kept;
    }

    /** {@code planes} pass through the eye, and their normals point into the view. */
    private void traverse(Vec3 eye, int cell, List<Vec3> planes, BitSet onPath, BitSet seen) {
        seen.set(cell);
        // The outside is no box, so a line may leave it and come back.
        onPath.set(cell, cell < rooms.cells().size());
        for (LodSettings.Portal portal : portalsOf.get(cell)) {
            int next = portal.one() + portal.other() - cell;
            if (onPath.get(next) || ++steps > MOST_STEPS) {
                continue;
            }
            List<Vec3> opening = widened(portal.corners(), eye);
            Vec3 normal = opening.get(1)
                    .minus(opening.get(0))
                    .cross(opening.get(2).minus(opening.get(0)))
                    .unit();
            // From within a doorway, the next room is all around.
            boolean within = Math.abs(normal.dot(opening.get(0))) <= eyeRadius + 1e-9 && projectsInside(opening);
            for (Vec3 plane : planes) {
                opening = clip(opening, plane);
            }
            if (within || opening.size() > 2) {
                traverse(eye, next, within ? planes : planesThrough(opening), onPath, seen);
            }
        }
        onPath.clear(cell);
    }

    /** From the eye, and grown by as much as stereo and the aperture can look round its edges. */
    private List<Vec3> widened(List<Vec3> corners, Vec3 eye) {
        return IntStream.range(0, corners.size())
                .mapToObj(i -> {
                    Vec3 corner = corners.get(i);
                    Vec3 outward = corner.minus(corners.get((i + 1) % corners.size()))
                            .unit()
                            .plus(corner.minus(corners.get((i + corners.size() - 1) % corners.size()))
                                    .unit());
                    return corner.minus(eye).plus(outward.times(2 * eyeRadius));
                })
                .toList();
    }

    private static boolean projectsInside(List<Vec3> opening) {
        return IntStream.range(0, opening.size())
                .allMatch(i -> opening.get(i).dot(opening.get(i).minus(opening.get((i + 1) % opening.size()))) >= 0);
    }

    private static List<Vec3> clip(List<Vec3> polygon, Vec3 plane) {
        List<Vec3> left = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            Vec3 from = polygon.get(i);
            Vec3 to = polygon.get((i + 1) % polygon.size());
            if (plane.dot(from) >= 0) {
                left.add(from);
            }
            if (plane.dot(from) * plane.dot(to) < 0) {
                left.add(from.plus(to.minus(from).times(plane.dot(from) / plane.dot(from.minus(to)))));
            }
        }
        return left;
    }

    private static List<Vec3> planesThrough(List<Vec3> opening) {
        Vec3 inside = opening.stream().reduce(Vec3.ZERO, Vec3::plus);
        return IntStream.range(0, opening.size())
                .mapToObj(i -> opening.get(i).cross(opening.get((i + 1) % opening.size())))
                .filter(normal -> normal.length() > 1e-12 * inside.dot(inside))
                .map(normal -> normal.dot(inside) < 0 ? normal.times(-1) : normal)
                .toList();
    }
}
