package org.domeray.image.write;

import java.util.List;
import java.util.stream.Collectors;
import org.domeray.color.Transfer;
import org.domeray.image.ImageFormat;
import org.domeray.image.MetadataEntry;
import org.domeray.math.Size;

/**
 * What one file holds.
 *
 * @param channels RGB or RGBA; in an EXR any, in the order of their names
 * @param transfer that a display image is tagged with
 */
public record ImageSpec(
        ImageFormat format, Size size, List<Channel> channels, Transfer transfer, List<MetadataEntry> metadata) {
    /** Integers in a display image, and floats in an EXR. */
    public record Channel(String name, int bits) {}

    int width() {
        return size.width();
    }

    int height() {
        return size.height();
    }

    /** Of a display image. */
    int bitDepth() {
        return channels.get(0).bits;
    }

    /** Of a display image. */
    boolean hasAlpha() {
        return channels.size() == 4;
    }

    int rowBytes() {
        return width() * channels.stream().mapToInt(Channel::bits).sum() / Byte.SIZE;
    }

    int strips() {
        return (height() + ScanlineSource.STRIP_ROWS - 1) / ScanlineSource.STRIP_ROWS;
    }

    String metadataLines() {
        return metadata.stream().map(MetadataEntry::toString).collect(Collectors.joining("\n"));
    }
}
