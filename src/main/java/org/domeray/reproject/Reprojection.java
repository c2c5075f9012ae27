package org.domeray.reproject;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.domeray.animation.FrameList;
import org.domeray.color.Transfer;
import org.domeray.device.Device;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.film.BandBuffer;
import org.domeray.film.develop.FilmOutput;
import org.domeray.film.develop.FrameQueue;
import org.domeray.image.Bitmap;
import org.domeray.image.ImageFormat;
import org.domeray.io.Decimals;
import org.domeray.load.SceneLoader;
import org.domeray.load.asset.FileFinder;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Value;
import org.domeray.math.Size;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.camera.LensData;
import org.domeray.pack.reproject.ReprojectPacker;
import org.domeray.pack.reproject.ReprojectPacker.View;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Eyes;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.film.Film;
import org.domeray.show.NamePattern;
import org.domeray.show.Progress;
import org.domeray.show.SequenceFile;
import org.jspecify.annotations.Nullable;

/**
 * Converts a sequence from one lens to another. The next frames are read while this one is filtered and written.
 *
 * @param lens the output camera's keys
 * @param size of one eye; nothing to keep the detail in the middle of the picture
 * @param eyes null for the input's
 * @param transfer of integer files, both in and out
 */
public record Reprojection(
        InputImages sources,
        FrameList frames,
        Value lens,
        Value size,
        @Nullable WarpMesh warp,
        NamePattern names,
        @Nullable Eyes eyes,
        @Nullable Integer bitDepth,
        Transfer transfer) {
    private static final int USUAL_PROJECTOR_ROWS = 1080;
    private static final int TRIAL_SIDE = 1024;

    /** Decoding a file takes one thread longer than all the rest of a frame's work takes the others. */
    private static final int READ_AHEAD = 2;

    public void run(Device device, Progress progress) {
        ImageFormat format = ImageFormat.of(names.toString());
        int depth = format.bitDepth(bitDepth);
        sources.requireAll(frames);
        Deque<Future<List<Bitmap>>> ahead = new ArrayDeque<>(List.of(readAhead(1)));
        List<Bitmap> first = sources.read(frames.first());
        List<SequenceFile> pictures = pictures(sources.eyes(first));
        LensData output = output(first);
        Size eye = warp == null ? new Size(output.width(), output.height()) : projector(warp);
        ReprojectPacker packer = new ReprojectPacker(
                Tuning.of(device).target(), output, eye, warp == null ? null : warp.raster(eye), transfer);
        Film film = new Film(
                0,
                Film.ToneCurve.NONE,
                transfer,
                format != ImageFormat.JPEG && first.stream().anyMatch(Bitmap::hasAlpha),
                Set.of(),
                false);
        progress.planned(
                frames.size(),
                SequenceFile.framesOf(pictures.stream()
                                .filter(picture -> Files.exists(picture.file()))
                                .toList())
                        .size(),
                0);
        int files = pictures.size() / frames.size();
        try (FrameQueue queue = new FrameQueue();
                Resampler resampler =
                        new Resampler(device, eye.stacked(pictures.get(0).eyes().size()))) {
            List<Size> sizes = sizesOf(first);
            List<Bitmap> current = first;
            // A driver compiles during the first launch, when other threads should be idle.
            Failures.await(ahead.element());
            for (int i = 0; i < pictures.size(); i++) {
                SequenceFile picture = pictures.get(i);
                if (i > 0 && i % files == 0) {
                    current = Failures.await(ahead.remove());
                    requireAlike(current, sizes, picture.frame());
                }
                while (i > 0 && ahead.size() < READ_AHEAD) {
                    ahead.add(readAhead(i / files + 1 + ahead.size()));
                }
                int done = i;
                queue.awaitRoom();
                BandBuffer bands = queue.add(
                        picture.file(),
                        new FilmOutput(format, depth, eye, picture.eyes(), film, picture.frame(), List.of()),
                        () -> progress.saved(picture));
                resampler.run(
                        packer.pack(current, viewsOf(current, picture)),
                        bands,
                        part -> progress.traced(picture.frame(), (done + part) / pictures.size()));
            }
            queue.finish();
        }
    }

    private Future<List<Bitmap>> readAhead(int index) {
        return CompletableFuture.supplyAsync(
                () -> index < frames.size() ? sources.read(frames.numbers().get(index)) : List.of());
    }

    private static List<Size> sizesOf(List<Bitmap> pictures) {
        return pictures.stream()
                .map(picture -> new Size(picture.width(), picture.height()))
                .toList();
    }

    private void requireAlike(List<Bitmap> pictures, List<Size> sizes, int frame) {
        List<Size> found = sizesOf(pictures);
        for (int i = 0; i < found.size(); i++) {
            if (!found.get(i).equals(sizes.get(i))) {
                throw new InputException(sources.files(frame).get(i) + ": it is " + found.get(i)
                        + ", and the first frame's was " + sizes.get(i) + "; convert frames of each size apart");
            }
        }
    }

    private List<List<View>> viewsOf(List<Bitmap> inputs, SequenceFile picture) {
        return picture.eyes().stream()
                .map(eye -> sources.views(inputs, picture.frame(), eye == Eye.RIGHT ? sources.eyes(inputs) - 1 : 0))
                .toList();
    }

    private List<SequenceFile> pictures(int eyesIn) {
        Eyes out = eyes != null ? eyes : eyesIn == 1 ? Eyes.MONO : names.hasEye() ? Eyes.SEPARATE : Eyes.OVER_UNDER;
        if (eyesIn == 2 ? out == Eyes.MONO : out == Eyes.SEPARATE || out == Eyes.OVER_UNDER) {
            throw new InputException(
                    eyesIn == 2
                            ? "--eyes: the input has two eyes; choose left, right, over-under or separate"
                            : "--eyes: the input has one eye; if it has two, say how with --from-eyes");
        }
        names.requireDistinct(frames, out);
        List<SequenceFile> pictures = names.pictures(frames, out);
        Set<Path> inputs = frames.numbers().stream()
                .flatMap(frame -> sources.files(frame).stream())
                .map(FileFinder::identity)
                .collect(Collectors.toSet());
        for (SequenceFile picture : pictures) {
            if (inputs.contains(FileFinder.identity(picture.file()))) {
                throw new InputException(picture.file()
                        + ": this is one of the inputs, and would be replaced; choose another name with -o");
            }
        }
        return pictures;
    }

    private LensData output(List<Bitmap> inputs) {
        Camera from = sources.camera(inputs);
        Value keys = lens;
        // Between fisheyes, what is not said stays as it was.
        if (from != null
                && from.lens().projection().isFisheye()
                && view(keys, LensArguments.NO_SIZE, TRIAL_SIDE)
                        .camera()
                        .lens()
                        .projection()
                        .isFisheye()) {
            keys = kept(
                    kept(keys, "tilt", from.tilt()),
                    "fov",
                    keys.fields().has("projection") ? 180 : from.lens().fov());
        }
        SceneLoader.View trial = view(keys, LensArguments.NO_SIZE, TRIAL_SIDE);
        LensData source = sources.views(inputs, frames.first(), 0).get(0).lens();
        double pixel = from == null || source.projection() == Projection.PERSPECTIVE
                ? source.scaleX()
                : from.lens().pixelAngle(new Size(source.width(), source.height()));
        long side = Math.round(TRIAL_SIDE * trial.camera().lens().pixelAngle(trial.size()) / pixel);
        SceneLoader.View view = warp != null
                ? view(keys, LensArguments.NO_SIZE, WarpMesh.MASTER)
                : view(keys, size, (int) Math.max(
                        2, Math.min(side, trial.camera().lens().projection() == Projection.CUBEMAP ? 4096 : 16384)));
        if (warp != null
                && !(view.camera().lens().projection().isFisheye()
                        && view.camera().lens().crop().equals(Lens.Crop.NONE))) {
            throw lens.error("a warp mesh addresses a whole dome master; choose a fisheye without a crop");
        }
        return CameraPack.lensOf(view.camera(), view.size());
    }

    private static Value kept(Value keys, String key, double value) {
        return keys.fields().has(key)
                ? keys
                : LensArguments.with(keys, "--to", key, new Node.Scalar(Place.of("--to"), Decimals.format(value)));
    }

    private static SceneLoader.View view(Value keys, Value size, int side) {
        return LensArguments.view(keys, Projection.EQUIDISTANT, size, side);
    }

    /** A single number is the projector's width. */
    private Size projector(WarpMesh mesh) {
        if (size.isNull()) {
            return new Size((int) Math.round(USUAL_PROJECTOR_ROWS * mesh.aspect()), USUAL_PROJECTOR_ROWS);
        }
        Size given = SceneLoader.size(size);
        return size.isNumber()
                ? new Size(given.width(), (int) Math.max(1, Math.round(given.width() / mesh.aspect())))
                : given;
    }
}
