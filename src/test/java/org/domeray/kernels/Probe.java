package org.domeray.kernels;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import org.domeray.device.Argument.Traffic;
import org.domeray.device.Devices;
import org.domeray.math.Vec3;
import org.domeray.pack.PackedScene;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.render.launch.DeviceScene;
import org.domeray.scene.Snapshot;

/** Runs a test's own entry, which calls the real kernel's functions on a packed scene. */
public final class Probe implements AutoCloseable {
    private final DeviceScene scene;
    private final KernelTarget target;
    private final int filmFloats;

    public Probe(String name, Snapshot snapshot, KernelTarget target) {
        this.target = target;
        scene = new DeviceScene(Devices.best(), "probe/" + name + ".cl");
        PackedScene packed = new ScenePacker(target).pack(snapshot);
        filmFloats = packed.filmFloats();
        scene.load(packed);
    }

    public float[] run(float[] in, int items, int outputs) {
        int[] words = new int[in.length];
        Arrays.setAll(words, i -> Float.floatToRawIntBits(in[i]));
        return run(words, items, new float[outputs]);
    }

    float[] run(int[] in, int items, float[] out) {
        scene.launch(in, out, Traffic.RESULT, items, 8);
        return out;
    }

    public int filmFloats() {
        return filmFloats;
    }

    KernelTarget target() {
        return target;
    }

    public static void put(FloatBuffer into, Vec3 vector) {
        into.put((float) vector.x()).put((float) vector.y()).put((float) vector.z());
    }

    public static Vec3 gaussian(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    @Override
    public void close() {
        scene.close();
    }
}
