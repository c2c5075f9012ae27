package org.domeray.farm;

import java.util.List;
import java.util.stream.Collectors;
import org.domeray.error.InputException;

/**
 * One job for sbatch.
 *
 * @param options each like {@code --time=10}; a later one beats an earlier
 */
public record BatchJob(List<String> options, String commands) {
    public BatchJob {
        for (String option : options) {
            if (!option.matches("--[a-z][a-z-]*(=\\P{Cntrl}*)?")) {
                throw new InputException(
                        "'" + option + "' is not an option for sbatch; write it on one line, like --account=dome");
            }
        }
    }

    public String script() {
        return options.stream().map(BatchJob::directive).collect(Collectors.joining("", "#!/bin/sh\n", "\n"))
                + commands;
    }

    /** The script for people to read, in a form that may follow another script without changing what that does. */
    public String asComment(String title) {
        return Shell.commented(title + "\n\n" + script());
    }

    /** sbatch takes double quotes and backslashes as a shell does, but a directive ends with its line. */
    private static String directive(String option) {
        int value = option.indexOf('=') + 1;
        return "#SBATCH "
                + (Shell.isPlain(option)
                        ? option
                        : option.substring(0, value)
                                + '"'
                                + option.substring(value).replaceAll("[\"\\\\]", "\\\\$0")
                                + '"')
                + "\n";
    }
}
