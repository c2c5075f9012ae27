package org.domeray.load.model.assimp;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.domeray.load.model.MeshPart;
import org.domeray.math.Vec3;

/**
 * What Assimp has read of a file, as it comes back from the other process.
 *
 * @param parts its meshes; one of points or lines has no triangles
 * @param embedded the bytes of the picture files in it, by the names that its materials use
 * @param toYUp the columns of a matrix
 * @param metres in one unit; 0 if the format does not say
 * @param inputs the files that were opened
 * @param missing a file that it names and that was not found, or nothing
 * @param foundAll false also if another file stood in for one
 */
record ImportedScene(
        List<Part> parts,
        List<Node> nodes,
        List<PhongMaterial> materials,
        Map<String, byte[]> embedded,
        double[] toYUp,
        double metres,
        Set<String> unsupported,
        List<String> inputs,
        String missing,
        boolean foundAll)
        implements Serializable {
    /** {@code material} is an index, and the positions count from {@code origin}. */
    record Part(MeshPart mesh, int material, Vec3 origin) implements Serializable {}

    /** It comes after its parent, which is -1 for the root. {@code transform} has the columns of its own matrix. */
    record Node(int parent, int[] parts, double[] transform) implements Serializable {}

    /** Nothing if one is missing, since it may come later. */
    Optional<List<String>> inputsBeside(Path file) {
        return Optional.of(inputs.stream()
                        .filter(input -> !Path.of(input).equals(file))
                        .toList())
                .filter(others -> foundAll);
    }

    ImportedScene withParts(List<Part> others) {
        return new ImportedScene(
                others, nodes, materials, embedded, toYUp, metres, unsupported, inputs, missing, foundAll);
    }
}
