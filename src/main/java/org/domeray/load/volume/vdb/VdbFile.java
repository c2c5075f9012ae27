package org.domeray.load.volume.vdb;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.io.DamagedFileException;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.math.Box;
import org.domeray.math.NumberType;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** The directory of an OpenVDB file, and each grid's metadata and transform. */
public final class VdbFile {
    /** OpenVDB 1.1 of 2013 wrote the first, and 13 writes the last. */
    private static final int FIRST_VERSION = 222;

    private static final int LAST_VERSION = 225;
    private static final int UUID_BYTES = 36;
    private static final int MAX_GRIDS = 4096;
    private static final int AHEAD = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("Tree_(\\w+?)_5_4_3(_HalfFloat)?");

    /** Between a name that repeats and its number. */
    private static final char SEPARATOR = 0x1e;

    /** {@code parent} names the grid whose tree an instance shares. {@code topology} is where that would begin. */
    private record Entry(
            String name,
            String type,
            String parent,
            int compression,
            boolean levelSet,
            Optional<Matrix4dc> transform,
            long topology) {}

    /** How a type of value is stored. */
    private record Numbers(NumberType sample, int components) {}

    private VdbFile() {}

    public static List<StoredGrid> gridsOf(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            VdbInput in = new VdbInput(channel, Long.BYTES, AHEAD);
            int version = in.readInt();
            if (version < FIRST_VERSION || version > LAST_VERSION) {
                throw new IOException("its format is version " + version + ", and domeray reads " + FIRST_VERSION
                        + " to " + LAST_VERSION + ". Save it again from Blender or Houdini");
            }
            in.skip(2 * Integer.BYTES);
            boolean seekable = in.readByte() != 0;
            in.skip(UUID_BYTES);
            readClass(in);
            int count = in.readInt();
            if (count < 0 || count > MAX_GRIDS) {
                throw new DamagedFileException("it claims " + count + " grids");
            }
            if (!seekable && count > 1) {
                throw new IOException(
                        "it was written as a stream, and has no directory of its grids. Save it again as a file");
            }
            List<Entry> entries = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                entries.add(readEntry(in, i + 1 < count));
            }
            return entries.stream().map(entry -> describe(file, entry, entries)).toList();
        }
    }

    private static Entry readEntry(VdbInput in, boolean toEnd) throws IOException {
        String name = in.readText();
        String type = in.readText();
        String parent = in.readText();
        in.skip(2 * Long.BYTES);
        long end = in.readLong();
        int compression = in.readInt();
        boolean levelSet = readClass(in).equals("level set");
        Entry entry = new Entry(name, type, parent, compression, levelSet, readTransform(in), in.position());
        if (toEnd) {
            in.skip(end - in.position());
        }
        return entry;
    }

    /** Passes over a table of metadata, and returns its class, if it has one. */
    private static String readClass(VdbInput in) throws IOException {
        String found = "";
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readText();
            if (in.readText().equals("string") && name.equals("class")) {
                found = in.readText();
            } else {
                in.skip(in.readInt());
            }
        }
        return found;
    }

    /** Empty unless it is linear. A scale is followed by four vectors that derive from it. */
    private static Optional<Matrix4dc> readTransform(VdbInput in) throws IOException {
        String map = in.readText();
        return switch (map) {
            case "AffineMap", "UnitaryMap" -> {
                double[] elements = new double[16];
                in.bytes(16 * Double.BYTES).asDoubleBuffer().get(elements);
                yield Optional.of(Vec3.of(Arrays.copyOfRange(elements, 12, 15))
                        .frame(
                                Vec3.of(elements),
                                Vec3.of(Arrays.copyOfRange(elements, 4, 7)),
                                Vec3.of(Arrays.copyOfRange(elements, 8, 11))));
            }
            case "TranslationMap", "ScaleMap", "UniformScaleMap", "ScaleTranslateMap", "UniformScaleTranslateMap" -> {
                Vec3 origin = map.contains("Translat") ? in.readVector() : Vec3.ZERO;
                Vec3 scale = map.contains("Scale") ? in.readVector() : Vec3.ONE;
                in.skip(map.contains("Scale") ? 4 * 3 * Double.BYTES : 0);
                yield Optional.of(new Matrix4d()
                        .translate(origin.x(), origin.y(), origin.z())
                        .scale(scale.x(), scale.y(), scale.z()));
            }
            default -> Optional.empty();
        };
    }

    private static Optional<Numbers> numbersOf(String type) {
        return Optional.ofNullable(
                switch (type) {
                    case "half" -> new Numbers(NumberType.FLOAT16, 1);
                    case "float" -> new Numbers(NumberType.FLOAT32, 1);
                    case "double" -> new Numbers(NumberType.FLOAT64, 1);
                    case "int32" -> new Numbers(NumberType.INT32, 1);
                    case "int64" -> new Numbers(NumberType.INT64, 1);
                    case "vec3s" -> new Numbers(NumberType.FLOAT32, 3);
                    case "vec3d" -> new Numbers(NumberType.FLOAT64, 3);
                    case "vec3i" -> new Numbers(NumberType.INT32, 3);
                    default -> null;
                });
    }

    /** A name that repeats gets its number in brackets, as OpenVDB's tools show it. */
    private static StoredGrid describe(Path file, Entry entry, List<Entry> all) {
        int separator = entry.name.indexOf(SEPARATOR);
        String number = entry.name.substring(separator + 1);
        String name = (separator < 0
                        ? entry.name
                        : entry.name.substring(0, separator)
                                + (number.equals("0") && separator > 0 ? "" : "[" + number + "]"))
                .replaceAll("\\p{Cntrl}", "?");
        Matcher type = TYPE.matcher(entry.type);
        Optional<Numbers> numbers = type.matches() ? numbersOf(type.group(1)) : Optional.empty();
        if (numbers.isEmpty() || entry.transform.isEmpty()) {
            String what = entry.type.contains("_pt")
                    ? "points"
                    : numbers.isEmpty() ? entry.type.replaceAll("\\W", "?") : "a frustum";
            return new StoredGrid(name, StoredGrid.Kind.UNSUPPORTED, what, component -> {
                throw new IOException("its grid '" + name + "' is " + what
                        + ", which cannot be rendered. Convert it to a fog volume with a linear transform");
            });
        }
        NumberType sample = numbers.get().sample;
        NumberType stored = type.group(2) != null && (sample == NumberType.FLOAT32 || sample == NumberType.FLOAT64)
                ? NumberType.FLOAT16
                : sample;
        int components = numbers.get().components;
        boolean levelSet = entry.levelSet && components == 1;
        return new StoredGrid(
                name,
                components == 3 ? StoredGrid.Kind.VECTOR : levelSet ? StoredGrid.Kind.LEVEL_SET : StoredGrid.Kind.FOG,
                stored.word() + (components == 3 ? " vectors" : levelSet ? " level set" : ""),
                component -> {
                    Entry owner = ownerOf(entry, all);
                    Matrix4dc transform = entry.transform.orElseThrow();
                    double voxelSize = levelSet ? Box.meanScaleOf(owner.transform.orElse(transform)) : 0;
                    NumberType packed = owner.type.equals(entry.type)
                            ? stored
                            : owner.type.endsWith("_HalfFloat") ? NumberType.FLOAT16 : sample;
                    try (FileChannel channel = FileChannel.open(file)) {
                        return VdbTree.read(
                                channel,
                                new VdbInput(channel, owner.topology, AHEAD),
                                new VdbValues(owner.compression, sample, packed, components, component, voxelSize),
                                transform);
                    }
                });
    }

    private static Entry ownerOf(Entry entry, List<Entry> all) throws IOException {
        return entry.parent.isEmpty()
                ? entry
                : all.stream()
                        .filter(other -> other.name.equals(entry.parent) && other.parent.isEmpty())
                        .findFirst()
                        .orElseThrow(() -> new DamagedFileException("a grid is an instance of one that is missing"));
    }
}
