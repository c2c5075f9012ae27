package org.domeray.farm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.domeray.image.Bitmap;
import org.domeray.image.ImageFormat;
import org.domeray.scene.Contents;
import org.domeray.scene.Scene;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.sky.Sky;
import org.domeray.scene.volume.Medium;
import org.domeray.show.Job;

/**
 * What one task should be given.
 *
 * @param cpus 0 to leave them to Slurm, as with {@code mebibytes}
 */
public record TaskResources(int cpus, long mebibytes) {
    private static final int MOST_CPUS_A_GPU = 16;
    private static final double STEREO_4096 = 2.0 * 4096 * 4096;

    /** Of a small scene: the JVM, its heap and a driver's compiler. */
    private static final long PROCESS_BYTES = 1L << 30;

    /** Its bands of film, and its driver. */
    private static final long GPU_BYTES = 1L << 30;

    /** A tile's planes and window, for each device, and the larger bands. */
    private static final long DENOISER_BYTES = 1L << 30;

    /** Each at its peak, while it is read or built, with the collector's slack. */
    private static final long PRIMITIVE_BYTES = 800;

    private static final long COPY_BYTES = 1000;
    private static final long INSTANCE_BYTES = 8000;
    private static final long STAR_BYTES = 300;
    private static final long PICTURE_COPIES = 6;
    private static final long GRID_COPIES = 5;

    /** JPEG alone keeps whole frames, and three may be under way. */
    private static final long JPEG_PIXEL_BYTES = 24;

    /** For each of some counts of GPUs: the most that a shot of the job needs, or the two of a dissolve. It loads each shot once. */
    static List<TaskResources> of(Job job, List<Integer> gpuCounts) {
        List<TaskResources> most = new ArrayList<>(Collections.nCopies(gpuCounts.size(), new TaskResources(0, 0)));
        Map<Integer, List<TaskResources>> shots = new HashMap<>();
        for (int frame : job.frames().numbers()) {
            List<List<TaskResources>> parts = job.show().edit().at(frame).stream()
                    .map(part -> shots.computeIfAbsent(
                            part.shot(),
                            shot -> gpuCounts.stream()
                                    .map(gpus -> of(job.shot(shot).scene(), job.format(), gpus))
                                    .toList()))
                    .toList();
            for (int i = 0; i < most.size(); i++) {
                int cpus = most.get(i).cpus;
                long mebibytes = 0;
                for (List<TaskResources> part : parts) {
                    cpus = Math.max(cpus, part.get(i).cpus);
                    mebibytes += part.get(i).mebibytes;
                }
                most.set(i, new TaskResources(cpus, Math.max(mebibytes, most.get(i).mebibytes)));
            }
        }
        return most;
    }

    /**
     * With GPUs: a core that packs, and for each GPU one that drives it and enough to encode a frame a second. Without, the
     * encoders share the cores that trace, however many those are.
     */
    public static TaskResources of(Scene scene, ImageFormat format, int gpus) {
        long pixels = (long) scene.size().width()
                * scene.size().height()
                * scene.eyes().files().stream().mapToInt(List::size).sum();
        // Processor-seconds for a frame. Layers multiply an EXR's channels.
        double encoding = pixels
                / STEREO_4096
                * (format == ImageFormat.EXR
                        ? 11 * (1 + scene.film().at(0).layers().size())
                        : 1);
        boolean denoised = scene.sampling().at(0).denoising() != null;
        double storing = denoised ? 2 * pixels / STEREO_4096 : 0;
        int cpus = gpus == 0 ? 0 : 1 + (int) Math.ceil(gpus * Math.min(1 + encoding + storing, MOST_CPUS_A_GPU));
        long bytes = PROCESS_BYTES
                + gpus * GPU_BYTES
                + (denoised ? Math.max(1, gpus) * DENOISER_BYTES : 0)
                + (format == ImageFormat.JPEG ? JPEG_PIXEL_BYTES * pixels : 0)
                + bytesOf(scene.contents().at(0), scene.sky().at(0));
        return new TaskResources(cpus, ((bytes + (1L << 30) - 1) >> 30) << 10);
    }

    private static long bytesOf(Contents contents, Sky sky) {
        long primitives = contents.allInstances()
                        .map(Instance::shape)
                        .distinct()
                        .mapToLong(Shape::size)
                        .sum()
                // A mesh that bends is built again for each instance and frame.
                + contents.allInstances()
                        .filter(instance -> instance.rigPose() != null)
                        .mapToLong(instance -> instance.shape().size())
                        .sum();
        long copies = contents.total(instance -> 1) - contents.instances().size();
        Stream<Bitmap> textures = contents.allInstances()
                .flatMap(instance -> instance.materials().stream())
                .flatMap(material -> material.maps().values().stream())
                .map(TextureMap::bitmap);
        long pictures = Stream.concat(textures, Stream.ofNullable(sky.map()))
                .map(Bitmap::bytes)
                .distinct()
                .mapToLong(bytes -> bytes.length)
                .sum();
        return PRIMITIVE_BYTES * primitives
                + COPY_BYTES * copies
                + INSTANCE_BYTES
                        * (contents.instances().size() + contents.lights().size())
                + STAR_BYTES * (sky.stars() == null ? 0 : sky.stars().catalog().size())
                + PICTURE_COPIES * pictures
                + GRID_COPIES
                        * Integer.BYTES
                        * contents.media().stream()
                                .flatMap(Medium::grids)
                                .distinct()
                                .mapToLong(grid -> grid.words().length)
                                .sum();
    }
}
