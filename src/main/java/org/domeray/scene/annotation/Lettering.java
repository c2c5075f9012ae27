package org.domeray.scene.annotation;

import java.util.List;
import org.domeray.image.Bitmap;
import org.domeray.reflect.Hashed;

/** A line of text as a font draws it. Equal only to itself. */
public final class Lettering implements Hashed.Proxy {
    private final String text;
    private final String font;
    private final Bitmap ink;

    /** {@code font} names the font's contents, and {@code ink} is a grey picture of the coverage. */
    public Lettering(String text, String font, Bitmap ink) {
        this.text = text;
        this.font = font;
        this.ink = ink;
    }

    public String text() {
        return text;
    }

    @Override
    public List<Object> hashed() {
        return List.of(text, font);
    }

    public Bitmap ink() {
        return ink;
    }
}
