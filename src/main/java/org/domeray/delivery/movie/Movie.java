package org.domeray.delivery.movie;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.color.TransferTable;
import org.domeray.delivery.DisplayedFrames;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.film.PictureRows;
import org.domeray.image.footage.Ffmpeg;
import org.domeray.io.AtomicFile;
import org.domeray.io.Decimals;
import org.domeray.io.ExternalProgram;
import org.domeray.math.Size;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.film.FilmLayout;
import org.jspecify.annotations.Nullable;

/**
 * A movie, which ffmpeg encodes. Two eyes are stacked, the left on top. The frames are read and shrunk here, so their colours do not
 * depend on ffmpeg's version.
 *
 * @param width the most pixels across; frames are never enlarged
 * @param lens and {@code tilt} are those of the frames, for a headset
 */
public record Movie(
        Path file,
        Preset preset,
        double fps,
        int width,
        @Nullable Soundtrack sound,
        Lens lens,
        double tilt) {
    /** The curves that a movie can be tagged with, by ffmpeg's names. Frames with another are converted to sRGB. */
    private static final Map<Transfer, String> TAGS = Map.of(
            Transfer.SRGB,
            "iec61966-2-1",
            Transfer.REC709,
            "bt709",
            Transfer.plain(2.2),
            "bt470m",
            Transfer.plain(2.8),
            "bt470bg");

    private static final int PIXEL_BYTES = 6;

    /** {@code order} has a frame's number as often as it is shown. {@code progress} is told how many are done. */
    public void write(DisplayedFrames frames, List<Integer> order, IntConsumer progress) {
        Transfer transfer = TAGS.containsKey(frames.transfer()) ? frames.transfer() : Transfer.SRGB;
        Panorama panorama = preset == Preset.HEADSET
                ? Panorama.of(frames, width, lens, tilt).orElse(null)
                : null;
        Size wanted = panorama == null ? frames.within(width) : panorama.size();
        // Chroma is shared by pairs of pixels.
        Size eye = new Size(Math.max(2, wanted.width() / 2 * 2), Math.max(2, wanted.height() / 2 * 2));
        Size size = eye.stacked(frames.eyes());
        if ((long) size.width() * size.height() * PIXEL_BYTES >= Integer.MAX_VALUE) {
            throw new InputException(file + ": a movie of " + size + " is too large; lower --size");
        }
        IntFunction<byte[]> raw = frame -> raw(
                panorama == null ? frames.read(frame, eye) : panorama.read(frame), size, TransferTable.of(transfer));
        AtomicFile output = new AtomicFile(file);
        try {
            ExternalProgram.Result result = Ffmpeg.FFMPEG.feed(
                    arguments(size, requireNonNull(TAGS.get(transfer)), order.size(), output.temporary()),
                    pipe -> feed(order, raw, pipe, progress));
            if (result.status() != 0) {
                throw new ResourceException(file + ": ffmpeg failed (" + Ffmpeg.reason(result)
                        + "). Check the free space, and that it has the "
                        + preset.encoder().get(0) + " encoder");
            }
            if (preset == Preset.HEADSET) {
                SphericalMetadata.add(output.temporary(), frames.eyes() > 1);
            }
            output.commit();
        } catch (IOException e) {
            throw output.failure(e);
        } finally {
            output.discard();
        }
    }

    private List<String> arguments(Size size, String curve, int frames, Path temporary) {
        List<String> arguments =
                new ArrayList<>(List.of("-v", "error", "-xerror", "-y", "-f", "rawvideo", "-pixel_format", "rgb48le"));
        arguments.addAll(List.of(
                "-video_size", size.width() + "x" + size.height(), "-framerate", Decimals.format(fps), "-i", "pipe:0"));
        if (sound != null) {
            arguments.addAll(Ffmpeg.input(sound.file()));
        }
        arguments.addAll(List.of(
                "-map",
                "0:v",
                "-vf",
                "scale=flags=area+accurate_rnd+full_chroma_inp:out_color_matrix=bt709:out_range=tv,format="
                        + preset.pixelFormat() + ",setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc="
                        + curve,
                "-c:v"));
        arguments.addAll(preset.encoder());
        // With B-frames, x265 gives so short a movie times that no container takes.
        arguments.addAll(frames < 3 ? List.of("-bf", "0") : List.of());
        if (sound != null) {
            arguments.addAll(List.of("-map", "1:a:0", "-af", sound.filter(frames / fps), "-c:a"));
            arguments.addAll(preset.audioEncoder(sound.channels()));
        }
        arguments.addAll(
                List.of("-map_metadata", "-1", "-f", preset.container(), "file:" + temporary.toAbsolutePath()));
        return arguments;
    }

    /** The next frame is read while ffmpeg takes this one. */
    private static void feed(List<Integer> order, IntFunction<byte[]> raw, OutputStream pipe, IntConsumer progress)
            throws IOException {
        Future<byte[]> next = CompletableFuture.completedFuture(raw.apply(order.get(0)));
        for (int i = 0; i < order.size(); i++) {
            byte[] bytes = Failures.await(next);
            int following = order.get(Math.min(i + 1, order.size() - 1));
            next = following == order.get(i) ? next : CompletableFuture.supplyAsync(() -> raw.apply(following));
            pipe.write(bytes);
            progress.accept(i + 1);
        }
    }

    private static byte[] raw(PictureRows.Pixels pixels, Size size, TransferTable transfer) {
        byte[] bytes = new byte[size.width() * size.height() * PIXEL_BYTES];
        IntStream.range(0, size.height()).parallel().forEach(y -> {
            float[] pixel = new float[FilmLayout.RGBA_FLOATS];
            for (int x = 0, at = y * size.width() * PIXEL_BYTES; x < size.width(); x++) {
                Arrays.fill(pixel, 0);
                pixels.read(x, y, pixel, 0);
                for (int channel = 0; channel < 3; channel++) {
                    int level = (int) (65535 * transfer.encode(pixel[channel]) + 0.5f);
                    bytes[at++] = (byte) level;
                    bytes[at++] = (byte) (level >> 8);
                }
            }
        });
        return bytes;
    }
}
