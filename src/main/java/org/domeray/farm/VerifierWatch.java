package org.domeray.farm;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.domeray.error.ResourceException;

/**
 * Follows a submission through the queue, until its verifier has ended.
 *
 * @param job the verifier's number
 * @param files those that are to be written
 */
public record VerifierWatch(JobScript scripts, String job, List<Path> files) {
    private static final long LONGEST_PAUSE_MILLIS = 15_000;

    /** A wait of days outlasts this many polls that a busy controller fails to answer. */
    private static final int MOST_UNANSWERED = 20;

    /** Counts of files, and of tasks. */
    public record State(int written, int files, long running, long waiting) {}

    /**
     * Polls the queue and the disk.
     *
     * @param changes hears of each new state
     * @return the verifier's exit status; empty if it was cancelled or killed
     */
    public OptionalInt await(Consumer<State> changes) throws InterruptedException {
        Map<Path, Long> unwritten = new HashMap<>();
        files.forEach(file -> unwritten.put(file, file.toFile().lastModified()));
        State shown = null;
        int unanswered = 0;
        for (long pause = 500; ; pause = Math.min(pause * 11 / 10, LONGEST_PAUSE_MILLIS)) {
            Thread.sleep(pause);
            try {
                if (Slurm.queue(scripts.verifierName()).stream()
                        .noneMatch(task -> task.job().equals(job))) {
                    return Slurm.exitStatus(job);
                }
                List<Slurm.Task> tasks = Slurm.queue(scripts.name());
                unwritten.entrySet().removeIf(entry -> entry.getKey().toFile().lastModified() != entry.getValue());
                long running = tasks.stream().filter(Slurm.Task::running).count();
                State state = new State(files.size() - unwritten.size(), files.size(), running, tasks.size() - running);
                if (!state.equals(shown)) {
                    changes.accept(state);
                }
                shown = state;
                unanswered = 0;
            } catch (ResourceException e) {
                if (++unanswered > MOST_UNANSWERED) {
                    throw e;
                }
            }
        }
    }

    public Path log() {
        return scripts.logs().resolve(job + ".log");
    }
}
