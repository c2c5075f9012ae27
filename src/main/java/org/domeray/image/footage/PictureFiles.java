package org.domeray.image.footage;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.image.read.PictureUse;
import org.domeray.io.cache.Fingerprint;

/** A file for each picture. One alone is a still. */
public final class PictureFiles implements Footage {
    private final List<Path> files;
    private final double rate;
    private final PictureUse use;
    private final Map<Integer, String> digests = new ConcurrentHashMap<>();
    private SoftReference<Bitmap> still = new SoftReference<>(null);

    public PictureFiles(List<Path> files, double rate, PictureUse use) {
        this.files = files;
        this.rate = rate;
        this.use = use;
    }

    public List<Path> files() {
        return files;
    }

    @Override
    public double seconds() {
        return files.size() == 1 ? Double.POSITIVE_INFINITY : files.size() / rate;
    }

    @Override
    public int indexAt(double seconds) {
        return (int) Math.min(Math.max(seconds * rate + 1e-4, 0), files.size() - 1);
    }

    @Override
    public Bitmap picture(int index) {
        Bitmap picture = still.get();
        if (picture == null) {
            try {
                picture = ImageFiles.read(files.get(index), use, warning -> {});
            } catch (IOException e) {
                throw failure(files.get(index), e);
            }
            still = new SoftReference<>(files.size() == 1 ? picture : null);
        }
        return picture;
    }

    @Override
    public String digest(int index) {
        return digests.computeIfAbsent(index, unused -> digestOf(files.get(index)));
    }

    static String digestOf(Path file) {
        try {
            return new Fingerprint().addContents(file).finish();
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static InputException failure(Path file, IOException cause) {
        return new InputException(file + ": cannot read it: " + Failures.reason(cause), cause);
    }
}
