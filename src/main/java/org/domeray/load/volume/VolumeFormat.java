package org.domeray.load.volume;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.domeray.io.DamagedFileException;
import org.domeray.io.TextFile;
import org.domeray.load.volume.array.FitsCubes;
import org.domeray.load.volume.array.MrcMap;
import org.domeray.load.volume.array.NpyFile;
import org.domeray.load.volume.array.RawArray;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.load.volume.vdb.VdbFile;

/** Tells a volume file's format, by its first bytes where it has a mark, and else by its name. */
public final class VolumeFormat {
    private static final Set<String> MAPS = Set.of("mrc", "map", "ccp4", "rec", "mrcs");
    private static final Set<String> CUBES = Set.of("fits", "fit", "fts", "fz");
    private static final int MAP_TAG = 208;

    private VolumeFormat() {}

    /** Whether its name is that of a volume that needs no scene. */
    public static boolean isVolume(Path file) {
        String extension = TextFile.extension(file);
        return isCube(file)
                || MAPS.contains(extension)
                || Set.of("vdb", "npy", "raw").contains(extension);
    }

    public static boolean isCube(Path file) {
        return CUBES.contains(TextFile.extension(file));
    }

    static List<StoredGrid> gridsOf(Path file, RawArray stated) throws IOException {
        String head;
        try (InputStream in = TextFile.bytes(file)) {
            head = new String(in.readNBytes(MAP_TAG + 4), StandardCharsets.ISO_8859_1);
        }
        if (head.startsWith(" BDV")) {
            if (TextFile.isGzipped(file)) {
                throw new IOException("a VDB is compressed within, and cannot be read through gzip. Unpack it");
            }
            return VdbFile.gridsOf(file);
        } else if (head.startsWith("SIMPLE")) {
            return FitsCubes.gridsOf(file);
        } else if (head.startsWith("NUMPY", 1)) {
            return NpyFile.gridsOf(file, stated);
        } else if (stated.shape().isEmpty()
                && (head.startsWith("MAP", MAP_TAG) || MAPS.contains(TextFile.extension(file)))) {
            return MrcMap.gridsOf(file);
        } else if (stated.shape().isEmpty()
                && isVolume(file)
                && !TextFile.extension(file).equals("raw")) {
            throw new DamagedFileException("it does not begin as a ." + TextFile.extension(file) + " file does");
        }
        return stated.gridsOf(file);
    }
}
