package org.domeray.render.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.kernels.DriversTest;
import org.domeray.kernels.OtherDriver;
import org.domeray.scenes.Examples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code make test-drivers}: the check before the first frame, on compilers that really are wrong. */
@Tag("drivers")
class MiscompileTest {
    @TempDir
    Path folder;

    /** Puts a changed kernel file ahead of the jar's. The arguments are pairs of an old and a new text. */
    private void plant(String file, String... changes) throws IOException {
        String source = Files.readString(Path.of("kernels", file));
        for (int i = 0; i < changes.length; i += 2) {
            assertThat(source).contains(changes[i]);
            source = source.replace(changes[i], changes[i + 1]);
        }
        new Stage(folder).write("kernels/" + file, source);
    }

    private Object[] render(String scene, String output) {
        return new Object[] {
            "render",
            "scenes/" + scene + ".yaml",
            "--size",
            64,
            "--samples",
            8,
            "--traversal",
            "compressed",
            "-o",
            folder.resolve(output)
        };
    }

    /** A driver that has been mended since gives the right picture without a word. */
    private void assertCaught(OtherDriver driver, String scene) throws IOException, InterruptedException {
        Stage.Outcome outcome = driver.run(folder, Main.class, render(scene, "there.exr"));
        System.out.println(driver + ", status " + outcome.status() + ": " + outcome.err());
        if (outcome.status() == 0) {
            Stage.run(render(scene, "here.exr"));
            DriversTest.assertAlike(folder.resolve("there.exr"), folder.resolve("here.exr"));
            assumeTrue(!outcome.err().isEmpty(), "this version of the driver compiles the pattern rightly");
        } else {
            assertThat(outcome.status()).isEqualTo(3);
            assertThat(folder.resolve("there.exr")).doesNotExist();
        }
        assertThat(outcome.err()).hasLineCount(1).containsPattern("device 0 .* under .* wrong pixels");
    }

    @Test
    void aThreeVectorAcrossACallIsCaughtOnIntel() throws IOException, InterruptedException {
        plant(
                "volume/atmosphere.cl",
                "INLINE float3 integrate_atmospheres",
                "CALLABLE float3 integrate_atmospheres",
                "INLINE float3 atmospheres_transmittance",
                "CALLABLE float3 atmospheres_transmittance");
        plant("light/local.cl", "INLINE bool sample_local_light", "CALLABLE bool sample_local_light");
        plant("sky/stars.cl", "INLINE float3 gather_stars", "CALLABLE float3 gather_stars");
        assertCaught(OtherDriver.INTEL, "sunrise");
    }

    @Test
    void aReturnedStructInAnArrayIsCaughtOnMesa() throws IOException, InterruptedException {
        assumeTrue(OtherDriver.present().anyMatch(driver -> driver == OtherDriver.MESA), "Mesa is installed");
        plant(
                "integrator/pixel.cl",
                "init_sampler(batch->samplers + set, ",
                "batch->samplers[set] = sampler_of(",
                "INLINE void advance_paths",
                """
                INLINE SobolSampler sampler_of(uint pixel_seed, uint set, uint samples) {
                    SobolSampler sampler;
                    init_sampler(&sampler, pixel_seed, set, samples);
                    return sampler;
                }
                INLINE void advance_paths""");
        assertCaught(OtherDriver.MESA, "shell");
    }

    /** Two compilers round differently, and of the examples the ring is the most sensitive to that. */
    @Test
    @Tag("thorough")
    void anotherDriverIsTheReferenceIfThereIsOne() throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/etc/OpenCL/vendors/pocl.icd")), "PoCL is installed");
        OtherDriver.showIntelBesidePocl(folder);
        String intel = OtherDriver.INTEL
                .run(folder, Main.class, "devices")
                .out()
                .lines()
                .filter(line -> line.contains("Intel(R) OpenCL"))
                .findFirst()
                .orElseThrow()
                .split(" ")[0];
        Stage.Outcome outcome = OtherDriver.INTEL.run(
                folder, Main.class, "selftest", "scenes/ring.yaml", "--device", intel, "--traversal", "compressed");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).containsPattern("beside device .* under Portable Computing Language");
    }

    /** Those left out take a minute each, and the eclipse or a self-test's scene has nearly their kernel. */
    static Stream<Arguments> examples() {
        return Examples.allBut("saturn", "zoom", "nebula", "trailer")
                .flatMap(scene -> OtherDriver.present()
                        .filter(driver -> driver != OtherDriver.POCL)
                        .map(driver -> Arguments.of(driver, scene)));
    }

    /** At their own size and samples. PoCL is never checked. */
    @ParameterizedTest
    @MethodSource("examples")
    @Tag("thorough")
    void noExampleRaisesAFalseAlarm(OtherDriver driver, Path scene) throws IOException, InterruptedException {
        Stage.Outcome outcome = driver.run(folder, Main.class, "selftest", scene, "--traversal", "compressed");
        System.out.print(outcome.out());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).contains("stable pixels differ");
    }
}
