package org.domeray.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.error.Shutdown;
import org.domeray.show.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The command line: picks a command, and turns a failure into one message and an exit status. */
@Command(
        name = "domeray",
        description = "Path-traces planetarium dome masters on an OpenCL device.",
        subcommands = {
            NewCommand.class,
            RenderCommand.class,
            InfoCommand.class,
            VerifyCommand.class,
            SubmitCommand.class,
            MovieCommand.class,
            ReprojectCommand.class,
            PreviewCommand.class,
            DevicesCommand.class,
            CompareCommand.class,
            SelfTestCommand.class
        },
        footer = "%nExit status: " + Main.STATUSES)
public final class Main {
    static final String STATUSES = "0 done, 1 a difference, 2 bad input, 3 device, memory or disk.";
    static final int DIFFERENT = 1;
    static final int BAD_INPUT = 2;
    static final int FAILED = 3;

    /** From this Java on, LWJGL can do without sun.misc.Unsafe, whose use prints a warning. */
    private static final int FIRST_WARNING_OF_UNSAFE = 25;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show a stack trace with an error.")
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
        System.exit(run(
                new PrintWriter(System.out, true, Charset.defaultCharset()),
                new PrintWriter(System.err, true, Charset.defaultCharset()),
                args));
    }

    /** Returns the exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        CommandLine line = new CommandLine(main)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true);
        line.getCommandSpec().version("domeray " + Version.NUMBER);
        line.setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err, main.debug));
        line.setParameterExceptionHandler((mistake, given) -> reportUsage(mistake, err));
        try {
            return line.execute(args);
        } catch (OutOfMemoryError | LinkageError | StackOverflowError e) {
            return report(e, err, main.debug);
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
        return BAD_INPUT;
    }

    static int report(Throwable thrown, PrintWriter err, boolean debug) {
        Throwable failure = thrown instanceof java.nio.file.InvalidPathException name
                ? new InputException(
                        name.getInput() + ": this system cannot use that name (" + name.getReason()
                                + "). Run in a UTF-8 locale, as with LC_ALL=C.UTF-8",
                        name)
                : thrown;
        if (Shutdown.hasBegun()) {
            return FAILED;
        }
        String message;
        if (failure instanceof InputException || failure instanceof ResourceException) {
            message = failure.getMessage();
        } else if (failure instanceof OutOfMemoryError) {
            message = "out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB. Raise it, as in JAVA_OPTS=-Xmx16g, or simplify the scene";
        } else if (failure instanceof UnsatisfiedLinkError) {
            message = "a native library did not load (" + failure.getMessage()
                    + "). They are unpacked into the temporary folder; name one that can be written and run from, as in JAVA_OPTS=-Djava.io.tmpdir=DIR";
        } else {
            message = "internal error: " + failure + ". Run again with --debug, and report what it prints";
        }
        err.println("domeray: " + message);
        if (debug) {
            failure.printStackTrace(err);
        }
        return failure instanceof InputException ? BAD_INPUT : FAILED;
    }
}
