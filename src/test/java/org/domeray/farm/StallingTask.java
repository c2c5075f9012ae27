package org.domeray.farm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.domeray.Stage;
import org.domeray.cli.Main;

/** domeray, but the first process to report a certain file stops there for good. It can then be killed at leisure. */
final class StallingTask {
    private StallingTask() {}

    /** Writes a launcher script. {@code marker} appears when a process has stalled. */
    static Path launcher(Stage stage, Path saved, Path marker) {
        List<String> command = new ArrayList<>(Stage.java("-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(StallingTask.class.getName(), saved.toString(), marker.toString()));
        Path script = stage.write("stalling", "#!/bin/sh\nexec " + Shell.line(command) + " \"$@\"\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        return script;
    }

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8) {
            @Override
            public void println(String line) {
                super.println(line);
                if (line.equals("Saved: " + args[0]) && create(Path.of(args[1]))) {
                    new Semaphore(0).acquireUninterruptibly();
                }
            }
        };
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(Main.run(out, err, Arrays.copyOfRange(args, 2, args.length)));
    }

    private static boolean create(Path marker) {
        try {
            return marker.toFile().createNewFile();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
