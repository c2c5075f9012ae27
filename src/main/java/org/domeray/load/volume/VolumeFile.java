package org.domeray.load.volume;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.load.document.Value;
import org.domeray.load.volume.grid.GridBuilder;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4d;

/** The grids of one file or recipe. Each is read when it is first asked for, and then shared. */
public final class VolumeFile {
    /** A grid as it was read: one channel, or three for a colour. */
    public record Grid(StoredGrid.Kind kind, List<VoxelGrid> channels) {
        public VoxelGrid first() {
            return channels.get(0);
        }
    }

    private record Part(int grid, StoredGrid.Component component) {}

    private final String name;
    private final List<StoredGrid> grids;
    private final Map<Part, VoxelGrid> read = new HashMap<>();

    VolumeFile(String name, List<StoredGrid> grids) {
        this.name = name;
        this.grids = grids;
    }

    public String name() {
        return name;
    }

    public List<StoredGrid> grids() {
        return grids;
    }

    /** As a number. It is not kept, unless the scene uses it. */
    public synchronized VoxelGrid inspect(int grid) throws IOException {
        VoxelGrid known = read.get(new Part(grid, StoredGrid.Component.LENGTH));
        return known != null ? known : grids.get(grid).reader().read(StoredGrid.Component.LENGTH);
    }

    /**
     * A file without grids is an empty frame of a simulation, and has an empty one of any name.
     *
     * @param wanted its name; without one, the grid named density, or else the first of numbers
     * @param asColor whether vectors are kept, or taken by their length
     */
    synchronized Grid grid(Optional<Value> wanted, boolean asColor) throws IOException {
        if (grids.isEmpty()) {
            return new Grid(
                    StoredGrid.Kind.FOG, List.of(GridBuilder.build(new int[0], (z, layer) -> {}, new Matrix4d())));
        }
        int index = wanted.map(this::indexOf).orElseGet(this::usual);
        StoredGrid grid = grids.get(index);
        List<VoxelGrid> channels = new ArrayList<>();
        for (StoredGrid.Component component : StoredGrid.Component.values()) {
            if ((component == StoredGrid.Component.LENGTH) != (asColor && grid.kind() == StoredGrid.Kind.VECTOR)) {
                Part part = new Part(index, component);
                if (!read.containsKey(part)) {
                    read.put(part, grid.reader().read(component));
                }
                channels.add(read.get(part));
            }
        }
        return new Grid(grid.kind(), channels);
    }

    private OptionalInt first(Predicate<StoredGrid> test) {
        return IntStream.range(0, grids.size())
                .filter(i -> test.test(grids.get(i)))
                .findFirst();
    }

    private int usual() {
        return first(grid -> grid.name().equals("density"))
                .orElseGet(() -> first(grid ->
                                grid.kind() != StoredGrid.Kind.VECTOR && grid.kind() != StoredGrid.Kind.UNSUPPORTED)
                        .orElseGet(() -> first(grid -> grid.kind() == StoredGrid.Kind.VECTOR)
                                .orElse(0)));
    }

    private int indexOf(Value wanted) {
        String text = wanted.text("the name of a grid");
        return first(grid -> grid.name().equals(text))
                .orElseGet(() -> first(grid -> grid.name().equalsIgnoreCase(text))
                        .orElseThrow(() -> wanted.error("'" + name + "' has no grid '" + text + "'; choose from "
                                + grids.stream().map(StoredGrid::name).collect(Collectors.joining(", ")))));
    }
}
