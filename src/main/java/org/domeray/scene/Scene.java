package org.domeray.scene;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.domeray.animation.Animated;
import org.domeray.animation.FrameList;
import org.domeray.animation.Timecode;
import org.domeray.error.InputException;
import org.domeray.math.Size;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eyes;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.lod.LodSettings;
import org.domeray.scene.overlay.Overlay;
import org.domeray.scene.sky.Sky;

/**
 * What the user described: settings, and things that change with time.
 *
 * @param name of its file, without the extension
 * @param phase the seconds by which its frames are late, for a shot that starts between two
 * @param shutter the open time as a fraction of a frame
 */
public record Scene(
        String name,
        Label label,
        Size size,
        Eyes eyes,
        double fps,
        double phase,
        FrameList frames,
        Animated<Double> shutter,
        Animated<Sampling> sampling,
        Animated<Film> film,
        Animated<Camera> camera,
        Animated<Sky> sky,
        Animated<Contents> contents,
        Animated<Optional<LodSettings>> lodSettings,
        Ids ids,
        Animated<List<Overlay>> overlays) {
    /** The show's name, and whether it is written in the corner of each frame. */
    public record Label(String title, boolean slate) {}

    /** The time in seconds that a frame shows. */
    public double timeOf(int frame) {
        return Timecode.seconds(frame, fps) + phase;
    }

    /** With another phase. */
    public Scene later(double seconds) {
        return new Scene(
                name,
                label,
                size,
                eyes,
                fps,
                seconds,
                frames,
                shutter,
                sampling,
                film,
                camera,
                sky,
                contents,
                lodSettings,
                ids,
                overlays);
    }

    /** With every object whole, and every pixel alike. */
    public Scene withoutLod() {
        return new Scene(
                name,
                label,
                size,
                eyes,
                fps,
                phase,
                frames,
                shutter,
                sampling,
                film,
                camera,
                sky,
                contents,
                Animated.constant(Optional.empty()),
                ids,
                overlays);
    }

    public Snapshot snapshot(int frame) {
        double time = timeOf(frame);
        return new Snapshot(
                frame,
                size,
                sampling.at(time),
                film.at(time),
                camera.at(time),
                sky.at(time),
                contents.at(time),
                Shutter.follow(camera, sky, contents, time, shutter.at(time) / fps),
                lodSettings
                        .at(time)
                        .map(now ->
                                new LodState(now, shutter.at(time) / fps, moment(time, -1, now), moment(time, 1, now)))
                        .orElse(null),
                neighbours(frame, Snapshot.reachOf(sampling.at(time), film.at(time))),
                ids,
                false);
    }

    /** The frames within some reach, in order. They end at a cut, and where the scene is not valid. */
    public List<Neighbour> neighbours(int frame, int reach) {
        Deque<Neighbour> found = new ArrayDeque<>();
        walk(frame, -1, reach).forEach(found::addFirst);
        found.addAll(walk(frame, 1, reach));
        return List.copyOf(found);
    }

    private List<Neighbour> walk(int frame, int step, int reach) {
        List<Neighbour> found = new ArrayList<>();
        try {
            for (int offset = step;
                    Math.abs(offset) <= reach && !Cuts.follows(this, frame + offset - Math.max(step, 0));
                    offset += step) {
                double time = timeOf(frame + offset);
                found.add(new Neighbour(offset, camera.at(time), contents.at(time)));
            }
            return found;
        } catch (InputException e) {
            return found;
        }
    }

    /** Without a choice of geometry to make, another time decides nothing, and must not enter the frame's hash. */
    private LodState.Moment moment(double middle, int side, LodSettings now) {
        double time = middle + side * now.fade() / 2;
        return now.changesGeometry()
                ? new LodState.Moment(
                        camera.at(time), contents.at(time), lodSettings.at(time).orElse(now))
                : new LodState.Moment(camera.at(middle), Contents.NONE, now);
    }
}
