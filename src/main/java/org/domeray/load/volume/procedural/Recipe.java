package org.domeray.load.volume.procedural;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.io.cache.DiskCache;
import org.domeray.load.volume.grid.Lattice;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.scene.volume.VoxelGrid;

/** A volume from a seed. It lies between -1 and 1, with {@code resolution} voxels along each side. */
public record Recipe(Kind kind, int seed, int resolution) {
    /** What is made. */
    public enum Kind {
        NEBULA,
        CLOUD
    }

    public static final String DUST = "density";
    public static final String GLOW = "glow";
    public static final String IONIZATION = "ionization";

    /** In the order of its names. */
    private record Made(List<VoxelGrid> grids) implements Serializable {}

    public List<StoredGrid> grids(DiskCache cache) throws IOException {
        String key = DiskCache.keyFor(Made.class).add(toString()).finish();
        Made made = cache.find(key, Made.class).orElse(null);
        if (made == null) {
            made = new Made(kind == Kind.NEBULA ? new Nebula(this).grids() : List.of(new Cumulus(this).grid()));
            cache.store(key, made);
        }
        List<VoxelGrid> grids = made.grids;
        List<String> names = List.of(DUST, GLOW, IONIZATION);
        return IntStream.range(0, grids.size())
                .mapToObj(
                        i -> new StoredGrid(names.get(i), StoredGrid.Kind.FOG, "procedural", component -> grids.get(i)))
                .toList();
    }

    /** Of a voxel's centre along any axis. */
    float coordinate(int index) {
        return (2 * index + 1f) / resolution - 1;
    }

    VoxelGrid build(Lattice.Voxels voxels) throws IOException {
        Lattice lattice = new Lattice(resolution, resolution, resolution);
        return lattice.build((from, to) -> voxels, lattice.centred().scaleLocal(2.0 / resolution));
    }
}
