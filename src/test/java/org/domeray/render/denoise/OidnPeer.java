package org.domeray.render.denoise;

import java.util.List;
import java.util.stream.IntStream;
import org.domeray.image.Bitmap;
import org.domeray.math.Rect;
import org.domeray.pack.denoise.DenoisePack;

/** Open Image Denoise on another renderer's passes, as that renderer would run it. */
public final class OidnPeer {
    private OidnPeer() {}

    /** The result has three floats a pixel. {@code key} is the geometric mean of the colour. */
    public static float[] denoise(Bitmap color, Bitmap albedo, Bitmap normal, double key) {
        Rect all = new Rect(0, 0, color.width(), color.height());
        List<Bitmap> passes = List.of(color, albedo, normal);
        float[] inputs = new float[DenoisePack.EXPORT_FLOATS * all.area()];
        for (int i = 0; i < inputs.length; i++) {
            int pixel = i / DenoisePack.EXPORT_FLOATS;
            inputs[i] = passes.get(i / 3 % 3).get(pixel % all.width(), pixel / all.width(), i % 3);
        }
        int[] bits = OpenImageDenoise.require().filter(inputs, 0, all, key);
        float[] result = new float[bits.length];
        IntStream.range(0, bits.length).forEach(i -> result[i] = Float.intBitsToFloat(bits[i]));
        return result;
    }
}
