package org.domeray.image.read;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.lang.reflect.Array;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.stream.ImageInputStream;
import org.domeray.io.DamagedFileException;
import org.jspecify.annotations.Nullable;

/** The first directory of a TIFF or BigTIFF file. */
public record TiffTags(Directory directory) {
    public static TiffTags of(ImageInputStream stream) throws DamagedFileException {
        return ImageIoReader.decoding(
                () -> new TiffTags(((CompoundDirectory) new TIFFReader().read(stream)).getDirectory(0)));
    }

    /** Empty if it is absent. */
    public long[] numbers(int tag) {
        Entry entry = directory.getEntryById(tag);
        Object value = entry == null ? null : entry.getValue();
        Stream<Object> items = value != null && value.getClass().isArray()
                ? IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i))
                : Stream.ofNullable(value);
        return items.filter(Number.class::isInstance)
                .mapToLong(item -> ((Number) item).longValue())
                .toArray();
    }

    public long number(int tag, long fallback) {
        long[] numbers = numbers(tag);
        return numbers.length == 0 ? fallback : numbers[0];
    }

    public byte @Nullable [] profile() {
        Entry entry = directory.getEntryById(TIFF.TAG_ICC_PROFILE);
        return entry != null && entry.getValue() instanceof byte[] bytes ? bytes : null;
    }
}
