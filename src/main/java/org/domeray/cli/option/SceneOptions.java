package org.domeray.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.domeray.error.InputException;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Setting;
import org.domeray.load.document.Value;
import org.domeray.show.RenderRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that override a scene's keys. */
public final class SceneOptions {
    public static final String SCENE = "A scene or a show (YAML or JSON), a model, a volume or a .blend.";

    @Option(names = "--size", paramLabel = "N|WxH", description = "Pixels of one eye.")
    @Nullable
    public String size;

    @Option(names = "--samples", paramLabel = "N", description = "Samples for each pixel.")
    @Nullable
    String samples;

    @Option(names = "--bounces", paramLabel = "N", description = "The most scatterings on a path.")
    @Nullable
    String bounces;

    @Option(names = "--frames", paramLabel = "LIST", description = "Such as 7, 1-300, 1-300x5 or 1,5,9-12.")
    @Nullable
    public String frames;

    @Option(names = "--shot", paramLabel = "NAME", description = "Only the frames of one of a show's shots.")
    @Nullable
    public String shot;

    @Option(names = "--eyes", paramLabel = "EYES", description = "mono, left, right, over-under or separate.")
    @Nullable
    public String eyes;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the noise.")
    @Nullable
    String seed;

    @Option(names = "--title", paramLabel = "TEXT", description = "The show's name. Default: the scene file's.")
    @Nullable
    public String title;

    @Option(names = "--slate", description = "Write the title, timecode and frame number in the corner.")
    boolean slate;

    @Option(names = "--guides", description = "Draw the grid, the safe area and the horizon over the picture.")
    boolean guides;

    @Option(
            names = "--denoise",
            description = "Denoise each frame, with its other eye. A scene's own render.denoise is kept.")
    boolean denoise;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a key, as in camera.fov=200.")
    List<String> assignments = new ArrayList<>();

    @Mixin
    public BlenderFlags blender = new BlenderFlags();

    /** With the default output. */
    public RenderRequest request(Path file) {
        return new RenderRequest(file, settings(), null, shot, null, null, false, blender.options());
    }

    /** The flags come after {@code --set}, and so win. */
    public List<Setting> settings() {
        List<Setting> settings =
                new ArrayList<>(assignments.stream().map(Setting::parse).toList());
        add(settings, "render.size", size);
        add(settings, "render.samples", samples);
        add(settings, "render.bounces", bounces);
        add(settings, "render.frames", frames);
        add(settings, "render.eyes", eyes);
        add(settings, "render.seed", seed);
        add(settings, "title", title);
        add(settings, "film.slate", slate ? "true" : null);
        add(settings, "film.guides", guides ? "true" : null);
        if (denoise) {
            settings.add(Setting.switchedOn("--denoise", "render.denoise"));
        }
        return settings;
    }

    private static void add(List<Setting> settings, String key, @Nullable String value) {
        String flag = "--" + key.substring(key.indexOf('.') + 1);
        if (value != null) {
            if (value.isBlank()) {
                throw new InputException(flag + ": the value is empty; give one, or leave the flag out");
            }
            settings.add(Setting.ofFlag(flag, key, value.strip()));
        }
    }

    /** A flag's text, to be read as a scene's value is. */
    public static Value valueOf(String flag, String text) {
        return new Value("", new Node.Scalar(Place.of(flag), text.strip()));
    }
}
