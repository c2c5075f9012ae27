package org.domeray.render.denoise;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.domeray.device.Argument;
import org.domeray.device.Argument.Traffic;
import org.domeray.device.Device;
import org.domeray.pack.PackedScene;
import org.domeray.pack.denoise.DenoiseLaunchData;
import org.domeray.pack.denoise.DenoiseLaunchData.Step;
import org.domeray.pack.denoise.DenoisePack;
import org.domeray.pack.denoise.PlaneData;
import org.domeray.pack.denoise.SourceData;
import org.domeray.pack.denoise.TileData;
import org.domeray.pack.layout.StructLayout;
import org.domeray.render.launch.DeviceScene;
import org.jspecify.annotations.Nullable;

/** The denoising kernel on one device, with the arrays that it works in. They only ever grow. */
final class DenoiseKernel implements AutoCloseable {
    private static final int GROUP = 64;
    /** A CPU gets at most this many work items. PoCL would compile the kernel again for 65,535 or more. */
    private static final int CPU_ITEMS = 1 << 13;

    private final Device device;
    private final Argument scratchArgument = new Argument("denoiser's planes", Traffic.RESULT);
    private final Argument windowArgument = new Argument("denoiser's window", Traffic.RESIDENT);
    private final Argument boundsArgument = new Argument("denoiser's bounds", Traffic.OUTPUT);
    private final DeviceScene scene;
    private final int[] launch = new int[StructLayout.words(DenoiseLaunchData.class)];
    private float[] scratch = new float[DenoisePack.SCRATCH_MARK + 1];
    private float[] result = new float[DenoisePack.RESULT_START];
    private int[] window = new int[0];
    private int[] bounds = new int[0];
    private Traffic traffic = Traffic.RESULT;
    private @Nullable TileData tile;

    DenoiseKernel(Device device, float[] trained) {
        this.device = device;
        Argument weights = new Argument("denoiser's weights", Traffic.RESIDENT);
        weights.set(trained);
        scratchArgument.set(scratch);
        scene = new DeviceScene(
                device, "denoise.cl", List.of(scratchArgument, windowArgument, boundsArgument, weights));
    }

    /** Builds the kernel if these cameras need another, and launches it once, since a driver may compile until then. True if it did. */
    boolean load(PackedScene cameras) {
        scene.load(cameras);
        boolean built = !scene.hasLaunched();
        if (built) {
            Arrays.fill(launch, 0);
            scene.launch(launch, result, Traffic.RESULT, 1, GROUP);
        }
        return built;
    }

    /**
     * Readies the arrays for a tile.
     *
     * @param resident whether the planes stay on the device. If not, they travel at each launch, which is slow but survives the collector
     */
    void begin(Planes.Layout layout, int windowWords, int resultFloats, boolean resident) {
        tile = layout.tile();
        int cells = 4 * tile.region().area() / (DenoisePack.CELL * DenoisePack.CELL);
        scratch = scratch.length < layout.floats() ? new float[layout.floats()] : scratch;
        result = result.length < DenoisePack.RESULT_START + resultFloats
                ? new float[DenoisePack.RESULT_START + resultFloats]
                : result;
        window = window.length < windowWords ? new int[windowWords] : window;
        bounds = bounds.length < cells ? new int[cells] : bounds;
        traffic = resident && !device.memory().readsInPlace() ? Traffic.KEPT : Traffic.RESULT;
        scratch[DenoisePack.SCRATCH_MARK] = 0;
        scratchArgument.set(scratch);
        scratchArgument.setTraffic(traffic);
        windowArgument.set(window);
        boundsArgument.set(bounds);
    }

    /** For the host to fill. It is uploaded at the next launch. */
    int[] window() {
        windowArgument.setTraffic(Traffic.INPUT);
        return window;
    }

    /** As the last launch that bounded cells left them. */
    int[] bounds() {
        return bounds;
    }

    /** A step from one plane to another, with a work item for each pixel of the second. */
    void run(Step step, PlaneData in, PlaneData out) {
        run(step, in, out, PlaneData.NONE, 0);
    }

    void run(Step step, PlaneData in, PlaneData out, PlaneData hidden, int weights) {
        run(new Launch(step, out.width(), out.height(), in, out, PlaneData.NONE, hidden, weights, SourceData.NONE));
    }

    /** A launch without its tile. */
    record Launch(
            Step step,
            int columns,
            int rows,
            PlaneData in,
            PlaneData out,
            PlaneData coarse,
            PlaneData hidden,
            int weights,
            SourceData source) {
        /** Of a step that needs only the tile's own planes. */
        static Launch of(Step step, int columns, int rows, SourceData source) {
            return new Launch(
                    step, columns, rows, PlaneData.NONE, PlaneData.NONE, PlaneData.NONE, PlaneData.NONE, 0, source);
        }
    }

    void run(Launch step) {
        int items = step.columns * step.rows;
        int each = device.kind() == Device.Kind.CPU ? (items + CPU_ITEMS - 1) / CPU_ITEMS : 1;
        StructLayout.write(
                new DenoiseLaunchData(
                        step.step,
                        items,
                        each,
                        step.columns,
                        step.in,
                        step.out,
                        step.coarse,
                        step.hidden,
                        step.weights,
                        requireNonNull(tile),
                        step.source),
                launch,
                0);
        scene.launch(launch, result, traffic, (items + each - 1) / each, GROUP);
        windowArgument.setTraffic(Traffic.RESIDENT);
    }

    void blur(Planes.Blurred planes) {
        run(Step.POOL, planes.fine(), planes.pooled());
        run(Step.BLUR, planes.pooled(), planes.blurred());
    }

    /** The last launch's floats, from {@link DenoisePack#RESULT_START} on. Empty if the collector has cost the device its planes. */
    Optional<float[]> result() {
        if (traffic == Traffic.KEPT) {
            scene.readResult();
        }
        return result[0] == 1 ? Optional.of(result) : Optional.empty();
    }

    /** A copy of a plane. The planes must not be resident. */
    float[] copyOf(PlaneData plane) {
        return Arrays.copyOfRange(
                scratch, plane.offset(), plane.offset() + plane.width() * plane.height() * plane.floats());
    }

    @Override
    public void close() {
        scene.close();
    }
}
