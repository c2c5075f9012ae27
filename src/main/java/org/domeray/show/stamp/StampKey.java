package org.domeray.show.stamp;

import java.util.List;
import java.util.Set;
import org.domeray.image.inspect.FrameFile;

/** What a frame records of itself, the plainest reasons for a difference first. */
public enum StampKey {
    VERSION("version", "version"),
    /** A digest of the code that decides pixels. Release 0.1.0 recorded none. */
    BUILD("build", "build"),
    /** In a show, as the scene of its {@link #SHOT} counts. */
    FRAME("frame", "frame number"),
    EYES("eyes", "choice of eyes"),
    FPS(FrameFile.FPS, "frame rate"),
    SEED("seed", "seed"),
    SAMPLES("samples", "sample count"),
    DEVICE("device", "kind of device"),
    TRAVERSAL("traversal", "traversal"),
    /** A hash of what the frame shows, its assets' contents included. */
    SCENE("sceneHash", "scene"),
    /** A hash of that and all else that decides its pixels, but for the build and the device. */
    SETTINGS("settingsHash", "settings"),
    /** A hash of the settings and the parts of the scene that have no keys, which a show's frames share. */
    SHOW("showHash", "scene or settings"),
    /** In a show: the name of the shot that has the most weight, shortened and in ASCII. */
    SHOT("shot", "shot"),
    /** In an EXR: a hash of what was traced, which is all that grading cannot change. */
    TRACE("traceHash", "tracing"),
    /** In an EXR that has glare: each shot's share. */
    GLARE("glare", "glare"),
    /** In degrees, unless it is 0. */
    TILT("tilt", "dome's tilt"),
    /** Of a fisheye in degrees, unless it is 180. */
    FOV("fov", "field of view");

    /** Those that decide no pixel, or only through another. */
    static final Set<StampKey> DESCRIPTIVE = Set.of(SHOW, SHOT, TRACE, GLARE, TILT, FOV);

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
            case SETTINGS ->
                "its sampling, film, bit depth, overlays, fade or slate differs, or a frame that it draws on";
            case SHOW ->
                "its scene or settings differ from those of most frames; after an edit, --scene can tell which are right";
            default ->
                "its " + words + " is " + (found.isEmpty() ? "unrecorded" : found) + ", not "
                        + (wanted.isEmpty() ? "unrecorded" : wanted);
        };
    }
}
