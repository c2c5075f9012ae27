package org.domeray.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.cli.command.RenderCommandTest;
import org.domeray.cli.command.SequenceFixture;
import org.domeray.cli.progress.JsonProgress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** docs/output.md explains just the fields that the commands print. */
class PrintedFieldsTest {
    private static final Path PAGE = Path.of("docs", "output.md");

    @TempDir
    Path folder;

    private static List<String> explainedIn(String text) {
        return Manual.column(text, "Field").stream().flatMap(List::stream).toList();
    }

    private static List<String> fieldsOf(JsonNode object) {
        List<String> names = new ArrayList<>();
        object.fieldNames().forEachRemaining(names::add);
        return names;
    }

    private static void assertExplained(String heading, Stage.Outcome outcome) throws IOException {
        assertThat(fieldsOf(new ObjectMapper().readTree(outcome.out())))
                .as(outcome.err())
                .containsExactlyInAnyOrderElementsOf(explainedIn(Manual.section(PAGE, heading)));
    }

    @Test
    void infoWithLod() throws IOException {
        assertExplained("info", Stage.run("info", SequenceFixture.in(folder).scene(), "--set=detail=true", "--json"));
    }

    @Test
    void compareWithVarianceAovsAndAHeatMap() throws IOException {
        Path picture = folder.resolve("a.exr");
        Stage.run("render", new Stage(folder).scene(RenderCommandTest.SCENE), "--reference", "-o", picture);
        assertExplained("compare", Stage.run("compare", picture, picture, "-o", folder.resolve("heat.png"), "--json"));
    }

    @Test
    void verify() throws IOException {
        SequenceFixture sequence = SequenceFixture.in(folder);
        sequence.stage().png("1.png", 1, 0);
        assertExplained("verify", sequence.verify("#.png", "--flashes", "--jumps", "--json"));
    }

    @Test
    void everyProgressEvent() throws IOException {
        SequenceFixture sequence = SequenceFixture.in(folder);
        sequence.stage().write("1.png", "damaged");
        String events = sequence.render("#.png", "--resume", "--progress=json")
                + sequence.render("#.png", "--estimate", "--progress=json")
                + eventsOfASlowRun();
        Set<String> printed = new TreeSet<>();
        for (String line : events.lines().toList()) {
            JsonNode event = new ObjectMapper().readTree(line);
            fieldsOf(event).stream()
                    .filter(field -> !field.equals("event"))
                    .forEach(field -> printed.add(event.get("event").asText() + "." + field));
        }

        String table = Manual.section(PAGE, "Progress as JSON");
        List<List<String>> names = Manual.column(table, "Event");
        List<List<String>> fields = Manual.column(table, "Field");
        assertThat(printed)
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, names.size())
                        .boxed()
                        .flatMap(row -> fields.get(row).stream()
                                .map(field -> names.get(row).get(0) + "." + field))
                        .toList());
    }

    /** Those that come only after a second, on a clock that leaps a minute whenever it is read. */
    private static String eventsOfASlowRun() {
        StringWriter text = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (JsonProgress progress =
                new JsonProgress(new PrintWriter(text), () -> clock.addAndGet(TimeUnit.MINUTES.toNanos(1)))) {
            progress.checked(1, 2);
            progress.traced(1, 0.25);
            progress.traced(1, 0.5);
        }
        return text.toString();
    }

    /** This finds the self-test's too, and any that only a rare case prints. */
    @Test
    void everyFieldThatTheSourceAddsToAReport() throws IOException {
        Pattern added = Pattern.compile("\\.add\\(\\s*\"(\\w+)\",");
        assertThat(Sources.java().stream()
                        .filter(source -> source.contains("new Report()"))
                        .flatMap(source -> added.matcher(source).results())
                        .map(field -> field.group(1))
                        .filter(field -> !field.equals("event"))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(new TreeSet<>(explainedIn(Manual.read(PAGE))));
    }
}
