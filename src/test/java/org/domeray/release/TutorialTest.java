package org.domeray.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.Stage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md with only the files that the repository has, at a tiny resolution. */
@Tag("slow")
class TutorialTest {
    @TempDir
    Path folder;

    @Test
    void itsStepsPrintWhatItShowsAndEndInAVerifiedStereoSequence() throws Exception {
        Stage stage = new Stage(folder);
        Fixtures.copyAssets(stage);
        Matcher name = Pattern.compile("Save this as `(.+?)`").matcher(Manual.read(Manual.TUTORIAL));
        assertThat(name.find()).isTrue();
        stage.write(
                name.group(1), Manual.blocks(List.of(Manual.TUTORIAL), "yaml").get(0));

        List<Terminal.Result> results = Terminal.run(
                stage,
                Manual.blocks(List.of(Manual.TUTORIAL), "sh").stream()
                        .flatMap(String::lines)
                        .map(Terminal::withoutComment)
                        .map(line -> line.startsWith("rm ") ? line : line + " --size=48 --samples=2")
                        .toList());

        Iterator<Terminal.Result> next = results.iterator();
        List<String> printed = new ArrayList<>();
        for (Manual.Block block : Manual.blocks(Manual.TUTORIAL)) {
            if (block.language().equals("sh")) {
                printed.clear();
                for (String line : block.text().lines().toList()) {
                    Terminal.Result result = next.next();
                    assertThat(result.status()).as("%s", result).isEqualTo(line.endsWith("# exits 1") ? 1 : 0);
                    assertThat(result.printed()).doesNotContain("domeray: ");
                    printed.addAll(withoutMeasures(result.printed()));
                }
            } else if (block.language().equals("text")) {
                assertThat(printed).containsSubsequence(withoutMeasures(block.text()));
            }
        }
        Terminal.Result last = results.get(results.size() - 1);
        assertThat(last.line()).contains("domeray verify", "{eye}", "--scene");
        assertThat(last.status()).isZero();

        Path left = folder.resolve("out/flyby/L");
        assertThat(Stage.run(
                                "compare",
                                left.resolve("Flyby_0001.png"),
                                left.resolve("Flyby_0060.png"),
                                "--max-error=0.3")
                        .status())
                .as("the craft is in view, and moves")
                .isEqualTo(1);
    }

    /** Times and sizes vary, and counts do not. */
    private static List<String> withoutMeasures(String text) {
        return text.replaceAll("\\d+:\\d\\d:\\d\\d|\\d+\\.\\d+ (s|[kMGT]B)\\b", "?")
                .lines()
                .toList();
    }
}
