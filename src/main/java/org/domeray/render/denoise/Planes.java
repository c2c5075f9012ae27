package org.domeray.render.denoise;

import java.util.List;
import java.util.stream.IntStream;
import org.domeray.math.Rect;
import org.domeray.pack.denoise.DenoisePack;
import org.domeray.pack.denoise.DenoiseWeights;
import org.domeray.pack.denoise.PlaneData;
import org.domeray.pack.denoise.TileData;

/** Lays a tile's planes out in its scratch memory. Those of gathering are dead when the filter starts, and share its room. */
final class Planes {
    private static final int VECTOR = 8;
    private static final int SAMPLES = 3 * VECTOR;

    private final Rect region;
    private int size = DenoisePack.SCRATCH_MARK + VECTOR;

    private Planes(Rect region) {
        this.region = region;
    }

    /** A plane, its means over squares, and those blurred. */
    record Blurred(PlaneData fine, PlaneData pooled, PlaneData blurred) {}

    /** What gathering needs beyond the tile's own planes. {@code widest} is the difference, pooled once more. */
    record Gathered(Blurred difference, PlaneData widest, PlaneData inputs) {}

    /**
     * One level of the U-Net and of the filter's pyramids.
     *
     * @param input of its encoder
     * @param light the first filter's signal
     * @param color the second's
     */
    record Level(
            PlaneData input,
            PlaneData encoded,
            PlaneData decoded,
            PlaneData light,
            PlaneData filteredLight,
            PlaneData color,
            PlaneData filteredColor) {}

    /** {@code floats} is the size of the scratch memory. */
    record Layout(TileData tile, Gathered gathering, Blurred levels, List<Level> pyramid, int floats) {}

    static Layout of(DenoiseTask task, Tile tile) {
        Planes planes = new Planes(tile.region());
        PlaneData own = planes.add(1, SAMPLES + VECTOR);
        PlaneData merged = planes.add(1, SAMPLES + VECTOR);
        PlaneData levels = planes.add(DenoisePack.LEVEL_CELL, VECTOR);
        int shared = planes.size;
        TileData data = new TileData(
                tile.region(),
                tile.interior(),
                task.eye().side(),
                task.isBlurred(),
                own,
                merged,
                levels,
                planes.add(1, VECTOR),
                planes.add(1, SAMPLES),
                planes.add(1, VECTOR));
        Gathered gathering = new Gathered(
                new Blurred(data.difference(), planes.add(4, VECTOR), planes.add(4, VECTOR)),
                planes.add(16, VECTOR),
                planes.add(1, DenoiseWeights.GATHER_INPUTS));
        int gathered = planes.size;
        planes.size = shared;
        List<Level> pyramid = IntStream.range(0, DenoiseWeights.LEVELS)
                .mapToObj(planes::level)
                .toList();
        Blurred blurred = new Blurred(pyramid.get(0).color, planes.add(DenoisePack.LEVEL_CELL, VECTOR), levels);
        return new Layout(data, gathering, blurred, pyramid, Math.max(gathered, planes.size));
    }

    /** The filter's planes lie over those that the U-Net has finished with. */
    private Level level(int level) {
        int step = 1 << level;
        PlaneData input = add(step, DenoiseWeights.encoder(level).inputs());
        PlaneData encoded = add(step, DenoiseWeights.encoder(level).outputs());
        PlaneData decoded = add(step, DenoiseWeights.decoder(level).outputs());
        boolean coarsest = level == DenoiseWeights.LEVELS - 1;
        PlaneData light = within(input, 0, 2 * VECTOR);
        PlaneData filtered = within(coarsest ? decoded : encoded, 0, 2 * VECTOR);
        return new Level(
                input,
                encoded,
                coarsest ? encoded : decoded,
                light,
                filtered,
                within(input, 2 * VECTOR, VECTOR),
                within(filtered, 0, VECTOR));
    }

    private static PlaneData within(PlaneData plane, int skippedFloats, int floats) {
        return new PlaneData(
                plane.offset() + skippedFloats * plane.width() * plane.height(), plane.width(), plane.height(), floats);
    }

    private PlaneData add(int step, int floats) {
        PlaneData plane = new PlaneData(size, region.width() / step, region.height() / step, floats);
        size += plane.width() * plane.height() * floats;
        return plane;
    }
}
