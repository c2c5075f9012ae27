package org.domeray.load.film;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.domeray.animation.Animated;
import org.domeray.color.Transfer;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.Film;

/** The {@code film} section. */
public final class FilmReader {
    private static final Range GAMMA = new Range(1, 4, "srgb, rec709, or a gamma from 1 to 4");

    private FilmReader() {}

    public static Animated<Film> read(Value section) {
        Fields fields = section.fields("exposure", "tone", "gamma", "alpha", "layers", "slate", "guides");
        boolean guides = fields.flag("guides", false);
        Animated<Double> exposure = fields.number("exposure", Range.between(-64, 64), 0);
        Film.ToneCurve tone = fields.choice("tone", Film.ToneCurve.NONE);
        Transfer transfer = fields.find("gamma").map(FilmReader::transfer).orElse(Transfer.SRGB);
        boolean alpha = fields.flag("alpha", false);
        Set<Aov> layers = fields.list("layers").stream()
                .map(layer -> layer.choice(Aov.class))
                .collect(Collectors.toUnmodifiableSet());
        return StaticSettings.within(
                time -> new Film(exposure.at(time), tone, transfer, alpha, layers, guides),
                new Film(StaticSettings.or(exposure, Double.NaN), tone, transfer, alpha, layers, guides),
                exposure);
    }

    public static Transfer transfer(Value value) {
        return switch (value.text(GAMMA.words()).toLowerCase(Locale.ROOT).replaceAll("[-. ]", "")) {
            case "srgb" -> Transfer.SRGB;
            case "rec709", "bt709" -> Transfer.REC709;
            default -> Transfer.plain(value.number(GAMMA));
        };
    }
}
