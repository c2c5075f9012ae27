package org.domeray.image.inspect;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.domeray.color.Transfer;
import org.domeray.image.ImageFormat;
import org.domeray.image.MetadataEntry;
import org.domeray.image.read.PictureUse;
import org.domeray.io.Decimals;
import org.domeray.math.Size;

/**
 * What a frame on the disk says of itself.
 *
 * @param transfer sRGB if it is untagged, or has a profile that must be converted
 * @param channels the names of an EXR's
 */
public record FrameFile(Size size, List<MetadataEntry> metadata, Transfer transfer, List<String> channels) {
    /** The name of the entry that holds the frame rate. */
    public static final String FPS = "fps";

    /**
     * Reads a file to its end, and tests every checksum that its format has. Our own layouts are not decoded, which is
     * many times faster.
     *
     * @throws IOException with the fault
     */
    public static FrameFile inspect(Path file, ImageFormat format) throws IOException {
        return read(file, format, true);
    }

    /** Reads only the header. */
    public static FrameFile peek(Path file, ImageFormat format) throws IOException {
        return read(file, format, false);
    }

    private static FrameFile read(Path file, ImageFormat format, boolean whole) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() == 0) {
                throw new IOException("it is empty");
            }
            FrameInspector inspector = new FrameInspector(file, channel, whole);
            return switch (format) {
                case PNG -> inspector.png();
                case EXR -> inspector.exr();
                case TIFF -> inspector.tiff();
                case TGA -> inspector.tga();
                case JPEG -> inspector.jpeg();
            };
        } catch (IndexOutOfBoundsException | IllegalArgumentException | java.nio.BufferUnderflowException e) {
            throw new IOException("its header is damaged", e);
        }
    }

    /** NaN if it records none. */
    public double fps() {
        return metadata.stream()
                .filter(entry -> entry.name().equals(FPS))
                .mapToDouble(entry -> Decimals.parse(entry.value(), false))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** With which its pixels are read in its {@link #transfer}. */
    public PictureUse use() {
        return transfer.equals(Transfer.SRGB) ? PictureUse.RADIANCE : PictureUse.RADIANCE.withoutProfile();
    }
}
