package org.domeray.show.stamp;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.device.Device;
import org.domeray.error.Failures;
import org.domeray.image.ImageFormat;
import org.domeray.image.MetadataEntry;
import org.domeray.image.inspect.FrameFile;
import org.domeray.io.Decimals;
import org.domeray.io.Version;
import org.domeray.load.asset.Assets;
import org.domeray.math.Size;
import org.domeray.pack.bvh.Traversal;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;
import org.jspecify.annotations.Nullable;

/** The facts of one file. Nothing here may differ between two runs that give the same pixels. */
public record Stamp(Size size, Map<StampKey, String> facts) {
    /** What is on the disk under a name: a whole frame's stamp, or the reason why there is none. */
    public record Reading(@Nullable Stamp stamp, String fault) {
        public static final Reading MISSING = new Reading(null, "it is missing");
    }

    public static Reading read(Path file, ImageFormat format) {
        return read(() -> FrameFile.inspect(file, format));
    }

    /** By the header alone, so the file may not be whole. */
    public static Reading peek(Path file, ImageFormat format) {
        return read(() -> FrameFile.peek(file, format));
    }

    private static Reading read(Assets.Reading<FrameFile> file) {
        try {
            return new Reading(of(file.read()), "");
        } catch (NoSuchFileException e) {
            return Reading.MISSING;
        } catch (IOException e) {
            return new Reading(null, Failures.withoutRemedy(e));
        }
    }

    public static Stamp of(FrameFile frame) {
        Map<StampKey, String> facts = new EnumMap<>(StampKey.class);
        for (StampKey key : StampKey.values()) {
            frame.metadata().stream()
                    .filter(entry -> entry.name().equals(key.key()))
                    .forEach(entry -> facts.put(key, entry.value()));
        }
        return new Stamp(frame.size(), facts);
    }

    /** Empty if it is not recorded. */
    public String get(StampKey key) {
        return facts.getOrDefault(key, "");
    }

    /** A fact that is a number. */
    public double number(StampKey key, double fallback) {
        double value = Decimals.parse(get(key), false);
        return Double.isFinite(value) ? value : fallback;
    }

    /** That of a dome master. No other projection is recorded. */
    public Lens lens() {
        return Lens.of(
                Projection.EQUIDISTANT,
                Math.min(Math.max(number(StampKey.FOV, Projection.EQUIDISTANT.usualFov()), 1e-3), 360));
    }

    public Stamp on(Device.Kind kind, Traversal traversal) {
        Map<StampKey, String> all = new EnumMap<>(facts);
        all.putAll(Map.of(
                StampKey.VERSION,
                Version.NUMBER,
                StampKey.BUILD,
                Version.BUILD,
                StampKey.DEVICE,
                kind.name(),
                StampKey.TRAVERSAL,
                traversal.name()));
        return new Stamp(size, all);
    }

    /** With some facts as another has them, or lacks them. */
    public Stamp taking(List<StampKey> keys, Stamp other) {
        Map<StampKey, String> all = new EnumMap<>(facts);
        keys.forEach(key -> all.compute(key, (unused, own) -> other.facts.get(key)));
        return new Stamp(size, all);
    }

    public List<MetadataEntry> metadata() {
        return facts.entrySet().stream()
                .map(key -> new MetadataEntry(key.getKey().key(), key.getValue()))
                .toList();
    }

    public Optional<String> sizeOtherThan(Size wanted) {
        return size.equals(wanted) ? Optional.empty() : Optional.of("it is " + size + ", not " + wanted);
    }

    /** Says so if a fact has another value. */
    public Optional<String> mismatch(StampKey key, String wanted) {
        return get(key).equals(wanted) ? Optional.empty() : Optional.of(key.mismatch(get(key), wanted));
    }

    /** Why this is not the frame that is wanted, if it is not. */
    public Optional<String> staleBeside(Stamp wanted) {
        if (facts.isEmpty()) {
            return Optional.of("it records no settings");
        }
        return sizeOtherThan(wanted.size)
                .or(() -> wanted.facts.keySet().stream()
                        .filter(key -> !StampKey.DESCRIPTIVE.contains(key))
                        .flatMap(key -> mismatch(key, wanted.get(key)).stream())
                        .findFirst());
    }
}
