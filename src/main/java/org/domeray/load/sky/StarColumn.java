package org.domeray.load.sky;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.load.table.Table;
import org.domeray.load.table.TableColumn;

/** What a column of a star table may be taken for, and the names under which the archives have it, the likeliest first. */
enum StarColumn {
    RA(
            "right ascension",
            "pos.eq.ra",
            "ra_deg radeg ra_icrs _raj2000 ra_h ra_hours rahours ra raj2000 rightascension right_ascension"
                    + " ra_d raicrs _ra.icrs ramdeg _ra rahms ra2000 ra_j2000 coord1"),
    DEC(
            "declination",
            "pos.eq.dec",
            "dec_deg dedeg decdeg de_icrs _dej2000 dec de dej2000 decj2000 declination"
                    + " dec_d deicrs _de.icrs demdeg _de dedms de2000 dec2000 dec_j2000 coord1"),
    GLON("galactic longitude", "pos.galactic.lon", "glon _glon l"),
    GLAT("galactic latitude", "pos.galactic.lat", "glat _glat b"),
    X("x, toward 0h or the galaxy's centre", "", "x"),
    Y("y", "", "y"),
    Z("z, toward the north pole", "", "z"),
    MAG(
            "apparent magnitude",
            "phot.mag;em.opt.v",
            "mag Vmag mv appmag magnitude phot_g_mean_mag Gmag flux_v magv v_mag mag_v V Hpmag VTmag flux_g magg G"),
    ABSMAG("absolute magnitude", "", "absmag"),
    LUM("luminosity", "", "lum"),
    BV("colour index B-V", "phot.color;em.opt.b;em.opt.v", "ci bv b-v b_v colorb_v colorindex color_index"),
    BP_RP("Gaia colour index BP-RP", "", "bp_rp bp-rp"),
    DIST("distance", "", "dist distance dist_pc distance_pc dist_kpc distance_kpc dist_ly distance_ly"),
    PARALLAX("parallax", "pos.parallax", "parallax plx plx_value");

    /** Positions of an older equinox have the same UCD. */
    private static final Pattern OLD_EQUINOX = Pattern.compile("1[89]\\d\\d");

    private static final Pattern SKY_COORD = Pattern.compile("\\w+\\.(ra|dec|l|b|distance)");

    private final String words;
    private final String ucd;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    StarColumn(String words, String ucd, String names) {
        this.words = words;
        this.ucd = ucd;
        this.names = List.of(names.split(" ", -1));
    }

    String words() {
        return words;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** By its name; or as a part of one of astropy's SkyCoord columns; or by its UCD. */
    int in(Table table) {
        int named = table.column(names.stream()
                .filter(name -> table.matching(column -> isCalled(column, name)).length > 0)
                .toArray(String[]::new));
        return named >= 0
                ? named
                : Stream.<Predicate<TableColumn>>of(
                                this::isPartOfSkyCoord,
                                column -> hasUcd(column) && column.ucd().contains("meta.main"),
                                this::hasUcd)
                        .flatMapToInt(test -> Arrays.stream(table.matching(test)))
                        .findFirst()
                        .orElse(-1);
    }

    boolean isAmong(List<TableColumn> columns) {
        return columns.stream()
                .anyMatch(column -> names.stream().anyMatch(name -> isCalled(column, name))
                        || isPartOfSkyCoord(column)
                        || hasUcd(column));
    }

    /** A filter's letter is a capital: a small v may be a velocity. SIMBAD says in brackets which frame its coordinates are in. */
    private boolean isCalled(TableColumn column, String name) {
        return (name.length() == 1 && this == MAG)
                ? column.bareName().equals(name)
                : column.plainName().equalsIgnoreCase(name)
                        && !(name.equals("coord1") && !column.unit().matches("(?i)ICRS.*|FK5.*"));
    }

    private boolean isPartOfSkyCoord(TableColumn column) {
        Matcher part = SKY_COORD.matcher(column.plainName());
        return part.matches() && names.contains(part.group(1));
    }

    private boolean hasUcd(TableColumn column) {
        return !ucd.isEmpty()
                && column.ucd().toLowerCase(Locale.ROOT).startsWith(ucd)
                && !OLD_EQUINOX.matcher(column.name()).find();
    }
}
