package org.domeray.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;
import org.domeray.error.ExitStatus;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.error.Shutdown;
import org.jspecify.annotations.Nullable;

/** Turns a command's first failure, on whichever thread, into one message and an exit status. */
final class FailureReport {
    private final PrintWriter err;
    private final BooleanSupplier debug;
    private boolean reported;
    private @Nullable ResourceException noFolder;

    FailureReport(PrintWriter err, BooleanSupplier debug) {
        this.err = err;
        this.debug = debug;
    }

    /**
     * Ends the process when any thread dies, since others may wait for its work for ever. A pool's thread dies when the
     * heap has no room to record that its task ran out of memory, so all that is needed then is prepared now.
     */
    void watchAllThreads() {
        byte[] heapIsFull = (line(new OutOfMemoryError()) + System.lineSeparator()).getBytes(Charset.defaultCharset());
        // A class that is first needed on a full heap fails for good, with an error that hides the reason.
        ForkJoinTask.adapt(() -> {}).completeExceptionally(new OutOfMemoryError());
        Shutdown.prepare();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            if (!Shutdown.hasBegun()) {
                end(failure, heapIsFull);
            }
        });
    }

    /** The reason to give if a native library does not load. */
    synchronized void explainMissingLibraries(ResourceException reason) {
        noFolder = reason;
    }

    /** Keeps the lock to the end, so that no other thread reports. */
    private synchronized void end(Throwable failure, byte[] heapIsFull) {
        if (reported) {
            return;
        }
        int status = ExitStatus.FAILED;
        try {
            Shutdown.freeStandardError();
            status = report(failure);
        } catch (VirtualMachineError | LinkageError e) {
            System.err.write(heapIsFull, 0, heapIsFull.length);
        } finally {
            Shutdown.exit(status);
        }
    }

    /** Returns the exit status. */
    synchronized int report(Throwable thrown) {
        if (Shutdown.hasBegun()) {
            return ExitStatus.FAILED;
        }
        Throwable failure = thrown instanceof InvalidPathException name
                ? new InputException(
                        name.getInput() + ": this system cannot use that name (" + name.getReason()
                                + "). Run in a UTF-8 locale, as with LC_ALL=C.UTF-8",
                        name)
                : thrown;
        err.println(line(noFolder != null && failure instanceof LinkageError ? noFolder : failure));
        if (debug.getAsBoolean()) {
            failure.printStackTrace(err);
        }
        reported = true;
        return failure instanceof InputException ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
    }

    private static String line(Throwable failure) {
        String message;
        if (failure instanceof InputException || failure instanceof ResourceException) {
            message = failure.getMessage();
        } else if (isOutOfMemory(failure)) {
            message = "out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB. Raise it, as in "
                    + (System.getenv("SLURM_JOB_ID") == null ? "" : "submit --memory 24G, sbatch --mem=24G or ")
                    + "JAVA_OPTS=-Xmx16g, or simplify the scene";
        } else if (failure instanceof UnsatisfiedLinkError) {
            message = "a native library did not load (" + failure.getMessage()
                    + "). They are unpacked into the temporary folder; name one that can be written and run from, as in TMPDIR=DIR";
        } else {
            message = "internal error: " + failure + ". Run again with --debug, and report what it prints";
        }
        return "domeray: " + message;
    }

    /** The JVM wraps the error when it strikes in linking a lambda or in closing a resource. */
    private static boolean isOutOfMemory(Throwable failure) {
        Throwable cause = failure.getCause();
        return failure instanceof OutOfMemoryError || (cause != null && isOutOfMemory(cause));
    }
}
