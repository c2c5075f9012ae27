package org.domeray.pack.reproject;

import java.util.List;
import org.domeray.color.Transfer;
import org.domeray.image.Bitmap;
import org.domeray.math.Size;
import org.domeray.pack.PackedScene;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.camera.LensData;
import org.domeray.pack.layout.Buffer;
import org.domeray.pack.layout.Buffers;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.texture.Image;
import org.domeray.pack.texture.TexturePack;
import org.domeray.scene.film.FilmLayout;
import org.jspecify.annotations.Nullable;

/** Packs the pictures of one frame for the kernel that reprojects them. */
public final class ReprojectPacker {
    /** The side of the square of pixels that one work item maps. */
    public static final int BLOCK = 8;

    /** A rectangle of one of a frame's pictures, and the lens that took it. */
    public record View(int picture, int left, int top, LensData lens) {}

    /**
     * For each output pixel a triangle or -1, and for each triangle a matrix from a raster position to the lens's and
     * the intensity.
     */
    public record Warp(int[] triangles, List<MatrixData> matrices) {}

    /** The start of the buffer for reprojecting. The lower eye's views follow the upper's. */
    record ReprojectData(LensData lens, int width, int height, int views, int viewCount, boolean warps, double gamma) {}

    /**
     * A rectangle of an image and the lens that took it. A full panorama {@code wraps} from its right edge to its left.
     */
    record ViewData(LensData lens, int image, int left, int top, boolean wraps) {}

    private final Prelude prelude;
    private final LensData lens;
    private final Size size;
    private final Transfer transfer;
    private final int[] triangles;
    private final int[] matrices;

    /** {@code size} is that of one eye of the output, which without a warp is the lens's. */
    public ReprojectPacker(KernelTarget target, LensData lens, Size size, @Nullable Warp warp, Transfer transfer) {
        Features features = new Features();
        features.add(Feature.GENERAL_LENS, true);
        prelude = new Prelude(target, features);
        CameraPack.declare(prelude);
        TexturePack.declare(prelude);
        prelude.define("MAPPING_BLOCK", BLOCK);
        prelude.struct(ReprojectData.class);
        prelude.struct(ViewData.class);
        prelude.struct(ReprojectLaunchData.class);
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
        List<Image> images =
                pictures.stream().map(picture -> Image.of(picture, true)).toList();
        TexturePack textures = new TexturePack(new TexturePack.Key(images, false, transfer));
        Buffers buffers = new Buffers("views");
        textures.addTo(buffers);
        // This kernel has no shapes, so a warp's mesh takes their buffers.
        buffers.put(Buffer.GEOMETRY, triangles);
        buffers.put(Buffer.ATTRIBUTES, matrices);
        WordBuffer frame = buffers.frame();
        int views = StructLayout.words(ReprojectData.class);
        frame.add(new ReprojectData(
                lens, size.width(), size.height(), views, eyes.get(0).size(), triangles.length > 0, transfer.gamma()));
        for (List<View> eye : eyes) {
            eye.forEach(view -> frame.add(new ViewData(
                    view.lens, textures.offsetOf(images.get(view.picture)), view.left, view.top, view.lens.wraps())));
        }
        return PackedScene.of(prelude, FilmLayout.RGBA_FLOATS, buffers);
    }
}
