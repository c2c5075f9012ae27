package org.domeray.image.read.exr;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;
import org.domeray.io.ByteBuffers;

/** The pixels of one chunk, or of a whole window. Codecs unpack a chunk into one plane of little-endian samples for each channel. */
record Block(List<Channel> channels, int left, int top, int width, int height) {
    int columns(Channel channel) {
        return count(left, width, channel.xSampling());
    }

    int rows(Channel channel) {
        return count(top, height, channel.ySampling());
    }

    private static int count(int first, int length, int sampling) {
        return Math.floorDiv(first + length - 1, sampling) - Math.floorDiv(first - 1, sampling);
    }

    int planeBytes(Channel channel) {
        return Math.multiplyExact(Math.multiplyExact(columns(channel), rows(channel)), channel.bytes());
    }

    int bytes() {
        return channels.stream().mapToInt(this::planeBytes).reduce(0, Math::addExact);
    }

    List<ByteBuffer> blankPlanes() {
        return channels.stream()
                .map(channel -> ByteBuffers.littleEndian(planeBytes(channel)))
                .toList();
    }

    /** Fills each channel's plane, a row at a time in the order of the scan lines. */
    List<ByteBuffer> byRows(BiConsumer<Channel, ByteBuffer> row) {
        List<ByteBuffer> planes = blankPlanes();
        for (int y = top; y < top + height; y++) {
            for (int i = 0; i < channels.size(); i++) {
                if (y % channels.get(i).ySampling() == 0) {
                    row.accept(channels.get(i), planes.get(i));
                }
            }
        }
        return planes;
    }
}
