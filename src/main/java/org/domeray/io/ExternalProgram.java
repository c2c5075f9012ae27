package org.domeray.io;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.error.Shutdown;
import org.jspecify.annotations.Nullable;

/**
 * Another program, run without a shell.
 *
 * @param remedy what to do if it is not installed
 * @param environment edits the variables that it inherits
 */
public record ExternalProgram(String name, String remedy, Consumer<Map<String, String>> environment) {
    public ExternalProgram(String name, String remedy) {
        this(name, remedy, variables -> {});
    }

    /** How it ended, and what it printed on each stream. */
    public record Result(int status, String out, String err) {}

    public boolean isInstalled() {
        return locate().isPresent();
    }

    /** By its whole path, or on the PATH. */
    public Optional<File> locate() {
        if (new File(name).isAbsolute()) {
            return Optional.of(new File(name)).filter(File::canExecute);
        }
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(name, name + ".exe").map(program -> new File(folder, program)))
                .filter(File::canExecute)
                .findFirst();
    }

    public void require() {
        if (!isInstalled()) {
            throw new ResourceException(name + " is not installed. " + remedy);
        }
    }

    /** Returns what it printed, and throws if it fails. */
    public String output(String... arguments) {
        Result result = run(List.of(arguments), Path.of(""), "");
        if (result.status != 0) {
            throw new ResourceException(name + " failed (" + result.err.strip() + "). Mend that, and run again");
        }
        return result.out;
    }

    /** Writes a program's input. */
    @FunctionalInterface
    public interface Feeder {
        void writeTo(OutputStream pipe) throws IOException;
    }

    /** It does not outlive this process. */
    public Result run(List<String> arguments, Path folder, String input) {
        return run(arguments, folder, input, null);
    }

    /** As {@link #run}, for an input that is too large to keep. If the feeder throws, the program is killed. */
    public Result feed(List<String> arguments, Feeder feeder) {
        return run(arguments, Path.of(""), "", feeder);
    }

    private Result run(List<String> arguments, Path folder, String input, @Nullable Feeder feeder) {
        require();
        List<String> command =
                Stream.concat(Stream.of(name), arguments.stream()).toList();
        try (TempFolder streams = new TempFolder()) {
            Path in = streams.write("in", input);
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toAbsolutePath().toFile())
                    .redirectInput(
                            feeder == null ? ProcessBuilder.Redirect.from(in.toFile()) : ProcessBuilder.Redirect.PIPE)
                    .redirectOutput(streams.resolve("out").toFile())
                    .redirectError(streams.resolve("err").toFile());
            environment.accept(builder.environment());
            Process process = builder.start();
            Runnable kill = process::destroyForcibly;
            Shutdown.atEnd(kill);
            boolean fed = feeder == null || isFed(process, feeder);
            int status = Failures.await(process.onExit()).exitValue();
            status = status == 0 && !fed ? 1 : status;
            Shutdown.forget(kill);
            return new Result(status, TextFile.read(streams.resolve("out")), TextFile.read(streams.resolve("err")));
        } catch (IOException e) {
            throw new ResourceException("cannot run " + name + ": " + Failures.reason(e) + ". " + remedy, e);
        }
    }

    /** False if it stopped reading. Its own message then tells why. */
    private static boolean isFed(Process process, Feeder feeder) {
        try (OutputStream pipe = process.getOutputStream()) {
            feeder.writeTo(pipe);
            return true;
        } catch (IOException e) {
            return false;
        } catch (RuntimeException | Error e) {
            Failures.await(process.destroyForcibly().onExit());
            throw e;
        }
    }
}
