package org.domeray.load.asset;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.domeray.image.text.Font;
import org.domeray.load.document.Value;

/** The fonts that a scene names. Each is read once. */
public final class Fonts {
    private final Map<Optional<Path>, Font> fonts = new HashMap<>();
    private final Assets assets;

    Fonts(Assets assets) {
        this.assets = assets;
    }

    /** Without a file, the built-in one. */
    public synchronized Font of(Optional<Value> file) {
        return fonts.computeIfAbsent(
                file.map(assets::locate),
                path -> path.isEmpty()
                        ? Font.builtin()
                        : new Font(
                                Assets.reading(file.orElseThrow(), () -> Font.readFile(path.get())),
                                "'" + file.orElseThrow().text("") + "'"));
    }
}
