package org.domeray.selftest;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.error.ResourceException;
import org.domeray.io.TempFolder;
import org.domeray.load.SceneLoader;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.ShotFeatures;
import org.domeray.render.check.CrossCheck;
import org.domeray.render.denoise.DenoiserCheck;
import org.domeray.render.denoise.TileDenoiser;
import org.domeray.render.launch.PackedView;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;

/** Checks a device that we have never seen. A check that fails does not stop the others. */
public final class SelfTest {
    private final Device device;
    private final Tuning tuning;
    private final Consumer<Finding> findings;

    /** {@code findings} hears of each check as it ends. */
    public SelfTest(Device device, Tuning tuning, Consumer<Finding> findings) {
        this.device = device;
        this.tuning = tuning;
        this.findings = findings;
    }

    /** Runs the closed forms, and then the scenes that use every feature. */
    public void checkAll() {
        try (ClosedForms forms = new ClosedForms(device, tuning)) {
            for (ClosedForms.Check check : ClosedForms.CHECKS) {
                attempt(check.name(), () -> {
                    double found = forms.measure(check);
                    return new Finding.ClosedForm(check.name(), found, check.expected(), check.accepts(found));
                });
            }
        }
        String panorama = "the error of a reprojection";
        attempt(panorama, () -> {
            double error = ReprojectionCheck.errorOn(device);
            return new Finding.ClosedForm(panorama, error, 0, error <= ReprojectionCheck.TOLERANCE);
        });
        try (TempFolder folder = new TempFolder()) {
            for (FeatureScene features : FeatureScene.values()) {
                Scene scene = SceneLoader.load(features.unpack(folder.resolve("")), List.of())
                        .scene();
                Snapshot snapshot = features.snapshotOf(scene);
                check(features.words(), scene, snapshot);
                if (snapshot.filmLayout().hasPasses()) {
                    checkDenoiser(snapshot);
                }
            }
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }

    /** Checks the kernel of a scene on its first frame, as a render would, whatever is remembered. */
    public void check(String name, Scene scene) {
        check(name, scene, scene.snapshot(scene.frames().first()));
    }

    private void checkDenoiser(Snapshot snapshot) {
        String name = "the noise that the denoiser leaves";
        attempt(name, () -> {
            try (TileDenoiser denoiser = new TileDenoiser(device, tuning.target(), false)) {
                double error = DenoiserCheck.errorOf(denoiser, snapshot);
                return new Finding.ClosedForm(name, error, 0, error <= DenoiserCheck.TOLERANCE);
            }
        });
    }

    private void check(String name, Scene scene, Snapshot snapshot) {
        PackedView view = new PackedView(
                snapshot,
                new ScenePacker(tuning.target()).pack(snapshot, ShotFeatures.of(scene)),
                scene.eyes().files().get(0));
        attempt(name, () -> new Finding.Compared(name, CrossCheck.run(device, tuning, view, Devices.list())));
    }

    public double raysPerSecond() {
        try (ClosedForms forms = new ClosedForms(device, tuning)) {
            return forms.raysPerSecond();
        }
    }

    private void attempt(String name, Supplier<Finding> check) {
        try {
            findings.accept(check.get());
        } catch (ResourceException e) {
            findings.accept(new Finding.Failure(name, String.valueOf(e.getMessage())));
        }
    }
}
