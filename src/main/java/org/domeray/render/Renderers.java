package org.domeray.render;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.scene.Scene;
import org.jspecify.annotations.Nullable;

/** Lends each shot that is being traced a renderer. There is a second one only during a dissolve, so that neither shot is packed twice. */
public final class Renderers implements AutoCloseable {
    private final DeviceSetup setup;
    private final List<Renderer> lent = new ArrayList<>();
    private @Nullable Renderer idle;
    private boolean closed;

    public Renderers(DeviceSetup setup) {
        this.setup = setup;
    }

    public Renderer take(Scene scene) {
        if (closed) {
            throw new IllegalStateException("the renderer is closed");
        }
        Renderer renderer = idle == null ? new Renderer(setup) : idle;
        idle = null;
        lent.add(renderer);
        renderer.expect(scene);
        return renderer;
    }

    /** Its pictures must be finished or cancelled. The last one is kept, with its kernels and its scene. */
    public void giveBack(Renderer renderer) {
        lent.remove(renderer);
        if (lent.isEmpty()) {
            idle = renderer;
        } else {
            renderer.close();
        }
    }

    @Override
    public void close() {
        closed = true;
        Stream.concat(lent.stream(), Stream.ofNullable(idle)).forEach(Renderer::close);
    }
}
