package org.domeray.pack;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.domeray.pack.layout.Buffer;
import org.domeray.pack.layout.Buffers;
import org.domeray.pack.layout.Prelude;

/**
 * One instant as the kernel takes it. Arrays that did not change since the last frame are the very same arrays.
 *
 * @param prelude the declarations that precede the kernel's source
 * @param filmFloats the floats of a pixel on the device, of which the first are those of its {@code FilmLayout}
 * @param pages the bytes of the images
 */
public record PackedScene(String prelude, int filmFloats, Map<Buffer, int[]> buffers, List<byte[]> pages) {
    public static PackedScene of(Prelude prelude, int filmFloats, Buffers buffers) {
        return new PackedScene(prelude.text(), filmFloats, buffers.finish(), buffers.pages());
    }

    public int[] words(Buffer buffer) {
        return requireNonNull(buffers.get(buffer));
    }

    public int[] frame() {
        return words(Buffer.FRAME);
    }

    public int[] geometry() {
        return words(Buffer.GEOMETRY);
    }

    public int[] attributes() {
        return words(Buffer.ATTRIBUTES);
    }
}
