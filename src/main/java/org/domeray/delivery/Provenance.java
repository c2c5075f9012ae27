package org.domeray.delivery;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.domeray.device.Device;
import org.domeray.io.Version;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.launch.Tuning;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;
import org.jspecify.annotations.Nullable;

/**
 * What will render the frames that are bad: this build, and what the flags say of the device. Frames are held against it
 * and never against the most, because {@code --resume} keeps its own frames however few they are.
 *
 * @param kind null if only the machine that renders can tell
 * @param traversal null for the device's default
 */
public record Provenance(
        Device.@Nullable Kind kind, @Nullable Traversal traversal) {
    /** Adds the frames that {@code --resume} would render again, or might, to the faults. */
    public Audit forResuming(Audit audit) {
        return rejectOthers(audit, true);
    }

    /**
     * A finished sequence from any one maker is good. Any other needs more rendering, which its good frames must match.
     *
     * @param local this machine's kind of device, asked only to choose between the kinds of a sequence that has several
     */
    public Audit forDelivery(Audit audit, Supplier<Optional<Device.Kind>> local) {
        if (audit.faults().isEmpty()
                && StampKey.PROVENANCE.stream()
                        .noneMatch(key -> varies(audit.good().values(), key))) {
            return audit;
        }
        List<Stamp> own = ownOf(audit);
        Provenance known = kind == null && varies(own, StampKey.DEVICE)
                ? new Provenance(local.get().orElse(null), traversal)
                : this;
        return known.rejectOthers(audit, traversal != null || varies(own, StampKey.TRAVERSAL));
    }

    /** Why this build would not keep a frame on any device. A picture from another program has no build to differ in. */
    public static Optional<String> otherBuild(Stamp stamp) {
        return stamp.facts().isEmpty()
                ? Optional.empty()
                : stamp.mismatch(StampKey.VERSION, Version.NUMBER)
                        .or(() -> stamp.mismatch(StampKey.BUILD, Version.BUILD));
    }

    private Audit rejectOthers(Audit audit, boolean byTraversal) {
        boolean severalKinds = varies(ownOf(audit), StampKey.DEVICE);
        return audit.rejecting(stamp -> stamp.facts().isEmpty()
                ? Optional.empty()
                : otherBuild(stamp)
                        .or(() -> otherKind(stamp, severalKinds))
                        .or(() -> byTraversal ? otherTraversal(stamp) : Optional.empty()));
    }

    /** Of several kinds any may be the wrong one, so all go to {@code --resume}, which knows. */
    private Optional<String> otherKind(Stamp stamp, boolean severalKinds) {
        if (kind != null) {
            return stamp.mismatch(StampKey.DEVICE, kind.name());
        }
        return Optional.of("its kind of device is " + stamp.get(StampKey.DEVICE) + ", and other frames have another")
                .filter(reason -> severalKinds);
    }

    private Optional<String> otherTraversal(Stamp stamp) {
        Traversal usual = Tuning.usualTraversal(stamp.get(StampKey.DEVICE).equals(Device.Kind.CPU.name()));
        return stamp.mismatch(StampKey.TRAVERSAL, (traversal == null ? usual : traversal).name());
    }

    private static List<Stamp> ownOf(Audit audit) {
        return audit.good().values().stream()
                .filter(stamp -> otherBuild(stamp).isEmpty())
                .toList();
    }

    private static boolean varies(Collection<Stamp> stamps, StampKey key) {
        return stamps.stream().map(stamp -> stamp.get(key)).distinct().count() > 1;
    }
}
