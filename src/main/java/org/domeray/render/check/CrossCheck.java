package org.domeray.render.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.domeray.device.Device;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.render.launch.DeviceScene;
import org.domeray.render.launch.PackedView;
import org.domeray.render.launch.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Holds a device's builds of one kernel against an independent result, on a sample of a picture's pixels. That comes from
 * another driver if there is one that works, and else from a build and a launch of another shape.
 */
public final class CrossCheck {
    /** The scene was packed for the device under test, so another cannot count on its alignment. */
    private static final String ANY_ALIGNMENT = "#undef IN_PLACE\n#define IN_PLACE (1)\n";

    /**
     * What a check found.
     *
     * @param variant the first that can be trusted; null if there is none
     * @param reference in words, what the usual build was held against
     * @param agreement the usual build's
     * @param black whether the pixels were all black, so that they prove little
     */
    public record Result(@Nullable KernelVariant variant, String reference, Agreement agreement, boolean black) {}

    private record Reference(PixelSample sample, PixelSample shifted) {
        Agreement with(PixelSample other) {
            return Agreement.of(other, sample, shifted);
        }
    }

    private final Tuning tuning;
    private final DeviceScene scene;
    private final PackedView view;
    private final Map<KernelVariant, Reference> traced = new EnumMap<>(KernelVariant.class);

    private CrossCheck(Tuning tuning, DeviceScene scene, PackedView view) {
        this.tuning = tuning;
        this.scene = scene;
        this.view = view;
    }

    /** With a scene of its own on the device. */
    public static Result run(Device device, Tuning tuning, PackedView view, List<Device> all) {
        FutureTask<Result> task = new FutureTask<>(() -> {
            try (DeviceScene scene = new DeviceScene(device, KernelCheck.ENTRY)) {
                return run(device, tuning, scene, view, all);
            }
        });
        DeviceScene.thread(task).start();
        return Failures.await(task);
    }

    /** If the usual build is right, it is the one that is left loaded. {@code all} may offer another driver. */
    static Result run(Device device, Tuning tuning, DeviceScene scene, PackedView view, List<Device> all) {
        CrossCheck check = new CrossCheck(tuning, scene, view);
        List<Device> others = all.stream()
                .filter(other -> !other.platform().equals(device.platform()))
                .sorted(Comparator.comparing((Device other) -> !other.isPocl())
                        .thenComparing(other -> other.kind() != Device.Kind.CPU))
                .toList();
        for (Device other : others) {
            Optional<Reference> reference = check.traceOn(other, KernelVariant.USUAL);
            if (reference.isPresent()) {
                return check.against(other, reference.get());
            }
        }
        return check.againstItself();
    }

    private Result against(Device other, Reference first) {
        Agreement usual = first.with(own(KernelVariant.USUAL).sample);
        if (usual.holds()) {
            return new Result(KernelVariant.USUAL, other.describe(), usual, first.sample.isBlack());
        }
        // The other driver may be the one that is wrong, unless our tests cover it.
        List<Reference> references = new ArrayList<>(List.of(first));
        if (!other.isPocl()) {
            traceOn(other, KernelVariant.USUAL.opposite()).ifPresent(references::add);
        }
        for (KernelVariant variant : KernelVariant.values()) {
            Optional<Reference> own = attempt(() -> own(variant));
            if (own.isPresent()
                    && references.stream()
                            .anyMatch(reference ->
                                    reference.with(own.get().sample).holds())) {
                return new Result(
                        variant, other.describe(), usual, own.get().sample.isBlack());
            }
        }
        return new Result(null, other.describe(), usual, false);
    }

    /** After a mismatch, a result is trusted if both builds can give it, and no two variants agree on another. */
    private Result againstItself() {
        KernelVariant opposite = KernelVariant.USUAL.opposite();
        Reference reference = own(opposite);
        Agreement usual = reference.with(own(KernelVariant.USUAL).sample);
        if (usual.holds()) {
            return new Result(KernelVariant.USUAL, opposite.words(), usual, reference.sample.isBlack());
        }
        List<KernelVariant> all = List.of(KernelVariant.values());
        List<KernelVariant> seconded = all.stream()
                .filter(one -> all.stream().anyMatch(other -> one != other && agree(one, other)))
                .toList();
        boolean trusted =
                seconded.stream().map(KernelVariant::isRebuilt).distinct().count() == 2
                        && seconded.stream().allMatch(other -> agree(seconded.get(0), other));
        return trusted
                ? new Result(
                        seconded.get(0),
                        opposite.words(),
                        usual,
                        own(seconded.get(0)).sample.isBlack())
                : new Result(null, opposite.words(), usual, false);
    }

    /** Each is the reference in turn, since a wrong build may make all its pixels look unstable. */
    private boolean agree(KernelVariant one, KernelVariant other) {
        return own(one).with(own(other).sample).holds()
                && own(other).with(own(one).sample).holds();
    }

    private Reference own(KernelVariant variant) {
        return traced.computeIfAbsent(variant, key -> {
            scene.load(view.packed(), variant.definitions(tuning.target()));
            return trace(scene, variant.group(tuning));
        });
    }

    /** Empty if that driver cannot build or hold the scene. */
    private Optional<Reference> traceOn(Device other, KernelVariant variant) {
        return attempt(() -> {
            try (DeviceScene there = new DeviceScene(other, KernelCheck.ENTRY)) {
                there.load(view.packed(), variant.definitions(tuning.target()) + ANY_ALIGNMENT);
                return trace(there, variant.group(Tuning.of(other)));
            }
        });
    }

    private static Optional<Reference> attempt(Supplier<Reference> tracing) {
        try {
            return Optional.of(tracing.get());
        } catch (ResourceException e) {
            return Optional.empty();
        }
    }

    private Reference trace(DeviceScene on, int group) {
        return new Reference(PixelSample.trace(on, view, group, false), PixelSample.trace(on, view, group, true));
    }
}
