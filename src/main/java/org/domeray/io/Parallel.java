package org.domeray.io;

import java.io.IOException;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.domeray.error.Failures;

/** A parallel loop whose steps read files. */
public final class Parallel {
    /** One step. */
    @FunctionalInterface
    public interface Step {
        void run(int index) throws IOException;
    }

    private Parallel() {}

    /** Throws the failure of the lowest index, so that a message does not depend on the threads. */
    public static void forEach(int count, Step step) throws IOException {
        NavigableMap<Integer, Exception> failures = new ConcurrentSkipListMap<>();
        IntStream.range(0, count).parallel().forEach(index -> {
            try {
                if (failures.lowerKey(index) == null) {
                    step.run(index);
                }
            } catch (IOException | RuntimeException e) {
                failures.put(index, e);
            }
        });
        if (!failures.isEmpty()) {
            Exception first = failures.firstEntry().getValue();
            if (first instanceof IOException failure) {
                throw failure;
            }
            throw Failures.unchecked(first);
        }
    }
}
