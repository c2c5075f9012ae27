package org.domeray.show;

import java.nio.file.Path;
import java.util.List;
import org.domeray.load.Show;
import org.domeray.load.ShowLoader;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.load.document.Setting;
import org.domeray.show.stamp.SceneHash;
import org.jspecify.annotations.Nullable;

/** Keeps the last scene or show that was read, and its assets' digests, for further requests. It does not watch the files. */
public final class SceneCache {
    private record Entry(Path scene, List<Setting> settings, BlenderOptions blender, Show show) {}

    private final SceneHash hash = new SceneHash();
    private @Nullable Entry last;

    public Show load(RenderRequest request) {
        if (last == null
                || !last.scene.equals(request.scene())
                || !last.settings.equals(request.settings())
                || !last.blender.equals(request.blender())) {
            last = null; // Two scenes may not fit side by side.
            last = new Entry(
                    request.scene(),
                    request.settings(),
                    request.blender(),
                    ShowLoader.load(request.scene(), request.settings(), request.blender()));
        }
        return last.show;
    }

    SceneHash hash() {
        return hash;
    }
}
