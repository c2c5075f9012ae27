package org.domeray.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.cli.Main;

/** Types the manual's command lines in a stage's folder. It knows {@code domeray} and {@code rm}, and one JVM runs them all. */
final class Terminal {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Pattern ADDRESS = Pattern.compile("Open (http://localhost:\\d+/) ");

    /** A line, its exit status, and both its outputs in the order that a terminal shows them. */
    record Result(String line, int status, String printed) {}

    private Terminal() {}

    static String withoutComment(String line) {
        return line.replaceFirst(" +#.*", "");
    }

    static List<Result> run(Stage stage, List<String> lines) throws IOException, InterruptedException {
        List<String> launcher =
                new ArrayList<>(List.of("env", "-C", stage.folder().toString()));
        launcher.addAll(Stage.java());
        // Without Slurm's commands on the path, a dry run cannot reach a real cluster.
        for (String tool : List.of("ffmpeg", "ffprobe", "ld", "blender")) {
            Path wrapper = stage.write("bin/" + tool, "#!/bin/sh\nPATH=$WHOLE_PATH exec " + tool + " \"$@\"\n");
            assertThat(wrapper.toFile().setExecutable(true)).isTrue();
        }
        Stage.Outcome outcome = stage.spawn(
                launcher,
                Map.of("PATH", stage.folder().resolve("bin").toString(), "WHOLE_PATH", System.getenv("PATH")),
                Terminal.class,
                lines.toArray());
        List<Integer> statuses = outcome.out().lines().map(Integer::valueOf).toList();
        assertThat(statuses).as(outcome.err()).hasSameSizeAs(lines);
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new Result(
                        lines.get(i),
                        statuses.get(i),
                        Manual.read(stage.folder().resolve(i + ".printed"))))
                .toList();
    }

    public static void main(String[] lines) throws Exception {
        try {
            for (int i = 0; i < lines.length; i++) {
                StringWriter printed = new StringWriter();
                System.out.println(type(lines[i], printed));
                Files.writeString(Path.of(i + ".printed"), printed.toString());
            }
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
        }
        System.exit(0);
    }

    private static int type(String line, StringWriter printed) throws Exception {
        List<String> words = WORD.matcher(line)
                .results()
                .map(found -> found.group(found.group(1) == null ? 2 : 1))
                .toList();
        List<String> arguments = words.subList(1, words.size());
        if (words.get(0).equals("rm")) {
            Files.delete(Path.of(arguments.get(0)));
            return 0;
        }
        assertThat(words.get(0)).isIn("domeray", "./domeray");
        return arguments.get(0).equals("preview") ? preview(arguments, printed) : domeray(arguments.stream(), printed);
    }

    private static int domeray(Stream<String> arguments, StringWriter printed) {
        PrintWriter both = new PrintWriter(printed, true);
        return Main.run(both, both, arguments.toArray(String[]::new));
    }

    /** Stops the preview once it has a picture, which counts as success, or an error. */
    private static int preview(List<String> arguments, StringWriter printed) throws Exception {
        StringWriter served = new StringWriter();
        FutureTask<Integer> command =
                new FutureTask<>(() -> domeray(Stream.concat(arguments.stream(), Stream.of("--port=0")), served));
        Thread server = new Thread(command);
        server.start();
        Stage.until(
                "the preview listens",
                () -> command.isDone() || ADDRESS.matcher(served.toString()).find());
        printed.write(served.toString());
        Matcher address = ADDRESS.matcher(served.toString());
        if (!address.find()) {
            return command.get();
        }
        URI state = URI.create(address.group(1) + "state");
        Stage.until(
                "the preview has loaded",
                () -> !get(state).contains("\"frames\":\"\",") || !get(state).contains("\"error\":\"\""));
        JsonNode loaded = new ObjectMapper().readTree(get(state));
        URI picture = state.resolve("picture?tab=a&frame=" + loaded.get("start") + "&denoise=false&draft=true&had=");
        Stage.until(
                "it has an answer",
                () -> !loaded.get("error").asText().isEmpty() || !get(picture).isEmpty());
        String answer = get(picture);
        printed.write(loaded.toString());
        server.interrupt();
        server.join();
        return answer.startsWith("PNG", 1) ? 0 : 1;
    }

    private static String get(URI address) throws IOException {
        try (InputStream in = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
