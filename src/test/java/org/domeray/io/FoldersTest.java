package org.domeray.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.api.Domeray;
import org.domeray.cli.Main;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Root may write anywhere, so a file stands where a folder should be unwritable. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class FoldersTest {
    private static final String SCENE = "render: {size: 8, samples: 1}\nsky: {color: 1}";

    @TempDir
    Path folder;

    /** Renders through the Java API, and prints where things went. */
    static final class Client {
        private Client() {}

        public static void main(String[] args) {
            if (args.length > 0) {
                try (Domeray scene = Domeray.load(Path.of(args[0]))) {
                    scene.render(1, args[1]);
                }
            }
            System.out.println(Temporary.forFiles());
            System.out.println(Temporary.forCode().getParent());
            System.out.println(Cache.folder().orElseThrow());
        }
    }

    private static List<String> javaAfter(List<String> before, String... options) {
        return Stream.concat(before.stream(), Stage.java(options).stream()).toList();
    }

    @Test
    void aMissingTemporaryFolderAndAnUnwritableHomeAreWorkedRound() throws Exception {
        Stage stage = new Stage(folder);
        Path spare = Files.createDirectory(folder.resolve("spare"));
        Path home = stage.write("home/.cache", "").getParent();
        Stage.Outcome outcome = stage.spawn(
                javaAfter(
                        List.of("env", "-u", "XDG_CACHE_HOME", "-u", "POCL_CACHE_DIR"),
                        "-Djava.io.tmpdir=" + folder.resolve("missing")),
                Map.of("TMPDIR", spare.toString(), "HOME", home.toString()),
                Client.class,
                stage.scene(SCENE),
                folder.resolve("a.png"));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        Path own = Folders.ownIn(spare, true);
        assertThat(outcome.out().lines()).map(Path::of).containsExactly(spare, spare, own.resolve("cache"));
        assertThat(stage.list("spare")).hasSize(1);
        assertThat(own.toFile().list())
                .anyMatch(name -> name.startsWith("lwjgl"))
                .noneMatch(name -> name.startsWith("library"));
        assertThat(folder.resolve("a.png")).isNotEmptyFile();
    }

    @Test
    void tmpdirAndXdgCacheHomeAreHonoured() throws Exception {
        Stage.Outcome outcome = new Stage(folder)
                .spawn(
                        Stage.java(),
                        Map.of("TMPDIR", folder.toString(), "XDG_CACHE_HOME", folder + "/new"),
                        Client.class);
        assertThat(outcome.out().lines()).map(Path::of).containsExactly(folder, folder, folder.resolve("new/domeray"));
    }

    /** Needs a system that lets its users mount in a namespace of their own. */
    @Test
    void fullAndNoexecFoldersArePassedOver() throws Exception {
        Stage stage = new Stage(folder);
        Path full = Files.createDirectory(folder.resolve("full"));
        Path noexec = Files.createDirectory(folder.resolve("noexec"));
        List<String> mounted = List.of(
                "unshare",
                "-rm",
                "sh",
                "-c",
                "mount -t tmpfs -o size=64k none \"$1\" && mount -t tmpfs -o noexec none \"$2\" && shift 2 && exec \"$@\"",
                "sh",
                full.toString(),
                noexec.toString());
        assumeTrue(new ProcessBuilder(Stream.concat(Stream.of("env"), mounted.stream())
                                .toList())
                        .start()
                        .waitFor()
                == 0);
        Stage.Outcome outcome = stage.spawn(
                javaAfter(mounted, "-XX:-UsePerfData", "-Djava.io.tmpdir=" + full),
                Map.of("TMPDIR", noexec.toString(), "XDG_CACHE_HOME", noexec.toString()),
                Client.class,
                stage.scene(SCENE),
                folder.resolve("a.png"));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out().lines()).first().isEqualTo(noexec.toString());
        assertThat(outcome.out().lines()).element(1).isNotIn(noexec.toString(), full.toString());
    }

    /** A limit on the size of files stands in for disks that are all full. */
    @Test
    void withNoFolderAtAllOneMessageNamesThemAndTheRemedy() throws Exception {
        Stage stage = new Stage(folder);
        Path model = stage.write("card.obj", Stage.CARD);
        for (String command : List.of("render", "info")) {
            Stage.Outcome outcome = stage.spawn(
                    javaAfter(
                            List.of("env", "-C", folder.toString(), "sh", "-c", "ulimit -f 3 && exec \"$@\"", "sh"),
                            "-XX:-UsePerfData",
                            "-Djava.io.tmpdir=" + folder,
                            "-Duser.home=" + folder),
                    Map.of("HOME", folder.toString()),
                    Main.class,
                    command,
                    model);
            assertThat(outcome.status()).isEqualTo(3);
            assertThat(outcome.err()).hasLineCount(1).contains(folder + ": File too large", "TMPDIR=DIR");
        }
    }

    @Test
    void codeIsNeverLoadedFromAFolderThatOthersCanWrite() throws IOException {
        Path own = Folders.ownIn(folder, true);
        assertThat(Folders.ownIn(folder, true)).isEqualTo(own);
        Files.setPosixFilePermissions(own, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThatThrownBy(() -> Folders.ownIn(folder, true)).hasMessageContaining("not private");
        Files.delete(own);
        Files.createSymbolicLink(own, folder);
        assertThatThrownBy(() -> Folders.ownIn(folder, true)).hasMessageContaining("not private");
    }
}
