package org.domeray.load.model.gltf;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.domeray.io.ByteBuffers;
import org.domeray.load.document.Value;

/**
 * Elements of numbers in a buffer.
 *
 * @param stride the bytes from one element to the next; 0 where all are the first
 * @param width the components of each
 */
record Accessor(ByteBuffer bytes, int stride, int count, int width, Component component, boolean normalized) {
    /** The types of a component, from OpenGL's 5120 on. */
    enum Component {
        BYTE(1, Byte.MAX_VALUE),
        UNSIGNED_BYTE(1, 0xff),
        SHORT(2, Short.MAX_VALUE),
        UNSIGNED_SHORT(2, 0xffff),
        INT(4, Integer.MAX_VALUE),
        UNSIGNED_INT(4, 0xffffffffL),
        FLOAT(4, 1);

        private static final int FIRST_CODE = 5120;

        private final int bytes;
        private final float largest;

        Component(int bytes, long largest) {
            this.bytes = bytes;
            this.largest = (float) largest;
        }

        static Component of(Value code) {
            return values()[(int) code.integer(FIRST_CODE, FIRST_CODE + FLOAT.ordinal()) - FIRST_CODE];
        }

        int bytes() {
            return bytes;
        }

        float largest() {
            return largest;
        }
    }

    static Accessor of(float[] values, int width) {
        ByteBuffer bytes = ByteBuffers.littleEndian(Float.BYTES * values.length);
        bytes.asFloatBuffer().put(values);
        return new Accessor(bytes, Float.BYTES * width, values.length / width, width, Component.FLOAT, false);
    }

    int integer(int element, int index) {
        int at = element * stride + index * component.bytes;
        return switch (component) {
            case BYTE -> bytes.get(at);
            case UNSIGNED_BYTE -> bytes.get(at) & 0xff;
            case SHORT -> bytes.getShort(at);
            case UNSIGNED_SHORT -> bytes.getChar(at);
            case INT, UNSIGNED_INT -> bytes.getInt(at);
            case FLOAT -> (int) bytes.getFloat(at);
        };
    }

    float get(int element, int index) {
        if (component == Component.FLOAT) {
            return bytes.getFloat(element * stride + index * Float.BYTES);
        }
        int bits = integer(element, index);
        float whole = component == Component.UNSIGNED_INT ? (float) Integer.toUnsignedLong(bits) : (float) bits;
        return normalized ? Math.max(whole / component.largest, -1) : whole;
    }

    /** So many floats for each of some elements. Those that an element lacks are 1, as a colour's alpha is. */
    float[] gather(int[] elements, int floats) {
        float[] values = new float[Math.multiplyExact(elements.length, floats)];
        for (int i = 0; i < elements.length; i++) {
            for (int index = 0; index < floats; index++) {
                values[i * floats + index] = index < width ? get(elements[i], index) : 1;
            }
        }
        return values;
    }

    double[] toDoubles() {
        double[] values = new double[count * width];
        Arrays.setAll(values, i -> get(i / width, i % width));
        return values;
    }
}
