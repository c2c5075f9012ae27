package org.domeray.render.denoise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.film.denoise.SampleCodec;
import org.domeray.film.denoise.StoredView;
import org.domeray.math.Rect;
import org.domeray.pack.denoise.DenoiseLaunchData.Step;
import org.domeray.pack.denoise.DenoisePack;
import org.domeray.pack.denoise.DenoiseWeights;
import org.domeray.pack.denoise.PlaneData;
import org.domeray.pack.denoise.SourceData;

/** Adds other views to a tile's own samples. Of each it reads only the parts at which the tile's surfaces lie. */
final class Gathering {
    /** A cubic filter reads one pixel before its place, and two after. */
    private static final int TAPS_AROUND = 3;
    /** The window holds a rectangle this much larger than the region. Only fast motion needs it filled twice. */
    private static final int SLACK = 64;

    private final DenoiseKernel kernel;
    private final DenoiseTask task;
    private final Tile tile;
    private final Planes.Layout layout;

    Gathering(DenoiseKernel kernel, DenoiseTask task, Tile tile, Planes.Layout layout) {
        this.kernel = kernel;
        this.task = task;
        this.tile = tile;
        this.layout = layout;
    }

    static int windowWords(Rect region) {
        return Math.max(
                region.area() * (SampleCodec.SAMPLE_WORDS + SampleCodec.DETAIL_WORDS),
                (region.width() + SLACK + TAPS_AROUND)
                        * (region.height() + SLACK + TAPS_AROUND)
                        * SampleCodec.SAMPLE_WORDS);
    }

    void loadOwn() {
        Rect region = tile.region();
        task.own().read(StoredView.SAMPLES, region, tile.limits(), kernel.window(), 0);
        task.own()
                .read(
                        StoredView.DETAILS,
                        region,
                        tile.limits(),
                        kernel.window(),
                        region.area() * SampleCodec.SAMPLE_WORDS);
        overRegion(Step.LOAD, 1, SourceData.NONE);
    }

    /** Warps a view onto the tile, and works out the inputs of the network that weighs it. */
    void compare(DenoiseTask.Source source) {
        SourceData data = task.describe(source);
        if (data.moves()) {
            task.own()
                    .read(task.own().displacement(data.neighbour()), tile.region(), tile.limits(), kernel.window(), 0);
        }
        overRegion(Step.LOCATE, 1, data);
        overRegion(Step.BOUND, DenoisePack.CELL, data);
        for (Rect part : parts()) {
            Rect taps =
                    new Rect(part.left() - 1, part.top() - 1, part.width() + TAPS_AROUND, part.height() + TAPS_AROUND);
            source.view().read(StoredView.SAMPLES, taps, Tile.limitsOf(task.lens()), kernel.window(), 0);
            overRegion(Step.WARP, 1, data.withPart(part));
        }
        Planes.Gathered planes = layout.gathering();
        kernel.blur(planes.difference());
        kernel.run(Step.POOL, planes.difference().blurred(), planes.widest());
        PlaneData inputs = planes.inputs();
        kernel.run(new DenoiseKernel.Launch(
                Step.COMPARE,
                inputs.width(),
                inputs.height(),
                planes.difference().blurred(),
                inputs,
                planes.widest(),
                PlaneData.NONE,
                0,
                data));
    }

    /** Adds the view that was compared last. */
    void merge() {
        kernel.run(
                Step.MERGE, layout.gathering().inputs(), layout.tile().merged(), PlaneData.NONE, DenoiseWeights.GATHER);
    }

    /** Turns the sums into means, and measures the local levels of light. */
    void finish() {
        kernel.run(Step.NORMALIZE, PlaneData.NONE, layout.levels().fine());
        kernel.blur(layout.levels());
    }

    private void overRegion(Step step, int pixelsAnItem, SourceData source) {
        kernel.run(DenoiseKernel.Launch.of(
                step, tile.region().width() / pixelsAnItem, tile.region().height() / pixelsAnItem, source));
    }

    /** Rectangles that do not overlap, that each fit the window, and that together hold every cell's bounds. */
    private List<Rect> parts() {
        int[] bounds = kernel.bounds();
        List<Rect> cells = IntStream.range(0, tile.region().area() / (DenoisePack.CELL * DenoisePack.CELL))
                .mapToObj(i -> Rect.between(bounds[4 * i], bounds[4 * i + 1], bounds[4 * i + 2], bounds[4 * i + 3]))
                .toList();
        Rect all = cells.stream()
                .reduce(Rect.EMPTY, Rect::union)
                .intersection(Tile.limitsOf(task.lens()).grown(1));
        int width = tile.region().width() + SLACK;
        int height = tile.region().height() + SLACK;
        List<Rect> parts = new ArrayList<>();
        for (int top = all.top(); top < all.bottom(); top += height) {
            for (int left = all.left(); left < all.right(); left += width) {
                Rect square = new Rect(left, top, width, height);
                parts.add(cells.stream().map(square::intersection).reduce(Rect.EMPTY, Rect::union));
            }
        }
        parts.removeIf(Rect::isEmpty);
        return parts;
    }
}
