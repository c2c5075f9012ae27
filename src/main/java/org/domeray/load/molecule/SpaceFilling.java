package org.domeray.load.molecule;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.domeray.io.TextFile;
import org.domeray.math.FloatList;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Spheres;
import org.joml.Matrix4d;

/** Makes space-filling models. An assembly's copies are instances of one set of spheres. One unit is an angstrom. */
public final class SpaceFilling {
    /** What an atom's colour follows. */
    public enum Coloring {
        ELEMENT,
        CHAIN,
        NONE
    }

    /** {@code assembly} is empty for the file's own atoms. */
    public record Options(
            String assembly,
            Coloring coloring,
            List<Vec3> palette,
            boolean water,
            boolean centred,
            double radiusScale) {}

    private record Element(double radius, Vec3 color) {}

    private static final Element OTHER = new Element(2, new Vec3(0.7, 0.2, 0.5));

    /** Van der Waals radii after Bondi (1964), and the customary CPK colours. */
    private static final Map<String, Element> ELEMENTS = Map.ofEntries(
            element("H", 1.2, 0.9, 0.9, 0.9),
            element("D", 1.2, 0.9, 0.9, 0.7),
            element("C", 1.7, 0.4, 0.4, 0.4),
            element("N", 1.55, 0.06, 0.15, 0.85),
            element("O", 1.52, 0.85, 0.04, 0.03),
            element("F", 1.47, 0.3, 0.75, 0.1),
            element("NA", 2.27, 0.4, 0.1, 0.85),
            element("MG", 1.73, 0.25, 0.85, 0.02),
            element("SI", 2.1, 0.85, 0.6, 0.35),
            element("P", 1.8, 0.9, 0.25, 0.02),
            element("S", 1.8, 0.9, 0.75, 0.04),
            element("CL", 1.75, 0.02, 0.8, 0.02),
            element("K", 2.75, 0.3, 0.05, 0.65),
            element("FE", 2, 0.75, 0.13, 0.03),
            element("NI", 1.63, 0.08, 0.6, 0.08),
            element("CU", 1.4, 0.6, 0.2, 0.03),
            element("ZN", 1.39, 0.2, 0.22, 0.45),
            element("SE", 1.9, 0.9, 0.35, 0.02),
            element("BR", 1.85, 0.4, 0.02, 0.02),
            element("I", 1.98, 0.3, 0.02, 0.3));

    public static final List<Vec3> CHAIN_COLORS = List.of(
            new Vec3(0.12, 0.35, 0.85),
            new Vec3(0.9, 0.3, 0.12),
            new Vec3(0.9, 0.72, 0.2),
            new Vec3(0.15, 0.62, 0.35),
            new Vec3(0.55, 0.25, 0.75),
            new Vec3(0.15, 0.68, 0.75),
            new Vec3(0.88, 0.35, 0.52),
            new Vec3(0.55, 0.68, 0.15));

    private SpaceFilling() {}

    private static Map.Entry<String, Element> element(String symbol, double radius, double... color) {
        return Map.entry(symbol, new Element(radius, Vec3.of(color)));
    }

    public static boolean isMolecule(Path file) {
        return TextFile.extension(file).matches("pdb\\d*|ent|cif|mmcif|gro");
    }

    public static Contents read(Path file, Options options, Consumer<String> warnings) throws IOException {
        if (!isMolecule(file)) {
            throw new IOException("its extension is not a molecule's. Save it as .pdb, .cif or .gro, gzipped or not");
        }
        String extension = TextFile.extension(file);
        Structure structure = extension.endsWith("cif")
                ? CifReader.read(file, warnings)
                : extension.equals("gro")
                        ? GroReader.read(file)
                        : PdbReader.read(file, extension.matches("pdb\\d+"), warnings);
        List<Structure.Atom> atoms = structure.atoms().stream()
                .filter(atom -> options.water || !atom.water())
                .toList();
        Map<String, Integer> chains = new HashMap<>();
        atoms.forEach(atom -> chains.putIfAbsent(atom.chain(), chains.size()));
        Map<Set<String>, Spheres> sets = new HashMap<>();
        List<Instance> instances = new ArrayList<>();
        for (Structure.Generator generator : generators(structure, options.assembly)) {
            Spheres set = sets.computeIfAbsent(
                    generator.asymIds(),
                    asymIds -> spheres(
                            atoms.stream()
                                    .filter(atom -> asymIds.contains(atom.asymId()))
                                    .toList(),
                            chains,
                            options));
            generator.operators().forEach(transform -> instances.add(new Instance(set, transform, null, null)));
        }
        Contents contents = new Contents(instances, List.of());
        if (contents.count(Spheres.class) == 0) {
            throw new IOException("it holds no atoms. Download or export it again");
        }
        Vec3 centre = options.centred ? centroid(instances) : Vec3.ZERO;
        return contents.placed(new Matrix4d().translation(-centre.x(), -centre.y(), -centre.z()), null);
    }

    private static List<Structure.Generator> generators(Structure structure, String assembly) throws IOException {
        if (assembly.isEmpty() || structure.atoms().isEmpty()) {
            return List.of(new Structure.Generator(
                    structure.atoms().stream().map(Structure.Atom::asymId).collect(Collectors.toSet()),
                    List.of(new Matrix4d())));
        }
        List<Structure.Generator> generators = structure.assemblies().get(assembly);
        if (generators == null) {
            throw new IOException("it has no assembly " + assembly
                    + (structure.assemblies().isEmpty()
                            ? ". Remove that key"
                            : ". Choose from "
                                    + String.join(", ", structure.assemblies().keySet())));
        }
        return generators;
    }

    private static Spheres spheres(List<Structure.Atom> atoms, Map<String, Integer> chains, Options options) {
        FloatList spheres = new FloatList();
        FloatList colors = new FloatList();
        for (Structure.Atom atom : atoms) {
            Element element = ELEMENTS.getOrDefault(atom.element(), OTHER);
            spheres.add(atom.position());
            spheres.add(element.radius * options.radiusScale);
            colors.add(
                    options.coloring == Coloring.CHAIN
                            ? options.palette.get(chains.getOrDefault(atom.chain(), 0) % options.palette.size())
                            : element.color);
        }
        return new Spheres(spheres.toArray(), options.coloring == Coloring.NONE ? null : colors.toArray());
    }

    /** Of the sets' centres, which for a symmetric shell is its middle. */
    private static Vec3 centroid(List<Instance> instances) {
        Vec3 sum = Vec3.ZERO;
        double atoms = 0;
        for (Instance instance : instances) {
            int size = instance.shape().size();
            sum = size == 0
                    ? sum
                    : sum.plus(instance.shape()
                            .bounds()
                            .centre()
                            .asPoint(instance.transform())
                            .times(size));
            atoms += size;
        }
        return sum.times(1 / atoms);
    }
}
