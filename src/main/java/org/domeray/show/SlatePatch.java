package org.domeray.show;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.error.Failures;
import org.domeray.film.PictureRows;
import org.domeray.film.develop.FilmOutput;
import org.domeray.film.overlay.OverlayPainter;
import org.domeray.film.overlay.Slate;
import org.domeray.image.ImageFormat;
import org.domeray.image.read.StoredChannels;
import org.domeray.image.write.FrameWriter;
import org.domeray.image.write.ImageSpec;
import org.domeray.math.Half;
import org.domeray.math.Rect;
import org.domeray.math.Size;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.film.FilmLayout;
import org.domeray.show.stamp.Stamp;

/** Copies a frame with another slate and another stamp. Its picture keeps its numbers, though a JPEG is compressed once more. */
final class SlatePatch {
    private SlatePatch() {}

    /** The slate must lie beside the picture. A file that cannot be read is left for the render to replace. */
    static void write(Job job, Path from, SequenceFile to, Stamp stamp) {
        Frame frame = job.frame(to.frame());
        Size size = job.show().format().size();
        Lens lens = frame.leading().snapshot().camera().lens();
        List<FilmLayout> layouts = frame.parts().stream()
                .map(part -> part.shot().layout(part.frame()))
                .toList();
        List<String> kept = frame.composite(
                        layouts, to.eyes(), size, job.output().isDisplayed(), new OverlayPainter())
                .keptChannels();
        FilmOutput output = job.filmOutput(frame, to.eyes(), stamp, kept);
        FilmLayout layout = layouts.get(frame.parts().indexOf(frame.leading())).widened(kept.size());
        FilmOutput.Scanlines fresh = output.scanlines(frame.slate()
                .orElseThrow()
                .stage(lens, size)
                .after(new PictureRows(size.width(), layout, (x, y, into, at) -> {})));
        StoredChannels old;
        try {
            old = StoredChannels.read(
                    from,
                    fresh.spec().channels().stream()
                            .map(ImageSpec.Channel::name)
                            .toList());
        } catch (IOException e) {
            return;
        }
        List<Rect> areas = Slate.areas(lens, size);
        try (FrameWriter writer = new FrameWriter()) {
            Failures.await(writer.write(to.file(), fresh.spec(), (first, rows, into) -> {
                if (IntStream.range(first, first + rows)
                        .anyMatch(row -> areaAt(areas, row % size.height()).width() > 0)) {
                    fresh.source().read(first, rows, into);
                }
                ByteBuffer bytes = ByteBuffer.wrap(into)
                        .order(job.output().isDisplayed() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                for (int row = first; row < first + rows; row++) {
                    copyRow(old, row, areaAt(areas, row % size.height()), fresh.spec(), bytes);
                }
            }));
        }
    }

    private static Rect areaAt(List<Rect> areas, int y) {
        return areas.stream()
                .filter(area -> y >= area.top() && y < area.top() + area.height())
                .findFirst()
                .orElse(new Rect(0, 0, 0, 0));
    }

    /** In the order of a {@link ScanlineSource}, skipping the slate's colours. */
    private static void copyRow(StoredChannels old, int row, Rect slate, ImageSpec spec, ByteBuffer into) {
        int width = spec.size().width();
        int channels = spec.channels().size();
        boolean exr = spec.format() == ImageFormat.EXR;
        for (int i = 0; i < width * channels; i++) {
            int x = exr ? i % width : i / channels;
            int index = exr ? i / width : i % channels;
            ImageSpec.Channel channel = spec.channels().get(index);
            float value = old.get(x, row, index);
            if (x >= slate.left() && x < slate.left() + slate.width() && StoredChannels.RGBA.contains(channel.name())) {
                into.position(into.position() + channel.bits() / Byte.SIZE);
            } else if (channel.bits() == Float.SIZE) {
                into.putFloat(value);
            } else if (channel.bits() == Short.SIZE) {
                into.putShort(exr ? Half.fromFloat(value) : (short) Math.round(value * 65535));
            } else {
                into.put((byte) Math.round(value * 255));
            }
        }
    }
}
