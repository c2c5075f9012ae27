package org.domeray.cli.option;

import java.nio.file.Path;
import org.domeray.show.Job;
import org.domeray.show.RenderRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that decide a job's pixels, and which frames count as done. {@code render}, {@code submit} and {@code verify} share them. */
public final class JobOptions {
    public static final String OUTPUT =
            "The files to write. #### or %%06d is the frame number, {eye} is L or R, and the extension picks the format. Default: out/<scene>_######.png";

    @Mixin
    public SceneOptions scene = new SceneOptions();

    @Option(names = "--bit-depth", paramLabel = "8|16|32", description = "Bits for each channel.")
    @Nullable
    Integer bitDepth;

    @Option(names = "--reference", description = "Turn every biased option off, and add a variance layer.")
    boolean reference;

    @Option(
            names = "--allow-mixed",
            description =
                    "Keep frames that another build, kind of device or traversal rendered. Their noise or look may differ.")
    public boolean mixed;

    public RenderRequest request(Path file, @Nullable String output) {
        return new RenderRequest(
                file, scene.settings(), null, scene.shot, output, bitDepth, reference, scene.blender.options());
    }

    public Job job(Path file, @Nullable String output) {
        return request(file, output).job();
    }
}
