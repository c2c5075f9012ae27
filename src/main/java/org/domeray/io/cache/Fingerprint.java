package org.domeray.io.cache;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.domeray.io.ByteBuffers;
import org.domeray.io.Sha256;

/**
 * A name for some contents. It is a SHA-256 of two different CRCs of each block, since a JVM that has just started computes
 * those at full speed and SHA-256 slowly. A change by accident goes unseen once in 2^64; a forgery is not guarded against.
 */
public final class Fingerprint {
    private static final int BLOCK_BYTES = 1 << 18;

    private final ByteBuffer block = ByteBuffers.littleEndian(BLOCK_BYTES);
    private final MessageDigest digest = Sha256.start();

    public Fingerprint add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        addNumber(bytes.length);
        digest.update(bytes);
        return this;
    }

    public Fingerprint add(int[] words) {
        return add(Words.of(words));
    }

    public Fingerprint add(float[] words) {
        return add(Words.of(words));
    }

    private Fingerprint add(Words words) {
        for (int from = 0; from < words.length(); from += BLOCK_BYTES / Integer.BYTES) {
            addBlock(words.copyOut(from, block));
        }
        addNumber(words.length());
        return this;
    }

    public Fingerprint addContents(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            for (long at = 0; at < channel.size(); at += BLOCK_BYTES) {
                addBlock(ByteBuffers.read(channel, at, (int) Math.min(BLOCK_BYTES, channel.size() - at), block));
            }
            addNumber(channel.size());
        }
        return this;
    }

    private void addBlock(ByteBuffer bytes) {
        long both = 0;
        for (Checksum crc : List.of(new CRC32(), new CRC32C())) {
            crc.update(bytes.duplicate());
            both = both << 32 | crc.getValue();
        }
        addNumber(both);
    }

    private void addNumber(long number) {
        digest.update(ByteBuffer.allocate(Long.BYTES).putLong(number).array());
    }

    /** In hexadecimal. Nothing can be added afterwards. */
    public String finish() {
        return HexFormat.of().formatHex(digest.digest(), 0, 16);
    }
}
