package org.domeray.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.load.volume.Voxels;

/** The files that the manual's examples name, as small as they can be. */
public final class Fixtures {
    private static final String SHOW =
            "version: 1\nrender: {size: 128, samples: 2, frames: 1-2}\nsky: {color: 0.5}\ncamera: {stereo: {}}\nobjects: [{type: sphere}]\n";
    private static final String CIF =
            "data_x\nloop_\n_atom_site.type_symbol\n_atom_site.label_asym_id\n_atom_site.Cartn_x\n_atom_site.Cartn_y\n_atom_site.Cartn_z\nC A 0 0 0\n"
                    + "_pdbx_struct_assembly_gen.assembly_id 1\n_pdbx_struct_assembly_gen.oper_expression 1\n_pdbx_struct_assembly_gen.asym_id_list A\n_pdbx_struct_oper_list.id 1\n"
                    + IntStream.range(0, 12)
                            .mapToObj(i -> "_pdbx_struct_oper_list." + (i % 4 == 3 ? "vector[" : "matrix[")
                                    + (i / 4 + 1) + (i % 4 == 3 ? "" : "][" + (i % 4 + 1)) + "] " + (i % 5 == 0 ? 1 : 0)
                                    + "\n")
                            .collect(Collectors.joining());

    /** A vector table in the layout of JPL Horizons. The craft goes straight along the ecliptic's y, at a million kilometres a day. */
    public static final String HORIZONS = """
            *******************************************************************************
            Target body name: Probe (spacecraft) (-99)        {source: probe_merged}
            Center body name: Sun (10)                        {source: DE441}
            Center-site name: BODY CENTER
            *******************************************************************************
            Output units    : KM-S
            Output type     : GEOMETRIC cartesian states
            Output format   : 2 (position and velocity)
            Reference frame : Ecliptic of J2000.0
            *******************************************************************************
            JDTDB
               X     Y     Z
               VX    VY    VZ
            *******************************************************************************
            $$SOE
            2451544.000000000 = A.D. 1999-Dec-31 12:00:00.0000 TDB
             X = 1.500000000000000E+08 Y =-1.000000000000000E+06 Z = 0.000000000000000E+00
             VX= 0.000000000000000E+00 VY= 1.157407407407407E+01 VZ= 0.000000000000000E+00
            2451548.000000000 = A.D. 2000-Jan-04 12:00:00.0000 TDB
             X = 1.500000000000000E+08 Y = 3.000000000000000E+06 Z = 0.000000000000000E+00
             VX= 0.000000000000000E+00 VY= 1.157407407407407E+01 VZ= 0.000000000000000E+00
            $$EOE
            """;

    public static final Map<String, String> TEXTS = Map.of(
            "show.yaml",
            SHOW,
            "move.chan",
            "1 0 0 0 0 0 0\n2 1 0 0 0 9 0\n",
            "1m4x.cif",
            CIF,
            "atoms.csv",
            "x,y,z\n0,0,0\n1,2,3\n",
            "galaxies.speck",
            "datavar 0 lum\ndatavar 1 redshift\n1 2 3 4 0.1\n",
            "mirror.data",
            "2\n2 2\n-2 -1 0 0 1\n2 -1 1 0 1\n-2 1 0 1 1\n2 1 1 1 1\n",
            "probe.txt",
            HORIZONS,
            "rock.obj",
            Stage.CARD);

    /** A WAV file of four samples. */
    private static final byte[] SILENCE = HexFormat.of()
            .parseHex("524946462c00000057415645666d74201000000001000100401f0000803e0000020010006461746108000000"
                    + "00".repeat(8));

    private Fixtures() {}

    /** Puts the repository's {@code scenes/assets} under the same name in a stage. */
    static void copyAssets(Stage stage) {
        try (Stream<Path> assets = Files.list(Path.of("scenes", "assets"))) {
            for (Path asset : assets.toList()) {
                stage.write(asset.toString(), Files.readAllBytes(asset));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Stage in(Path folder) {
        Stage stage = new Stage(folder);
        copyAssets(stage);
        TEXTS.forEach(stage::write);
        String gltf = Puppet.flag()
                .replace("Wave", "Walk")
                .replace("{\"children\": [2]}", "{\"children\": [2], \"camera\": 0}")
                .replace(
                        "\"skins\"",
                        "\"cameras\": [{\"type\": \"perspective\", \"perspective\": {\"yfov\": 1, \"znear\": 1}}], \"skins\"");
        byte[] glb = Puppet.glb(gltf);
        Stream.of("ship", "shot", "walker").forEach(name -> stage.write(name + ".glb", glb));
        byte[] still = Puppet.glb(gltf.replace("\"animations\"", "\"extras\""));
        Stream.of("house", "house-far").forEach(name -> stage.write(name + ".glb", still));
        // A picture is known by its contents, whatever its name.
        Stream.of(
                        "tiles.png bumps.png sunset.hdr earth.jpg lights.jpg rings.png separation.png turn.png wide.png left.png right.png master.png"
                                .split(" "))
                .forEach(name -> stage.png(name, 8, new int[64]));
        Stream.of("right", "left", "up", "down", "front", "back")
                .forEach(face -> stage.png("cube_" + face + ".png", 8, new int[64]));
        stage.png("pano_0001.png", 16, new int[128]);
        for (String wave : List.of("wave1.obj", "wave2.obj", "wave3.obj")) {
            stage.write(wave, Stage.CARD);
        }
        Voxels.writeSamples(stage);
        for (Map.Entry<String, String> copy : Map.of(
                        "cloud.vdb", "a.vdb", "fire_0001.vdb", "a.vdb", "cube.fits", "a.fits", "emd_1234.map", "a.mrc")
                .entrySet()) {
            try {
                Files.copy(
                        folder.resolve(copy.getValue()),
                        folder.resolve(copy.getKey()),
                        StandardCopyOption.REPLACE_EXISTING);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        Stream.of("dusk.yaml", "liftoff.yaml").forEach(name -> stage.write(name, SHOW));
        stage.png("studio/nebula_0001.png", 128, new int[128 * 128]);
        stage.png("studio/nebula_0002.png", 128, new int[128 * 128]);
        stage.write("narration.srt", "1\n00:00:01,000 --> 00:00:02,000\nLook up\n");
        stage.write("mix.wav", SILENCE);
        stage.write("set.yaml", "lights: [{name: Key, type: sun}, {name: Fill, type: point}]");
        stage.write("final-quality.yaml", "render: {samples: 256}");
        return stage;
    }
}
