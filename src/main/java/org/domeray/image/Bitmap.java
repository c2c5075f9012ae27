package org.domeray.image;

import java.nio.ByteOrder;
import org.domeray.color.Transfer;
import org.domeray.math.Half;
import org.domeray.reflect.Hashed;

/**
 * A picture in its file's own bit depth: rows from the top, channels interleaved, little-endian. One to four channels
 * are grey, grey and alpha, RGB, and RGBA. Two bitmaps are equal only if they share their bytes.
 */
public record Bitmap(int width, int height, int channels, Depth depth, byte[] bytes) {
    /** The type of one channel of one pixel. */
    @Hashed({"BYTE", "SHORT", "HALF", "FLOAT"})
    public enum Depth {
        BYTE(1),
        SHORT(2),
        HALF(2),
        FLOAT(4);

        private final int bytes;

        Depth(int bytes) {
            this.bytes = bytes;
        }

        public int bytes() {
            return bytes;
        }

        /** Whether colours of this depth are stored as linear light rather than as sRGB. */
        public boolean isLinear() {
            return this == HALF || this == FLOAT;
        }
    }

    private static final java.lang.invoke.VarHandle SHORTS =
            java.lang.invoke.MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final java.lang.invoke.VarHandle FLOATS =
            java.lang.invoke.MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);

    public static Bitmap blank(int width, int height, int channels, Depth depth) {
        return new Bitmap(width, height, channels, depth, new byte[width * height * channels * depth.bytes()]);
    }

    public boolean hasAlpha() {
        return channels % 2 == 0;
    }

    /** The stored value; integers are scaled to 0..1. */
    public float get(int x, int y, int channel) {
        int at = (y * width + x) * channels + channel;
        return switch (depth) {
            case BYTE -> (bytes[at] & 0xff) / 255f;
            case SHORT -> ((short) SHORTS.get(bytes, 2 * at) & 0xffff) / 65535f;
            case HALF -> Half.toFloat((short) SHORTS.get(bytes, 2 * at));
            case FLOAT -> (float) FLOATS.get(bytes, 4 * at);
        };
    }

    /** Stores a value while the bitmap is being made. */
    public void set(int x, int y, int channel, float value) {
        int at = (y * width + x) * channels + channel;
        switch (depth) {
            case BYTE -> bytes[at] = (byte) (value * 255 + 0.5f);
            case SHORT -> SHORTS.set(bytes, 2 * at, (short) (value * 65535 + 0.5f));
            case HALF -> SHORTS.set(bytes, 2 * at, Half.fromFloat(value));
            case FLOAT -> FLOATS.set(bytes, 4 * at, value);
        }
    }

    /** Red (0), green (1) or blue (2) as linear light. */
    public float linear(int x, int y, int color) {
        float stored = get(x, y, channels < 3 ? 0 : color);
        return depth.isLinear() ? stored : Transfer.srgbToLinear(stored);
    }
}
