package org.domeray.pack.volume;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Buffer;
import org.domeray.pack.layout.Buffers;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Memo;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.pack.motion.RenderOrigin;
import org.domeray.scene.Contents;
import org.domeray.scene.Snapshot;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.light.Light;
import org.domeray.scene.volume.ColorGrid;
import org.domeray.scene.volume.Medium;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Adds the volumes to frames. Their voxels are uploaded again only when a grid changes. */
public final class MediaPack {
    /** A voxel counts as no thicker than this optical depth, which bounds the steps through it. */
    private static final double MAX_VOXEL_DEPTH = 64;

    /** Equiangular sampling follows this many. */
    private static final int MAX_LAMPS = 8;

    /**
     * The media and the lamps lie side by side in the frame's buffer.
     *
     * @param reach the distance from the camera beyond which there is no medium
     */
    public record MediaData(int media, int count, int lamps, int lampCount, double reach) {}

    /**
     * One medium. Its coefficients are for the length of a voxel, and fog counts the file's unit as one.
     *
     * @param toVoxels from render space, about {@code origin} and in units of {@code voxelSize}, as in its motion keys
     * @param voxelSize in metres
     * @param toFile from voxels to the file's space, in units of a voxel's size there
     * @param low its bounds, in voxels
     * @param voxelDepth the greatest of the extinction's colours
     */
    record MediumData(
            MatrixData toVoxels,
            Vec3 origin,
            double voxelSize,
            MatrixData toFile,
            int motion,
            Medium.Region shape,
            GridPack.GridData grid,
            Vec3 low,
            Vec3 high,
            Vec3 extinction,
            Vec3 albedo,
            Vec3 emission,
            double anisotropy,
            double voxelDepth,
            double maxValue,
            double stepsPerVoxel,
            TransferFunctionTable.TransferData transfer,
            ColorGridData color) {}

    /** {@code fromVoxels} takes the medium's voxels to the channels', but for each one's own offset. */
    record ColorGridData(
            MatrixData fromVoxels, int channels, int channelCount, TransferFunctionTable.TransferData transfer) {}

    record ChannelData(GridPack.GridData grid, Vec3 offset) {}

    /** {@code power} is relative to the others'. */
    record MediumLampData(Vec3 position, double radius, double power) {}

    private final Memo<List<VoxelGrid>, GridPack> gridPacks = new Memo<>(GridPack::new);

    /** A scene's contents have the same number of media at all times. */
    public static void declare(Contents contents, Prelude prelude) {
        prelude.define("MAX_MEDIA", Math.max(contents.media().size(), 1));
        prelude.enumerate("MEDIUM_", Medium.Region.values());
        GridPack.declare(prelude);
        TransferFunctionTable.declare(prelude);
        prelude.struct(MediumData.class);
        prelude.struct(ChannelData.class);
        prelude.struct(MediumLampData.class);
    }

    public static void addFeatures(Contents contents, Features features) {
        for (Medium medium : contents.media()) {
            features.add(Feature.VOLUMES, true);
            features.add(medium.grid() == null ? Feature.FOG : Feature.VOXELS, true);
            features.add(
                    Feature.VOLUME_SCATTERING,
                    !medium.albedo().times(medium.extinction()).isZero());
            features.add(Feature.VOLUME_EMISSION, !medium.emission().isZero());
            features.add(Feature.TRANSFER_FUNCTIONS, medium.transfer() != null);
            features.add(Feature.COLOR_GRIDS, medium.colorGrid() != null);
        }
    }

    /** Marching through uniform fog is exact, so a reference image keeps that. */
    public static void addFeatures(Snapshot snapshot, Features features) {
        addFeatures(snapshot.contents(), features);
        features.add(Feature.UNBIASED_VOLUMES, snapshot.sampling().isUnbiased() && features.has(Feature.VOXELS));
    }

    public MediaData pack(Snapshot snapshot, RenderOrigin origin, Buffers buffers) {
        List<Medium> media = snapshot.contents().media();
        GridPack grids =
                gridPacks.get(media.stream().flatMap(Medium::grids).distinct().toList());
        buffers.put(Buffer.VOXELS, grids.words());
        List<MediumData> shown = new ArrayList<>();
        List<Box> bounds = new ArrayList<>();
        double reach = 0;
        for (int i = 0; i < media.size(); i++) {
            Medium medium = media.get(i);
            MotionTransform toRender = origin.relate(
                            medium.transform(), snapshot.motion().media().getOrDefault(i, List.of()))
                    .times(voxelsToFile(medium));
            if (isSeen(medium, toRender)) {
                shown.add(describe(medium, toRender, snapshot.sampling(), grids, buffers.frame()));
                Box box = toRender.extremes().stream()
                        .map(supportOf(medium)::transformed)
                        .reduce(Box.EMPTY, Box::union);
                bounds.add(medium.region() == Medium.Region.EVERYWHERE ? Box.around(Vec3.ZERO, 1) : box);
                reach = Math.max(
                        reach,
                        medium.region() == Medium.Region.EVERYWHERE
                                ? Double.POSITIVE_INFINITY
                                : box.centre().length() + box.radius());
            }
        }
        List<MediumLampData> lamps = lampsNear(bounds, snapshot);
        return new MediaData(
                buffers.frame().addAll(shown), shown.size(), buffers.frame().addAll(lamps), lamps.size(), reach);
    }

    private static Matrix4dc voxelsToFile(Medium medium) {
        return medium.grid() == null ? new Matrix4d() : medium.grid().toFile();
    }

    private static Box supportOf(Medium medium) {
        return medium.grid() == null ? Box.around(Vec3.ZERO, 1) : medium.grid().support();
    }

    private static boolean isSeen(Medium medium, MotionTransform toRender) {
        return !supportOf(medium).isEmpty()
                && !(medium.extinction().isZero() && medium.emission().isZero())
                && Box.meanScaleOf(toRender.middle()) > 1e-30;
    }

    private static MediumData describe(
            Medium medium, MotionTransform toRender, Sampling sampling, GridPack grids, WordBuffer frame) {
        double size = Box.meanScaleOf(toRender.middle());
        Matrix4dc toFile = medium.worldSpace() ? toRender.middle() : voxelsToFile(medium);
        double inFile = Box.meanScaleOf(toFile);
        Vec3 extinction = medium.extinction().times(inFile).min(Vec3.all(1e30));
        double depth = extinction.maxComponent();
        // The samples' shifts are stratified, so more of them can take longer steps.
        double step = medium.step() * Math.min(Math.max(StrictMath.cbrt(sampling.samples() / 4.0), 1), 4);
        Matrix4dc middle = inverseAbout(toRender.middle(), size);
        return new MediumData(
                MatrixData.of(middle),
                Vec3.ZERO.asPoint(middle),
                size,
                MatrixData.of(toFile.scale(1 / inFile, new Matrix4d())),
                new MotionTransform(
                                middle,
                                toRender.keys().stream()
                                        .map(key ->
                                                Box.meanScaleOf(key) > 1e-6 * size ? inverseAbout(key, size) : middle)
                                        .toList())
                        .write(frame),
                medium.region(),
                grids.describe(medium.grid()),
                supportOf(medium).low(),
                supportOf(medium).high(),
                extinction,
                medium.albedo(),
                medium.emission().times(inFile).min(Vec3.all(1e30)),
                medium.anisotropy(),
                depth,
                Math.min(MAX_VOXEL_DEPTH / depth, 1e30),
                1 / step,
                TransferFunctionTable.pack(medium.transfer(), frame),
                colorOf(medium, grids, frame));
    }

    /** The inverse of a transform's linear part, times a size, beside its own translation. */
    private static Matrix4dc inverseAbout(Matrix4dc transform, double size) {
        return transform
                .scale(1 / size, new Matrix4d())
                .invertAffine()
                .setTranslation(transform.m30(), transform.m31(), transform.m32());
    }

    private static ColorGridData colorOf(Medium medium, GridPack grids, WordBuffer frame) {
        ColorGrid color = medium.colorGrid();
        if (color == null) {
            return new ColorGridData(
                    MatrixData.of(new Matrix4d()), Offsets.NONE, 0, TransferFunctionTable.pack(null, frame));
        }
        Function<VoxelGrid, Matrix4dc> fromVoxels =
                channel -> channel.toFile().invertAffine(new Matrix4d()).mul(voxelsToFile(medium));
        return new ColorGridData(
                MatrixData.of(fromVoxels.apply(color.channels().get(0))),
                frame.addAll(color.channels().stream()
                        .map(channel ->
                                new ChannelData(grids.describe(channel), Vec3.ZERO.asPoint(fromVoxels.apply(channel))))
                        .toList()),
                color.channels().size(),
                TransferFunctionTable.pack(color.transfer(), frame));
    }

    /** Those that light the media most. */
    private static List<MediumLampData> lampsNear(List<Box> bounds, Snapshot snapshot) {
        ToDoubleFunction<MediumLampData> light = lamp -> bounds.stream()
                .mapToDouble(box ->
                        lamp.power / Math.pow(box.centre().minus(lamp.position).length() + box.radius(), 2))
                .sum();
        List<MediumLampData> lamps = (bounds.isEmpty()
                        ? List.<Light>of()
                        : snapshot.contents().lights())
                .stream()
                        .flatMap(each -> each instanceof Light.Lamp lamp
                                        && lamp.intensity().mean() > 0
                                ? Stream.of(new MediumLampData(
                                        lamp.position().minus(snapshot.camera().position()),
                                        lamp.reach(),
                                        lamp.intensity().mean()))
                                : Stream.empty())
                        .sorted(Comparator.comparingDouble(light).reversed())
                        .limit(MAX_LAMPS)
                        .toList();
        double total = lamps.stream().mapToDouble(MediumLampData::power).sum();
        return lamps.stream()
                .map(lamp -> new MediumLampData(lamp.position, lamp.radius, lamp.power / total))
                .toList();
    }
}
