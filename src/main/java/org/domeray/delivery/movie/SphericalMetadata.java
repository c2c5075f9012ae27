package org.domeray.delivery.movie;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;

/** The box of Google's Spherical Video RFC, version 1, by which a headset's player knows a panorama. */
final class SphericalMetadata {
    private static final byte[] ID = HexFormat.of().parseHex("ffcc8263f8554a938814587a02521fdd");
    private static final int HEADER_BYTES = 8;
    private static final String XML = """
            <?xml version="1.0"?>
            <rdf:SphericalVideo xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:GSpherical="http://ns.google.com/videos/1.0/spherical/">
            <GSpherical:Spherical>true</GSpherical:Spherical>
            <GSpherical:Stitched>true</GSpherical:Stitched>
            <GSpherical:StitchingSoftware>domeray</GSpherical:StitchingSoftware>
            <GSpherical:ProjectionType>equirectangular</GSpherical:ProjectionType>
            <GSpherical:StereoMode>%s</GSpherical:StereoMode>
            </rdf:SphericalVideo>
            """;

    private SphericalMetadata() {}

    /** Adds it to the first track of an MP4 that ends with its index, so that no sample moves. */
    static void add(Path file, boolean overUnder) throws IOException {
        byte[] xml = XML.replace("%s", overUnder ? "top-bottom" : "mono").getBytes(StandardCharsets.UTF_8);
        int added = HEADER_BYTES + ID.length + xml.length;
        try (RandomAccessFile movie = new RandomAccessFile(file.toFile(), "rw")) {
            long index = find(movie, 0, "moov");
            long track = find(movie, index + HEADER_BYTES, "trak");
            grow(movie, index, added);
            long end = track + grow(movie, track, added);
            byte[] rest = new byte[(int) (movie.length() - end)];
            movie.seek(end);
            movie.readFully(rest);
            movie.seek(end);
            movie.writeInt(added);
            movie.writeBytes("uuid");
            movie.write(ID);
            movie.write(xml);
            movie.write(rest);
        }
    }

    private static long find(RandomAccessFile movie, long first, String type) throws IOException {
        byte[] name = new byte[4];
        for (long at = first; ; ) {
            movie.seek(at);
            long size = Integer.toUnsignedLong(movie.readInt());
            movie.readFully(name);
            if (new String(name, StandardCharsets.US_ASCII).equals(type)) {
                return at;
            }
            at += Math.max(size == 1 ? movie.readLong() : size, HEADER_BYTES);
        }
    }

    /** Returns the box's size before. */
    private static int grow(RandomAccessFile movie, long box, int bytes) throws IOException {
        movie.seek(box);
        int size = movie.readInt();
        movie.seek(box);
        movie.writeInt(size + bytes);
        return size;
    }
}
