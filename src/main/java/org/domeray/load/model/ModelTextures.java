package org.domeray.load.model;

import java.io.IOException;
import java.nio.file.Path;
import org.domeray.error.Failures;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.image.read.PictureUse;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.FileFinder;

/** Reads a model's pictures. A failure names the texture, the reason and the remedy. */
public final class ModelTextures {
    private ModelTextures() {}

    public static Bitmap beside(Path model, String name, PictureUse use, Assets assets) throws IOException {
        return named(
                "its texture '" + name + "'",
                () -> assets.picture(
                        FileFinder.findFromModel(model.resolveSibling(""), name)
                                .orElseThrow(
                                        () -> new IOException(
                                                "there is no such file. Copy it beside the model, or give the object another material")),
                        use));
    }

    /** It may change the bytes. */
    public static Bitmap embedded(Path model, String name, byte[] bytes, PictureUse use, Assets assets)
            throws IOException {
        String which = "its embedded texture " + name;
        return named(
                which,
                () -> ImageFiles.read(bytes, use, warning -> assets.warn(model + ": " + which + ": " + warning)));
    }

    private static Bitmap named(String which, Assets.Reading<Bitmap> reading) throws IOException {
        try {
            return reading.read();
        } catch (IOException e) {
            throw new IOException(which + ": " + Failures.reason(e), e);
        }
    }
}
