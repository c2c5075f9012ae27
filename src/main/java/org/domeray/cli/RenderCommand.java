package org.domeray.cli;

import org.domeray.device.Device;
import org.domeray.load.SceneLoader;
import org.domeray.show.Job;
import org.domeray.show.NamePattern;
import org.domeray.show.Show;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "render", description = "Render a scene's frames.", sortOptions = false)
final class RenderCommand extends Printing {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATTERN",
            description =
                    "The files to write. #### or %%06d is the frame number, {eye} is L or R, and the extension picks the format. Default: out/<scene>_######.png")
    @Nullable
    String output;

    @Mixin
    SceneOptions scene = new SceneOptions();

    @Option(names = "--bit-depth", paramLabel = "8|16|32", description = "Bits for each channel.")
    @Nullable
    Integer bitDepth;

    @Option(names = "--reference", description = "Turn every biased option off, and add a variance layer.")
    boolean reference;

    @Mixin
    DeviceOptions options = new DeviceOptions();

    @Override
    public Integer call() {
        SceneLoader.Loaded loaded = scene.load();
        Job job = new Job(
                loaded,
                output == null
                        ? NamePattern.defaultFor(loaded.scene(), reference ? "exr" : "png")
                        : NamePattern.parse(output),
                bitDepth,
                reference);
        Device device = options.device();
        out().println("Rendering on " + device);
        warn(job.warnings());
        try (ConsoleProgress progress = new ConsoleProgress(out(), ConsoleProgress.isTerminal(), System::nanoTime);
                Show show = new Show(device, options.tuning())) {
            show.render(job, progress);
            progress.summarize();
        }
        return 0;
    }
}
