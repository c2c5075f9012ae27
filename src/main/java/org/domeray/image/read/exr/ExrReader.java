package org.domeray.image.read.exr;

import java.io.IOException;
import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.color.ColorProfile;
import org.domeray.image.Bitmap;
import org.domeray.image.StoredPicture;
import org.domeray.io.DamagedFileException;
import org.joml.Matrix3dc;

/** Reads the display window of a scan-line or tiled file, of one part or several. */
public final class ExrReader {
    private ExrReader() {}

    /** Also reads some other channels of the picture's part, if it has them all. */
    public static StoredPicture read(ByteBuffer file, List<String> others) throws IOException {
        try {
            ColorLayer color = ColorLayer.of(Part.of(file.order(ByteOrder.LITTLE_ENDIAN)));
            Part part = color.part();
            List<Channel> wanted = others.stream()
                    .flatMap(name -> part.channels().stream()
                            .filter(channel -> channel.name().equals(name)))
                    .toList();
            Block shown = part.displayWindow();
            Bitmap picture = allocate(shown, color.channels());
            Bitmap layer = wanted.isEmpty() || wanted.size() != others.size() ? null : allocate(shown, wanted);
            part.read((block, planes) -> {
                copy(block, planes, color.channels(), shown, picture);
                if (layer != null) {
                    copy(block, planes, wanted, shown, layer);
                }
            });
            for (int i = 0; i < picture.channels(); i++) {
                upsample(picture, i, color.channels().get(i), shown);
            }
            if (color.isLuminanceChroma()) {
                toRgb(picture, ColorProfile.toXyz(part.chromaticities()));
            }
            ColorProfile profile = ColorProfile.ofChromaticities(part.chromaticities());
            return new StoredPicture(
                    picture, layer, StoredPicture.UPRIGHT, profile.toRec709().isFinite() ? profile : null, true);
        } catch (IndexOutOfBoundsException
                | BufferUnderflowException
                | BufferOverflowException
                | IllegalArgumentException
                | ArithmeticException e) {
            throw new DamagedFileException("its header or a chunk does not fit");
        }
    }

    private static Bitmap allocate(Block shown, List<Channel> channels) throws IOException {
        boolean half = channels.stream().allMatch(channel -> channel.type() == Channel.Type.HALF);
        return StoredPicture.allocate(
                shown.width(), shown.height(), channels.size(), half ? Bitmap.Depth.HALF : Bitmap.Depth.FLOAT);
    }

    private static void copy(Block block, List<ByteBuffer> planes, List<Channel> channels, Block shown, Bitmap into) {
        ByteBuffer bytes = ByteBuffer.wrap(into.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int c = 0; c < channels.size(); c++) {
            Channel channel = channels.get(c);
            ByteBuffer plane = planes.get(block.channels().indexOf(channel));
            int columns = block.columns(channel);
            long left = (long) block.left() + Math.floorMod(-block.left(), channel.xSampling()) - shown.left();
            long top = (long) block.top() + Math.floorMod(-block.top(), channel.ySampling()) - shown.top();
            for (int row = 0; row < block.rows(channel); row++) {
                long y = top + (long) row * channel.ySampling();
                for (int column = 0; y >= 0 && y < into.height() && column < columns; column++) {
                    long x = left + (long) column * channel.xSampling();
                    if (x >= 0 && x < into.width()) {
                        int at = (int) (y * into.width() + x) * channels.size() + c;
                        if (into.depth() == Bitmap.Depth.HALF) {
                            bytes.putShort(2 * at, plane.getShort(2 * (row * columns + column)));
                        } else {
                            bytes.putFloat(4 * at, channel.read(plane, row * columns + column));
                        }
                    }
                }
            }
        }
    }

    /** Fills the pixels between a subsampled channel's samples, bilinearly. */
    private static void upsample(Bitmap picture, int c, Channel channel, Block shown) {
        boolean whole = channel.xSampling() == 1 && channel.ySampling() == 1;
        for (int y = 0; !whole && y < picture.height(); y++) {
            Taps rows = Taps.around(y, shown.top(), picture.height(), channel.ySampling());
            for (int x = 0; x < picture.width(); x++) {
                Taps columns = Taps.around(x, shown.left(), picture.width(), channel.xSampling());
                float upper = columns.mix(
                        picture.get(columns.before, rows.before, c), picture.get(columns.after, rows.before, c));
                float lower = columns.mix(
                        picture.get(columns.before, rows.after, c), picture.get(columns.after, rows.after, c));
                picture.set(x, y, c, rows.mix(upper, lower));
            }
        }
    }

    /** The samples on each side of a pixel along one axis, and the second's weight. */
    private record Taps(int before, int after, float weight) {
        static Taps around(int pixel, int origin, int size, int sampling) {
            int past = Math.floorMod(pixel + origin, sampling);
            int before = pixel - past;
            int after = before + sampling < size ? before + sampling : before;
            return new Taps(before < 0 ? after : before, after, (float) past / sampling);
        }

        float mix(float first, float second) {
            return first + weight * (second - first);
        }
    }

    /** The chroma channels are (R - Y) / Y and (B - Y) / Y. */
    private static void toRgb(Bitmap picture, Matrix3dc toXyz) {
        IntStream.range(0, picture.height()).parallel().forEach(y -> {
            for (int x = 0; x < picture.width(); x++) {
                float luminance = picture.get(x, y, 0);
                float red = (picture.get(x, y, 1) + 1) * luminance;
                float blue = (picture.get(x, y, 2) + 1) * luminance;
                picture.set(x, y, 0, red);
                picture.set(x, y, 1, (float) ((luminance - red * toXyz.m01() - blue * toXyz.m21()) / toXyz.m11()));
                picture.set(x, y, 2, blue);
            }
        });
    }
}
