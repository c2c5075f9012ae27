package org.domeray.pack.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.io.cache.DiskCache;
import org.domeray.pack.PackedScene;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.scene.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlasCacheTest {
    private static final String SCENE =
            "objects: [{type: sphere}, {type: model, file: strip.obj, rotate: [10, 20, 30]}]";

    @TempDir
    Path folder;

    /** Small triangles, and a long one across them. */
    private void writeMesh(double lastHeight) {
        new Stage(folder)
                .write(
                        "strip.obj",
                        IntStream.range(0, 40_000)
                                        .mapToObj(i ->
                                                "v " + i / 2 + " " + i % 2 + " 0\n" + (i > 1 ? "f -3 -2 -1\n" : ""))
                                        .collect(Collectors.joining())
                                + "v 0 0 -1\nv 20000 0 1\nv 0 " + lastHeight + " 1\nf -3 -2 -1\n");
    }

    private void assertAsBuilt(KernelTarget target, int entries, String... settings) {
        Snapshot snapshot = new Stage(folder).snapshot(SCENE, settings);
        PackedScene built = new ScenePacker(target).pack(snapshot);
        DiskCache cache = new DiskCache(() -> Optional.of(folder.resolve("cache")), 1 << 30);
        for (int run = 0; run < 2; run++) {
            PackedScene packed = new ScenePacker(target, cache).pack(snapshot);
            assertThat(packed.geometry()).isEqualTo(built.geometry());
            assertThat(packed.frame()).isEqualTo(built.frame());
            assertThat(packed.prelude()).isEqualTo(built.prelude());
            assertThat(new Stage(folder).list("cache")).hasSize(entries);
        }
    }

    @Test
    void aCachedBvhIsTheOneThatWouldBeBuilt() throws IOException {
        writeMesh(1);
        assertAsBuilt(Targets.CPU, 1);
        Path entry =
                folder.resolve("cache").resolve(new Stage(folder).list("cache").get(0));
        Object written = Files.getAttribute(entry, "fileKey");
        assertAsBuilt(Targets.CPU, 1, "objects.1.rotate=[0, 0, 0]");
        assertThat(Files.getAttribute(entry, "fileKey"))
                .as("it was read, and not written again")
                .isEqualTo(written);

        assertAsBuilt(Targets.GPU, 2);
        assertAsBuilt(Targets.CPU, 3, "objects.1.material={transmission: 1, thin: true}");
        writeMesh(1.0001);
        assertAsBuilt(Targets.CPU, 4);
    }
}
