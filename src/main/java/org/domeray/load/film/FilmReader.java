package org.domeray.load.film;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.key.ValueType.FLAG;
import static org.domeray.load.key.ValueType.choice;
import static org.domeray.load.key.ValueType.listOf;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.domeray.animation.Animated;
import org.domeray.color.Transfer;
import org.domeray.load.document.Node;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.Film;

/** The {@code film} section. */
public final class FilmReader {
    private static final Range GAMMAS = new Range(1, 4, "srgb, rec709, or a gamma from 1 to 4");
    public static final ValueType<Transfer> TRANSFER = new ValueType<>(
            Syntax.either(
                    new Syntax.Choice(List.of("srgb", "rec709")), new Syntax.Real(GAMMAS), new Syntax.Text("", false)),
            FilmReader::transfer);

    private static final String AUTO = "auto";
    private static final ValueType<Animated<Double>> STOPS =
            animatedNumber(new Range(-64, 64, "a number from -64 to 64"));
    private static final ValueType<Animated<Double>> STOPS_OR_AUTO = new ValueType<>(
            Syntax.either(STOPS.syntax(), new Syntax.Choice(List.of(AUTO))),
            value -> isAuto(value) ? Animated.constant(0.0) : STOPS.read(value));

    public static final Section KEYS = new Section("film");
    private static final Key<Animated<Double>> EXPOSURE = KEYS.key("exposure", STOPS_OR_AUTO)
            .byDefault(0)
            .unit(Unit.STOPS)
            .help(
                    "Each stop (EV) doubles the light. `auto` [follows the sunlight](solar-system.md#exposure), twilight and eclipses");
    private static final Key<Animated<Double>> COMPENSATION = KEYS.key("compensation", STOPS)
            .byDefault(0)
            .unit(Unit.STOPS)
            .help("Exposure compensation, which is added to `exposure`");
    private static final Key<Animated<Double>> GLARE = KEYS.key(
                    "glare", animatedNumber(new Range(0, 0.5, "a number from 0 to 0.5")))
            .byDefault(0)
            .help("[Glare](film.md#glare), or bloom: the share of the light that is spread. 0.02 suits most scenes");
    private static final Key<Film.ToneCurve> TONE = KEYS.key("tone", choice(Film.ToneCurve.class))
            .byDefault(Film.ToneCurve.NONE)
            .help(
                    "The tone mapping. `filmic` rolls highlights off, and keeps middle grey. `agx`, as in Blender, also fades bright colours to white");
    private static final Key<Transfer> GAMMA =
            KEYS.key("gamma", TRANSFER).byDefault("srgb").help("The transfer function. It is tagged in the file");
    private static final Key<Boolean> ALPHA = KEYS.key("alpha", FLAG)
            .byDefault(false)
            .help("A transparent background: leaves out the sky and the stars, and stores the objects' coverage");
    private static final Key<List<Aov>> LAYERS = KEYS.key("layers", listOf(choice(Aov.class)))
            .defaultInWords("none")
            .help("The [AOVs, or render passes](film.md#layers-or-aovs), that an EXR holds beside the colour");
    public static final Key<Boolean> SLATE = KEYS.key("slate", FLAG)
            .byDefault(false)
            .help(
                    "Writes the [slate](delivery.md#the-slate-and-the-metadata) in a corner of each frame, as `--slate` does");
    private static final Key<Boolean> GUIDES =
            KEYS.key("guides", FLAG).byDefault(false).help("Draws the [guides](camera.md#guides), as `--guides` does");

    private FilmReader() {}

    private static boolean isAuto(Value exposure) {
        return exposure.node() instanceof Node.Scalar scalar && scalar.text().equalsIgnoreCase(AUTO);
    }

    /** The place of {@code exposure: auto}, if the film has that. */
    public static Optional<Value> autoExposure(Parameters params) {
        return Optional.of(params.at(EXPOSURE)).filter(FilmReader::isAuto);
    }

    /** An automatic exposure is still to be added. */
    public static Animated<Film> read(Parameters params) {
        Animated<Double> own = params.get(EXPOSURE);
        Animated<Double> compensation = params.get(COMPENSATION);
        Animated<Double> exposure = params.has(COMPENSATION)
                ? Animated.derived(time -> own.at(time) + compensation.at(time), own, compensation)
                : own;
        Animated<Double> glare = params.get(GLARE);
        Film.ToneCurve tone = params.get(TONE);
        Transfer transfer = params.get(GAMMA);
        boolean alpha = params.get(ALPHA);
        Set<Aov> layers = Set.copyOf(params.get(LAYERS));
        boolean guides = params.get(GUIDES);
        return StaticSettings.derive(
                time -> new Film(exposure.at(time), tone, transfer, alpha, layers, guides, glare.at(time), false),
                new Film(
                        StaticSettings.valueOr(exposure, Double.NaN),
                        tone,
                        transfer,
                        alpha,
                        layers,
                        guides,
                        StaticSettings.valueOr(glare, Double.NaN),
                        false),
                exposure,
                glare);
    }

    public static Transfer transfer(Value value) {
        return switch (value.text(GAMMAS.words()).toLowerCase(Locale.ROOT).replaceAll("[-. ]", "")) {
            case "srgb" -> Transfer.SRGB;
            case "rec709", "bt709" -> Transfer.REC709;
            default -> Transfer.plain(value.number(GAMMAS));
        };
    }
}
