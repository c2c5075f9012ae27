package org.domeray.load.molecule;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.domeray.math.Vec3;
import org.joml.Matrix4dc;

/**
 * A molecule as its file has it, in angstroms: the first model, and the first of an atom's alternate locations.
 *
 * @param assemblies the biological ones, by their names
 */
record Structure(List<Atom> atoms, Map<String, List<Generator>> assemblies) {
    /** {@code asymId} is what an assembly names, and {@code chain} what the authors call a chain; in a PDB file they are one. */
    record Atom(Vec3 position, String element, String asymId, String chain, boolean water) {}

    /** A part of an assembly: some chains, under each of some symmetry operators. */
    record Generator(Set<String> asymIds, List<Matrix4dc> operators) {}

    static boolean isWater(String residue) {
        return Set.of("HOH", "DOD", "WAT", "H2O", "SOL", "TIP3", "TIP").contains(residue.toUpperCase(Locale.ROOT));
    }
}
