package org.domeray.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.domeray.animation.FrameList;
import org.domeray.cli.option.JobOptions;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.option.SequenceArguments;
import org.domeray.cli.option.TracerOptions;
import org.domeray.delivery.Provenance;
import org.domeray.error.InputException;
import org.domeray.image.ImageFormat;
import org.domeray.load.SceneLoader;
import org.domeray.preview.Feed;
import org.domeray.preview.FramesFeed;
import org.domeray.preview.PreviewServer;
import org.domeray.preview.SceneFeed;
import org.domeray.render.Renderers;
import org.domeray.reproject.LensArguments;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Projection;
import org.domeray.show.NamePattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray preview}. */
@Command(
        name = "preview",
        description = "Serve a local page that plays a scene, a show or rendered frames, from a seat in the dome.",
        sortOptions = false)
public final class PreviewCommand extends BaseCommand {
    private static final int SCENE_WIDTH = 1024;
    private static final int FRAMES_WIDTH = 2048;

    @Parameters(
            index = "0",
            paramLabel = "SCENE|PATTERN",
            description = "A scene, a show or a model; or frames, as -o named them.")
    String source = "";

    @Option(names = "--port", paramLabel = "N", description = "On loopback; 0 is any that is free. Default: 8360.")
    String port = "8360";

    @Option(names = "--from", paramLabel = "LENS", description = "Of frames. " + ReprojectCommand.LENS)
    @Nullable
    String from;

    @Option(
            names = "--scene",
            paramLabel = "SCENE",
            description = "Of frames: what they should show. With the flags of the render, stale ones are marked.")
    @Nullable
    Path scene;

    @Option(names = "--audio", paramLabel = "FILE", description = "The soundtrack. Default: the show's.")
    @Nullable
    Path audio;

    @Mixin
    JobOptions settings = new JobOptions();

    @Mixin
    TracerOptions options = new TracerOptions();

    @Override
    public Integer call() throws InterruptedException {
        int number = (int) SceneOptions.valueOf("--port", port).integer(0, 65535);
        requireFile(audio, "soundtrack");
        try (PreviewServer server =
                new PreviewServer(ImageFormat.find(source).isPresent() ? frames() : traced(), audio, number)) {
            out().println("Open http://localhost:" + server.port() + "/ and stop with Ctrl-C.");
            out().println("From another machine, first run: ssh -L " + server.port() + ":localhost:" + server.port()
                    + " SERVER");
            Thread.sleep(Long.MAX_VALUE);
        }
        return 0;
    }

    private static void requireFile(@Nullable Path file, String what) {
        if (file != null && !Files.isRegularFile(file)) {
            throw new InputException(file + ": there is no such " + what + "; check its name");
        }
    }

    private int width(int fallback) {
        String size = settings.scene.size;
        return size == null
                ? fallback
                : SceneLoader.size(SceneOptions.valueOf("--size", size)).width();
    }

    private Feed traced() {
        if (scene != null) {
            throw new InputException("--scene: this goes with frames, and " + source + " names none; leave it out");
        }
        requireFile(Path.of(source), "scene");
        return new SceneFeed(
                settings.request(Path.of(source), null),
                new Renderers(options.setup(warning -> warn(List.of(warning)))),
                width(SCENE_WIDTH));
    }

    private Feed frames() {
        requireFile(scene, "scene");
        Supplier<FrameList> frames =
                () -> SequenceArguments.of(source, settings.scene.frames, null).frames();
        NamePattern names = NamePattern.parse(source);
        if (scene == null) {
            Path first = names.file(frames.get().first(), Eye.LEFT);
            requireFile(names.hasNumber() ? null : first, "picture");
        }
        Provenance provenance = new Provenance(options.checkedChoice().kind(), options.traversal);
        return new FramesFeed(
                new FramesFeed.Source(
                        names,
                        frames,
                        scene == null ? null : settings.request(scene, source),
                        from == null
                                ? null
                                : LensArguments.view(
                                                LensArguments.parse("--from", from),
                                                Projection.EQUIDISTANT,
                                                LensArguments.NO_SIZE,
                                                4096)
                                        .camera(),
                        audit -> settings.mixed ? audit : provenance.forDelivery(audit, Optional::empty)),
                scene == null ? width(FRAMES_WIDTH) : FRAMES_WIDTH);
    }
}
