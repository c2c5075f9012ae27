package org.domeray.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.domeray.error.InputException;
import org.domeray.load.SceneLoader;
import org.domeray.load.text.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scene, and the flags that override its keys. */
final class SceneOptions {
    @Parameters(index = "0", paramLabel = "SCENE", description = "A scene file (YAML or JSON), or a model file.")
    Path file = Path.of("");

    @Option(names = "--size", paramLabel = "N|WxH", description = "Pixels of one eye.")
    @Nullable
    String size;

    @Option(names = "--samples", paramLabel = "N", description = "Samples for each pixel.")
    @Nullable
    String samples;

    @Option(names = "--bounces", paramLabel = "N", description = "The most scatterings on a path.")
    @Nullable
    String bounces;

    @Option(names = "--frames", paramLabel = "LIST", description = "Such as 7, 1-300, 1-300x5 or 1,5,9-12.")
    @Nullable
    String frames;

    @Option(names = "--eyes", paramLabel = "EYES", description = "mono, left, right, over-under or separate.")
    @Nullable
    String eyes;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the noise.")
    @Nullable
    String seed;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a key, as in camera.fov=200.")
    List<String> assignments = new ArrayList<>();

    /** The flags come after {@code --set}, and so win. */
    SceneLoader.Loaded load() {
        List<Setting> settings =
                new ArrayList<>(assignments.stream().map(Setting::parse).toList());
        add(settings, "size", size);
        add(settings, "samples", samples);
        add(settings, "bounces", bounces);
        add(settings, "frames", frames);
        add(settings, "eyes", eyes);
        add(settings, "seed", seed);
        return SceneLoader.load(file, settings);
    }

    private static void add(List<Setting> settings, String name, @Nullable String value) {
        if (value != null) {
            if (value.isBlank()) {
                throw new InputException("--" + name + ": the value is empty; give one, or leave the flag out");
            }
            settings.add(Setting.ofFlag("--" + name, "render." + name, value.strip()));
        }
    }
}
