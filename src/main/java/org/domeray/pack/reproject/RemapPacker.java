package org.domeray.pack.reproject;

import java.util.List;
import org.domeray.color.Transfer;
import org.domeray.image.Bitmap;
import org.domeray.math.Size;
import org.domeray.pack.PackedScene;
import org.domeray.pack.camera.LensData;
import org.domeray.pack.film.DeviceFilm;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.texture.TexturePack;
import org.domeray.scene.camera.Projection;
import org.jspecify.annotations.Nullable;

/** Packs the pictures of one frame for the kernel that reprojects them. */
public final class RemapPacker {
    /** The side of the square of pixels that one work item maps. */
    public static final int BLOCK = 8;

    /** A rectangle of one of a frame's pictures, and the lens that took it. */
    public record View(int picture, int left, int top, LensData lens) {
        private boolean wraps() {
            return lens.projection() == Projection.EQUIRECTANGULAR
                    && Math.abs(lens.width() * lens.scaleX() - 2 * Math.PI) < 1e-9;
        }
    }

    /** For each output pixel a triangle or -1, and for each triangle a matrix from a place to the lens's place and the intensity. */
    public record Warp(int[] triangles, List<MatrixData> matrices) {}

    private final String prelude;
    private final LensData lens;
    private final Size size;
    private final Transfer transfer;
    private final int[] triangles;
    private final int[] matrices;

    /** {@code size} is that of one eye of the output, which without a warp is the lens's. */
    public RemapPacker(KernelTarget target, LensData lens, Size size, @Nullable Warp warp, Transfer transfer) {
        Features features = new Features();
        features.add(Feature.GENERAL_LENS, true);
        this.prelude = Prelude.of(target, features, 1, DeviceFilm.RGBA);
        this.lens = lens;
        this.size = size;
        this.transfer = transfer;
        WordBuffer words = new WordBuffer("warp mesh");
        words.addAll(warp == null ? List.of() : warp.matrices);
        this.triangles = warp == null ? new int[0] : warp.triangles;
        this.matrices = words.toArray();
    }

    /** {@code eyes} has the views of the upper eye, and perhaps as many of the lower. */
    public PackedScene pack(List<Bitmap> pictures, List<List<View>> eyes) {
        List<TexturePack.Image> images = pictures.stream()
                .map(picture -> TexturePack.Image.of(picture, true))
                .toList();
        TexturePack tables = new TexturePack(new TexturePack.Key(images, null, false, transfer));
        WordBuffer frame = new WordBuffer("views");
        int views = StructLayout.words(RemapData.class);
        frame.add(new RemapData(
                lens, size.width(), size.height(), views, eyes.get(0).size(), triangles.length > 0, transfer.gamma()));
        for (List<View> eye : eyes) {
            eye.forEach(view -> frame.add(new ViewData(
                    view.lens, tables.offsetOf(images.get(view.picture)), view.left, view.top, view.wraps())));
        }
        return new PackedScene(
                prelude,
                DeviceFilm.RGBA.floats(),
                frame.toArray(),
                triangles,
                matrices,
                new int[0],
                tables.tables(),
                new int[0],
                tables.pages());
    }
}
