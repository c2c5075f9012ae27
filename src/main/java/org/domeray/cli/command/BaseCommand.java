package org.domeray.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints. */
abstract class BaseCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    final picocli.CommandLine.ParseResult parsed() {
        return requireNonNull(spec).commandLine().getParseResult();
    }

    final void warn(List<String> warnings) {
        warnings.forEach(this::warn);
    }

    final void warn(String warning) {
        err().println("domeray: warning: " + warning);
    }
}
