package org.domeray.load.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.error.InputException;
import org.domeray.load.volume.grid.GridBuilder;
import org.domeray.load.volume.grid.Layer;
import org.domeray.math.Vec3;
import org.domeray.pack.ScenePacker;
import org.domeray.scene.Contents;
import org.domeray.scene.Scene;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class VolumeFileTest {
    private static final int[] SIDES = {11, 3, 20};
    private static final Voxels.Field RAMP = (x, y, z) -> 1 + x + 16 * y + 64 * z;
    private static final Matrix4dc TURNED =
            new Matrix4d().translate(1, 2, 3).rotateXYZ(0.3, 0.2, 0.1).scale(0.5, 1, 2);
    private static final Voxels.Field LEAF = (x, y, z) -> x == 3 ? Double.NaN : y == 5 ? -1 : RAMP.at(x, y, z);

    @TempDir
    Path folder;

    private Contents load(String name, byte[] bytes, String keys) {
        Stage stage = new Stage(folder);
        stage.write(name, bytes);
        return stage.snapshot("objects: [{type: volume, file: '%s', %s}]".formatted(name, keys))
                .contents();
    }

    private VoxelGrid grid(String name, byte[] bytes, String keys) {
        return load(name, bytes, keys).media().get(0).grid();
    }

    /** At each index, and one beyond each end. */
    private static void assertHolds(VoxelGrid grid, int[] sides, Matrix4dc placing, Voxels.Field field) {
        for (int i = 0; i < (sides[0] + 2) * (sides[1] + 2) * (sides[2] + 2); i++) {
            int x = i % (sides[0] + 2) - 1;
            int y = i / (sides[0] + 2) % (sides[1] + 2) - 1;
            int z = i / (sides[0] + 2) / (sides[1] + 2) - 1;
            boolean inside = Math.min(x, Math.min(y, z)) >= 0 && x < sides[0] && y < sides[1] && z < sides[2];
            assertThat(Voxels.valueAt(grid, new Vec3(x, y, z).asPoint(placing)))
                    .as("at %d %d %d", x, y, z)
                    .isCloseTo(inside ? field.at(x, y, z) : 0, within(0.02));
        }
    }

    private static Matrix4dc centred() {
        return new Matrix4d().translate(-5, -1, -9.5);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, false", "2, false", "3, true", "4, false", "6, false", "6, true"})
    void aVdbKeepsItsValuesTilesAndTransform(int compression, boolean half) {
        byte[] file = new Vdb(2, compression, half)
                .grid("heat", "fog volume", new Matrix4d(), RAMP, 1, 1)
                .grid("density", "fog volume", TURNED, LEAF, 2, 3)
                .bytes();
        VoxelGrid grid = grid("a.vdb", file, "");
        Matrix4dc placing = TURNED.translate(Vdb.CORNER, Vdb.CORNER, Vdb.CORNER, new Matrix4d());
        assertHolds(
                grid,
                new int[] {8, 8, 16},
                placing,
                (x, y, z) -> z >= 8 ? 2 : LEAF.at(x, y, z) > 0 ? LEAF.at(x, y, z) : 0);
        assertThat(Stream.of(127, 128, 200, 255, 256)
                        .map(x -> Voxels.valueAt(grid, new Vec3(x, 70, 127).asPoint(placing))))
                .containsExactly(0.0, 3.0, 3.0, 3.0, 0.0);
        assertThat(grid.statistics().least()).isEqualTo(-1);
        assertThat(4.0 * grid.words().length)
                .as("a tile's inside takes no voxels")
                .isLessThan(0.6 * 2 * 128 * 128 * 128);
    }

    @Test
    void aLevelSetIsOneInside() {
        byte[] file = new Vdb(1, Vdb.MASK, false)
                .grid("surface", "level set", new Matrix4d(), (x, y, z) -> x == 7 ? Double.NaN : x - 3, -7, 7)
                .bytes();
        assertHolds(
                grid("a.vdb", file, ""),
                new int[] {8, 8, 16},
                new Matrix4d().translate(Vdb.CORNER, Vdb.CORNER, Vdb.CORNER),
                (x, y, z) -> z >= 8 || x < 3 ? 1 : x == 3 ? 0.5 : 0);
    }

    @Test
    void gridsAreChosenByNameAndListed() {
        byte[] file = new Vdb(2, Vdb.MASK, false)
                .grid("Heat\u001e0", "", TURNED, RAMP, 1, 1)
                .grid("Heat\u001e1", "", TURNED, RAMP, 1, 9000)
                .bytes();
        assertThat(grid("a.vdb", file, "grid: 'Heat[1]'").statistics().most()).isEqualTo(9000);
        assertThat(grid("a.vdb", file, "grid: heat").statistics().most()).isEqualTo(RAMP.at(7, 7, 7));
        assertThatThrownBy(() -> load("a.vdb", file, "grid: smoke"))
                .hasMessageContaining("objects.0.grid: 'a.vdb' has no grid 'smoke'; choose from Heat, Heat[1]");
        assertThat(Stage.run("info", folder.resolve("a.vdb")).out())
                .contains("Heat[1]", "from 1 to 9000", "try density: ");
        assertThat(load("a.vdb", new Vdb(0, 0, false).bytes(), "grid: smoke")
                        .bounds()
                        .isEmpty())
                .isTrue();
    }

    /** The cube is in an extension, its Stokes axis is the third, and BLANK is a stored value. */
    @Test
    void aFitsCubeIsScaledAndCentred() throws IOException {
        ByteBuffer shorts = ByteBuffer.allocate(2 * 11 * 3 * 20);
        IntStream.range(0, 11 * 3 * 20).forEach(i -> shorts.putShort((short) RAMP.at(i % 11, i / 11 % 3, i / 33)));
        byte[] file = Voxels.join(
                Voxels.hdu("SIMPLE=T BITPIX=8 NAXIS=2 NAXIS1=5 NAXIS2=700 EXTEND=T", new byte[3500]),
                Voxels.hdu(
                        "XTENSION='IMAGE' BITPIX=16 NAXIS=4 NAXIS1=11 NAXIS2=3 NAXIS3=1 NAXIS4=20 PCOUNT=0 GCOUNT=1 BSCALE=0.5 BZERO=-10 BLANK=70 EXTNAME='DATA'",
                        shorts.array()));
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(file);
        }
        for (byte[] bytes : List.of(file, zipped.toByteArray())) {
            assertHolds(
                    grid("a.fits", bytes, "grid: DATA"),
                    SIDES,
                    centred(),
                    (x, y, z) -> RAMP.at(x, y, z) == 70 ? 0 : Math.max(0.5 * RAMP.at(x, y, z) - 10, 0));
        }
    }

    @Test
    void aMapHasItsPlaceInAngstroms() {
        Map<Integer, Number> words =
                new HashMap<>(Map.of(4, -2, 5, 3, 6, 5, 7, 10, 8, 20, 9, 40, 10, 20f, 11, 10f, 12, 120f));
        words.putAll(Map.of(13, 90f, 14, 90f, 15, 120f, 16, 3, 17, 1, 18, 2));
        // Columns run along c, rows along a, and sections along b.
        Matrix4d steps = Vec3.ZERO.frame(new Vec3(0, 0, 3), new Vec3(2, 0, 0), new Vec3(-0.25, Math.sqrt(3) / 4, 0));
        assertHolds(
                grid("a.map", Voxels.mrc(ByteOrder.BIG_ENDIAN, SIDES, words, RAMP), ""),
                SIDES,
                steps.translate(-2, 3, 5, new Matrix4d()),
                RAMP);
        words.put(49, 7f);
        assertHolds(
                grid("a.mrc", Voxels.mrc(ByteOrder.LITTLE_ENDIAN, SIDES, words, RAMP), ""),
                SIDES,
                steps.setTranslation(7, 0, 0),
                RAMP);
    }

    @Test
    void arraysFollowTheirStatedLayout() {
        byte[] little = Voxels.floats(SIDES, ByteOrder.LITTLE_ENDIAN, RAMP).array();
        byte[] big = Voxels.floats(SIDES, ByteOrder.BIG_ENDIAN, RAMP).array();
        byte[] reversed = Voxels.floats(new int[] {20, 3, 11}, ByteOrder.LITTLE_ENDIAN, (z, y, x) -> RAMP.at(x, y, z))
                .array();
        for (VoxelGrid grid : List.of(
                grid("a.raw", little, "shape: [11, 3, 20]"),
                grid(
                        "a.dat",
                        Voxels.join(new byte[5], big),
                        "shape: [11, 3, 20], dtype: float32, big_endian: true, header_bytes: 5"),
                grid("a.raw", reversed, "shape: [11, 3, 20], axes: xyz"),
                grid("a.npy", Voxels.npy(">f4", false, "20, 3, 11", big), "shape: [11, 3, 20]"),
                grid("a.npy", Voxels.npy("<f4", true, "20, 3, 11", reversed), ""),
                grid("a.npy", Voxels.npy("<f4", true, "11, 3, 20", little), "axes: xyz"))) {
            assertHolds(grid, SIDES, centred(), RAMP);
        }
        assertThat(grid("a.npy", Voxels.vectors(2, new Vec3(2, -3, 6)), "")
                        .statistics()
                        .most())
                .isEqualTo(7);
    }

    @Test
    void whatIsNoNumberCountsAsNothing() {
        double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -5, 2};
        assertHolds(
                grid("a.npy", Voxels.npy(5, (x, y, z) -> odd[x]), ""),
                new int[] {5, 5, 5},
                new Matrix4d().translate(-2, -2, -2),
                (x, y, z) -> x == 4 ? 2 : 0);
    }

    @Test
    void memoryFollowsTheActiveVoxels() throws IOException {
        int far = Layer.MAX_SIDE / Layer.SIDE - 1;
        VoxelGrid grid = GridBuilder.build(
                new int[] {0, far}, (z, layer) -> layer.add(z, z, new float[] {z + 1}), new Matrix4d());
        assertThat(grid.words().length).isLessThan(200_000);
        assertThat(Stream.of(0, 7, 8, 8 * far - 1, 8 * far).map(at -> Voxels.valueAt(grid, Vec3.all(at))))
                .containsExactly(1.0, 1.0, 0.0, 0.0, far + 1.0);
    }

    @Test
    void aNumberedSequenceHasAFileForEachFrame() {
        Stage stage = new Stage(folder);
        IntStream.rangeClosed(1, 3)
                .forEach(i -> stage.write("sim/smoke_" + (97 + i) + ".npy", Voxels.npy(2, (x, y, z) -> i)));
        String yaml = "render: {shutter: 0.9}\nobjects: [{type: volume, file: 'sim/smoke_###.npy'}]";
        Function<Scene, List<Double>> shown = scene -> IntStream.rangeClosed(1, 5)
                .mapToObj(frame -> scene.snapshot(frame)
                        .contents()
                        .media()
                        .get(0)
                        .grid()
                        .statistics()
                        .most())
                .toList();
        assertThat(shown.apply(stage.load(yaml).scene())).containsExactly(1.0, 2.0, 3.0, 3.0, 3.0);
        assertThat(shown.apply(stage.load(yaml, "objects.0.rate=15").scene())).containsExactly(1.0, 1.0, 2.0, 2.0, 3.0);
        assertThat(shown.apply(stage.load(yaml, "objects.0.start=0.1").scene()))
                .containsExactly(1.0, 1.0, 1.0, 1.0, 2.0);
        stage.write("sim/smoke_102.npy", "");
        assertThatThrownBy(() -> stage.load(yaml)).hasMessageContaining("number 101 is missing");
    }

    static Stream<Arguments> refusals() {
        byte[] cube = Voxels.npy(4, RAMP);
        return Stream.of(
                Arguments.of("a.npy", Arrays.copyOf(cube, cube.length - 1), "", "cut short"),
                Arguments.of("a.npy", Voxels.npy("<f4", false, "9, 9", new byte[0]), "", "three axes"),
                Arguments.of("a.npy", Voxels.npy("<c8", false, "1, 1, 1", new byte[8]), "", "astype"),
                Arguments.of("a.npy", Voxels.npy("<f4", false, "9, 99999, 99999", new byte[0]), "", "limits"),
                Arguments.of("a.npy", cube, "shape: [4, 4, 5]", "not [4, 4, 5]"),
                Arguments.of("a.raw", new byte[9], "", "state its 'shape'"),
                Arguments.of("a.raw", new byte[9], "shape: [2, 2, 2]", "it has 9 bytes"),
                Arguments.of("a.vdb", new byte[0], "", "does not begin as a .vdb"),
                Arguments.of(
                        "a.fits",
                        Voxels.hdu("SIMPLE=T BITPIX=8 NAXIS=2 NAXIS1=2 NAXIS2=2", new byte[4]),
                        "",
                        "three axes"),
                Arguments.of(
                        "a.mrc", Voxels.mrc(ByteOrder.LITTLE_ENDIAN, SIDES, Map.of(3, 4), RAMP), "", "its mode is 4"),
                Arguments.of("a.npy", cube, "fog: box", "just one of"),
                Arguments.of("a.npy", cube, "transfer: {range: [2, 1]}", "below its end"),
                Arguments.of("a.npy", cube, "material: {}", "no material"));
    }

    @ParameterizedTest(name = "{3}")
    @MethodSource("refusals")
    void badInputIsRefusedAtItsPlace(String name, byte[] bytes, String keys, String message) {
        assertThatThrownBy(() -> load(name, bytes, keys))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("scene.yaml:2:", message);
    }

    static Stream<Arguments> samples() {
        return Stream.of(
                Arguments.of(
                        "a.vdb",
                        new Vdb(2, Vdb.MASK | Vdb.BLOSC, false)
                                .grid("a", "", TURNED, LEAF, 2, 0)
                                .grid("b", "", TURNED, LEAF, 2, 0)
                                .bytes()),
                Arguments.of(
                        "a.vdb",
                        new Vdb(1, Vdb.MASK | Vdb.ZIP, true)
                                .grid("a", "level set", TURNED, LEAF, 2, 9)
                                .bytes()),
                Arguments.of("a.fits", Voxels.fits(3, RAMP)),
                Arguments.of("a.mrc", Voxels.mrc(3, RAMP)),
                Arguments.of("a.npy", Voxels.npy(3, RAMP)));
    }

    /** Wounds go where the bytes say something, and in a map anywhere in its first words. */
    @ParameterizedTest(name = "{index}")
    @MethodSource("samples")
    void damageIsReadOrRefused(String name, byte[] whole) {
        int[] places = IntStream.range(0, whole.length)
                .filter(i -> i < 220 || (whole[i] != 0 && whole[i] != ' '))
                .toArray();
        ScenePacker packer = new ScenePacker(Targets.GPU);
        Stage stage = new Stage(folder);
        Random random = new Random(1);
        int trials = Integer.getInteger("trials", 200);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            byte[] bytes = whole.clone();
            for (int wounds = 1 + random.nextInt(3); wounds > 0; wounds--) {
                bytes[Math.min(places[random.nextInt(places.length)] + random.nextInt(4), bytes.length - 1)] = (byte)
                        (random.nextBoolean()
                                ? random.nextInt()
                                : "\u00ff\u007f\u0080\0009-".charAt(random.nextInt(6)));
            }
            stage.write(name, random.nextInt(6) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            Throwable thrown = catchThrowable(
                    () -> packer.pack(stage.snapshot("objects: [{type: volume, auto: true, file: " + name + "}]")));
            if (thrown != null && !(thrown instanceof InputException)) {
                throw new AssertionError("trial " + trial, thrown);
            }
            refused += thrown == null ? 0 : 1;
        }
        assertThat(refused).isBetween(trials / 10, trials - 2);
    }
}
