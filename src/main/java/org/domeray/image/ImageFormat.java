package org.domeray.image;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.domeray.error.InputException;
import org.jspecify.annotations.Nullable;

/** A file format that frames are written in. */
public enum ImageFormat {
    PNG(List.of("png"), List.of(8, 16)),
    EXR(List.of("exr"), List.of(32, 16)),
    TIFF(List.of("tif", "tiff"), List.of(8, 16)),
    TGA(List.of("tga"), List.of(8)),
    JPEG(List.of("jpg", "jpeg"), List.of(8));

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> extensions;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Integer> depths;

    ImageFormat(List<String> extensions, List<Integer> depths) {
        this.extensions = extensions;
        this.depths = depths;
    }

    /** The format that a file name's extension picks, in any letter case. */
    public static Optional<ImageFormat> find(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> format.extensions.stream().anyMatch(extension -> lower.endsWith("." + extension)))
                .findFirst();
    }

    public static ImageFormat of(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(name
                        + ": no picture format has this extension; end the name in .png, .exr, .tif, .tga or .jpg"));
    }

    /** The bits for each channel: those asked for, or the format's default. */
    public int bitDepth(@Nullable Integer wanted) {
        if (wanted != null && !depths.contains(wanted)) {
            throw new InputException("--bit-depth: " + this + " cannot hold " + wanted + " bits; choose "
                    + depths.stream().map(String::valueOf).collect(Collectors.joining(" or ")));
        }
        return wanted == null ? depths.get(0) : wanted;
    }
}
