package org.domeray.image.read.exr;

import java.nio.ByteBuffer;
import org.domeray.math.Half;

/**
 * One channel of a part. It has a sample where x and y are multiples of its sampling.
 *
 * @param perceptual whether its values are near to perceptually linear, which lossy codecs heed
 */
record Channel(String name, Type type, boolean perceptual, int xSampling, int ySampling) {
    /** In the order of the file's codes. */
    enum Type {
        UINT,
        HALF,
        FLOAT
    }

    int bytes() {
        return type == Type.HALF ? 2 : 4;
    }

    /** Up to and with the last dot. */
    String layer() {
        return name.substring(0, name.lastIndexOf('.') + 1);
    }

    String suffix() {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    float read(ByteBuffer plane, int index) {
        return switch (type) {
            case UINT -> (float) Integer.toUnsignedLong(plane.getInt(4 * index));
            case HALF -> Half.toFloat(plane.getShort(2 * index));
            case FLOAT -> plane.getFloat(4 * index);
        };
    }
}
