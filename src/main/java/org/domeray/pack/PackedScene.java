package org.domeray.pack;

import java.util.List;

/**
 * One instant as the kernel takes it. Arrays that did not change since the last frame are the very same arrays.
 *
 * @param prelude the declarations that precede the kernel's source
 * @param filmFloats the floats of a pixel on the device, of which the first are those of its {@code FilmLayout}
 * @param pages the bytes of the pictures
 */
public record PackedScene(
        String prelude,
        int filmFloats,
        int[] frame,
        int[] geometry,
        int[] attributes,
        int[] emitters,
        int[] tables,
        int[] stars,
        List<byte[]> pages) {
    public static final int PAGES = 4;
}
