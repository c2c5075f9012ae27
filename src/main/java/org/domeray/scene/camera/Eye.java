package org.domeray.scene.camera;

import org.domeray.reflect.Hashed;

/** The eye from which a picture is seen. */
@Hashed({"CENTRE", "LEFT", "RIGHT"})
public enum Eye {
    CENTRE(0),
    LEFT(-1),
    RIGHT(1);

    private final int side;

    Eye(int side) {
        this.side = side;
    }

    /** The sign of the eye's offset to the right. */
    public int side() {
        return side;
    }
}
