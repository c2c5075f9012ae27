package org.domeray.render;

import java.util.List;
import org.domeray.pack.PackedScene;
import org.domeray.scene.Eye;
import org.domeray.scene.Snapshot;

/** What one picture shows: a packed frame, and its eyes from top to bottom. */
public record View(Snapshot snapshot, PackedScene packed, List<Eye> eyes) {
    int width() {
        return snapshot.size().width();
    }

    int height() {
        return snapshot.size().height() * eyes.size();
    }
}
