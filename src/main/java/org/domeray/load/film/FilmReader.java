package org.domeray.load.film;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.key.ValueType.FLAG;
import static org.domeray.load.key.ValueType.choice;
import static org.domeray.load.key.ValueType.listOf;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.domeray.animation.Animated;
import org.domeray.color.Transfer;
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
    private static final ValueType<Transfer> TRANSFER = new ValueType<>(
            Syntax.either(
                    new Syntax.Choice(List.of("srgb", "rec709")), new Syntax.Real(GAMMAS), new Syntax.Text("", false)),
            FilmReader::transfer);

    public static final Section KEYS = new Section("film");
    private static final Key<Animated<Double>> EXPOSURE = KEYS.key("exposure", animatedNumber(Range.between(-64, 64)))
            .byDefault(0)
            .unit(Unit.STOPS)
            .help("Exposure compensation (EV). Each stop doubles the light");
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
            .help("Writes the [slate](show.md#deliver) in a corner of each frame, as `--slate` does");
    private static final Key<Boolean> GUIDES =
            KEYS.key("guides", FLAG).byDefault(false).help("Draws the [guides](camera.md#guides), as `--guides` does");

    private FilmReader() {}

    public static Animated<Film> read(Parameters params) {
        Animated<Double> exposure = params.get(EXPOSURE);
        Film.ToneCurve tone = params.get(TONE);
        Transfer transfer = params.get(GAMMA);
        boolean alpha = params.get(ALPHA);
        Set<Aov> layers = Set.copyOf(params.get(LAYERS));
        boolean guides = params.get(GUIDES);
        return StaticSettings.derive(
                time -> new Film(exposure.at(time), tone, transfer, alpha, layers, guides),
                new Film(StaticSettings.valueOr(exposure, Double.NaN), tone, transfer, alpha, layers, guides),
                exposure);
    }

    public static Transfer transfer(Value value) {
        return switch (value.text(GAMMAS.words()).toLowerCase(Locale.ROOT).replaceAll("[-. ]", "")) {
            case "srgb" -> Transfer.SRGB;
            case "rec709", "bt709" -> Transfer.REC709;
            default -> Transfer.plain(value.number(GAMMAS));
        };
    }
}
