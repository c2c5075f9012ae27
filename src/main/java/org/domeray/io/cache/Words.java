package org.domeray.io.cache;

import java.nio.ByteBuffer;

/**
 * An array of ints or floats, which goes to and from bytes a block at a time.
 *
 * @param array an {@code int[]} or a {@code float[]}
 */
record Words(Object array, int length) {
    static Words of(int[] array) {
        return new Words(array, array.length);
    }

    static Words of(float[] array) {
        return new Words(array, array.length);
    }

    /** As many as fit, from one on. Returns the buffer, ready to be read. */
    ByteBuffer copyOut(int from, ByteBuffer into) {
        int count = Math.min(length - from, into.capacity() / Integer.BYTES);
        if (array instanceof int[] ints) {
            into.clear().asIntBuffer().put(ints, from, count);
        } else {
            into.clear().asFloatBuffer().put((float[]) array, from, count);
        }
        return into.limit(count * Integer.BYTES);
    }

    void copyIn(int from, ByteBuffer bytes) {
        if (array instanceof int[] ints) {
            bytes.asIntBuffer().get(ints, from, bytes.remaining() / Integer.BYTES);
        } else {
            bytes.asFloatBuffer().get((float[]) array, from, bytes.remaining() / Integer.BYTES);
        }
    }
}
