package org.domeray.scene;

/** What the user described: settings, and things that change with time. */
public record Scene(
        String name,
        Size size,
        Eyes eyes,
        double fps,
        FrameList frames,
        Animated<Sampling> sampling,
        Animated<Film> film,
        Animated<Camera> camera,
        Animated<Sky> sky,
        Animated<Contents> contents) {
    /** The time in seconds that a frame shows. */
    public double timeOf(int frame) {
        return (frame - 1) / fps;
    }

    public Scene withFrames(FrameList others) {
        return new Scene(name, size, eyes, fps, others, sampling, film, camera, sky, contents);
    }

    public Snapshot snapshot(int frame) {
        double time = timeOf(frame);
        return new Snapshot(
                frame, size, sampling.at(time), film.at(time), camera.at(time), sky.at(time), contents.at(time));
    }
}
