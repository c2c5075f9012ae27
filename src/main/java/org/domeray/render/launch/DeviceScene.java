package org.domeray.render.launch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.domeray.device.Argument;
import org.domeray.device.Argument.Traffic;
import org.domeray.device.Device;
import org.domeray.device.KernelSource;
import org.domeray.device.Program;
import org.domeray.pack.PackedScene;
import org.domeray.pack.layout.Buffer;
import org.jspecify.annotations.Nullable;

/** A packed scene on a device, with a kernel that takes one array in, one array out, and then the world. */
public final class DeviceScene implements AutoCloseable {
    /** A driver's compiler runs on the thread that calls it. */
    private static final long STACK_BYTES = 16 << 20;

    private final Device device;
    private final String entry;
    private final Argument input = new Argument("launch", Traffic.INPUT);
    private final Argument result = new Argument("film", Traffic.RESULT);
    private final Map<Buffer, Argument> buffers = new EnumMap<>(Buffer.class);
    private final List<Argument> pages = Stream.generate(() -> new Argument(Buffer.PAGE_LABEL, Traffic.RESIDENT))
            .limit(Buffer.PAGES)
            .toList();
    private final List<Argument> own;
    private String prelude = "";
    private @Nullable Program program;

    /** {@code entry} is a file under {@code kernels/}. */
    public DeviceScene(Device device, String entry) {
        this(device, entry, List.of());
    }

    /** The kernel takes {@code own} before the world. Their caller fills them. */
    public DeviceScene(Device device, String entry, List<Argument> own) {
        this.own = own;
        this.device = device;
        this.entry = entry;
        for (Buffer buffer : Buffer.values()) {
            buffers.put(buffer, new Argument(buffer.label(), Traffic.RESIDENT));
        }
    }

    /** A thread, not yet started, on which a driver may compile. */
    public static Thread thread(Runnable work) {
        Thread thread = new Thread(null, work, "domeray-device", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** Replaces the arrays that changed, and compiles the kernel if the scene needs another. */
    public void load(PackedScene scene) {
        load(scene, "");
    }

    /** {@code definitions} follow the scene's prelude. */
    public void load(PackedScene scene, String definitions) {
        buffers.forEach((buffer, argument) -> argument.set(scene.words(buffer)));
        for (int i = 0; i < pages.size(); i++) {
            pages.get(i).set(scene.pages().get(i));
        }
        List<Argument> arguments = new ArrayList<>(List.of(input, result));
        arguments.addAll(own);
        arguments.addAll(buffers.values());
        arguments.addAll(pages);
        Program.requireFit(device, arguments);
        if (program == null || !prelude.equals(scene.prelude() + definitions)) {
            close();
            prelude = scene.prelude() + definitions;
            program = new Program(device, KernelSource.assemble(prelude, entry), arguments);
        }
    }

    /**
     * Runs the kernel on the scene that was loaded last.
     *
     * @param traffic how {@code out} travels
     * @return the seconds that it took
     */
    public double launch(int[] in, float[] out, Traffic traffic, int items, int group) {
        input.set(in);
        result.set(out);
        result.setTraffic(traffic);
        return program().launch(items, group);
    }

    public boolean hasLaunched() {
        return program().hasLaunched();
    }

    /** Fetches the last launch's result, if that was kept on the device. */
    public void readResult() {
        program().read(result);
    }

    private Program program() {
        return requireNonNull(program, "no scene is loaded");
    }

    @Override
    public void close() {
        if (program != null) {
            program.close();
            program = null;
        }
    }
}
