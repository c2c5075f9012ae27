package org.domeray.scene;

import java.util.List;
import java.util.Optional;

/**
 * What the user described: settings, and things that change with time.
 *
 * @param name of its file, without the extension
 * @param shutter the open time as a fraction of a frame
 */
public record Scene(
        String name,
        Label label,
        Size size,
        Eyes eyes,
        double fps,
        FrameList frames,
        Animated<Double> shutter,
        Animated<Sampling> sampling,
        Animated<Film> film,
        Animated<Camera> camera,
        Animated<Sky> sky,
        Animated<Contents> contents,
        Animated<Optional<Thrift>> thrift) {
    /** The show's name, and whether it is written in the corner of each frame. */
    public record Label(String title, boolean slate) {}

    /** The time in seconds that a frame shows. */
    public double timeOf(int frame) {
        return (frame - 1) / fps;
    }

    public Scene withFrames(FrameList others) {
        return new Scene(name, label, size, eyes, fps, others, shutter, sampling, film, camera, sky, contents, thrift);
    }

    /** With every object whole, and every pixel alike. */
    public Scene unsparing() {
        return new Scene(
                name,
                label,
                size,
                eyes,
                fps,
                frames,
                shutter,
                sampling,
                film,
                camera,
                sky,
                contents,
                Animated.constant(Optional.empty()));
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
                thrift.at(time)
                        .map(now ->
                                new Economy(now, shutter.at(time) / fps, glimpse(time, -1, now), glimpse(time, 1, now)))
                        .orElse(null));
    }

    /** Without a choice of geometry to make, another time decides nothing, and must not enter the frame's hash. */
    private Economy.Glimpse glimpse(double middle, int side, Thrift now) {
        double time = middle + side * now.fade() / 2;
        return now.changesGeometry()
                ? new Economy.Glimpse(
                        camera.at(time), contents.at(time), thrift.at(time).orElse(now))
                : new Economy.Glimpse(camera.at(middle), new Contents(List.of(), List.of()), now);
    }
}
