package org.domeray.io;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.error.Shutdown;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.Configuration;

/**
 * A second JVM for native libraries, so that a crash in one ends only that process. It starts with the first task, does one at a
 * time, and ends once it has been idle for a while.
 */
public final class NativeWorker {
    /** Work that is sent to the other process, which sends its result back. */
    public interface Task<T extends Serializable> extends Serializable {
        T call() throws IOException;
    }

    /** Comes before each reply, since native code and the JVM may print on the same stream. */
    private static final long REPLY = 0x00ff_646f_6d65_ff00L;

    private static final int IDLE_SECONDS = 20;
    private static final int KILLED = 128 + 9;
    private static final int PIPE_BYTES = 1 << 16;

    private static final NativeWorker PARSERS = new NativeWorker(
            "read models", Map.of(), () -> new DamagedFileException("the library that reads it crashed"));

    private final String purpose;
    private final Map<String, String> environment;
    private final Supplier<IOException> crash;
    private volatile @Nullable Process process;
    private long tasks;

    /** {@code purpose} is a verb, for messages. {@code environment} adds to this process's. */
    public NativeWorker(String purpose, Map<String, String> environment, Supplier<IOException> crash) {
        this.purpose = purpose;
        this.environment = environment;
        this.crash = crash;
    }

    /** For a library that parses a user's file. A crash counts as damage to that. */
    public static <T extends Serializable> T parse(Task<T> task) throws IOException {
        return PARSERS.run(task);
    }

    /** Throws what the task threw. */
    public synchronized <T extends Serializable> T run(Task<T> task) throws IOException {
        Process worker = start();
        Object reply;
        try {
            write(task, worker.getOutputStream());
            reply = readReply(worker.getInputStream());
        } catch (IOException e) {
            end();
            if (Failures.await(worker.onExit()).exitValue() == KILLED) {
                throw new ResourceException(
                        "the process that was to " + purpose + " was killed, perhaps for lack of memory. Allow more",
                        e);
            }
            throw crash.get();
        } catch (OutOfMemoryError e) {
            end();
            throw e;
        } finally {
            long done = ++tasks;
            CompletableFuture.delayedExecutor(IDLE_SECONDS, TimeUnit.SECONDS).execute(() -> endIfIdle(done));
        }
        if (reply instanceof IOException failure) {
            throw failure;
        }
        if (reply instanceof Throwable failure) {
            throw Failures.unchecked(failure);
        }
        @SuppressWarnings("unchecked") // The task's own result.
        T result = (T) reply;
        return result;
    }

    private synchronized void endIfIdle(long done) {
        if (tasks == done) {
            end();
        }
    }

    private void end() {
        Process worker = process;
        process = null;
        if (worker != null) {
            worker.destroy();
        }
    }

    private Process start() {
        Process worker = process;
        if (worker == null || !worker.isAlive()) {
            try {
                ProcessBuilder builder = new ProcessBuilder(command()).redirectError(ProcessBuilder.Redirect.DISCARD);
                // Assimp allocates each face by itself, and huge pages spare it most of the page faults.
                builder.environment().putIfAbsent("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");
                builder.environment().putAll(environment);
                worker = builder.start();
                process = worker;
                if (tasks == 0) {
                    Shutdown.atEnd(this::end);
                }
                readReply(worker.getInputStream());
            } catch (IOException | URISyntaxException e) {
                throw new ResourceException(
                        "cannot start a second Java process, to " + purpose
                                + ". Check the limits on memory and processes",
                        e);
            }
        }
        return worker;
    }

    private static List<String> command() throws URISyntaxException {
        NativeLibraries.require();
        Set<String> classPath = new LinkedHashSet<>(
                List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
        // A program that embeds domeray may have loaded it from elsewhere.
        classPath.add(Path.of(NativeWorker.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString());
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:-UsePerfData",
                // It lives briefly, and its work is in native code.
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseTransparentHugePages",
                "-Xmx" + Runtime.getRuntime().maxMemory(),
                "-D" + Configuration.SHARED_LIBRARY_EXTRACT_PATH.getProperty() + "="
                        + Configuration.SHARED_LIBRARY_EXTRACT_PATH.get(),
                "-Djava.io.tmpdir=" + Temporary.forFiles(),
                "-cp",
                String.join(File.pathSeparator, classPath)));
        command.add(NativeWorker.class.getName());
        return command;
    }

    private static void write(Object message, OutputStream pipe) throws IOException {
        ObjectOutputStream out = new ObjectOutputStream(pipe);
        out.writeObject(message);
        out.flush();
    }

    @SuppressWarnings("BanSerializableRead") // Both ends are this program.
    private static Object read(InputStream pipe) throws IOException {
        try {
            return new ObjectInputStream(pipe).readObject();
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object readReply(InputStream pipe) throws IOException {
        for (long last = 0; last != REPLY; ) {
            int next = pipe.read();
            if (next < 0) {
                throw new EOFException();
            }
            last = last << 8 | next;
        }
        return read(pipe);
    }

    private static void reply(Object message, OutputStream pipe) throws IOException {
        new DataOutputStream(pipe).writeLong(REPLY);
        write(message, pipe);
    }

    /** The other process. Its main thread stays on the pipe, so that it ends with its parent even if a library hangs. */
    public static void main(String[] args) {
        OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), PIPE_BYTES);
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try {
            reply("ready", out);
            while (true) {
                Task<?> task = (Task<?>) read(System.in);
                thread.execute(() -> serve(task, out));
            }
        } catch (IOException e) {
            Shutdown.exit(0);
        }
    }

    private static void serve(Task<?> task, OutputStream out) {
        Object result;
        try {
            result = task.call();
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
            result = e;
        }
        try {
            reply(result, out);
        } catch (IOException | VirtualMachineError e) {
            Shutdown.exit(KILLED);
        }
    }
}
