package org.domeray.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.error.ExitStatus;
import org.domeray.io.Version;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the man pages and the shell's completion under a {@code share} folder, from the commands' own help. */
public final class ManPages {
    private ManPages() {}

    public static void main(String[] args) throws IOException {
        CommandLine root = new CommandLine(new Main());
        Path pages = Files.createDirectories(Path.of(args[0], "man", "man1"));
        for (CommandLine command : Stream.concat(Stream.of(root), root.getSubcommands().values().stream())
                .toList()) {
            Files.writeString(
                    pages.resolve(command.getCommandSpec().qualifiedName("-") + ".1"), page(command.getCommandSpec()));
        }
        Files.writeString(
                Files.createDirectories(Path.of(args[0], "bash-completion", "completions"))
                        .resolve("domeray"),
                AutoComplete.bash("domeray", root));
    }

    private static String page(CommandSpec command) {
        String name = command.qualifiedName("-");
        String[] description = command.usageMessage().description();
        StringBuilder page = new StringBuilder(
                ".TH " + name.toUpperCase(Locale.ROOT) + " 1 \"\" \"domeray " + Version.NUMBER + "\"\n");
        page.append(".SH NAME\n" + name + " \\- " + text(description[0]));
        page.append(".SH SYNOPSIS\n.B " + command.qualifiedName() + "\n"
                + text(
                        command.subcommands().isEmpty()
                                ? "[OPTION]... "
                                        + command.positionalParameters().stream()
                                                .map(ArgSpec::paramLabel)
                                                .collect(Collectors.joining(" "))
                                : "COMMAND [OPTION]..."));
        page.append(".SH DESCRIPTION\n" + text(String.join(" ", description)));
        command.subcommands()
                .forEach((word, sub) -> page.append(
                        entry(word, sub.getCommandSpec().usageMessage().description())));
        command.positionalParameters()
                .forEach(parameter -> page.append(entry(parameter.paramLabel(), parameter.description())));
        page.append(".SH OPTIONS\n");
        for (OptionSpec option : command.options()) {
            if (!option.hidden()) {
                page.append(entry(
                        String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : ""),
                        option.description()));
            }
        }
        page.append(".SH EXIT STATUS\n" + text(ExitStatus.SUMMARY));
        page.append(".SH SEE ALSO\n"
                + text(
                        command.parent() == null
                                ? "domeray-render(1), and a page for each other command."
                                : "domeray(1)."));
        return page.append(text("The manual is in share/doc/domeray of the installation."))
                .toString();
    }

    private static String entry(String term, String[] description) {
        return ".TP\n.B\n" + text(term) + text(String.join(" ", description));
    }

    /** One line that roff takes as it is. */
    private static String text(String line) {
        return "\\&" + line.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq") + "\n";
    }
}
