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
import org.domeray.io.Version;
import org.domeray.math.Size;
import org.domeray.pack.bvh.Traversal;
import org.jspecify.annotations.Nullable;

/** The facts of one file. Nothing here may differ between two runs that give the same pixels. */
public record Stamp(Size size, Map<StampKey, String> facts) {
    /** What is on the disk under a name: a whole frame's stamp, or the reason why there is none. */
    public record Reading(@Nullable Stamp stamp, String fault) {
        public static final Reading MISSING = new Reading(null, "it is missing");
    }

    public static Reading read(Path file, ImageFormat format) {
        try {
            FrameFile frame = FrameFile.inspect(file, format);
            Map<StampKey, String> facts = new EnumMap<>(StampKey.class);
            for (StampKey key : StampKey.values()) {
                frame.metadata().stream()
                        .filter(entry -> entry.name().equals(key.key()))
                        .forEach(entry -> facts.put(key, entry.value()));
            }
            return new Reading(new Stamp(frame.size(), facts), "");
        } catch (NoSuchFileException e) {
            return Reading.MISSING;
        } catch (IOException e) {
            return new Reading(null, Failures.reason(e).replaceFirst("\\. [A-Z].*", ""));
        }
    }

    /** Empty if it is not recorded. */
    public String get(StampKey key) {
        return facts.getOrDefault(key, "");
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

    /** Why this is not the frame that is wanted, if it is not. The show's hash decides no pixel, and does not count. */
    public Optional<String> staleBeside(Stamp wanted) {
        if (facts.isEmpty()) {
            return Optional.of("it records no settings");
        }
        return sizeOtherThan(wanted.size)
                .or(() -> wanted.facts.keySet().stream()
                        .filter(key -> key != StampKey.SHOW)
                        .flatMap(key -> mismatch(key, wanted.get(key)).stream())
                        .findFirst());
    }
}
