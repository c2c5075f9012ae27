package org.domeray.load.molecule;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The elements of atoms in files that give none, as GROMACS, CHARMM and AMBER write them. */
final class AtomNames {
    private static final Set<String> SYMBOLS =
            Set.of(("H D HE LI BE B C N O F NE NA MG AL SI P S CL AR K CA SC TI V CR MN FE CO NI CU ZN GA GE AS SE"
                            + " BR KR RB SR Y ZR NB MO TC RU RH PD AG CD IN SN SB TE I XE CS BA LA CE PR ND PM SM EU GD TB DY HO ER TM YB LU HF TA W RE"
                            + " OS IR PT AU HG TL PB BI PO AT RN FR RA AC TH PA U NP PU AM CM BK CF")
                    .split(" ", -1));

    private static final Map<String, String> CHARMM_IONS = Map.of(
            "LIT", "LI", "SOD", "NA", "POT", "K", "RUB", "RB", "CES", "CS", "CAL", "CA", "BAR", "BA", "CLA", "CL",
            "IOD", "I");

    /** No force field calls a carbon, a nitrogen or the like by a name that starts so. */
    private static final Pattern TWO_LETTERS = Pattern.compile("(CL|BR|FE|ZN|MG|MN|SE|SI|CU|NI|LI)[\\d+-]*");

    /** A water's charge site, a lone pair, GROMACS' dummy masses, a Drude particle, or a membrane's marker. */
    private static final Pattern MASSLESS =
            Pattern.compile("M|MW\\d?|OM|EPW?\\d?|LP\\w*|M[CN][A-Z]*\\d+[A-Z]?|D[CNOS]\\w*|DUM");

    private AtomNames() {}

    static boolean isElement(String symbol) {
        return SYMBOLS.contains(symbol.toUpperCase(Locale.ROOT));
    }

    /**
     * In capitals. Empty for a massless site, which is no atom.
     *
     * @param symbol what the file has for the element, which may be nothing
     * @param name without blanks
     * @param mayStartWithSymbol whether the name is a ligand's, and starts where the PDB format puts a symbol of two letters
     */
    static Optional<String> elementOf(String symbol, String name, String residue, boolean mayStartWithSymbol) {
        if (isElement(symbol)) {
            return Optional.of(symbol.toUpperCase(Locale.ROOT));
        }
        // An unknown atom's symbol is X, and a massless site's is whatever its program likes.
        return fromName(name, residue, mayStartWithSymbol).map(guess -> symbol.equals("X") ? symbol : guess);
    }

    private static Optional<String> fromName(String name, String residue, boolean mayStartWithSymbol) {
        String upper = name.toUpperCase(Locale.ROOT);
        String letters = upper.replaceAll("[^A-Z]", "");
        String ion = CHARMM_IONS.getOrDefault(letters, letters);
        String group = residue.toUpperCase(Locale.ROOT).replaceAll("[^A-Z]", "");
        if (isElement(ion) && (group.equals(ion) || group.equals(letters) || group.equals("ION"))) {
            return Optional.of(ion);
        }
        if (MASSLESS.matcher(upper).matches() && !(mayStartWithSymbol && isElement(letters))) {
            return Optional.empty();
        }
        boolean two = letters.length() > 1
                && isElement(letters.substring(0, 2))
                && (TWO_LETTERS.matcher(upper).matches()
                        || name.matches("[A-Z][a-z][\\d+-]*")
                        || (mayStartWithSymbol && name.length() < 4));
        return Optional.of(letters.concat("X").substring(0, two ? 2 : 1));
    }

    /** Of a crystal's label or type, such as Na1 or O2-. */
    static String leadingSymbol(String label) {
        String letters = label.toUpperCase(Locale.ROOT).replaceFirst("[^A-Z].*", "") + "XX";
        return letters.substring(0, isElement(letters.substring(0, 2)) ? 2 : 1);
    }
}
