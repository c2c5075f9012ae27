package org.domeray.film.develop;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.domeray.error.Failures;
import org.domeray.film.RowSource;
import org.domeray.image.ImageFormat;
import org.domeray.image.MetadataEntry;
import org.domeray.image.write.FrameWriter;
import org.domeray.image.write.ImageSpec;
import org.domeray.image.write.ScanlineSource;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;

/**
 * How radiance becomes one file. It adds the last stages to a chain: tone mapping, the transfer curve and dither. An EXR stays linear.
 *
 * @param size of each eye
 * @param eyes from top to bottom
 * @param seed of the dither
 * @param keptChannels the names of the floats at the end of each pixel, for an EXR
 */
public record FilmOutput(
        ImageFormat format,
        int bitDepth,
        Size size,
        List<Eye> eyes,
        Film film,
        int seed,
        List<MetadataEntry> metadata,
        List<String> keptChannels) {
    public FilmOutput(
            ImageFormat format,
            int bitDepth,
            Size size,
            List<Eye> eyes,
            Film film,
            int seed,
            List<MetadataEntry> metadata) {
        this(format, bitDepth, size, eyes, film, seed, metadata, List.of());
    }
    /** Queues the file with a writer, which pulls the source. */
    public CompletableFuture<?> write(Path file, RowSource source, FrameWriter writer) {
        Scanlines scanlines = scanlines(source);
        return writer.write(file, scanlines.spec, scanlines.source);
    }

    /** What a file holds, and its bytes before compression. */
    public record Scanlines(ImageSpec spec, ScanlineSource source) {}

    public Scanlines scanlines(RowSource source) {
        if (format == ImageFormat.EXR) {
            ExrScanlines scanlines = new ExrScanlines(source, this);
            return new Scanlines(specOf(scanlines.channels()), scanlines);
        }
        return new Scanlines(
                specOf(colorChannels().stream()
                        .map(name -> new ImageSpec.Channel(name, bitDepth))
                        .toList()),
                new Quantizer(new ToneMapping(film).after(source), this));
    }

    /** Returns when the file is on the disk. */
    public void write(Path file, RowSource source) {
        try (FrameWriter writer = new FrameWriter()) {
            Failures.await(write(file, source, writer));
        }
    }

    List<String> colorChannels() {
        return film.alpha() ? List.of("R", "G", "B", "A") : List.of("R", "G", "B");
    }

    private ImageSpec specOf(List<ImageSpec.Channel> channels) {
        return new ImageSpec(format, size.stacked(eyes.size()), channels, film.transfer(), metadata);
    }
}
