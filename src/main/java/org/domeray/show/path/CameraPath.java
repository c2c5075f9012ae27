package org.domeray.show.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.domeray.animation.FrameList;
import org.domeray.math.Vec3;
import org.domeray.scene.Cuts;
import org.domeray.scene.Scene;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eyes;
import org.domeray.show.Job;

/** Follows a job's camera through its frames, one shot at a time, without a device. */
public final class CameraPath {
    /** Unless all are asked for, the surroundings are looked at in about this many frames. */
    private static final int SAMPLED_FRAMES = 240;

    /** Of the camera's step. A surface that has moved farther than this may be travelling with the camera. */
    private static final double MOST_DRIFT = 0.1;

    /**
     * One frame of one shot.
     *
     * @param speed in metres a second
     * @param turn in degrees a second
     * @param nearest the distance of the nearest surface in any direction; infinite if there is none
     */
    public record Point(
            int frame, String shot, Vec3 position, double speed, double turn, double nearest, Parallax parallax) {}

    private final Job job;
    private final boolean whole;
    private final boolean stereo;
    private final int step;
    private final List<Point> points = new ArrayList<>();
    private final SortedSet<Integer> collisions = new TreeSet<>();

    /** Unless it is to be {@code whole}, it skips frames and shots from which no warning can come cheaply. */
    public CameraPath(Job job, boolean whole) {
        this.job = job;
        this.whole = whole;
        stereo = job.eyes() != Eyes.MONO;
        step = whole ? 1 : (job.frames().size() + SAMPLED_FRAMES - 1) / SAMPLED_FRAMES;
        Map<Integer, Map<Integer, Integer>> shots = new TreeMap<>();
        for (int frame : job.frames().numbers()) {
            job.show()
                    .edit()
                    .at(frame)
                    .forEach(part -> shots.computeIfAbsent(part.shot(), unused -> new TreeMap<>())
                            .put(frame, part.frame()));
        }
        shots.forEach(this::follow);
        points.sort(Comparator.comparingInt(Point::frame));
    }

    /** {@code frames} gives the shot's own number for each of the show's. */
    private void follow(int shot, Map<Integer, Integer> frames) {
        Scene scene = job.shot(shot).scene();
        Surroundings surroundings = new Surroundings(scene);
        boolean traced = job.shot(shot).outside().isEmpty();
        int count = 0;
        for (Map.Entry<Integer, Integer> frame : frames.entrySet()) {
            if (traced
                    && (step == 1 || surroundings.isStill())
                    && frames.containsKey(frame.getKey() - 1)
                    && collides(scene, surroundings, frame.getValue())) {
                collisions.add(frame.getKey());
            }
            if ((whole || stereo) && (count++ % step == 0 || count == frames.size())) {
                points.add(point(
                        frame.getKey(),
                        job.show().edit().shots().get(shot).name(),
                        scene,
                        frame.getValue(),
                        surroundings));
            }
        }
    }

    /** On the way to a frame from the one before it. The surface must be there in both. */
    private static boolean collides(Scene scene, Surroundings surroundings, int frame) {
        Vec3 from = scene.camera().at(scene.timeOf(frame - 1)).position();
        Vec3 travel = scene.camera().at(scene.timeOf(frame)).position().minus(from);
        if (travel.length() == 0) {
            return false;
        }
        double before = surroundings.distance(frame - 1, from, travel.unit());
        return before <= travel.length()
                && Math.abs(surroundings.distance(frame, from, travel.unit()) - before) <= MOST_DRIFT * travel.length()
                && !Cuts.follows(scene, frame - 1);
    }

    private Point point(int frame, String shot, Scene scene, int own, Surroundings surroundings) {
        double time = scene.timeOf(own);
        Camera camera = scene.camera().at(time);
        List<Surroundings.Sight> sights = surroundings.look(own, camera);
        Parallax parallax = !stereo
                ? Parallax.NONE
                : Parallax.of(sights, camera, scene.size(), scene.sky().at(time))
                        .max(Parallax.of(scene.overlays().at(time), camera.stereo(), camera.tilt()))
                        .max(Parallax.of(job.show().overlaysAt(frame), Camera.Stereo.HUMAN, camera.tilt()));
        // Over the frame's own interval, or the one before it if the move ends or is cut there.
        boolean back = Cuts.follows(scene, own)
                || scene.camera().at(scene.timeOf(own + 1)).equals(camera);
        Camera other = back && Cuts.follows(scene, own - 1)
                ? camera
                : scene.camera().at(scene.timeOf(back ? own - 1 : own + 1));
        double chord = Math.sqrt(squared(camera.forward(), other.forward())
                + squared(camera.up(), other.up())
                + squared(camera.right(), other.right()));
        return new Point(
                frame,
                shot,
                camera.position(),
                other.position().minus(camera.position()).length() * scene.fps(),
                Math.toDegrees(2 * StrictMath.asin(Math.min(chord / Math.sqrt(8), 1))) * scene.fps(),
                sights.stream().mapToDouble(Surroundings.Sight::distance).min().orElseThrow(),
                parallax);
    }

    private static double squared(Vec3 one, Vec3 other) {
        return one.minus(other).dot(one.minus(other));
    }

    /** By rising frame. A dissolve has one for each of its shots. */
    public List<Point> points() {
        return points;
    }

    /** Each names its frames. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!collisions.isEmpty()) {
            warnings.add(
                    "the camera passes through a surface just before " + (collisions.size() == 1 ? "frame " : "frames ")
                            + new FrameList(List.copyOf(collisions)) + "; move its keys");
        }
        warningOf(Parallax::front, "before", "move the camera back, or lower the separation")
                .ifPresent(warnings::add);
        warningOf(Parallax::behind, "behind", "lower the separation, or raise the convergence")
                .ifPresent(warnings::add);
        return warnings;
    }

    private Optional<String> warningOf(ToDoubleFunction<Parallax> side, String where, String remedy) {
        double limit = side.applyAsDouble(Parallax.FUSED);
        FrameList frames = new FrameList(points.stream()
                .filter(point -> side.applyAsDouble(point.parallax) > limit)
                .map(Point::frame)
                .distinct()
                .toList());
        return points.stream()
                .max(Comparator.comparingDouble(point -> side.applyAsDouble(point.parallax)))
                .filter(worst -> frames.size() > 0)
                .map(worst -> String.format(
                        Locale.ROOT,
                        "stereo parallax %s the screen passes %.0f degrees, which an audience cannot fuse, in %s %s%s. It is %.1f in frame %d; %s",
                        where,
                        limit,
                        frames.size() == 1 ? "frame" : "frames",
                        frames,
                        step == 1 ? "" : " (one frame in " + step + " was tried, and --path tries all)",
                        side.applyAsDouble(worst.parallax),
                        worst.frame,
                        remedy));
    }
}
