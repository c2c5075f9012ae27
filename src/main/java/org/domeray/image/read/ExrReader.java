package org.domeray.image.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.domeray.image.Bitmap;
import org.domeray.image.Bitmap.Depth;
import org.domeray.math.Half;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.tinyexr.EXRBox2i;
import org.lwjgl.util.tinyexr.EXRHeader;
import org.lwjgl.util.tinyexr.EXRImage;
import org.lwjgl.util.tinyexr.EXRTile;
import org.lwjgl.util.tinyexr.EXRVersion;
import org.lwjgl.util.tinyexr.TinyEXR;

/** Reads scan-line and tiled OpenEXR files through TinyEXR. Of several resolutions it takes the finest. The picture is the display window: compositors store less than that where the rest is black, or more for overscan. */
final class ExrReader {
    private final EXRHeader header;
    private final EXRImage image;
    private final List<String> names = new ArrayList<>();

    private ExrReader(EXRHeader header, EXRImage image) {
        this.header = header;
        this.image = image;
        header.channels().forEach(channel -> names.add(channel.nameString()));
    }

    static ImageFiles.Picture read(Path file, List<String> layer) throws IOException {
        try (FileChannel channel = FileChannel.open(file);
                MemoryStack stack = MemoryStack.stackPush()) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw new IOException("it is larger than the limit of 2 GiB. Scale it down, or save it as half floats");
            }
            ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
            PointerBuffer error = stack.callocPointer(1);
            EXRVersion version = EXRVersion.calloc(stack);
            EXRHeader header = EXRHeader.calloc(stack);
            EXRImage image = EXRImage.calloc(stack);
            check(TinyEXR.ParseEXRVersionFromMemory(version, bytes), error);
            if (version.multipart() || version.non_image()) {
                throw new IOException("it is a multi-part or deep EXR. Save it as a single flat part");
            }
            try {
                check(TinyEXR.ParseEXRHeaderFromMemory(header, version, bytes, error), error);
                EXRBox2i window = header.data_window();
                ImageFiles.requireFit(
                        1L + window.max_x() - window.min_x(),
                        1L + window.max_y() - window.min_y(),
                        Math.min(header.num_channels(), 3)
                                * (header.pixel_types().get(0) == TinyEXR.TINYEXR_PIXELTYPE_HALF ? 2 : 4));
                check(TinyEXR.LoadEXRImageFromMemory(image, header, bytes, error), error);
                try {
                    return new ExrReader(header, image).picture(layer);
                } finally {
                    TinyEXR.FreeEXRImage(image);
                }
            } finally {
                TinyEXR.FreeEXRHeader(header);
            }
        }
    }

    private static void check(int status, PointerBuffer error) throws IOException {
        if (status == TinyEXR.TINYEXR_SUCCESS) {
            return;
        }
        String reason = error.get(0) == MemoryUtil.NULL
                ? "no EXR header"
                : error.getStringUTF8(0).strip().lines().findFirst().orElse("");
        if (reason.toLowerCase(Locale.ROOT).contains("compression")) {
            throw new IOException("its compression is not supported. Save it with ZIP or PIZ");
        }
        throw ImageFiles.damaged(reason);
    }

    private ImageFiles.Picture picture(List<String> wanted) throws IOException {
        // Blender names the colour of a layered file "ViewLayer.Combined.R".
        String prefix = names.contains("R")
                ? ""
                : names.stream()
                        .filter(name -> name.endsWith("Combined.R"))
                        .map(name -> name.substring(0, name.length() - 1))
                        .findFirst()
                        .orElse("");
        List<String> color = Stream.of("R", "G", "B", "A")
                .map(name -> prefix + name)
                .takeWhile(names::contains)
                .toList();
        if (color.size() < 3 && names.size() > 1) {
            throw new IOException("it has the channels " + names + ". Save it with R, G and B");
        }
        return new ImageFiles.Picture(
                bitmap(color.size() < 3 ? names : color),
                !wanted.isEmpty() && names.containsAll(wanted) ? bitmap(wanted) : null);
    }

    private Bitmap bitmap(List<String> channels) throws IOException {
        int[] planes = channels.stream().mapToInt(names::indexOf).toArray();
        boolean half = Arrays.stream(planes)
                .allMatch(plane -> header.pixel_types().get(plane) == TinyEXR.TINYEXR_PIXELTYPE_HALF);
        EXRBox2i shown = header.display_window();
        Bitmap bitmap = ImageFiles.allocate(
                shown.max_x() - shown.min_x() + 1,
                shown.max_y() - shown.min_y() + 1,
                planes.length,
                half ? Depth.HALF : Depth.FLOAT);
        if (!header.tiled()) {
            copy(
                    MemoryUtil.memGetAddress(image.address() + EXRImage.IMAGES),
                    planes,
                    new Region(0, 0, image.width(), image.height(), image.width()),
                    bitmap);
            return bitmap;
        }
        for (EXRTile tile : requireNonNull(image.tiles())) {
            Region region = new Region(
                    tile.offset_x() * header.tile_size_x(),
                    tile.offset_y() * header.tile_size_y(),
                    tile.width(),
                    tile.height(),
                    header.tile_size_x());
            copy(MemoryUtil.memGetAddress(tile.address() + EXRTile.IMAGES), planes, region, bitmap);
        }
        return bitmap;
    }

    private record Region(int left, int top, int width, int height, long pitch) {}

    private void copy(long pointers, int[] planes, Region region, Bitmap bitmap) {
        long left = (long) region.left
                + header.data_window().min_x()
                - header.display_window().min_x();
        long top = (long) region.top
                + header.data_window().min_y()
                - header.display_window().min_y();
        for (int channel = 0; channel < planes.length; channel++) {
            long plane = MemoryUtil.memGetAddress(pointers + (long) planes[channel] * Long.BYTES);
            int type = header.pixel_types().get(planes[channel]);
            for (long y = Math.max(0, -top); y < Math.min(region.height, bitmap.height() - top); y++) {
                for (long x = Math.max(0, -left); x < Math.min(region.width, bitmap.width() - left); x++) {
                    long at = y * region.pitch + x;
                    float value = type == TinyEXR.TINYEXR_PIXELTYPE_HALF
                            ? Half.toFloat(MemoryUtil.memGetShort(plane + 2 * at))
                            : type == TinyEXR.TINYEXR_PIXELTYPE_FLOAT
                                    ? MemoryUtil.memGetFloat(plane + 4 * at)
                                    : (float) MemoryUtil.memGetInt(plane + 4 * at);
                    bitmap.set((int) (left + x), (int) (top + y), channel, value);
                }
            }
        }
    }
}
