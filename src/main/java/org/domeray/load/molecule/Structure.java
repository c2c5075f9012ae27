package org.domeray.load.molecule;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.domeray.math.Vec3;
import org.joml.Matrix4dc;

/**
 * A molecule as its file has it, in angstroms: the first model, and of an atom in several places the first.
 *
 * @param assemblies the biological ones, by their names
 */
record Structure(List<Atom> atoms, Map<String, List<Copies>> assemblies) {
    /** {@code part} is what an assembly names, and {@code chain} what the authors call a chain; in a PDB file they are one. */
    record Atom(Vec3 place, String element, String part, String chain, boolean water) {}

    /** Some parts, under each of some transforms. */
    record Copies(Set<String> parts, List<Matrix4dc> transforms) {}

    static boolean isWater(String residue) {
        return Set.of("HOH", "DOD", "WAT", "H2O", "SOL", "TIP3", "TIP").contains(residue.toUpperCase(Locale.ROOT));
    }
}
