package org.domeray.film.develop;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.image.write.ImageSpec;
import org.domeray.image.write.ScanlineSource;
import org.domeray.math.Half;
import org.domeray.scene.film.Aov;
import org.jspecify.annotations.Nullable;

/** The last stage of an EXR: takes the colour and the wanted AOVs from what was traced, as halves or floats. */
final class ExrScanlines implements ScanlineSource {
    /** {@code aov} is null for RGBA, and {@code index} counts within the layer. A negative one counts from the pixel's end. */
    private record Plane(
            ImageSpec.Channel channel, @Nullable Aov aov, int index) {}

    private final RowSource source;
    private final List<Plane> planes = new ArrayList<>();

    ExrScanlines(RowSource source, FilmOutput output) {
        this.source = source;
        add(null, output.colorChannels(), output.bitDepth());
        output.film()
                .layers()
                .forEach(aov -> add(aov, aov.channels(), aov.fitsHalf() ? output.bitDepth() : Float.SIZE));
        List<String> kept = output.keptChannels();
        for (int i = 0; i < kept.size(); i++) {
            planes.add(new Plane(new ImageSpec.Channel(kept.get(i), output.bitDepth()), null, i - kept.size()));
        }
        planes.sort(Comparator.comparing(plane -> plane.channel.name()));
    }

    private void add(@Nullable Aov aov, List<String> names, int bits) {
        for (int i = 0; i < names.size(); i++) {
            planes.add(new Plane(new ImageSpec.Channel(names.get(i), bits), aov, i));
        }
    }

    List<ImageSpec.Channel> channels() {
        return planes.stream().map(Plane::channel).toList();
    }

    @Override
    public void read(int firstRow, int rows, byte[] into) {
        ByteBuffer bytes = ByteBuffer.wrap(into).order(ByteOrder.LITTLE_ENDIAN);
        source.pull(firstRow, rows, band -> {
            for (int row = firstRow; row < firstRow + rows; row++) {
                for (Plane plane : planes) {
                    putRow(band, row, plane, bytes);
                }
            }
        });
    }

    private static void putRow(Band band, int row, Plane plane, ByteBuffer into) {
        int from = band.rowStart(row)
                + (plane.aov != null ? band.layout().offset(plane.aov) : plane.index < 0 ? band.stride() : 0)
                + plane.index;
        int stride = band.stride();
        boolean half = plane.channel.bits() == 16;
        for (int x = 0; x < band.width(); x++) {
            float value = band.values()[from + x * stride];
            if (half) {
                into.putShort(Half.fromFloat(value));
            } else {
                into.putFloat(value);
            }
        }
    }
}
