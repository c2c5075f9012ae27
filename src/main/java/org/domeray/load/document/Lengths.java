package org.domeray.load.document;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.ephemeris.Celestial;
import org.domeray.io.Decimals;

/** Reads a length with a unit, such as {@code 400 km}. */
public final class Lengths {
    private static final double PARSEC = Celestial.AU * 648_000 / Math.PI;

    private static final Pattern WITH_UNIT = Pattern.compile("(.*[\\d.])\\s*([a-zA-Z]+)");
    private static final Map<String, Double> METRES = Map.of(
            "mm",
            1e-3,
            "cm",
            1e-2,
            "m",
            1.0,
            "km",
            1e3,
            "au",
            Celestial.AU,
            "ly",
            9_460_730_472_580_800.0,
            "pc",
            PARSEC,
            "kpc",
            1e3 * PARSEC);

    private Lengths() {}

    /** In metres, or NaN if the text is no such length. A megametre must not pass for a millimetre. */
    public static double parse(String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        return parts.matches() && !parts.group(2).equals("Mm")
                ? Decimals.parse(parts.group(1), false)
                        * METRES.getOrDefault(parts.group(2).toLowerCase(Locale.ROOT), Double.NaN)
                : Double.NaN;
    }
}
