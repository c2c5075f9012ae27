package org.domeray.load.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a table says of one column. Each part may be empty.
 *
 * @param ucd its meaning, in the IVOA's Unified Content Descriptors, such as {@code pos.eq.ra;meta.main}
 */
public record TableColumn(String name, String unit, String ucd) {
    private static final Pattern IGNORED = Pattern.compile("^\\s*//|[\"#\\s\u00a0\u200b\ufeff]");
    private static final Pattern WITH_UNIT = Pattern.compile("(.+?)\\s*[(\\[]([^()\\[\\]]*)[)\\]][\"\\s]*");

    /** A name may end with its unit in brackets. */
    static TableColumn named(String name) {
        Matcher parts = WITH_UNIT.matcher(name);
        return new TableColumn(name, parts.matches() ? Units.bare(parts.group(2)) : "", "");
    }

    /** Keeps what it has where the new is empty. */
    TableColumn with(String newUnit, String newUcd) {
        return new TableColumn(
                name, Units.bare(newUnit).isEmpty() ? unit : Units.bare(newUnit), newUcd.isEmpty() ? ucd : newUcd);
    }

    /** The name without blanks, quotes and a unit. */
    public String bareName() {
        Matcher parts = WITH_UNIT.matcher(name);
        return IGNORED.matcher(parts.matches() ? parts.group(1) : name).replaceAll("");
    }

    /** That in lower case. Only a capital tells an absolute magnitude from an apparent one. */
    public String plainName() {
        String bare = bareName();
        return bare.equals("Mv") || bare.equals("M_V") ? "absmag" : bare.toLowerCase(Locale.ROOT);
    }

    public static String plain(String name) {
        return named(name).plainName();
    }
}
