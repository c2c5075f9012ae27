package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.domeray.cli.option.DeviceOptions;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.device.Device;
import org.domeray.image.read.PictureUse;
import org.domeray.load.SceneLoader;
import org.domeray.load.document.Place;
import org.domeray.load.document.Value;
import org.domeray.load.document.Yaml;
import org.domeray.reproject.Frustum;
import org.domeray.reproject.InputImages;
import org.domeray.reproject.LensArguments;
import org.domeray.reproject.Reprojection;
import org.domeray.reproject.WarpMesh;
import org.domeray.scene.camera.Eyes;
import org.domeray.show.NamePattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray reproject}. */
@Command(
        name = "reproject",
        description = "Convert stills and sequences from one projection to another.",
        sortOptions = false)
public final class ReprojectCommand extends BaseCommand {
    static final String LENS =
            "A projection's name, or a camera's keys, as in '{projection: equisolid, fov: 200, tilt: 15}'.";

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description =
                    "A picture or a pattern. Cube faces are a name with {face}, or six in the order right, left, up, down, front, back.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATTERN",
            description = "The files to write. Default: out/reprojected_######.png")
    String output = "out/reprojected_######.png";

    @Option(
            names = "--from",
            paramLabel = "LENS",
            description = LENS + " Default: a dome master if square, a panorama if 2:1.")
    @Nullable
    String from;

    @Option(
            names = "--view",
            paramLabel = "ANGLES",
            description = "For each perspective input, YAW,PITCH,ROLL,FOV or YAW,PITCH,ROLL,LEFT,RIGHT,DOWN,UP.")
    List<String> views = new ArrayList<>();

    @Option(names = "--from-eyes", paramLabel = "EYES", description = "mono, over-under or separate.")
    @Nullable
    String fromEyes;

    @Option(names = "--to", paramLabel = "LENS", description = "As --from. Default: an equidistant dome master.")
    @Nullable
    String to;

    @Option(names = "--fov", paramLabel = "DEGREES", description = "The output's field.")
    @Nullable
    String fov;

    @Option(names = "--tilt", paramLabel = "DEGREES", description = "The output dome's tilt.")
    @Nullable
    String tilt;

    @Option(
            names = "--offset",
            paramLabel = "A,B,C",
            description = "The viewer's seat, in dome radii to the right, the front and the pole.")
    @Nullable
    String offset;

    @Option(names = "--warp", paramLabel = "MESH", description = "Apply a mesh for spherical-mirror projection.")
    @Nullable
    Path warp;

    @Option(names = "--size", paramLabel = "N|WxH", description = "Pixels of one eye. Default: as fine as the input.")
    String size = "";

    @Option(
            names = "--eyes",
            paramLabel = "EYES",
            description = "left, right, over-under or separate. Default: the input's.")
    @Nullable
    String eyes;

    @Option(names = "--frames", paramLabel = "LIST", description = "Default: from the first that is there to the last.")
    @Nullable
    String frames;

    @Option(
            names = "--gamma",
            paramLabel = "CURVE",
            description =
                    "Of the input and the output: srgb, rec709 or a number. With it, an input's ICC profile is ignored.")
    @Nullable
    String gamma;

    @Option(names = "--bit-depth", paramLabel = "8|16|32", description = "Bits for each channel.")
    @Nullable
    Integer bitDepth;

    @Mixin
    DeviceOptions options = new DeviceOptions();

    private final AtomicBoolean warned = new AtomicBoolean();

    @Override
    public Integer call() {
        InputImages sources = new InputImages(
                inputs,
                views.stream().map(Frustum::parse).toList(),
                LensArguments.parse("--from", from),
                eyesOf("--from-eyes", fromEyes),
                gamma == null ? PictureUse.RADIANCE : PictureUse.RADIANCE.withoutProfile(),
                this::warnOnce);
        Value lens = with(
                with(with(LensArguments.parse("--to", to), "fov", fov), "tilt", tilt),
                "offset",
                offset == null ? null : "[" + offset + "]");
        Reprojection reprojection = new Reprojection(
                sources,
                frames == null ? sources.span() : SceneLoader.frames(SceneOptions.valueOf("--frames", frames)),
                lens,
                SceneOptions.valueOf("--size", size),
                warp == null ? null : WarpMesh.read(warp),
                NamePattern.parse(output),
                eyesOf("--eyes", eyes),
                bitDepth,
                SceneLoader.transfer(SceneOptions.valueOf("--gamma", Objects.requireNonNullElse(gamma, "srgb"))));
        Device device = options.devices().get(0);
        try (ConsoleProgress progress = ConsoleProgress.on(out())) {
            progress.say("Reprojecting on " + device);
            reprojection.run(device, progress);
            progress.finished();
        }
        return 0;
    }

    /** What one frame of a sequence has, all have. */
    private void warnOnce(String warning) {
        if (!warned.getAndSet(true)) {
            warn(List.of(warning));
        }
    }

    private static @Nullable Eyes eyesOf(String flag, @Nullable String text) {
        return text == null ? null : SceneOptions.valueOf(flag, text).choice(Eyes.class);
    }

    private static Value with(Value keys, String key, @Nullable String text) {
        return text == null ? keys : LensArguments.with(keys, "--to", key, Yaml.parse(text, Place.of("--" + key)));
    }
}
