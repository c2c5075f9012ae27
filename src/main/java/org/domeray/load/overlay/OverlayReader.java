package org.domeray.load.overlay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.animation.Keyframes;
import org.domeray.image.footage.Footage;
import org.domeray.image.read.PictureUse;
import org.domeray.image.text.Font;
import org.domeray.image.text.TextBlock;
import org.domeray.io.TextFile;
import org.domeray.load.animation.AnimatedTypes;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.FootageFiles;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.math.Vec3;
import org.domeray.scene.overlay.Overlay;

/** The {@code overlays} of a scene or a show. One that is not seen at a time is not in the list. */
public final class OverlayReader {
    private static final Range SIDE = Range.aboveZeroUpTo(170);
    private static final Range SECONDS = new Range(0, 1e9, "seconds from 0 on");
    private static final Syntax WORDS = new Syntax.Text("text", true);
    private static final int MAX_TEXT_BYTES = 1 << 20;

    public static final Section KEYS = new Section("overlay");

    private static final Key<Value> TEXT =
            KEYS.key("text", ValueType.raw(WORDS)).help("One or more lines, in any script that the font has");
    private static final Key<Value> PICTURE = KEYS.key("picture", ValueType.FILE)
            .help("A still, a numbered sequence with `####` for the digits, or a movie");
    private static final Key<Value> CREDITS = KEYS.key(
                    "credits", ValueType.raw(Syntax.either(ValueType.FILE.syntax(), new Syntax.ListOf(WORDS))))
            .help("A text file, or a list of lines, that rolls up through the card in `seconds`");
    private static final Key<Value> SUBTITLES =
            KEYS.key("subtitles", ValueType.FILE).help("An SRT file. Its times count from `start`");
    private static final Key<Animated<Double>> AZIMUTH = KEYS.key("azimuth", AnimatedTypes.animatedNumber(Range.ANY))
            .byDefault(0)
            .unit(Unit.DEGREES)
            .help("Of its middle, from the dome's front to the right");
    private static final Key<Animated<Double>> ALTITUDE = KEYS.key(
                    "altitude", AnimatedTypes.animatedNumber(Range.between(-90, 90)))
            .byDefault(35)
            .defaultInWords("15 for subtitles")
            .unit(Unit.DEGREES)
            .help("Of its middle, up from the rim of a 180-degree dome");
    private static final Key<Animated<Double>> WIDTH = KEYS.key("width", AnimatedTypes.animatedNumber(SIDE))
            .defaultInWords("40 for a picture without a `height`, and 80 for subtitles")
            .unit(Unit.DEGREES)
            .help("Of a picture. Lines of text that would be wider at time 0 are broken");
    private static final Key<Animated<Double>> HEIGHT = KEYS.key("height", AnimatedTypes.animatedNumber(SIDE))
            .defaultInWords("by a picture's shape; 6 for text, and 3.5 for credits and subtitles")
            .unit(Unit.DEGREES)
            .help("Of a picture, or of one line of text");
    private static final Key<Animated<Double>> DISTANCE = KEYS.key(
                    "distance", AnimatedTypes.animatedNumber(Range.DISTANCE))
            .defaultInWords("on the screen, alike in both eyes")
            .help("Its [depth in stereo](overlays.md#stereo)");
    private static final Key<Animated<Vec3>> COLOR = KEYS.key("color", AnimatedTypes.animatedTriple(Range.UNIT))
            .byDefault(1)
            .help("Of the letters, as linear RGB on the display. It multiplies a picture");
    private static final Key<Animated<Double>> OPACITY = KEYS.key("opacity", AnimatedTypes.animatedNumber(Range.UNIT))
            .byDefault(1)
            .help("0 hides it");
    private static final Key<Double> START = KEYS.key("start", ValueType.number(Range.ANY))
            .byDefault(0)
            .unit(Unit.SECONDS)
            .help("When it appears, and a movie or a sequence begins");
    private static final Key<Double> LENGTH = KEYS.key("seconds", ValueType.number(Range.POSITIVE))
            .defaultInWords("a movie's or a sequence's length, or else for ever; required for credits")
            .help("How long it stays. A movie's last frame is held");
    private static final Key<Double> FADE = KEYS.key("fade", ValueType.number(SECONDS))
            .byDefault(0)
            .unit(Unit.SECONDS)
            .help("Over which it fades in, and out again");
    private static final Key<Double> RATE = KEYS.key("rate", ValueType.number(Range.aboveZeroUpTo(1_000_000)))
            .defaultInWords("`render.fps`")
            .help("A sequence's files a second");
    private static final Key<Value> FONT =
            KEYS.key("font", ValueType.FILE).defaultInWords("DejaVu Sans").help("A TrueType or OpenType file");
    private static final Key<TextBlock.Align> ALIGN = KEYS.key("align", ValueType.choice(TextBlock.Align.class))
            .byDefault(TextBlock.Align.CENTER)
            .help("Of the lines with each other");
    private static final Key<Double> OUTLINE = KEYS.key("outline", ValueType.number(Range.UNIT))
            .byDefault(0)
            .defaultInWords("1 for subtitles")
            .help("The opacity of a dark edge around the letters");
    private static final Key<Double> WINDOW = KEYS.key("window", ValueType.number(SIDE))
            .byDefault(45)
            .unit(Unit.DEGREES)
            .help("The height of the card through which credits roll");

    public static final ValueType<List<Parameters>> LIST = ValueType.listOf(ValueType.section(KEYS));

    private final Parameters params;
    private final Assets assets;
    private final double start;
    private double seconds;

    private OverlayReader(Parameters params, Assets assets) {
        this.params = params;
        this.assets = assets;
        start = params.get(START);
        seconds = params.getOr(LENGTH, Double.POSITIVE_INFINITY);
    }

    public static Animated<List<Overlay>> readAll(List<Parameters> overlays, double fps, Assets assets) {
        List<Animated<Optional<Overlay>>> all = overlays.stream()
                .map(params -> new OverlayReader(params, assets).read(fps))
                .toList();
        return Animated.derived(
                time -> all.stream()
                        .flatMap(overlay -> overlay.at(time).stream())
                        .toList(),
                all);
    }

    private Animated<Optional<Overlay>> read(double fps) {
        if (Stream.of(TEXT, PICTURE, CREDITS, SUBTITLES).filter(params::has).count() != 1) {
            throw params.error("an overlay needs just one of text, picture, credits and subtitles");
        }
        refuseUnless(!params.has(PICTURE), "text", FONT, ALIGN, OUTLINE);
        refuseUnless(params.has(PICTURE), "a sequence of pictures", RATE);
        refuseUnless(params.has(CREDITS), "credits", WINDOW);
        Animated<Optional<Overlay.Content>> content =
                params.has(PICTURE) ? picture(fps) : params.has(SUBTITLES) ? subtitles() : text();
        Animated<Double> azimuth = params.get(AZIMUTH);
        Animated<Double> altitude =
                params.has(SUBTITLES) ? params.getOr(ALTITUDE, Animated.constant(15.0)) : params.get(ALTITUDE);
        Animated<Double> distance = params.getOr(DISTANCE, Animated.constant(0.0));
        Animated<Vec3> color = params.get(COLOR);
        Animated<Double> opacity = params.get(OPACITY);
        Animated<Double> presence = presence(params.get(FADE));
        return params.derive(
                time -> {
                    double seen = opacity.at(time) * presence.at(time);
                    return seen > 0
                            ? content.at(time)
                                    .map(shown -> new Overlay(
                                            shown,
                                            azimuth.at(time),
                                            altitude.at(time),
                                            distance.at(time),
                                            color.at(time),
                                            seen))
                            : Optional.empty();
                },
                content,
                presence);
    }

    private void refuseUnless(boolean fits, String kind, Key<?>... keys) {
        for (Key<?> key : keys) {
            if (!fits && params.has(key)) {
                throw params.at(key).error("this is only for " + kind + "; remove it");
            }
        }
    }

    /** One without times is there before time 0 too, as a scene is. */
    private Animated<Double> presence(double fade) {
        double length = seconds;
        return start == 0 && length == Double.POSITIVE_INFINITY && fade == 0
                ? Animated.constant(1.0)
                : time -> {
                    double since = time - start;
                    boolean within = since + Keyframes.STEP_SLACK >= 0 && since + Keyframes.STEP_SLACK < length;
                    return !within ? 0 : fade == 0 ? 1 : rounded(Math.min(Math.min(since, length - since) / fade, 1));
                };
    }

    /** So that moving an overlay by whole frames changes no frame's hash. */
    private static double rounded(double part) {
        return Math.rint(part * 0x1p24) / 0x1p24;
    }

    private Animated<Optional<Overlay.Content>> picture(double fps) {
        Value name = params.get(PICTURE);
        Footage footage = FootageFiles.open(name, params.getOr(RATE, fps), PictureUse.RADIANCE, assets);
        if (!assets.isDry()) {
            // This refuses what is no picture, before the first frame.
            footage.picture(0);
        }
        seconds = params.has(LENGTH) ? seconds : footage.seconds();
        Animated<Double> height = params.getOr(HEIGHT, Animated.constant(0.0));
        Animated<Double> width = params.getOr(WIDTH, Animated.constant(params.has(HEIGHT) ? 0.0 : 40.0));
        Animated<Integer> index = footage.seconds() == Double.POSITIVE_INFINITY
                ? Animated.constant(0)
                : time -> footage.indexAt(time - start);
        params.dependOn(new Footage.Frame(footage, 0));
        return Animated.derived(
                time -> Optional.of(new Overlay.Picture(
                        new Footage.Frame(footage, index.at(time)), width.at(time), height.at(time))),
                index,
                width,
                height);
    }

    private Animated<Double> lineHeight() {
        return params.getOr(HEIGHT, Animated.constant(params.has(TEXT) ? 6.0 : 3.5));
    }

    /** Makes blocks in its style. */
    private Function<String, TextBlock> setter(Font font) {
        double width = params.getOr(WIDTH, Animated.constant(params.has(SUBTITLES) ? 80.0 : 0.0))
                .at(0);
        double wrap = width == 0
                ? Double.POSITIVE_INFINITY
                : StrictMath.tan(Math.toRadians(width) / 2)
                        / StrictMath.tan(Math.toRadians(lineHeight().at(0)) / 2);
        TextBlock.Align align = params.get(ALIGN);
        return text -> new TextBlock(font, text, wrap, align);
    }

    private Animated<Optional<Overlay.Content>> text() {
        boolean rolls = params.has(CREDITS);
        if (rolls && !params.has(LENGTH)) {
            throw params.error("credits need 'seconds', the time in which they roll by");
        }
        Value place = params.at(rolls ? CREDITS : TEXT);
        String text = (rolls ? creditsOf(place) : place.text("the text")).stripTrailing();
        Font font = assets.fonts().of(params.find(FONT));
        try {
            font.set(text, Double.POSITIVE_INFINITY);
        } catch (IOException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
        TextBlock block = params.dependOn(setter(font).apply(text));
        Animated<Double> height = lineHeight();
        double outline = params.get(OUTLINE);
        double window = rolls ? params.get(WINDOW) : 0;
        Animated<Double> rolled = rolls ? time -> rounded((time - start) / seconds) : Animated.constant(0.0);
        return Animated.derived(
                time -> Optional.of(new Overlay.Text(block, height.at(time), outline, window, rolled.at(time))),
                height,
                rolled);
    }

    private String creditsOf(Value credits) {
        if (credits.isList()) {
            return credits.items().stream()
                    .map(line -> line.isNull() ? "" : line.text("a line of text"))
                    .collect(Collectors.joining("\n"));
        }
        return Assets.reading(credits, () -> {
            Path file = assets.locate(credits);
            if (Files.size(file) > MAX_TEXT_BYTES) {
                throw new IOException("credits may have " + (MAX_TEXT_BYTES >> 20) + " MiB. Name a plain text file");
            }
            String text = TextFile.read(file);
            if (text.indexOf(TextFile.UNREADABLE) >= 0) {
                throw new IOException("it is in an unknown code page. Save it as UTF-8");
            }
            if (text.isBlank()) {
                throw new IOException("it is empty. Save the credits in it, as plain text");
            }
            return text.lines().collect(Collectors.joining("\n"));
        });
    }

    private Animated<Optional<Overlay.Content>> subtitles() {
        Value file = params.get(SUBTITLES);
        Subtitles subtitles = Assets.reading(file, () -> Subtitles.read(assets.locate(file)));
        Font font = assets.fonts().of(params.find(FONT));
        Set<Integer> known = new HashSet<>();
        for (Subtitles.Cue cue : subtitles.cues()) {
            try {
                if (known.addAll(cue.text().codePoints().boxed().toList())) {
                    font.requireGlyphs(cue.text());
                }
            } catch (IOException e) {
                throw cue.place().error(String.valueOf(e.getMessage()));
            }
        }
        Function<String, TextBlock> setter = setter(font);
        params.dependOn(
                setter.apply(subtitles.cues().stream().map(Subtitles.Cue::text).collect(Collectors.joining("\n"))));
        Map<String, TextBlock> blocks = new ConcurrentHashMap<>();
        Animated<Double> height = lineHeight();
        double outline = params.getOr(OUTLINE, 1.0);
        return time -> Optional.of(subtitles.at(time - start))
                .filter(text -> !text.isEmpty())
                .map(text -> new Overlay.Text(blocks.computeIfAbsent(text, setter), height.at(time), outline, 0, 0));
    }
}
