package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.domeray.cli.option.DeviceOptions;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.progress.Report;
import org.domeray.device.BuildLog;
import org.domeray.device.Device;
import org.domeray.device.Ranking;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.io.Version;
import org.domeray.render.check.Agreement;
import org.domeray.render.check.KernelVariant;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.show.Edit;
import org.domeray.selftest.ClosedMesh;
import org.domeray.selftest.Finding;
import org.domeray.selftest.SelfTest;
import org.domeray.show.Job;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray selftest}. */
@Command(
        name = "selftest",
        sortOptions = false,
        description = "Check every feature of the kernel on a device, and measure its speed. Exits 3 if a check fails.")
public final class SelfTestCommand extends BaseCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "SCENE", description = "Check this scene's kernel instead.")
    @Nullable
    Path file;

    @Mixin
    DeviceOptions options = new DeviceOptions();

    @Option(names = "--json", description = "Print one JSON object, to send with a report of a fault.")
    boolean json;

    @Mixin
    SceneOptions flags = new SceneOptions();

    private final List<Device> failed = new ArrayList<>();

    @Override
    public Integer call() {
        Job job = file == null ? null : flags.request(file).jobWithoutFiles();
        if (job == null && !flags.settings().isEmpty()) {
            throw new InputException("these flags change a scene, and none is named; add its file, or leave them out");
        }
        List<Report> devices =
                options.devices().stream().map(device -> test(device, job)).toList();
        if (json) {
            new Report()
                    .add("passed", failed.isEmpty())
                    .add("version", Version.NUMBER)
                    .add("build", Version.BUILD)
                    .add("java", Runtime.version().toString())
                    .add(
                            "system",
                            String.join(
                                    " ",
                                    System.getProperty("os.name"),
                                    System.getProperty("os.version"),
                                    System.getProperty("os.arch")))
                    .add("devices", devices)
                    .print(out(), true);
        }
        if (!failed.isEmpty()) {
            throw new ResourceException(
                    String.join(" and ", failed.stream().map(Device::describe).toList())
                            + " failed the self-test. Update the driver, or try the other --traversal. Please send us what --json prints");
        }
        return 0;
    }

    private Report test(Device device, @Nullable Job job) {
        Tuning tuning = Tuning.of(device, options.traversal);
        String traversal = tuning.target().traversal().name().toLowerCase(Locale.ROOT);
        say("Testing " + device.describe() + " with the " + traversal + " traversal");
        List<Finding> findings = new ArrayList<>();
        List<BuildLog> logs = new CopyOnWriteArrayList<>();
        SelfTest test = new SelfTest(device, tuning, finding -> {
            findings.add(finding);
            say(String.format(
                    Locale.ROOT, "%-6s%-44s%s", finding.passed() ? "ok" : "FAIL", finding.name(), detailOf(finding)));
        });
        BuildLog.Subscription subscription = BuildLog.listen(logs::add);
        try (subscription) {
            if (job == null) {
                test.checkAll();
            } else {
                job.frames().numbers().stream()
                        .flatMap(frame -> job.show().edit().at(frame).stream())
                        .map(Edit.Part::shot)
                        .distinct()
                        .map(job::shot)
                        .filter(shot -> shot.outside().isEmpty())
                        .forEach(shot -> test.check(shot.scene().name(), shot.scene()));
            }
        }
        boolean passed = findings.stream().allMatch(Finding::passed);
        Report report = describe(device)
                .add("traversal", traversal)
                .add("passed", passed)
                .add("checks", findings.stream().map(SelfTestCommand::describe).toList())
                .add(
                        "build_logs",
                        logs.stream()
                                .filter(log -> !log.text().isEmpty())
                                .map(log -> new Report()
                                        .add("device", log.device().id())
                                        .add("text", log.text()))
                                .toList());
        if (!passed) {
            failed.add(device);
        } else if (job == null) {
            double rays = test.raysPerSecond();
            report.add("rays_per_second", rays);
            say(String.format(
                    Locale.ROOT,
                    "%.1f million rays a second, shading included, inside %,d triangles",
                    rays / 1e6,
                    ClosedMesh.TRIANGLES));
        }
        return report;
    }

    private void say(String line) {
        if (!json) {
            out().println(line);
        }
    }

    private static String detailOf(Finding finding) {
        if (finding instanceof Finding.ClosedForm form) {
            return String.format(Locale.ROOT, "%.4f, expected %.4f", form.found(), form.expected());
        }
        if (finding instanceof Finding.Compared compared) {
            return compared.result().agreement() + ", beside "
                    + compared.result().reference();
        }
        return ((Finding.Failure) finding).message();
    }

    private static Report describe(Device device) {
        return new Report()
                .add("id", device.id())
                .add("kind", device.kind().name())
                .add("name", device.name())
                .add("platform", device.platform())
                .add("platform_version", device.driver().platformVersion())
                .add("driver_version", device.driver().version())
                .add("compute_units", device.computeUnits())
                .add("memory_bytes", device.memoryBytes())
                .add("integrated", Ranking.isIntegrated(device))
                .add("watchdog", device.hasWatchdog());
    }

    private static Report describe(Finding finding) {
        Report report = new Report().add("name", finding.name()).add("passed", finding.passed());
        if (finding instanceof Finding.ClosedForm form) {
            report.add("found", form.found()).add("expected", form.expected());
        } else if (finding instanceof Finding.Compared compared) {
            Agreement agreement = compared.result().agreement();
            KernelVariant trusted = compared.result().variant();
            report.add("reference", compared.result().reference())
                    .add("pixels", agreement.pixels())
                    .add("unstable", agreement.unstable())
                    .add("differing", agreement.differing())
                    .add("bias", agreement.bias())
                    .add("trusted", trusted == null ? "none" : trusted.words());
        } else {
            report.add("error", detailOf(finding));
        }
        return report;
    }
}
