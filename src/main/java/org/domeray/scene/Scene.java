package org.domeray.scene;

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
        Animated<Contents> contents) {
    /** The show's name, and whether it is written in the corner of each frame. */
    public record Label(String title, boolean slate) {}

    /** The time in seconds that a frame shows. */
    public double timeOf(int frame) {
        return (frame - 1) / fps;
    }

    public Scene withFrames(FrameList others) {
        return new Scene(name, label, size, eyes, fps, others, shutter, sampling, film, camera, sky, contents);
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
                Shutter.follow(camera, sky, contents, time, shutter.at(time) / fps));
    }
}
