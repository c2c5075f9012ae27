package org.domeray.show;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.cli.command.SequenceFixture;
import org.domeray.cli.option.SceneOptions;
import org.domeray.device.Devices;
import org.domeray.device.HookedDevices;
import org.domeray.image.read.ImageFiles;
import org.domeray.kernels.DriversTest;
import org.domeray.kernels.denoise.Shots;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.render.DeviceSetup;
import org.domeray.scene.film.Denoising;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** A denoised show keeps the promises of any other. */
class DenoisedRunTest {
    private static final String SCENE = Shots.CAMERA + Shots.ROOM
            + "  - {type: sphere, radius: 0.3, position: {keys: {0: [0, 1, 0], 1: [3, 1, 0]}, interpolation: linear}}\n";
    private static final List<Object> SMALL = List.of("--size", "40x20", "--samples", 1);

    @TempDir
    Path folder;

    private Stage stage;

    @BeforeEach
    void writeScene() {
        stage = Shots.withAssets(folder);
        stage.scene(SCENE);
    }

    private Stage.Outcome render(String pattern, Object... flags) {
        Stage.Outcome outcome = Stage.run(arguments(pattern, flags));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }

    private Object[] arguments(String pattern, Object... flags) {
        return Stream.of(
                        List.<Object>of("render", folder.resolve("scene.yaml"), "-o", folder.resolve(pattern)),
                        SMALL,
                        List.of(flags))
                .flatMap(List::stream)
                .toArray();
    }

    private byte[] pixels(String name) throws IOException {
        return ImageFiles.read(folder.resolve(name)).bitmap().bytes();
    }

    @Test
    void aFramesBytesDependOnItsNumberAlone() throws Exception {
        render("all/#.exr", "--frames", "3-6");
        render("odd/#.exr", "--frames", "9,5,1");
        try (HookedDevices ignored = new HookedDevices(2, (device, launch) -> {})) {
            render("two/#.exr", "--frames", 5, "--device", "all");
        }
        assertThat(List.of(folder.resolve("odd/5.exr"), folder.resolve("two/5.exr")))
                .allSatisfy(file -> assertThat(file).hasSameBinaryContentAs(folder.resolve("all/5.exr")));
        render("apart/{eye}.exr", "--eyes", "separate");
        render("left.exr", "--eyes", "left");
        byte[] both = pixels("all/5.exr");
        assertThat(pixels("left.exr")).isEqualTo(pixels("apart/L.exr")).isEqualTo(Arrays.copyOf(both, both.length / 2));
        assertThat(pixels("apart/R.exr")).isEqualTo(Arrays.copyOfRange(both, both.length / 2, both.length));
    }

    @Test
    void aRunTracesEachFrameOnceAndLeavesNoFileOpen() throws IOException {
        Job job = stage.request(SCENE, "render.size=16", "render.frames=12,3-6,20", "render.eyes=separate")
                .withOutput(folder + "/out/{eye}#.exr")
                .job();
        DoubleAccumulator fraction = new DoubleAccumulator(Math::max, 0);
        try (JobRunner runner = new JobRunner(DeviceSetup.of(List.of(Devices.best()), null, true, warning -> {}))) {
            JobRunner.Cost cost = runner.render(job, job.pictures(), new Progress() {
                @Override
                public void traced(int frame, double part) {
                    fraction.accumulate(part);
                }
            });
            assertThat(cost.tracedFrames()).as("1 to 8, 10 to 14 and 18 to 22").isEqualTo(18);
        }
        assertThat(fraction.get()).isCloseTo(1, within(1e-9));
        assertThat(stage.list("out")).hasSize(12);
        try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
            assertThat(open.filter(Files::isRegularFile).map(DenoisedRunTest::target))
                    .noneMatch(name -> name.contains(".spill"));
        }
    }

    /** The picture is one tile, so denoising is the last step of the progress. */
    @Test
    void denoisingCountsForMoreOfTheProgressTheFewerTheSamples() {
        assertThat(progressBeforeDenoising(2)).isCloseTo(0.5, within(1e-9));
        assertThat(progressBeforeDenoising(26)).isCloseTo(0.9, within(1e-9));
    }

    private double progressBeforeDenoising(int samples) {
        Job job = stage.request(
                        SCENE,
                        "render.size=16",
                        "render.frames=3-3",
                        "render.eyes=mono",
                        "render.denoise.frames=0",
                        "render.samples=" + samples)
                .withOutput(folder + "/#.exr")
                .job();
        DoubleAccumulator traced = new DoubleAccumulator(Math::max, 0);
        try (JobRunner runner = new JobRunner(DeviceSetup.of(List.of(Devices.best()), null, true, warning -> {}))) {
            runner.render(job, job.pictures(), new Progress() {
                @Override
                public void traced(int frame, double part) {
                    traced.accumulate(part < 0.999 ? part : 0);
                }
            });
        }
        return traced.get();
    }

    private static String target(Path link) {
        try {
            return Files.readSymbolicLink(link).toString();
        } catch (IOException e) {
            return "closed meanwhile";
        }
    }

    /** The edit changes frame 6 alone, and a cut follows frame 7. */
    @Test
    void resumingRedoesExactlyWhatAnEditSpoils() throws IOException {
        String cut = "camera.position={keys: {0: [0, 2, 4], 0.22: [1, 2, 4]}, interpolation: step}";
        String edit = "lights.0.intensity={keys: {0: 30, 0.16: 31, 0.18: 30}, interpolation: step}";
        render("out/#.exr", "--frames", "2-9", "--set", cut);
        String printed = render(
                        "out/#.exr", "--frames", "2-9", "--set", cut, "--set", edit, "--resume", "--progress=json")
                .out();
        assertThat(printed.lines()
                        .filter(line -> line.contains("\"saved\""))
                        .map(line -> line.replaceAll(".*(\\d)\\.exr.*", "$1")))
                .containsExactly("4", "5", "6", "7");
        render("new/#.exr", "--frames", "3-8", "--set", cut, "--set", edit);
        for (int frame = 3; frame <= 8; frame++) {
            assertThat(pixels("out/" + frame + ".exr")).isEqualTo(pixels("new/" + frame + ".exr"));
        }
    }

    @Test
    void aShardIsARunOfFramesAndSaysWhatItsEndsCost() {
        assertThat(render("out/#.exr", "--frames", "1-9", "--shard", "2/3").err())
                .contains("up to 7 frames are traced for these 3");
        assertThat(stage.list("out")).containsExactly("4.exr", "5.exr", "6.exr");
    }

    @Test
    void submitMakesLongerChunksAndWarnsOfShortOnes() throws Exception {
        SequenceFixture sequence = new SequenceFixture(stage, folder.resolve("scene.yaml"));
        Stage.Outcome usual = sequence.submit(Map.of(), "#.exr", "--frames", "1-80", "--dry-run");
        assertThat(usual.out()).contains("1-40", "41-80");
        assertThat(usual.err()).doesNotContain("warning");
        assertThat(sequence.submit(Map.of(), "#.exr", "--frames", "1-80", "--dry-run", "--chunk", 2)
                        .err())
                .contains("up to 240 frames are traced for these 80");
    }

    @Test
    void aReferenceIsNeverDenoisedAndTheFlagKeepsTheScenesOwnSetting() {
        SceneOptions options = new SceneOptions();
        new CommandLine(options).parseArgs("--denoise");
        Function<Boolean, Optional<Denoising>> denoising = reference -> new RenderRequest(
                        folder.resolve("scene.yaml"),
                        options.settings(),
                        null,
                        null,
                        null,
                        null,
                        reference,
                        BlenderOptions.DEFAULT)
                .job()
                .denoising(0);
        assertThat(denoising.apply(true)).isEmpty();
        assertThat(denoising.apply(false)).contains(new Denoising(2, Denoising.Filter.BUILTIN));
        stage.scene("");
        assertThat(denoising.apply(false)).contains(new Denoising(0, Denoising.Filter.BUILTIN));
    }

    /** A GPU keeps a tile's planes to itself, and loses them whenever the collector moves their array. */
    @Test
    @Tag("slow")
    void aDeviceWithItsOwnMemoryGivesTheSamePixelsWhateverTheCollectorDoes() throws Exception {
        render("here.exr");
        Stage.Outcome outcome = stage.spawn(
                Stage.java("-Ddomeray.dedicatedMemory=true", "-XX:+UseSerialGC"),
                Map.of(),
                Collecting.class,
                arguments("there.exr"));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        DriversTest.assertAlike(folder.resolve("there.exr"), folder.resolve("here.exr"));
    }

    /** Collects in the middle of the first tile, which moves its young array. */
    static final class Collecting {
        private Collecting() {}

        public static void main(String[] args) {
            try (HookedDevices ignored = new HookedDevices(1, (device, launch) -> {
                if (launch == 30) {
                    System.gc();
                }
            })) {
                Stage.Outcome outcome = Stage.run((Object[]) args);
                System.err.print(outcome.err());
                System.exit(outcome.status());
            }
        }
    }

    @Test
    void aMissingOpenImageDenoiseIsNamedBeforeAnyTracing() throws Exception {
        Stage.Outcome outcome = stage.spawn(
                Stage.java(),
                Map.of("DOMERAY_OIDN", folder.toString()),
                Main.class,
                arguments("out/a.exr", "--set", "render.denoise.filter=oidn", "--debug"));
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err())
                .contains("Open Image Denoise 2 is not in " + folder, "conda-forge")
                .doesNotContain("built a kernel");
        assertThat(stage.list("out")).isEmpty();
    }

    @Tag("drivers")
    @Test
    void openImageDenoiseFiltersTheGatheredSamples() throws Exception {
        try (Shots shots = new Shots(folder)) {
            Shots.Plane truth = shots.converged(SCENE).noisy();
            List<Double> errors = new ArrayList<>();
            for (int frames : List.of(0, 2)) {
                Stage.Outcome outcome = stage.spawn(
                        Stage.java(),
                        Map.of("DOMERAY_OIDN", System.getProperty("drivers") + "/oidn"),
                        Main.class,
                        "render",
                        stage.scene(SCENE),
                        "--set",
                        "render.denoise={filter: oidn, frames: " + frames + "}",
                        "-o",
                        folder.resolve("a.exr"));
                assertThat(outcome.status()).as(outcome.err()).isZero();
                errors.add(
                        Shots.Plane.of(ImageFiles.read(folder.resolve("a.exr")).bitmap(), 1, 64)
                                .squaredError(truth));
            }
            assertThat(errors.get(0))
                    .isLessThan(0.4 * shots.still(SCENE).noisy().squaredError(truth));
            assertThat(errors.get(1)).isLessThan(errors.get(0));
        }
    }
}
