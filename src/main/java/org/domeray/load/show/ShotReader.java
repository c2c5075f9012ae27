package org.domeray.load.show;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.animation.FrameList;
import org.domeray.animation.Timecode;
import org.domeray.color.Transfer;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.NumberedFiles;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Setting;
import org.domeray.load.document.Value;
import org.domeray.load.film.FilmReader;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.scene.show.Shot;

/** One item of a show's {@code shots}. */
public final class ShotReader {
    private static final Range SECONDS = new Range(0, 1e6, "seconds from 0 to a million");

    public static final Section KEYS = new Section("shot");
    private static final Key<Value> SCENE =
            KEYS.key("scene", ValueType.FILE).help("Anything that `render` takes, but another show");
    private static final Key<Value> FRAMES = KEYS.key("frames", ValueType.FILE)
            .help(
                    "[Frames from elsewhere](shots.md#frames-from-elsewhere): numbered files with `####` for the digits, a movie, or a still");
    private static final Key<Double> LENGTH = KEYS.key("seconds", ValueType.number(SECONDS))
            .defaultInWords("the rest of `frames`; required for a scene or a still")
            .unit(Unit.SECONDS)
            .help("Its length with its dissolves, rounded to whole frames");
    private static final Key<Double> START = KEYS.key("start", ValueType.number(SECONDS))
            .byDefault(0)
            .unit(Unit.SECONDS)
            .help("Its own time at its first frame");
    private static final Key<Double> DISSOLVE = KEYS.key("dissolve", ValueType.number(SECONDS))
            .byDefault(0)
            .unit(Unit.SECONDS)
            .help(
                    "It begins this long before the last shot ends, and its share of the light rises linearly meanwhile. 0 is a cut");
    private static final Key<Double> FADE_IN = KEYS.key("fade_in", ValueType.number(SECONDS))
            .byDefault(0)
            .unit(Unit.SECONDS)
            .help("From black, which its first frame is");
    private static final Key<Double> FADE_OUT = KEYS.key("fade_out", ValueType.number(SECONDS))
            .byDefault(0)
            .unit(Unit.SECONDS)
            .help("To black, which its last frame is");
    private static final Key<Value> NAME = KEYS.key("name", ValueType.NAME)
            .defaultInWords("its file's, with `-2` for a second use")
            .help("For `--shot`, the shot list and the slate");
    private static final Key<Value> SET = KEYS.key("set", ValueType.raw(new Syntax.Settings()))
            .help("Changes to its scene, such as `{render.samples: 256}`");
    private static final Key<Transfer> GAMMA = KEYS.key("gamma", FilmReader.TRANSFER)
            .defaultInWords("as the files are tagged, or else `srgb`")
            .help("The transfer function of `frames`");

    public static final ValueType<List<Parameters>> LIST = ValueType.listOf(ValueType.section(KEYS));

    private final Parameters params;
    private final double fps;
    private final Assets assets;

    public ShotReader(Parameters params, double fps, Assets assets) {
        this.params = params;
        this.fps = fps;
        this.assets = assets;
        if (params.has(SCENE) == params.has(FRAMES)) {
            throw params.error("a shot needs just one of 'scene' and 'frames'");
        }
        if (params.has(SCENE) && params.has(GAMMA)) {
            throw params.at(GAMMA).error("this is only for 'frames'; the show's own is film.gamma");
        }
    }

    /** Empty for frames from elsewhere. */
    public Optional<Path> scene() {
        return params.find(SCENE).map(assets::locate);
    }

    /** Empty for a scene. */
    public Optional<OutsideFrames> outside() {
        return params.find(FRAMES).map(name -> new OutsideFrames(name, fps, params.find(GAMMA), assets));
    }

    /** The name of its file, to report a fault at. */
    public Value place() {
        return params.at(params.has(SCENE) ? SCENE : FRAMES);
    }

    public List<Setting> settings() {
        Fields fields = params.get(SET).fields();
        return fields.keys().stream()
                .map(key -> Setting.of(fields.key(key), fields.nodeOf(key)))
                .toList();
    }

    /** The number that its own scene gives its first frame. */
    private int ownFirst() {
        return (int) Math.min(params.get(START) * fps + 1e-6, FrameList.LAST_FRAME) + 1;
    }

    /** The seconds by which its start lies after that frame's time. */
    public double phase() {
        double late = params.get(START) - Timecode.seconds(ownFirst(), fps);
        return late * fps < 1e-6 ? 0 : late;
    }

    /**
     * Places it after the shots before it.
     *
     * @param available the number of its frames from elsewhere, unless they never end
     */
    public Shot after(List<Shot> before, OptionalInt available) {
        int first = before.isEmpty() ? 1 : before.get(before.size() - 1).last() + 1;
        int frames = length(available);
        if (first + frames - 1 > FrameList.MOST_FRAMES || ownFirst() + frames - 1 > FrameList.LAST_FRAME) {
            throw params.error("a show may have " + FrameList.MOST_FRAMES + " frames, and a scene's end at "
                    + FrameList.LAST_FRAME + "; shorten it, or lower 'start'");
        }
        int dissolve = within(DISSOLVE, frames, "the shot");
        if (dissolve > 0 && before.isEmpty()) {
            throw params.at(DISSOLVE).error("no shot comes before this one; for a start from black, write fade_in");
        }
        if (dissolve > 0) {
            Shot last = before.get(before.size() - 1);
            within(DISSOLVE, last.frames() - last.dissolve(), "'" + last.name() + "' after its own dissolve");
        }
        return new Shot(
                name(before),
                first - dissolve,
                frames,
                ownFirst(),
                dissolve,
                within(FADE_IN, frames, "the shot"),
                within(FADE_OUT, frames, "the shot"));
    }

    private int length(OptionalInt available) {
        if (!params.has(LENGTH) && available.isEmpty()) {
            throw params.error("the shot has no length; add 'seconds'");
        }
        int rest = available.orElse(Integer.MAX_VALUE) - (ownFirst() - 1);
        int frames = params.has(LENGTH) ? framesOf(LENGTH) : Math.max(rest, 1);
        if (frames == 0) {
            throw params.at(LENGTH).error("that is less than one frame; lengthen the shot, or remove it");
        }
        if (frames > rest) {
            throw place().error("the shot needs " + (ownFirst() - 1 + frames) + " frames, and '" + place().text("")
                    + "' has " + available.orElse(0) + "; restore the others, or lower 'seconds' or 'start'");
        }
        return frames;
    }

    private int framesOf(Key<Double> seconds) {
        return (int) Math.min(Math.round(params.get(seconds) * fps), FrameList.LAST_FRAME);
    }

    private int within(Key<Double> seconds, int most, String what) {
        if (framesOf(seconds) > most) {
            throw params.at(seconds)
                    .error("that is " + framesOf(seconds) + " frames, and " + what + " has " + most + "; shorten it");
        }
        return framesOf(seconds);
    }

    private String name(List<Shot> before) {
        Set<String> taken = before.stream().map(Shot::name).collect(Collectors.toSet());
        if (params.has(NAME)) {
            String name = params.get(NAME).text("a name").strip().replaceAll("\\s+", " ");
            if (taken.contains(name)) {
                throw params.at(NAME).error("an earlier shot is called '" + name + "' too; choose another name");
            }
            return name;
        }
        String stem = place().text("")
                .replaceFirst("(?s).*[/\\\\]", "")
                .replaceFirst("\\.[^.]*$", "")
                .replaceAll("[-_. ]*(" + NumberedFiles.DIGITS + "|\\{eye})", "");
        String own = stem.isBlank() ? "frames" : stem;
        return IntStream.rangeClosed(1, taken.size() + 1)
                .mapToObj(use -> use == 1 ? own : own + "-" + use)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }
}
