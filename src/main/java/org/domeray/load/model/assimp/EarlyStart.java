package org.domeray.load.model.assimp;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.domeray.io.NativeWorker;
import org.domeray.load.model.ModelFormat;
import org.lwjgl.assimp.Assimp;

/** Starts Assimp's process while this one is still starting, if a command looks as if it will need it. */
public final class EarlyStart {
    private static final int BYTES_SEEN = 1 << 16;

    /** Loads the library. */
    private record WarmUp() implements NativeWorker.Task<Integer> {
        @Override
        public Integer call() {
            return Assimp.aiGetVersionMajor();
        }
    }

    private EarlyStart() {}

    public static void forCommand(String... words) {
        Thread thread = new Thread(() -> startIfNamed(words), "domeray-early-start");
        thread.setDaemon(true);
        thread.start();
    }

    private static void startIfNamed(String[] words) {
        try {
            for (String word : words) {
                if (namesModel(word)
                        || ((word.endsWith(".yaml") || word.endsWith(".json")) && namesModel(startOf(word)))) {
                    NativeWorker.parse(new WarmUp());
                    return;
                }
            }
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
            return; // Reading the model meets the same failure, and reports it.
        }
    }

    private static String startOf(String name) throws IOException {
        // A pipe can be read only once.
        if (!new File(name).isFile()) {
            return "";
        }
        try (InputStream in = new FileInputStream(name)) {
            return new String(in.readNBytes(BYTES_SEEN), StandardCharsets.ISO_8859_1);
        }
    }

    private static boolean namesModel(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        for (ModelFormat format : ModelFormat.values()) {
            if (!format.isGltf() && lower.contains("." + format.name().toLowerCase(Locale.ROOT))) {
                return true;
            }
        }
        return false;
    }
}
