package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.domeray.animation.FrameList;
import org.domeray.cli.option.JobOptions;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.error.InputException;
import org.domeray.image.ImageFormat;
import org.domeray.load.Show;
import org.domeray.load.document.Setting;
import org.domeray.load.document.Value;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Eyes;
import org.domeray.show.Grade;
import org.domeray.show.Job;
import org.domeray.show.NamePattern;
import org.domeray.show.RenderRequest;
import org.domeray.show.SceneCache;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray grade}. */
@Command(
        name = "grade",
        sortOptions = false,
        description =
                "Apply a scene's glare, exposure, tone curve, overlays and slate to EXR frames. Nothing is traced.")
public final class GradeCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "PATTERN", description = "The EXR frames, as -o named them.")
    String pattern = "";

    @Option(
            names = "--scene",
            paramLabel = "SCENE",
            required = true,
            description = "The scene or the show, with its new look.")
    Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATTERN",
            description = JobOptions.OUTPUT)
    @Nullable
    String output;

    @Option(names = "--bit-depth", paramLabel = "8|16", description = "Bits for each channel.")
    @Nullable
    Integer bitDepth;

    @Option(names = "--reference", description = "The frames were rendered with it.")
    boolean reference;

    @Mixin
    SceneOptions flags = new SceneOptions();

    @Override
    public Integer call() {
        if (ImageFormat.of(pattern) != ImageFormat.EXR) {
            throw new InputException(
                    pattern + ": only EXR frames keep their radiance; render with -o ending in .exr, and grade those");
        }
        NamePattern masters = NamePattern.parse(pattern);
        FrameList frames = flags.frames == null && flags.shot == null && masters.hasNumber() ? masters.span() : null;
        SceneCache cache = new SceneCache();
        RenderRequest request = new RenderRequest(
                file, flags.settings(), frames, flags.shot, output, bitDepth, reference, flags.blender.options());
        Stamp first = Stamp.peek(masters.file(masters.span().first(), Eye.LEFT), ImageFormat.EXR)
                .stamp();
        if (first != null) {
            request = asRendered(request, first, masters, cache);
        }
        Job job = request.job(cache);
        job.tellWarnings(this::warn);
        Grade grade = new Grade(job, masters);
        try (ConsoleProgress progress = ConsoleProgress.on(out())) {
            grade.write(progress);
            grade.warning().ifPresent(this::warn);
            progress.finished();
        }
        return 0;
    }

    /** Takes the size and the eyes from a frame, where no flag gives them. A master without a number is the frame that it records. */
    private RenderRequest asRendered(RenderRequest given, Stamp frame, NamePattern masters, SceneCache cache) {
        Show show = cache.load(given);
        String eyes = masters.hasEye() ? Value.wordOf(Eyes.SEPARATE) : frame.get(StampKey.EYES);
        Size eye = new Size(
                frame.size().width(), frame.size().height() / (eyes.equals(Value.wordOf(Eyes.OVER_UNDER)) ? 2 : 1));
        RenderRequest request = given;
        if (flags.eyes == null
                && !eyes.isEmpty()
                && !eyes.equals(Value.wordOf(show.format().eyes()))) {
            request = request.with(Setting.ofFlag(pattern, "render.eyes", eyes));
        }
        if (flags.size == null && !eyes.isEmpty() && !eye.equals(show.format().size())) {
            request = request.with(Setting.ofFlag(pattern, "render.size", eye.width() + "x" + eye.height()));
        }
        boolean single = !masters.hasNumber() && flags.frames == null && !show.hasShots();
        return single ? request.withFrames(new FrameList(List.of((int) frame.number(StampKey.FRAME, 1)))) : request;
    }
}
