package org.domeray.farm;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a job starts this very program, which the nodes must see under the same path.
 *
 * @param script the launcher that started this process; null to start Java as that would
 */
public record Launcher(@Nullable String script, Class<?> main) {
    /** The same lines as in the launcher, which keep the heap within Slurm's allowance. */
    static final String HEAP = """
            case $SLURM_MEM_PER_NODE$SLURM_MEM_PER_GPU$SLURM_GPUS_ON_NODE$SLURM_MEM_PER_CPU$SLURM_CPUS_ON_NODE in
            *[!0-9]*) allowed=0 ;;
            *)
                allowed=$((${SLURM_MEM_PER_GPU:-0} * ${SLURM_GPUS_ON_NODE:-0}))
                [ "$allowed" -gt 0 ] || allowed=$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-1}))
                allowed=${SLURM_MEM_PER_NODE:-$allowed}
                ;;
            esac
            case $JAVA_OPTS$JDK_JAVA_OPTIONS$JAVA_TOOL_OPTIONS in
            *-Xm[sx]* | *-XX:MaxRAM* | *HeapSize=*) allowed=0 ;;
            esac
            heap=
            [ "$allowed" -eq 0 ] || heap=-Xmx$((allowed > 2048 ? allowed * 3 / 4 : allowed > 640 ? allowed - 512 : 128))m
            """;

    public static Launcher of(Class<?> main) {
        return new Launcher(System.getProperty("domeray.launcher"), main);
    }

    /** The lines that a script needs before the command. */
    String preamble() {
        return script == null ? HEAP : "";
    }

    String command(List<String> arguments) {
        if (script != null) {
            return Shell.quoted(script) + " " + Shell.line(arguments);
        }
        return Shell.quoted(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString())
                + " -XX:+IgnoreUnrecognizedVMOptions --enable-native-access=ALL-UNNAMED -XX:+AlwaysActAsServerClassMachine"
                + " -XX:MaxRAMPercentage=75 $heap $JAVA_OPTS "
                + Shell.line(List.of("-cp", System.getProperty("java.class.path"), main.getName()))
                + " " + Shell.line(arguments);
    }
}
