package org.domeray.show;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.domeray.film.BandBuffer;
import org.domeray.film.PictureRows;
import org.domeray.film.RowSource;
import org.domeray.film.develop.FrameQueue;
import org.domeray.load.show.OutsideFrames;
import org.domeray.render.Renderer;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;

/** Makes the radiance of one shot's frames, before glare. They are asked for in the order that it was given. */
interface ShotRun extends AutoCloseable {
    /** One picture of a shot. The frame counts as its own scene's do. */
    record Picture(int frame, List<Eye> eyes) {}

    /** A picture that is under way. */
    record Rows(RowSource source, FrameQueue.Lease lease) {}

    /** {@code progress} is told how many pictures' worth of work each step finished, on any thread. */
    Rows start(Picture picture, DoubleConsumer progress);

    /** Once its pictures have been pulled. */
    JobRunner.Cost cost();

    @Override
    default void close() {}

    /** Traces each picture by itself. */
    record Traced(ShotJob shot, Renderer renderer, int frames) implements ShotRun {
        @Override
        public Rows start(Picture picture, DoubleConsumer progress) {
            Snapshot snapshot = shot.snapshot(picture.frame);
            BandBuffer bands = new BandBuffer(snapshot.size().height() * picture.eyes.size());
            renderer.start(snapshot, picture.eyes, bands, progress);
            // A file that has failed must not keep the arrays that the next ones wait for.
            return new Rows(bands, new FrameQueue.Lease(bands::cancelIfUnfinished, bands::close));
        }

        @Override
        public JobRunner.Cost cost() {
            return new JobRunner.Cost(frames, 0);
        }
    }

    /** Reads frames from elsewhere. Their AOVs are 0. */
    record Outside(ShotJob shot, OutsideFrames frames) implements ShotRun {
        @Override
        public Rows start(Picture picture, DoubleConsumer progress) {
            Snapshot snapshot = shot.snapshot(picture.frame);
            PictureRows.Pixels pixels = frames.pixels(
                    picture.frame,
                    picture.eyes,
                    snapshot.size(),
                    snapshot.camera().lens());
            progress.accept(1);
            return new Rows(
                    new PictureRows(snapshot.size().width(), shot.layout(picture.frame), pixels),
                    FrameQueue.Lease.NONE);
        }

        @Override
        public JobRunner.Cost cost() {
            return new JobRunner.Cost(0, 0);
        }
    }
}
