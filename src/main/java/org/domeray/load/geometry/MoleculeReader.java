package org.domeray.load.geometry;

import static org.domeray.load.key.ValueType.FILE;
import static org.domeray.load.key.ValueType.FLAG;
import static org.domeray.load.key.ValueType.NAME;
import static org.domeray.load.key.ValueType.choice;
import static org.domeray.load.key.ValueType.listOf;
import static org.domeray.load.key.ValueType.number;
import static org.domeray.load.key.ValueType.triple;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.domeray.animation.Animated;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.molecule.SpaceFilling;
import org.domeray.load.molecule.SpaceFilling.Coloring;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;

/** Objects of type {@code molecule}. Those that read one file alike share their atoms. */
final class MoleculeReader {
    static final Section KEYS = new Section("molecule");
    private static final Key<Value> STRUCTURE = KEYS.key("file", FILE)
            .required()
            .help("PDB, mmCIF, a ligand's or a crystal's CIF, or `.gro`, gzipped or not");
    private static final Key<String> ASSEMBLY = KEYS.key(
                    "assembly", NAME.map(name -> name.text("the number of an assembly")))
            .defaultInWords("the file's own atoms")
            .help("Builds that biological assembly. Its copies are instances, so a virus takes little memory");
    private static final Key<Coloring> COLOR = KEYS.key("color", choice(Coloring.class))
            .byDefault(Coloring.ELEMENT)
            .defaultInWords("`chain` beside `palette`")
            .help("What an atom's colour follows. The colours multiply the material's");
    private static final Key<List<Vec3>> PALETTE = KEYS.key("palette", listOf(triple(Range.UNIT)))
            .defaultInWords("eight colours")
            .help("For the chains, in turn");
    private static final Key<Boolean> WATER =
            KEYS.key("water", FLAG).byDefault(true).help("Whether water molecules are kept");
    private static final Key<Boolean> CENTER =
            KEYS.key("center", FLAG).byDefault(false).help("Moves its middle to the object's origin");
    private static final Key<Double> RADIUS_SCALE =
            KEYS.key("radius_scale", number(Range.POSITIVE)).byDefault(1).help("Multiplies the van der Waals radii");

    private record Import(Path file, SpaceFilling.Options options) {}

    private final Assets assets;
    private final Map<Import, Contents> molecules = new HashMap<>();

    MoleculeReader(Assets assets) {
        this.assets = assets;
    }

    Supplier<Animated<Contents>> read(Parameters params) {
        Value file = params.get(STRUCTURE);
        Path path = assets.locate(file);
        List<Vec3> palette = params.get(PALETTE);
        SpaceFilling.Options options = new SpaceFilling.Options(
                params.getOr(ASSEMBLY, ""),
                palette.isEmpty() ? params.get(COLOR) : params.getOr(COLOR, Coloring.CHAIN),
                palette.isEmpty() ? SpaceFilling.CHAIN_COLORS : palette,
                params.get(WATER),
                params.get(CENTER),
                params.get(RADIUS_SCALE));
        return () -> Animated.constant(molecules.computeIfAbsent(
                new Import(path, options),
                unused -> Assets.reading(
                        file, () -> SpaceFilling.read(path, options, warning -> assets.warn(path + ": " + warning)))));
    }
}
