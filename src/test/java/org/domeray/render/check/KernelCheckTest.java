package org.domeray.render.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.domeray.Stage;
import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.device.FaultyDriver;
import org.domeray.error.ResourceException;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.DeviceSetup;
import org.domeray.render.Renderer;
import org.domeray.render.launch.PackedView;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Scene;
import org.domeray.scene.camera.Eye;
import org.domeray.show.Job;
import org.domeray.show.JobRunner;
import org.domeray.show.Progress;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plants faults between the source and a real compiler. {@code DriversTest} plants them on compilers that have them. */
@Tag("drivers")
class KernelCheckTest {
    /** Frame 1 is black. */
    private static final String SCENE = """
            render: {size: 48, samples: 40, fps: 1, frames: 2}
            camera: {position: [0, 0, 2], tilt: 90}
            sky: {color: {keys: {0: 0, 1: 1}}}
            objects: [{type: sphere, material: &clay {specular: 0}}, {type: sphere, position: [1, 1, 0], material: *clay}]
            """;

    /** Some lanes of a group get wrong numbers, and other ones in another build. */
    private static final UnaryOperator<String> IN_GROUPS =
            source -> planted(source, "(1.0f + 0.1f * BATCH * (get_local_id(0) % 2))");

    private static final UnaryOperator<String> ALWAYS = source -> planted(source, "0.9f");
    private static final UnaryOperator<String> IN_ONE_BUILD =
            source -> source.contains("#define ALWAYS_INLINE") ? source : ALWAYS.apply(source);

    @TempDir
    Path folder;

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    private static String planted(String source, String factor) {
        String line = "path->throughput *= bsdf_sample.weight";
        assertThat(source).contains(line);
        return source.replace(line, line + " * " + factor);
    }

    private static FaultyDriver suspect(UnaryOperator<String> miscompile) {
        return new FaultyDriver(7, "Acme OpenCL", "4.2", miscompile);
    }

    private DeviceSetup setup(Device device, Path cache, Device... others) {
        List<Device> all = new ArrayList<>(List.of(others));
        all.add(device);
        return new DeviceSetup(
                List.of(device),
                Traversal.COMPRESSED,
                KernelCheck.among(all, new PassedChecks(() -> Optional.of(cache)), warnings::add),
                warnings::add);
    }

    private float[] render(Device device, Device... others) {
        return render(setup(device, folder.resolve("cache"), others), 2);
    }

    /** Returns the last frame. */
    private float[] render(DeviceSetup setup, int... frames) {
        Scene scene = new Stage(folder).load(SCENE).scene();
        float[] last = new float[0];
        try (Renderer renderer = new Renderer(setup)) {
            for (int frame : frames) {
                last = renderer.renderWhole(scene.snapshot(frame), List.of(Eye.CENTRE))
                        .values();
            }
        }
        return last;
    }

    private void assertRight(float[] picture) {
        assertThat(picture).containsExactly(render(Devices.best()), within(1e-4f));
    }

    @Test
    void aPassIsRememberedForThatDriverAlone() {
        FaultyDriver first = suspect(source -> source);
        assertRight(render(first.device()));
        assertThat(first.builds())
                .as("the very kernel, and one of another shape")
                .isEqualTo(2);
        FaultyDriver later = suspect(source -> source);
        render(later.device());
        assertThat(later.builds()).isEqualTo(1);
        FaultyDriver upgraded = new FaultyDriver(7, "Acme OpenCL", "4.3", source -> source);
        render(upgraded.device());
        assertThat(upgraded.builds()).isEqualTo(2);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aCacheThatCannotBeWrittenCostsOnlyTheCheck() {
        FaultyDriver driver = suspect(source -> source);
        DeviceSetup setup = setup(driver.device(), new Stage(folder).write("a file", ""));
        assertRight(render(setup, 2));
        render(setup, 2);
        assertThat(driver.builds()).as("two, and then one").isEqualTo(3);
        assertThat(warnings).isEmpty();
    }

    @Test
    void poclAndTheFlagPayNothing() {
        FaultyDriver pocl = new FaultyDriver(7, Devices.best().platform(), "3", source -> source);
        render(pocl.device());
        FaultyDriver unchecked = suspect(source -> source);
        render(DeviceSetup.of(List.of(unchecked.device()), Traversal.COMPRESSED, false, warnings::add), 2);
        assertThat(List.of(pocl.builds(), unchecked.builds())).containsOnly(1);
    }

    @Test
    void aFaultAmongLanesFallsBackToSingleWorkItems() {
        for (int run = 0; run < 2; run++) {
            assertRight(render(suspect(IN_GROUPS).device()));
        }
        assertThat(warnings)
                .hasSize(2)
                .allSatisfy(warning -> assertThat(warning)
                        .contains("device 7", "Suspect", "Acme OpenCL 4.2", "groups of one work item"));
        assertThat(warnings.get(1)).contains("an earlier check");
    }

    @Test
    void anotherDriverTellsWhichOfTwoBuildsIsRight() {
        assertRight(render(suspect(IN_ONE_BUILD).device(), Devices.best()));
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("Portable Computing Language", "It renders with another build,");
    }

    @Test
    void withoutOneThereIsNoFrame() {
        Stage stage = new Stage(folder);
        Job job = stage.request(SCENE).withOutput(folder + "/out/#.png").job();
        try (JobRunner runner = new JobRunner(setup(suspect(IN_ONE_BUILD).device(), folder.resolve("cache")))) {
            assertThatThrownBy(() -> runner.render(job, job.pictures(), Progress.SILENT))
                    .isInstanceOf(ResourceException.class)
                    .hasMessageContainingAll("device 7", "Acme OpenCL 4.2", "wrong pixels", "selftest");
        }
        assertThat(stage.list("out")).isEmpty();
        assertThat(stage.list("cache")).isEmpty();
    }

    @Test
    void aBlackFirstFrameProvesNothing() {
        DeviceSetup setup = setup(suspect(ALWAYS).device(), folder.resolve("cache"), Devices.best());
        assertThat(render(setup, 1)[0]).isZero();
        assertThatThrownBy(() -> render(setup, 1, 2)).hasMessageContainingAll("wrong pixels", "darker");
    }

    @Test
    void anotherDriverThatIsWrongOrBrokenRaisesNoAlarm() {
        for (UnaryOperator<String> fault : List.<UnaryOperator<String>>of(IN_GROUPS, source -> "#error")) {
            Device other = new FaultyDriver(8, "Other", "1", fault).device();
            assertRight(render(
                    setup(suspect(source -> source).device(), new Stage(folder).write("no cache", ""), other), 2));
        }
        assertThat(warnings).isEmpty();
    }

    /** Among these mirrors rounding sends most paths another way, and the other driver rounds differently. */
    @Test
    void chaosRaisesNoAlarm() {
        StringBuilder balls = new StringBuilder("x,y,z\n");
        for (int i = 0; i < 512; i++) {
            balls.append(i % 8 - 3.5)
                    .append(',')
                    .append(i / 8 % 8 - 3.5)
                    .append(',')
                    .append(i / 64 - 3.5)
                    .append('\n');
        }
        Stage stage = new Stage(folder);
        stage.write("balls.csv", balls.toString());
        Scene scene = stage.load("""
                render: {size: 64, samples: 4, bounces: 100}
                camera: {position: [0, 0, 0]}
                sky: {color: 1}
                objects: [{type: points, file: balls.csv, radius: 0.45, material: {color: 0.98, metallic: 1, roughness: 0}}]
                """).scene();
        Device rounding = suspect(
                        source -> source.replace("return v * (1.0f / sqrt(dot(v, v)));", "return v / sqrt(dot(v, v));"))
                .device();
        Tuning tuning = Tuning.of(rounding, Traversal.COMPRESSED);
        PackedView view = new PackedView(
                scene.snapshot(1), new ScenePacker(tuning.target()).pack(scene.snapshot(1)), List.of(Eye.CENTRE));
        Agreement agreement =
                CrossCheck.run(rounding, tuning, view, Devices.list()).agreement();
        assertThat(agreement.differing())
                .as("more than a calm scene may have")
                .isGreaterThan(2 + agreement.pixels() / 500);
        assertThat(agreement.holds()).as(agreement.toString()).isTrue();
    }
}
