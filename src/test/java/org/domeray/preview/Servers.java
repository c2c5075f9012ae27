package org.domeray.preview;

import java.nio.file.Path;
import java.util.List;
import org.domeray.device.Devices;
import org.domeray.render.DeviceSetup;
import org.domeray.render.Renderers;
import org.domeray.show.NamePattern;
import org.domeray.show.RenderRequest;

/** Previews on loopback. */
final class Servers {
    private Servers() {}

    static PreviewServer ofScene(Path scene) {
        return new PreviewServer(
                new SceneFeed(
                        RenderRequest.of(scene, List.of()),
                        new Renderers(DeviceSetup.of(List.of(Devices.best()), null, false, warning -> {})),
                        1024),
                null,
                0);
    }

    /** {@code scene} may be null. */
    static PreviewServer ofFrames(Path pattern, Path scene, int port) {
        NamePattern names = NamePattern.parse(pattern.toString());
        RenderRequest request =
                scene == null ? null : RenderRequest.of(scene, List.of()).withOutput(pattern.toString());
        return new PreviewServer(
                new FramesFeed(new FramesFeed.Source(names, names::span, request, null, audit -> audit), 100),
                null,
                port);
    }
}
