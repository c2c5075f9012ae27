package org.domeray.load.table;

import java.util.Locale;
import java.util.Map;
import org.domeray.load.document.Lengths;

/** The units of columns, as astronomy's archives and astropy write them. */
public final class Units {
    private static final Map<String, String> SYMBOLS = Map.of(
            "parsec",
            "pc",
            "kiloparsec",
            "kpc",
            "lyr",
            "ly",
            "lightyear",
            "ly",
            "light-year",
            "ly",
            "metre",
            "m",
            "meter",
            "m");

    private Units() {}

    /** Without the quotes or brackets around it. Dashes stand for none. */
    static String bare(String unit) {
        return unit.replaceAll("^[\\s\"'(\\[]+|[\\s\"')\\]]+$", "").replaceFirst("^-+$", "");
    }

    /** NaN if it is no angle. */
    public static double degrees(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "deg", "degree", "degrees", "\u00b0", "d:m:s", "dms" -> 1;
            case "h", "hr", "hour", "hours", "hourangle", "h:m:s", "hms", "h:m" -> 15;
            case "rad", "radian", "radians" -> Math.toDegrees(1);
            case "arcmin", "arcm", "amin" -> 1 / 60.0;
            case "arcsec", "arcs", "asec" -> 1 / 3600.0;
            case "mas", "milliarcsec" -> 1 / 3.6e6;
            case "uas", "\u00b5as", "\u03bcas" -> 1 / 3.6e9;
            default -> Double.NaN;
        };
    }

    /** NaN if it is no length. */
    public static double metres(String unit) {
        String word = unit.toLowerCase(Locale.ROOT).replaceAll(" |s$", "");
        return word.equals("mpc")
                ? Lengths.parse("1000 kpc")
                : Lengths.parse("1 " + SYMBOLS.getOrDefault(word, unit.length() > 3 ? word : unit));
    }

    /** Whether a word can only be a unit, so that a row of them is no row of values. */
    static boolean isKnown(String unit) {
        return !Double.isNaN(degrees(unit)) || !Double.isNaN(metres(unit)) || unit.equalsIgnoreCase("mag");
    }
}
