package org.domeray.cli.option;

import java.nio.file.Path;
import org.domeray.load.blender.BlenderOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a {@code .blend} is imported. */
public final class BlenderFlags {
    private static final int LARGEST_BAKE = 8192;

    @Option(
            names = "--blender",
            paramLabel = "PROGRAM",
            description = "For a .blend: the Blender to run. Default: the one on the PATH.")
    @Nullable
    Path program;

    @Option(names = "--dome", description = "For a .blend: make a dome's fisheye of an ordinary camera.")
    boolean dome;

    @Option(
            names = "--run-scripts",
            description = "For a .blend that you trust: let its own Python and its drivers' run.")
    boolean runScripts;

    @Option(
            names = "--bake-size",
            paramLabel = "N",
            description = "For a .blend: the side of a baked texture. Default: half the shot's width.")
    @Nullable
    String bakeSize;

    public BlenderOptions options() {
        return new BlenderOptions(
                program,
                dome,
                runScripts,
                bakeSize == null
                        ? 0
                        : (int) SceneOptions.valueOf("--bake-size", bakeSize).integer(16, LARGEST_BAKE));
    }
}
