package org.domeray.image.inspect;

import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.domeray.image.ImageFormat;
import org.domeray.image.MetadataEntry;
import org.domeray.math.Size;

/** What a whole frame on the disk says of itself. */
public record FrameFile(Size size, List<MetadataEntry> metadata) {
    /**
     * Reads a file to its end, and tests every checksum that its format has. Our own layouts are not decoded, which is
     * many times faster.
     *
     * @throws IOException with the fault
     */
    public static FrameFile inspect(Path file, ImageFormat format) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() == 0) {
                throw new IOException("it is empty");
            }
            FrameInspector inspector = new FrameInspector(file, channel);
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
}
