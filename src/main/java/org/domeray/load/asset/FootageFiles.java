package org.domeray.load.asset;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import org.domeray.image.footage.Footage;
import org.domeray.image.footage.MovieFile;
import org.domeray.image.footage.PictureFiles;
import org.domeray.image.read.PictureUse;
import org.domeray.io.TextFile;
import org.domeray.load.document.Value;

/** Opens what a value names as footage: a still, a numbered sequence or a movie. */
public final class FootageFiles {
    private static final Set<String> MOVIES =
            Set.of("mp4", "m4v", "mov", "mkv", "webm", "avi", "mxf", "mpg", "mpeg", "ts", "ogv", "wmv");

    private FootageFiles() {}

    /** {@code rate} is that of a sequence. */
    public static Footage open(Value name, double rate, PictureUse use, Assets assets) {
        if (NumberedFiles.isPattern(name, assets)) {
            NavigableMap<Integer, Value> files = NumberedFiles.list(name, assets);
            if (files.lastKey() - files.firstKey() >= files.size()) {
                throw NumberedFiles.gap(name, files.firstKey() + 1);
            }
            return new PictureFiles(files.values().stream().map(assets::locate).toList(), rate, use);
        }
        Path file = assets.locate(name);
        return MOVIES.contains(TextFile.extension(file))
                ? Assets.reading(name, () -> new MovieFile(file))
                : new PictureFiles(List.of(file), rate, use);
    }
}
