package org.domeray.load.molecule;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.domeray.math.Vec3;
import org.joml.Matrix4dc;

/**
 * A molecule as its file has it, in angstroms: the first model, and the first of an atom's alternate locations.
 *
 * @param assemblies the biological ones, by their names
 */
record Structure(List<Atom> atoms, Map<String, List<Generator>> assemblies) {
    private static final Pattern WATER =
            Pattern.compile("(?i)HOH|DOD|WAT|H2O|SOL|TIP[345]?P?|T[345]P|TP[345]|SPCE?|OPC3?|SWM4|HO[45]");

    /** {@code asymId} is what an assembly names, and {@code chain} what the authors call a chain; in a PDB file they are one. */
    record Atom(Vec3 position, String element, String asymId, String chain, boolean water) {}

    /** A part of an assembly: some chains, under each of some symmetry operators. */
    record Generator(Set<String> asymIds, List<Matrix4dc> operators) {}

    static boolean isWater(String residue) {
        return WATER.matcher(residue).matches();
    }
}
