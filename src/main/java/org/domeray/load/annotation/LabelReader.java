package org.domeray.load.annotation;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.domeray.animation.Animated;
import org.domeray.image.Bitmap;
import org.domeray.image.text.Font;
import org.domeray.load.animation.AnimatedTypes;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.annotation.Annotation;
import org.domeray.scene.annotation.Lettering;
import org.domeray.scene.annotation.Stroke;

/** The style of labels, and an object's {@code label}. */
public final class LabelReader {
    public static final Section STYLE_KEYS = new Section("label_style");
    private static final Key<Animated<Double>> HEIGHT = STYLE_KEYS
            .key("height", AnimatedTypes.animatedNumber(Range.between(0, 20)))
            .byDefault(2)
            .unit(Unit.DEGREES)
            .help("Of a line of text. Capitals are about 0.6 of that");
    private static final Key<Animated<Vec3>> COLOR = STYLE_KEYS
            .key("color", AnimatedTypes.animatedTriple(Range.UNIT))
            .byDefault(0.6)
            .help("Linear RGB, as the display shows it");
    private static final Key<Animated<Double>> OPACITY = STYLE_KEYS
            .key("opacity", AnimatedTypes.animatedNumber(Range.UNIT))
            .byDefault(1)
            .help("Fades it");
    private static final Key<Value> FONT = STYLE_KEYS
            .key("font", ValueType.FILE)
            .defaultInWords("DejaVu Sans")
            .help("A TrueType or OpenType font. Of a collection, the first is taken");

    private static final Syntax WORDS = new Syntax.Text("text", true);
    private static final Section KEYS = new Section("label");
    private static final Key<Value> TEXT =
            KEYS.key("text", ValueType.raw(WORDS)).required().help("One line, in any script that the font has");

    static {
        KEYS.include(STYLE_KEYS);
    }

    /** Its text alone, its keys, or a switch. */
    public static final ValueType<Value> TYPE =
            ValueType.raw(Syntax.either(WORDS, ValueType.FLAG.syntax(), new Syntax.Mapping(KEYS)));

    /** Some texts in one style. */
    public record Labels(List<Lettering> texts, Animated<Stroke> stroke) {}

    private LabelReader() {}

    /**
     * One label, of the {@link #TYPE}. Empty for {@code false}.
     *
     * @param name the text for {@code true}, if its subject has a name
     * @param usual the style of a label that is only a text
     */
    public static Optional<Labels> read(Value label, Optional<String> name, Optional<Parameters> usual, Assets assets) {
        Parameters params =
                label.isMapping() ? KEYS.read(label) : usual.orElseGet(() -> STYLE_KEYS.read(label.orEmptyMapping()));
        Value text = label.isMapping() ? params.get(TEXT) : label;
        String words = text.text("the label's text").strip();
        if (!label.isMapping() && words.equalsIgnoreCase("false")) {
            return Optional.empty();
        }
        if (!label.isMapping() && words.equalsIgnoreCase("true")) {
            words = name.orElseThrow(() -> label.error("the object has no 'name' to show; write the label's text"));
        }
        return Optional.of(read(params, List.of(words), text, assets));
    }

    /** From a section that has the {@link #STYLE_KEYS}. A missing glyph is reported at {@code place}. */
    public static Labels read(Parameters given, List<String> texts, Value place, Assets assets) {
        Parameters params = given.branch();
        Font font = assets.fonts().of(params.branch().find(FONT));
        List<Bitmap> inks;
        try {
            inks = font.draw(texts);
        } catch (IOException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
        List<Lettering> drawn = params.dependOn(IntStream.range(0, texts.size())
                .mapToObj(i -> new Lettering(texts.get(i), font.digest(), inks.get(i)))
                .toList());
        Animated<Double> height = params.get(HEIGHT);
        Animated<Vec3> color = params.get(COLOR);
        Animated<Double> opacity = params.get(OPACITY);
        return new Labels(drawn, params.derive(time -> new Stroke(height.at(time), color.at(time), opacity.at(time))));
    }

    /** A label over the middle of some contents. */
    public static Animated<Contents> over(Animated<Contents> subject, Labels label) {
        return Animated.derived(
                time -> {
                    Box box = subject.at(time).bounds();
                    Vec3 half = box.isEmpty() ? Vec3.ZERO : box.high().minus(box.centre());
                    return Contents.ofAnnotations(List.of(new Annotation.Label(
                            label.texts.get(0),
                            box.isEmpty() ? Vec3.ZERO : box.centre(),
                            half.maxComponent(),
                            0,
                            false,
                            label.stroke.at(time))));
                },
                subject,
                label.stroke,
                Animated.constant(label.texts));
    }
}
