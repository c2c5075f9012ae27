package org.domeray.error;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the platform's exceptions into the ones that users are shown. */
public final class Failures {
    private Failures() {}

    /** Why a file operation failed, without the path that the exception's own message repeats. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is a file, not a folder";
        }
        if (failure instanceof EOFException) {
            return "the file ends too early";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? "input/output error" : reason;
    }

    /** The first sentence of its reason, for a caller that has another remedy. */
    public static String withoutRemedy(IOException failure) {
        return reason(failure).replaceFirst("\\. [A-Z].*", "");
    }

    /** Waits for work on another thread, and throws what it threw. */
    public static <T> T await(Future<T> work) {
        try {
            return work.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ResourceException("interrupted", e);
        } catch (ExecutionException e) {
            throw unchecked(e.getCause());
        }
    }

    /** Runs an action once some work has ended, with its failure or null. The action must not throw. */
    @SuppressWarnings("FutureReturnValueIgnored") // Whoever waits for the work hears of its failure.
    public static void whenDone(CompletableFuture<?> work, Consumer<@Nullable Throwable> action) {
        work.whenComplete((result, failure) -> action.accept(failure));
    }

    /** Another thread's failure, ready to be thrown on this one. An error is thrown at once. */
    public static RuntimeException unchecked(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException runtime ? runtime : new IllegalStateException(failure);
    }
}
