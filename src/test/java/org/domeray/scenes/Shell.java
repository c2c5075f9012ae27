package org.domeray.scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** An invented virus shell as a PDB file: three chains of packed atoms, and the 60 turns of the icosahedron. */
final class Shell {
    private static final double RADIUS = 100;
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;
    private static final Vec3 FIVEFOLD = new Vec3(0, 0, 1);

    private Shell() {}

    private static List<Matrix4dc> turns() {
        Matrix4dc upright = new Matrix4d().rotateX(StrictMath.atan2(1, GOLDEN));
        List<Matrix4dc> generators = List.of(
                new Matrix4d().rotateZ(0.4 * Math.PI),
                new Matrix4d(upright).rotateZ(Math.PI).mul(upright.invertAffine(new Matrix4d())));
        List<Matrix4dc> turns = new ArrayList<>(List.of(new Matrix4d()));
        for (int i = 0; i < turns.size(); i++) {
            for (Matrix4dc generator : generators) {
                Matrix4dc next = generator.mul(turns.get(i), new Matrix4d());
                if (turns.stream().noneMatch(known -> known.equals(next, 1e-6))) {
                    turns.add(next);
                }
            }
        }
        return turns;
    }

    static String pdb() {
        StringBuilder text = new StringBuilder(
                "HEADER    AN INVENTED SHELL, NOT A REAL STRUCTURE\nREMARK 350 BIOMOLECULE: 1\nREMARK 350 APPLY THE FOLLOWING TO CHAINS: A, B, C\n");
        List<Matrix4dc> turns = turns();
        for (int i = 0; i < 3 * turns.size(); i++) {
            org.joml.Vector4d row = turns.get(i / 3).getRow(i % 3, new org.joml.Vector4d());
            text.append(String.format(
                    Locale.ROOT,
                    "REMARK 350   BIOMT%d %3d%10.6f%10.6f%10.6f        0.00000\n",
                    i % 3 + 1,
                    i / 3 + 1,
                    row.x + 1e-9,
                    row.y + 1e-9,
                    row.z + 1e-9));
        }
        // Chain A rings the pore on the fivefold axis, and B and C fill the rest of a face's third.
        List<Vec3> centres = List.of(polar(14.5, 0), polar(27, 25), polar(29, -17));
        Random random = new Random(5);
        int serial = 0;
        for (int chain = 0; chain < centres.size(); chain++) {
            List<Vec3> atoms = new ArrayList<>();
            for (int trial = 0; trial < 20_000; trial++) {
                Vec3 offset = new Vec3(random.nextDouble(), random.nextDouble(), random.nextDouble())
                        .map(value -> 44 * value - 22);
                Vec3 place = centres.get(chain).plus(offset);
                double depth = 13.2 + 4.5 * SkyAssets.fractal(offset.times(0.11), 2, chain) - offset.length();
                if (depth > 0
                        && depth < 5.5
                        && place.cross(FIVEFOLD).length() > 9
                        && atoms.stream().allMatch(atom -> atom.minus(place).length() > 2.1)) {
                    atoms.add(place);
                    char element = "CCCCCNOO".charAt(random.nextInt(8));
                    text.append(String.format(
                            Locale.ROOT,
                            "ATOM  %5d  %c   UNK %c%4d    %8.3f%8.3f%8.3f\n",
                            ++serial,
                            element,
                            'A' + chain,
                            atoms.size(),
                            place.x(),
                            place.y(),
                            place.z()));
                }
            }
        }
        return text.append("END\n").toString();
    }

    private static Vec3 polar(double fromAxis, double around) {
        Vec3 level = Vec3.fromSpherical(around, 90 - fromAxis).times(RADIUS);
        return new Vec3(level.x(), -level.z(), level.y());
    }
}
