package org.domeray.show;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.animation.FrameList;
import org.domeray.io.TempFolder;

/**
 * What a job will take, from a few of its frames that are rendered in full and thrown away.
 *
 * @param startSeconds for building and compiling, which each process does once for each shot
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
            // Each shot is loaded and compiled once, however many frames it has.
            Map<Integer, List<SequenceFile>> byShot = trials.stream()
                    .collect(Collectors.groupingBy(
                            trial -> job.show().edit().at(trial.frame()).get(0).shot(),
                            TreeMap::new,
                            Collectors.toList()));
            double starting = 0;
            double rendering = 0;
            JobRunner.Cost cost = new JobRunner.Cost(0, 0);
            int done = 0;
            for (List<SequenceFile> own : byShot.values()) {
                int before = done;
                long start = System.nanoTime();
                runner.warmUp(job, own.get(0).frame());
                long warm = System.nanoTime();
                cost = cost.plus(runner.render(job, own, new Progress() {
                    @Override
                    public void traced(int frame, double fraction) {
                        progress.traced(frame, (before + fraction * own.size()) / trials.size());
                    }
                }));
                starting += (warm - start) * 1e-9;
                rendering += (System.nanoTime() - warm) * 1e-9;
                done += own.size();
            }
            double scale = (double) pictures.size() / trials.size();
            double tracingScale = job.overlap() == 0 || cost.tracedFrames() == 0
                    ? scale
                    : (double) new FrameList(frames).sizeWithin(job.overlap()) / cost.tracedFrames();
            double seconds = (rendering - cost.denoisingSeconds()) * tracingScale + cost.denoisingSeconds() * scale;
            long shots = frames.stream()
                    .map(frame -> job.show().edit().at(frame).get(0).shot())
                    .distinct()
                    .count();
            long bytes = 0;
            for (SequenceFile trial : trials) {
                bytes += Files.size(trial.file());
            }
            return new Estimate(
                    sampled,
                    starting / byShot.size() * shots,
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
