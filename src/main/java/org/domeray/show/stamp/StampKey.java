package org.domeray.show.stamp;

import java.util.List;

/** What a frame records of itself, the plainest reasons for a difference first. */
public enum StampKey {
    VERSION("version", "version"),
    /** A digest of the code that decides pixels. Release 0.1.0 recorded none. */
    BUILD("build", "build"),
    FRAME("frame", "frame number"),
    EYES("eyes", "choice of eyes"),
    FPS("fps", "frame rate"),
    SEED("seed", "seed"),
    SAMPLES("samples", "sample count"),
    DEVICE("device", "kind of device"),
    TRAVERSAL("traversal", "traversal"),
    /** A hash of what the frame shows, its assets' contents included. */
    SCENE("sceneHash", "scene"),
    /** A hash of that and all else that decides its pixels, but for the build and the device. */
    SETTINGS("settingsHash", "settings"),
    /** A hash of the settings and the parts of the scene that have no keys, which a show's frames share. */
    SHOW("showHash", "scene or settings");

    /** What rendered a frame, as against what was asked for. */
    public static final List<StampKey> PROVENANCE = List.of(VERSION, BUILD, DEVICE, TRAVERSAL);

    private final String key;
    private final String words;

    StampKey(String key, String words) {
        this.key = key;
        this.words = words;
    }

    String key() {
        return key;
    }

    /** Says that a frame has one value where another was wanted. */
    public String mismatch(String found, String wanted) {
        return switch (this) {
            case SCENE -> "the scene or one of its assets has changed";
            case SETTINGS -> "its sampling, film, bit depth or slate differs, or a frame that it draws on";
            case SHOW ->
                "its scene or settings differ from those of most frames; after an edit, --scene can tell which are right";
            default ->
                "its " + words + " is " + (found.isEmpty() ? "unrecorded" : found) + ", not "
                        + (wanted.isEmpty() ? "unrecorded" : wanted);
        };
    }
}
