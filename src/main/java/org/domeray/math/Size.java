package org.domeray.math;

import org.domeray.reflect.Hashed;

/** The pixels of one eye's picture. */
@Hashed({"width", "height"})
public record Size(int width, int height) {
    /** Of a file with several eyes, one above the other. */
    public Size stacked(int eyes) {
        return new Size(width, height * eyes);
    }

    @Override
    public String toString() {
        return width + " x " + height;
    }
}
