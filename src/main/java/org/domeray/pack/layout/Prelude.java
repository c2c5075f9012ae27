package org.domeray.pack.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The constants and structs that precede a kernel's source, so that nothing is declared twice. Each topic adds its own.
 */
public final class Prelude {

    private final Features features;
    private final StringBuilder text = new StringBuilder();
    private final Set<Class<?>> structs = new HashSet<>();

    /** Starts with what every kernel needs: its features, its target and its buffers. */
    public Prelude(KernelTarget target, Features features) {

        this.features = features;
        for (Feature feature : Feature.values()) {
            define("HAS_" + feature, features.has(feature));
        }
        define("BATCH", target.batch());
        define("PIXELS", target.pixels());
        define("LEAF_LANES", target.traversal().lanes());
        define("IN_PLACE", target.inPlace());
        define("PORTABLE", target.portable());
        define("NONE", Offsets.NONE);
        struct(MatrixData.class);
        declareWorld();
    }

    public Features features() {
        return features;
    }

    public void define(String name, int value) {
        text.append("#define ").append(name).append(" (").append(value).append(")\n");
    }

    /** Defines a macro, whose name includes its parameters. */
    public void macro(String name, String expression) {
        text.append("#define ").append(name).append(" (").append(expression).append(")\n");
    }

    private void define(String name, boolean value) {
        define(name, value ? 1 : 0);
    }

    /** Defines each constant's name, after a prefix, as its ordinal. */
    public void enumerate(String prefix, Enum<?>[] values) {
        for (Enum<?> value : values) {
            define(prefix + value.name(), value.ordinal());
        }
    }

    /** Declares a record as a struct, after those that it contains. None is declared twice. */
    public void struct(Class<? extends Record> type) {
        if (structs.add(type)) {
            StructLayout.nested(type).forEach(this::struct);
            text.append(StructLayout.declaration(type));
        }
    }

    public String text() {
        return text.toString();
    }

    /** The struct of all buffers, and the macros by which an entry takes them and passes them on. */
    private void declareWorld() {
        List<String> names = new ArrayList<>();
        List<String> pointers = new ArrayList<>();
        for (Buffer buffer : Buffer.values()) {
            String name = buffer.name().toLowerCase(Locale.ROOT);
            names.add(name);
            pointers.add("__global const int *" + name);
        }
        for (int page = 0; page < Buffer.PAGES; page++) {
            names.add("page" + page);
            pointers.add("__global const uchar *page" + page);
        }
        text.append("typedef struct { ").append(String.join("; ", pointers)).append("; } World;\n");
        text.append("#define WORLD_PARAMETERS ")
                .append(String.join(", ", pointers))
                .append('\n');
        text.append("#define WORLD_ARGUMENTS ").append(String.join(", ", names)).append('\n');
    }
}
