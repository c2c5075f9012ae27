package org.domeray.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.domeray.cli.command.CompareCommand;
import org.domeray.cli.command.ConformCommand;
import org.domeray.cli.command.DevicesCommand;
import org.domeray.cli.command.GradeCommand;
import org.domeray.cli.command.ImportCommand;
import org.domeray.cli.command.InfoCommand;
import org.domeray.cli.command.MovieCommand;
import org.domeray.cli.command.NewCommand;
import org.domeray.cli.command.PreviewCommand;
import org.domeray.cli.command.RenderCommand;
import org.domeray.cli.command.ReprojectCommand;
import org.domeray.cli.command.SelfTestCommand;
import org.domeray.cli.command.SubmitCommand;
import org.domeray.cli.command.VerifyCommand;
import org.domeray.device.BuildLog;
import org.domeray.error.ExitStatus;
import org.domeray.error.Shutdown;
import org.domeray.io.NativeLibraries;
import org.domeray.io.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The command line: picks a command and runs it. */
@Command(
        name = "domeray",
        description = "Path-traces planetarium dome masters on an OpenCL device.",
        subcommands = {
            NewCommand.class,
            ImportCommand.class,
            RenderCommand.class,
            InfoCommand.class,
            VerifyCommand.class,
            SubmitCommand.class,
            ConformCommand.class,
            GradeCommand.class,
            MovieCommand.class,
            ReprojectCommand.class,
            PreviewCommand.class,
            DevicesCommand.class,
            CompareCommand.class,
            SelfTestCommand.class
        },
        footer = "%nExit status: " + ExitStatus.SUMMARY)
public final class Main {
    /** From this Java on, LWJGL can do without sun.misc.Unsafe, whose use prints a warning. */
    private static final int FIRST_WARNING_OF_UNSAFE = 25;

    @Option(
            names = "--debug",
            scope = ScopeType.INHERIT,
            description = "Show the log of each kernel's build, and a stack trace with an error.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        if (Runtime.version().feature() >= FIRST_WARNING_OF_UNSAFE) {
            System.setProperty("org.lwjgl.system.memoryBackend", "ffm");
        }
        Main main = new Main();
        PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
        FailureReport failures = new FailureReport(err, () -> main.debug);
        failures.watchAllThreads();
        Shutdown.exit(main.execute(new PrintWriter(System.out, true, Charset.defaultCharset()), err, failures, args));
    }

    /** Returns the exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        return main.execute(out, err, new FailureReport(err, () -> main.debug), args);
    }

    private int execute(PrintWriter out, PrintWriter err, FailureReport failures, String... args) {
        CommandLine line = new CommandLine(this)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true);
        line.getCommandSpec().version("domeray " + Version.NUMBER + " (build " + Version.BUILD + ")");
        line.setExecutionStrategy(parsed -> {
            if (parsed.hasSubcommand()) {
                NativeLibraries.prepare().ifPresent(failures::explainMissingLibraries);
            }
            return new CommandLine.RunLast().execute(parsed);
        });
        line.setExecutionExceptionHandler((failure, command, parsed) -> failures.report(failure));
        line.setParameterExceptionHandler((mistake, given) -> reportUsage(mistake, err));
        BuildLog.Subscription logs = BuildLog.listen(log -> {
            if (debug) {
                err.println("domeray: " + log);
            }
        });
        try (logs) {
            return line.execute(args);
        } catch (OutOfMemoryError | LinkageError | StackOverflowError e) {
            return failures.report(e);
        }
    }

    private static int reportUsage(ParameterException mistake, PrintWriter err) {
        List<String> near = mistake instanceof CommandLine.UnmatchedArgumentException unknown
                ? unknown.getSuggestions()
                : List.of();
        err.println("domeray: " + mistake.getMessage()
                + (near.isEmpty()
                        ? ". See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'"
                        : ". Did you mean " + String.join(" or ", near) + "?"));
        return ExitStatus.BAD_INPUT;
    }
}
