package org.domeray.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.domeray.Stage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The layout that {@code make install} and {@code make dist} share, around the jar that {@code make test} has built. */
@Tag("extras")
@Tag("slow")
class InstallTest {
    @TempDir
    Path folder;

    @Test
    void anInstallationRendersAccentedPathsInAnyLocale() throws Exception {
        Stage stage = new Stage(folder);
        // The names are written by the shell, as this JVM's own locale may lack their letters.
        Path script = stage.write("try.sh", """
                set -e
                scripts/stage target/domeray.jar "$1/the prefix"
                cd "$1"
                ln -s "the prefix/bin/domeray" link
                test -s "the prefix/share/man/man1/domeray-render.1"
                bash -n "the prefix/share/bash-completion/completions/domeray"
                mkdir '\u00c9t\u00e9 \u661f'
                cp "the prefix/share/domeray/scenes/assets/floor.obj" '\u00c9t\u00e9 \u661f/\u0130\u0131.obj'
                echo '{version: 1, sky: {color: 0.5}, camera: {projection: EQUIDISTANT}, objects: [{type: MODEL, file: \u0130\u0131.obj}]}' > '\u00c9t\u00e9 \u661f/a.yaml'
                for language in tr de en; do
                    LC_ALL=C JAVA_OPTS=-Duser.language=$language ./link render '\u00c9t\u00e9 \u661f/a.yaml' --size 128 --samples 1 --slate -o "\u00fc/$language.TIF"
                done
                cmp \u00fc/tr.TIF \u00fc/en.TIF
                cmp \u00fc/de.TIF \u00fc/en.TIF
                rm -r \u00fc '\u00c9t\u00e9 \u661f'
                """);
        ProcessBuilder shell = new ProcessBuilder("sh", script.toString(), folder.toString())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile());
        shell.environment().remove("JAVA_TOOL_OPTIONS");
        Stage.Outcome outcome = stage.await(shell.start());
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out()).contains("Saved: \u00fc/de.TIF");
    }
}
