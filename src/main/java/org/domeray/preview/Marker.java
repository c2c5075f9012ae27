package org.domeray.preview;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.domeray.delivery.Audit;
import org.domeray.image.ImageFormat;
import org.domeray.show.SequenceFile;
import org.domeray.show.stamp.Stamp;
import org.jspecify.annotations.Nullable;

/** Keeps a sequence's marks up to date, on a thread of its own. That takes at most a tenth of the time while nothing changes. */
final class Marker implements AutoCloseable {
    private static final long LEAST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    /** {@code wanted} gives what a picture should record, and is null without a scene. Only this thread calls it. */
    record Target(
            List<SequenceFile> pictures,
            ImageFormat format,
            @Nullable Function<SequenceFile, Stamp> wanted,
            UnaryOperator<Audit> provenance) {}

    private final Thread thread = new Thread(null, this::work, "domeray-marks", 16 << 20);
    private volatile @Nullable Target target;
    private volatile Marks marks = Marks.NONE;
    private volatile boolean closed;

    Marker() {
        thread.setDaemon(true);
        thread.start();
    }

    void follow(Target next) {
        target = next;
        LockSupport.unpark(thread);
    }

    Marks marks() {
        return marks;
    }

    private void work() {
        Map<FileState, Stamp.Reading> known = Map.of();
        Target marked = null;
        while (!closed) {
            long start = System.nanoTime();
            Target now = target;
            List<FileState> states = now == null
                    ? List.of()
                    : now.pictures.stream()
                            .map(picture -> FileState.of(picture.file()))
                            .toList();
            long pause = Math.max(LEAST_PAUSE_NANOS, 10 * (System.nanoTime() - start));
            if (now != null && !(now.equals(marked) && known.keySet().containsAll(states))) {
                Map<FileState, Stamp.Reading> old = known;
                known = states.stream()
                        .collect(Collectors.toMap(
                                state -> state,
                                state -> Objects.requireNonNullElseGet(
                                        old.get(state), () -> Stamp.peek(state.file(), now.format))));
                marks = marksOf(now, states.stream().map(known::get).toList());
                marked = now;
            }
            LockSupport.parkNanos(pause);
        }
    }

    private static Marks marksOf(Target target, List<Stamp.Reading> readings) {
        try {
            return Marks.of(
                    target.provenance.apply(
                            target.wanted == null
                                    ? Audit.among(target.pictures, readings, null)
                                    : Audit.against(target.pictures, readings, target.wanted)),
                    readings);
        } catch (RuntimeException | OutOfMemoryError e) {
            Marks own = Marks.of(Audit.among(target.pictures, readings, null), readings);
            return new Marks(
                    own.missing(),
                    own.stale(),
                    own.shots(),
                    List.of("The frames cannot be held against their scene: " + Player.messageOf(e)));
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }
}
