package org.domeray.show;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.animation.FrameList;
import org.domeray.io.TempFolder;

/**
 * What a job will take, from a few of its frames that are rendered in full and thrown away.
 *
 * @param startSeconds for building and compiling, which each process does once
 */
public record Estimate(FrameList sampled, double startSeconds, double seconds, long bytes, long freeBytes) {
    private static final int SAMPLES = 5;

    /** There must be a picture. */
    public static Estimate of(JobRunner runner, Job job, List<SequenceFile> pictures, Progress progress) {
        List<Integer> frames = SequenceFile.framesOf(pictures).numbers();
        // Each trial frame of a temporally denoised job has its neighbours traced too.
        int count = Math.min(job.overlap() > 0 ? 2 : SAMPLES, frames.size());
        FrameList sampled = new FrameList(IntStream.range(0, count)
                .mapToObj(i -> frames.get((2 * i + 1) * frames.size() / (2 * count)))
                .toList());
        try (TempFolder folder = new TempFolder()) {
            List<SequenceFile> trials = job.pictures(sampled).stream()
                    .map(picture -> new SequenceFile(
                            picture.frame(),
                            picture.eyes(),
                            folder.resolve(
                                    picture.frame() + "-" + picture.eyes().get(0))))
                    .toList();
            long start = System.nanoTime();
            runner.warmUp(job, sampled.first());
            long warm = System.nanoTime();
            JobRunner.Cost cost = runner.render(job, trials, new Progress() {
                @Override
                public void traced(int frame, double fraction) {
                    progress.traced(frame, fraction);
                }
            });
            double scale = (double) pictures.size() / trials.size();
            double tracing = (System.nanoTime() - warm) * 1e-9 - cost.denoisingSeconds();
            double tracingScale = job.overlap() == 0
                    ? scale
                    : (double) new FrameList(frames).sizeWithin(job.overlap()) / cost.tracedFrames();
            double seconds = tracing * tracingScale + cost.denoisingSeconds() * scale;
            long bytes = 0;
            for (SequenceFile trial : trials) {
                bytes += Files.size(trial.file());
            }
            return new Estimate(
                    sampled,
                    (warm - start) * 1e-9,
                    seconds,
                    Math.round(bytes * scale),
                    freeBytes(pictures.get(0).file()));
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }

    private static long freeBytes(Path file) {
        Path place = file.toAbsolutePath();
        while (place.getParent() != null && !Files.exists(place)) {
            place = place.getParent();
        }
        return place.toFile().getUsableSpace();
    }
}
