package org.domeray.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.domeray.animation.FrameList;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.option.SequenceArguments;
import org.domeray.cli.option.TracerOptions;
import org.domeray.error.InputException;
import org.domeray.image.ImageFormat;
import org.domeray.load.SceneLoader;
import org.domeray.preview.Feed;
import org.domeray.preview.FramesFeed;
import org.domeray.preview.PreviewServer;
import org.domeray.preview.SceneFeed;
import org.domeray.render.Renderer;
import org.domeray.reproject.LensArguments;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Projection;
import org.domeray.show.NamePattern;
import org.domeray.show.RenderRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray preview}. */
@Command(
        name = "preview",
        description = "Serve a local page that shows a scene, or rendered frames, from a seat in the dome.",
        sortOptions = false)
public final class PreviewCommand extends BaseCommand {
    private static final int SCENE_WIDTH = 1024;
    private static final int FRAMES_WIDTH = 2048;

    @Parameters(
            index = "0",
            paramLabel = "SCENE|PATTERN",
            description = "A scene or a model; or frames, as -o named them.")
    String source = "";

    @Option(names = "--port", paramLabel = "N", description = "On loopback; 0 is any that is free. Default: 8360.")
    String port = "8360";

    @Option(names = "--from", paramLabel = "LENS", description = "Of frames. " + ReprojectCommand.LENS)
    @Nullable
    String from;

    @Mixin
    SceneOptions flags = new SceneOptions();

    @Mixin
    TracerOptions options = new TracerOptions();

    @Override
    public Integer call() throws InterruptedException {
        int number = (int) SceneOptions.valueOf("--port", port).integer(0, 65535);
        try (PreviewServer server =
                new PreviewServer(ImageFormat.find(source).isPresent() ? frames() : scene(), number)) {
            out().println("Open http://localhost:" + server.port() + "/ and stop with Ctrl-C.");
            out().println("From another machine, first run: ssh -L " + server.port() + ":localhost:" + server.port()
                    + " SERVER");
            Thread.sleep(Long.MAX_VALUE);
        }
        return 0;
    }

    private int width(int fallback) {
        return flags.size == null
                ? fallback
                : SceneLoader.size(SceneOptions.valueOf("--size", flags.size)).width();
    }

    private Feed scene() {
        Path file = Path.of(source);
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": there is no such scene; check its name");
        }
        return new SceneFeed(
                RenderRequest.of(file, flags.settings()).withBlender(flags.blender.options()),
                new Renderer(options.setup(warning -> warn(List.of(warning)))),
                width(SCENE_WIDTH));
    }

    private Feed frames() {
        Supplier<FrameList> frames =
                () -> SequenceArguments.of(source, flags.frames, null).frames();
        NamePattern names = NamePattern.parse(source);
        Path first = names.file(frames.get().first(), Eye.LEFT);
        if (!names.hasNumber() && !Files.isRegularFile(first)) {
            throw new InputException(first + ": there is no such picture; check its name");
        }
        return new FramesFeed(
                names,
                frames,
                LensArguments.view(
                                LensArguments.parse("--from", from),
                                Projection.EQUIDISTANT,
                                LensArguments.NO_SIZE,
                                4096)
                        .camera(),
                width(FRAMES_WIDTH));
    }
}
