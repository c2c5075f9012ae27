package org.domeray.farm;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.error.InputException;

/**
 * The shell scripts that Slurm runs. Every word of the user's is quoted.
 *
 * @param name of the array; it stands for the sequence, so that a later submission finds this one
 * @param options for {@code sbatch}, each like {@code --time=10}, that both jobs share
 */
public record JobScript(String name, Launcher launcher, Path folder, Path logs, List<String> options) {
    private static final Pattern TASK = Pattern.compile("(?m)^(\\d+)\\) frames=([\\d,x-]+) ;;$");

    /** The seconds before its time limit at which a task puts itself back in the queue. */
    private static final int WARNING = 30;

    /** {@code render} are arguments that lack only the frames. {@code atOnce} is 0 for no limit. */
    public BatchJob array(
            List<String> render, List<FrameList> chunks, List<String> resources, int atOnce, int retries) {
        List<String> own = List.of(
                "--job-name=" + name,
                "--array=0-" + (chunks.size() - 1) + (atOnce > 0 ? "%" + atOnce : ""),
                log("%A_%a"),
                "--open-mode=append",
                "--requeue",
                "--signal=B:USR1@" + WARNING);
        String cases = IntStream.range(0, chunks.size())
                .mapToObj(i -> i + ") frames=" + chunks.get(i) + " ;;\n")
                .collect(Collectors.joining());
        return batch(
                own,
                resources,
                String.format(
                        Locale.ROOT,
                        """
                case $SLURM_ARRAY_TASK_ID in
                %sesac

                # SLURM_RESTART_COUNT includes preemptions and failed nodes, so a task keeps a tally of its own retries.
                id=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID asked=
                tally=%s/$id.retries
                again() {
                    [ -z "$asked" ] || return
                    asked=yes
                    if scontrol show job "$id" | grep -q ' PreemptTime=[0-9]'; then
                        retry=0
                    elif echo >>"$tally"; then
                        retry=$(($(wc -l <"$tally")))
                    else
                        retry=$((${SLURM_RESTART_COUNT:-0} + 1))
                    fi
                    if [ "$retry" -le %d ]; then scontrol requeue "$id"; else rm -f "$tally"; fi
                }
                trap again USR1

                %s --resume --frames "$frames" &
                task=$!
                until wait "$task"; status=$?; ! kill -0 "$task" 2>/dev/null; do :; done

                # A retry cannot mend bad input (2), and must not undo a cancel (143).
                case $status in
                0 | 2) rm -f "$tally" ;;
                143) ;;
                *) again ;;
                esac
                exit "$status"
                """,
                        cases,
                        Shell.quoted(logs.toAbsolutePath().toString()),
                        retries,
                        launcher.command(render)));
    }

    public BatchJob verifier(List<String> verify, List<String> resources) {
        return batch(
                List.of("--job-name=" + verifierName(), log("%j")),
                resources,
                "exec " + launcher.command(verify) + "\n");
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

    private BatchJob batch(List<String> own, List<String> resources, String commands) {
        return new BatchJob(
                Stream.of(own, resources, options).flatMap(List::stream).toList(),
                "cd " + Shell.quoted(folder.toString()) + " || exit 3\n" + launcher.preamble() + commands);
    }
}
