package org.domeray.scene.camera;

import java.util.List;

/** Which eyes are rendered, and into how many files. */
public enum Eyes {
    MONO,
    LEFT,
    RIGHT,
    OVER_UNDER,
    SEPARATE;

    /** Those of all its files. */
    public List<Eye> all() {
        return files().stream().flatMap(List::stream).toList();
    }

    /** For each file of a frame, its eyes from top to bottom. */
    public List<List<Eye>> files() {
        return switch (this) {
            case MONO -> List.of(List.of(Eye.CENTRE));
            case LEFT -> List.of(List.of(Eye.LEFT));
            case RIGHT -> List.of(List.of(Eye.RIGHT));
            case OVER_UNDER -> List.of(List.of(Eye.LEFT, Eye.RIGHT));
            case SEPARATE -> List.of(List.of(Eye.LEFT), List.of(Eye.RIGHT));
        };
    }
}
