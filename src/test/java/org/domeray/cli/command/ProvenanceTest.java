package org.domeray.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.animation.FrameList;
import org.domeray.cli.option.JobOptions;
import org.domeray.delivery.Audit;
import org.domeray.delivery.Provenance;
import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.io.Version;
import org.domeray.show.Progress;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code verify}, {@code submit} and {@code --resume} must agree on frames that something else rendered. */
class ProvenanceTest {
    /** A TIFF's metadata is plain text under no checksum. */
    private static final String NAMES = "#.tif";

    @TempDir
    Path folder;

    private SequenceFixture shoot;

    @BeforeEach
    void renderAll() {
        shoot = SequenceFixture.in(folder);
        shoot.render(NAMES);
    }

    private void restamp(String frames, String pattern, String replacement) throws IOException {
        for (int frame : FrameList.parse(frames).numbers()) {
            shoot.edit(frame + ".tif", bytes -> {
                String text = new String(bytes, StandardCharsets.ISO_8859_1);
                String changed = text.replaceFirst("domeray:" + pattern, "domeray:" + replacement);
                assertThat(changed).isNotEqualTo(text).hasSameSizeAs(text);
                return changed.getBytes(StandardCharsets.ISO_8859_1);
            });
        }
    }

    /** One letter for each frame: as it is, missing, from builds a and b, from 0.1.0, from another version or device. */
    private void arrange(String letters) throws IOException {
        for (int i = 0; i < letters.length(); i++) {
            String frame = Integer.toString(i + 1);
            String letter = letters.substring(i, i + 1);
            switch (letter) {
                case "-" -> Files.delete(shoot.file(frame + ".tif"));
                case "a", "b" -> restamp(frame, "build=\\w+", "build=" + letter.repeat(Version.BUILD.length()));
                case "0" -> restamp(frame, "build=", "other=");
                case "v" -> restamp(frame, "version=.", "version=9");
                case "d" ->
                    restamp(
                            frame,
                            "device=.PU",
                            "device=" + (Devices.best().kind() == Device.Kind.CPU ? "GPU" : "CPU"));
                default -> assertThat(letter).isEqualTo(".");
            }
            if ("ab0".contains(letter)) {
                restamp(frame, "showHash=\\w+", "showHash=" + letter.repeat(16));
            }
        }
    }

    private Audit audit() {
        return Audit.against(
                new JobOptions().job(shoot.scene(), shoot.file(NAMES).toString()), Progress.SILENT);
    }

    private String resumed(Object... flags) {
        String out = shoot.render(
                NAMES, Stream.concat(Stream.of("--resume"), Stream.of(flags)).toArray());
        return new FrameList(Pattern.compile("Saved: .*(\\d)\\.tif")
                        .matcher(out)
                        .results()
                        .map(saved -> Integer.valueOf(saved.group(1)))
                        .toList())
                .toString();
    }

    @ParameterizedTest
    @CsvSource({
        // The frames, and those that verify lists, that submit queues and that --resume renders.
        "aaa.., 1-3, 1-3, 1-3",
        "000.., 1-3, 1-3, 1-3",
        "vvv.., 1-3, 1-3, 1-3",
        "aa-aa, 1-5, 1-5, 1-5",
        "aaabb, 1-5, 1-5, 1-5",
        "000aa, 1-5, 1-5, 1-5",
        "aaaaa, '', 1-5, 1-5",
        "00000, '', 1-5, 1-5",
        "ddd.., 1-3, 1-5, 1-3",
        "..-.., 3, 3, 3"
    })
    void oneRoundMendsASequence(String frames, String listed, String queued, String rendered) throws IOException {
        arrange(frames);
        assertThat(List.of(shoot.verify(NAMES), shoot.verify(NAMES, "--scene", shoot.scene())))
                .allSatisfy(outcome -> {
                    assertThat(outcome.out().strip()).isEqualTo(listed);
                    assertThat(outcome.status()).isEqualTo(listed.isEmpty() ? 0 : 1);
                });
        assertThat(new Provenance(null, null).forResuming(audit()).badFrames()).hasToString(queued);
        assertThat(resumed("--frames", queued)).isEqualTo(rendered);
        assertThat(shoot.verify(NAMES)).isEqualTo(new Stage.Outcome(0, "", "Good: 5 frames, 1-5\n"));
        assertThat(new Provenance(null, null).forResuming(audit()).faults()).isEmpty();
    }

    @Test
    void theTraversalThatTheFlagsChooseBeatsTheMajority() throws IOException {
        String other = Devices.best().kind() == Device.Kind.CPU ? "compressed" : "wide";
        shoot.render(NAMES, "--frames", "1-3", "--traversal", other);
        assertThat(shoot.verify(NAMES).out()).isEqualTo("1-3\n");
        assertThat(shoot.verify(NAMES, "--traversal", other).out()).isEqualTo("4-5\n");
        assertThat(new Provenance(null, null).forResuming(audit()).badFrames()).hasToString("1-3");
        assertThat(resumed("--traversal", other)).isEqualTo("4-5");
        Files.delete(shoot.file("2.tif"));
        assertThat(shoot.verify(NAMES).out()).isEqualTo("2\n");
    }

    @Test
    void aKindOfDeviceThatIsKnownDecidesAndOtherwiseAllAreSuspect() throws IOException {
        arrange("ddd..");
        assertThat(new Provenance(Devices.best().kind(), null)
                        .forResuming(audit())
                        .badFrames())
                .hasToString("1-3");
        assertThat(new Provenance(null, null)
                        .forDelivery(audit(), Optional::empty)
                        .badFrames())
                .hasToString("1-5");
    }

    @Test
    @Tag("slow")
    void allowMixedKeepsThemAllAndReachesTheJobs() throws Exception {
        arrange("a0-d.");
        assertThat(shoot.verify(NAMES).err()).contains("--allow-mixed", "its build is unrecorded");
        assertThat(shoot.verify(NAMES, "--allow-mixed").out()).isEqualTo("3\n");
        assertThat(submit().out()).contains("0) frames=1-5 ;;");
        assertThat(submit("--allow-mixed").out())
                .contains("0) frames=3 ;;")
                .containsPattern("(?s) render [^\n]* --allow-mixed .* verify [^\n]* --allow-mixed ");
        assertThat(Stage.run("render", shoot.scene(), "-o", shoot.file(NAMES), "--allow-mixed")
                        .err())
                .contains("add --resume");
        assertThat(resumed("--allow-mixed")).isEqualTo("3");
        assertThat(shoot.verify(NAMES, "--allow-mixed", "--scene", shoot.scene())
                        .status())
                .isZero();
        assertThat(resumed("--allow-mixed", "--samples", 3)).isEqualTo("1-5");
    }

    private Stage.Outcome submit(Object... flags) throws Exception {
        return shoot.submit(
                Map.of(),
                NAMES,
                Stream.concat(Stream.of("--dry-run"), Stream.of(flags)).toArray());
    }

    @Test
    void eyesAndAKeyframedFilmMustMatchWithoutTheScene() {
        String keyed = "--set=film.exposure={keys: {0: 0, 2: 1}}";
        shoot.render(NAMES, keyed, "--eyes", "left");
        shoot.render(NAMES, keyed, "--eyes", "left", "--frames", 2, "--set", "film.tone=filmic");
        shoot.render(NAMES, keyed, "--eyes", "right", "--frames", 4);
        assertThat(shoot.verify(NAMES).out()).isEqualTo("2,4\n");
    }
}
