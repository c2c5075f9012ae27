package org.domeray.render.launch;

import java.util.List;
import org.domeray.pack.PackedScene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;

/** What one picture shows: a packed frame, and its eyes from top to bottom. */
public record PackedView(Snapshot snapshot, PackedScene packed, List<Eye> eyes) {
    public int width() {
        return snapshot.size().width();
    }

    public int height() {
        return snapshot.size().height() * eyes.size();
    }
}
