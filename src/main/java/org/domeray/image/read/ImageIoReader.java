package org.domeray.image.read;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.ColorModel;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.domeray.color.ColorProfile;
import org.domeray.image.Bitmap;
import org.domeray.image.StoredPicture;
import org.domeray.io.DamagedFileException;
import org.domeray.math.Size;
import org.jspecify.annotations.Nullable;

/** Reads the formats that Java and TwelveMonkeys decode: PNG, JPEG, TGA, WebP, BMP, GIF and the rarer kinds of TIFF. */
final class ImageIoReader {
    /** The JPEG decoder fills in what is missing, and only warns. */
    private static final Pattern DAMAGE =
            Pattern.compile("(?i)truncated|premature|corrupt jpeg data: (?!\\d+ extraneous)");

    /** A call into a decoder, which fails on a damaged file in any way it likes. */
    @FunctionalInterface
    interface Decoding<T> {
        T run() throws IOException;
    }

    private ImageIoReader() {}

    static <T> T decoding(Decoding<T> call) throws DamagedFileException {
        try {
            return call.run();
        } catch (IOException | RuntimeException e) {
            if (e.getCause() instanceof OutOfMemoryError memory) {
                throw memory;
            }
            throw new DamagedFileException(
                    e instanceof EOFException || e.getCause() instanceof EOFException
                            ? "it ends too early"
                            : String.valueOf(e.getMessage()));
        }
    }

    /** It may change the file's bytes. */
    static StoredPicture read(byte[] file, PictureUse use, Consumer<String> warnings) throws IOException {
        EmbeddedTags tags = EmbeddedTags.of(file);
        if (!use.colors()) {
            tags.hideProfile();
        } else if (tags.pngGamma() < 1.9 || tags.pngGamma() > 2.5) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "its gamma of %.2f is ignored, and its colours are taken as sRGB. If they look wrong, convert it to sRGB",
                    tags.pngGamma()));
        }
        StoredPicture decoded = decode(file);
        Bitmap bitmap = decoded.bitmap();
        for (int at = 0; tags.clearGrey() >= 0 && bitmap.channels() == 2 && at < bitmap.bytes().length; at += 2) {
            bitmap.bytes()[at + 1] = (byte) (bitmap.bytes()[at] == (byte) tags.clearGrey() ? 0 : 255);
        }
        return new StoredPicture(
                bitmap, null, tags.orientation(), profile(tags.pngProfile(), use, warnings), decoded.premultiplied());
    }

    static @Nullable ColorProfile profile(byte @Nullable [] icc, PictureUse use, Consumer<String> warnings) {
        if (icc == null || !use.colors()) {
            return null;
        }
        Optional<ColorProfile> profile = ColorProfile.ofIcc(icc);
        if (profile.isEmpty()) {
            warnings.accept(
                    "its ICC profile has no matrix, and its colours are taken as sRGB. If they look wrong, convert it to sRGB");
        }
        return profile.orElse(null);
    }

    /** The pixels, whatever the file's tags say. */
    static StoredPicture decode(byte[] file) throws IOException {
        try (ImageInputStream stream = new ByteArrayImageInputStream(file)) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
            if (!readers.hasNext()) {
                throw new IOException(
                        "it is not a picture that domeray can read. Save it as PNG, JPEG, TIFF, TGA, WebP, KTX2, HDR or EXR");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(stream, false, true);
                return decode(reader);
            } finally {
                reader.dispose();
            }
        }
    }

    private static StoredPicture decode(ImageReader reader) throws IOException {
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        Size size = decoding(() -> new Size(reader.getWidth(0), reader.getHeight(0)));
        StoredPicture.requireFit(size.width(), size.height(), 1);
        ColorModel model = decoding(() -> reader.getImageTypes(0).next().getColorModel());
        StoredPicture.requireFit(size.width(), size.height(), (model.getPixelSize() + 7) / 8);
        StoredPicture picture = decoding(() -> Rasters.read(reader, model));
        for (String warning : warnings) {
            if (DAMAGE.matcher(warning).find()) {
                throw new DamagedFileException(warning);
            }
        }
        return picture;
    }
}
