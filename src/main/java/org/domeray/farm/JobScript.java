package org.domeray.farm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.error.InputException;
import org.domeray.scene.FrameList;

/**
 * The shell scripts that Slurm runs. Every word of the user's is quoted.
 *
 * @param name of the array; it stands for the sequence, so that a later submission finds this one
 * @param options for {@code sbatch}, each like {@code --time=10}, that both jobs share
 */
public record JobScript(String name, Path folder, Path logs, List<String> options) {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");
    private static final Pattern TASK = Pattern.compile("(?m)^(\\d+)\\) frames=([\\d,x-]+) ;;$");

    /** The seconds before its time limit at which a task puts itself back in the queue. */
    private static final int WARNING = 30;

    /** {@code render} is a command that lacks only its frames. {@code atOnce} is 0 for no limit. */
    public String array(List<String> render, List<FrameList> chunks, List<String> resources, int atOnce, int retries) {
        List<String> own = new ArrayList<>(List.of(
                "--job-name=" + name,
                "--array=0-" + (chunks.size() - 1) + (atOnce > 0 ? "%" + atOnce : ""),
                log("%A_%a"),
                "--open-mode=append",
                "--requeue",
                "--signal=B:USR1@" + WARNING));
        own.addAll(resources);
        return head(own)
                + "case $SLURM_ARRAY_TASK_ID in\n"
                + IntStream.range(0, chunks.size())
                        .mapToObj(i -> i + ") frames=" + chunks.get(i) + " ;;\n")
                        .collect(Collectors.joining())
                + String.format(Locale.ROOT, """
                        esac

                        again() {
                            [ "${SLURM_RESTART_COUNT:-0}" -ge %d ] || scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
                        }
                        trap again USR1

                        %s --resume --frames "$frames" &
                        task=$!
                        until wait "$task"; status=$?; ! kill -0 "$task" 2>/dev/null; do :; done

                        # A retry cannot mend bad input (2), and must not undo a cancel (143).
                        case $status in
                        0 | 2 | 143) ;;
                        *) again ;;
                        esac
                        exit "$status"
                        """, retries, line(render));
    }

    public String verifier(List<String> verify) {
        return head(List.of("--job-name=" + verifierName(), log("%j"))) + "exec " + line(verify) + "\n";
    }

    public String verifierName() {
        return name + "-verify";
    }

    /** The frames of each task of an array's script. */
    static Map<String, FrameList> tasksOf(String script) {
        return TASK.matcher(script)
                .results()
                .collect(Collectors.toMap(
                        task -> task.group(1), task -> FrameList.parse(task.group(2)), (first, second) -> first));
    }

    /** Slurm fills in a % anywhere in the path, and none if there is a backslash. */
    private String log(String pattern) {
        if (logs.toAbsolutePath().toString().contains("\\")) {
            throw new InputException(logs
                    + ": Slurm cannot write logs under a name with a backslash; choose another folder with --logs");
        }
        return "--output=" + logs.toAbsolutePath().toString().replace("%", "%%") + "/" + pattern + ".log";
    }

    private String head(List<String> own) {
        return Stream.concat(own.stream(), options.stream())
                        .map(JobScript::directive)
                        .collect(Collectors.joining("", "#!/bin/sh\n", "\n"))
                + "cd " + quoted(folder.toString()) + " || exit 3\n";
    }

    /** sbatch takes double quotes and backslashes as a shell does, but a directive ends with its line. */
    private static String directive(String option) {
        if (!option.matches("--[a-z][a-z-]*(=\\P{Cntrl}*)?")) {
            throw new InputException(
                    "'" + option + "' is not an option for sbatch; write it on one line, like --account=dome");
        }
        int value = option.indexOf('=') + 1;
        return "#SBATCH "
                + (PLAIN.matcher(option).matches()
                        ? option
                        : option.substring(0, value)
                                + '"'
                                + option.substring(value).replaceAll("[\"\\\\]", "\\\\$0")
                                + '"')
                + "\n";
    }

    private static String line(List<String> words) {
        return words.stream().map(JobScript::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
