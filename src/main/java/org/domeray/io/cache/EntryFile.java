package org.domeray.io.cache;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;
import org.domeray.io.AtomicFile;
import org.domeray.io.ByteBuffers;

/**
 * One value in a file: its large arrays as they lie in memory, the rest in Java's serial form, and then that form's length and
 * CRC. Java's own form of an array takes several times as long to read.
 */
final class EntryFile {
    private static final int BLOCK_BYTES = 1 << 18;
    private static final int LARGE_WORDS = 1024;
    private static final int TRAILER_BYTES = 2 * Integer.BYTES;
    private static final ObjectInputFilter OWN_CLASSES =
            ObjectInputFilter.Config.createFilter("org.domeray.**;java.util.*;java.lang.*;!*");

    /** Stands for an array in the serial form. */
    private record Stored(boolean floats, int length, long at, int crc) implements Serializable {}

    private EntryFile() {}

    /** Gives up with an exception once it has passed {@code mostBytes}. */
    static void write(Serializable value, AtomicFile file, long mostBytes) throws IOException {
        ByteArrayOutputStream serial = new ByteArrayOutputStream();
        ByteBuffer block = ByteBuffers.littleEndian(BLOCK_BYTES);
        try (ObjectOutputStream out = new ObjectOutputStream(serial) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected Object replaceObject(Object part) throws IOException {
                Words words = part instanceof int[] ints
                        ? Words.of(ints)
                        : part instanceof float[] floats ? Words.of(floats) : new Words(part, 0);
                if (file.position() + serial.size() + (long) Integer.BYTES * words.length() > mostBytes) {
                    throw new IOException("it is too large");
                }
                return words.length() < LARGE_WORDS ? part : append(words, file, block);
            }
        }) {
            out.writeObject(value);
        }
        file.append(serial.toByteArray());
        file.append(ByteBuffers.littleEndian(TRAILER_BYTES)
                .putInt(serial.size())
                .putInt(crcOf(serial.toByteArray()))
                .flip());
    }

    private static Stored append(Words words, AtomicFile file, ByteBuffer block) throws IOException {
        long at = file.position();
        CRC32C crc = new CRC32C();
        for (int from = 0; from < words.length(); from += BLOCK_BYTES / Integer.BYTES) {
            crc.update(words.copyOut(from, block).duplicate());
            file.append(block);
        }
        return new Stored(words.array() instanceof float[], words.length(), at, (int) crc.getValue());
    }

    /** Throws unless every byte is as it was written. */
    @SuppressWarnings("BanSerializableRead") // The user's own file, with a filter on its classes.
    static Object read(FileChannel file) throws IOException, ClassNotFoundException {
        long end = file.size() - TRAILER_BYTES;
        require(end > 0);
        ByteBuffer trailer = ByteBuffers.read(file, end, TRAILER_BYTES, ByteBuffers.littleEndian(TRAILER_BYTES));
        int length = trailer.getInt();
        require(length > 0 && length <= end);
        byte[] serial = ByteBuffers.read(file, end - length, length, ByteBuffers.littleEndian(length))
                .array();
        require(crcOf(serial) == trailer.getInt());
        ByteBuffer block = ByteBuffers.littleEndian(BLOCK_BYTES);
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(serial)) {
            {
                enableResolveObject(true);
                setObjectInputFilter(OWN_CLASSES);
            }

            @Override
            protected Object resolveObject(Object part) throws IOException {
                return part instanceof Stored stored ? load(stored, file, block) : part;
            }
        }) {
            return in.readObject();
        }
    }

    private static Object load(Stored stored, FileChannel file, ByteBuffer block) throws IOException {
        Words words = stored.floats ? Words.of(new float[stored.length]) : Words.of(new int[stored.length]);
        CRC32C crc = new CRC32C();
        for (int from = 0; from < stored.length; from += BLOCK_BYTES / Integer.BYTES) {
            int bytes = Integer.BYTES * Math.min(stored.length - from, BLOCK_BYTES / Integer.BYTES);
            words.copyIn(from, ByteBuffers.read(file, stored.at + (long) Integer.BYTES * from, bytes, block));
            crc.update(block);
        }
        require((int) crc.getValue() == stored.crc);
        return words.array();
    }

    private static int crcOf(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    private static void require(boolean whole) throws IOException {
        if (!whole) {
            throw new IOException("it is damaged");
        }
    }
}
