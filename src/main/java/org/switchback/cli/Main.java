package org.switchback.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.switchback.base.SwitchbackException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command. Exit codes: 0 done, 1 the thing asked about failed, 2 wrong usage. */
@Command(
        name = "switchback",
        description = "Plain SPARQL over REST APIs.",
        versionProvider = Version.class,
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            QueryCommand.class,
            ExplainCommand.class,
            McpCommand.class,
            CheckCommand.class,
            ImportOpenApiCommand.class,
            CallCommand.class,
            VerifyCommand.class,
            PlanCommand.class,
            CoverageCommand.class,
            AuditCommand.class,
            ExperimentCommand.class,
            CompletionCommand.class);

    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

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

    private final Map<String, String> environment;
    private final boolean onTerminal;

    private Main(Map<String, String> environment, boolean onTerminal) {
        this.environment = environment;
        this.onTerminal = onTerminal;
    }

    public static void main(String[] args) {
        // Java 17 would follow the locale, and print "?" for every letter outside ASCII under LANG=C.
        System.setErr(new PrintStream(new ControlEscaper(new FileOutputStream(FileDescriptor.err)), true, UTF_8));
        PrintWriter out = new PrintWriter(ControlEscaper.standardOutput(), true, UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        if (!"UTF-8".equals(System.getProperty("sun.jnu.encoding"))
                && String.join(" ", args).contains("\uFFFD")) {
            err.println("An argument has letters that the locale lost. Set LC_ALL=C.UTF-8, or use --query FILE.");
            System.exit(WRONG_USAGE);
        }
        configureLogging();
        System.exit(new Main(System.getenv(), ProgressLine.errorIsTerminal()).execute(out, err, args));
    }

    /** Warnings, and the server's line for each query. Properties given to Java win. */
    private static void configureLogging() {
        Map.of(
                        "defaultLogLevel", "warn",
                        "log.org.switchback", "info",
                        // It would print a stack trace for a SERVICE reply whose fault the query's error names.
                        "log.org.apache.jena.riot.rowset.rw.RowSetReaderXML$ResultsStAX", "error",
                        "showDateTime", "true",
                        "dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
                        "showThreadName", "false",
                        "showShortLogName", "true")
                .forEach((name, value) -> System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + name, value));
    }

    /** Runs a command in this process, and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, Map<String, String> environment, String... args) {
        return new Main(environment, false).execute(out, err, args);
    }

    private int execute(PrintWriter out, PrintWriter err, String... args) {
        try {
            return commandLine(args)
                    .setOut(out)
                    .setErr(err)
                    .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF))
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setUsageHelpWidth(100)
                    .setParameterExceptionHandler((problem, ignored) -> wrongUsage(problem, err))
                    .setExecutionExceptionHandler((problem, command, parsed) -> failed(problem, err))
                    .execute(args);
        } catch (OutOfMemoryError | StackOverflowError problem) {
            return failed(problem, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** With only the command that is asked for, unless that needs the others. Reading each one's options slows the start. */
    private CommandLine commandLine(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command != CompletionCommand.class
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .limit(1)
                .toList();
        CommandLine line = new CommandLine(this);
        // Only a command line that is made from its class applies the command's transformer.
        (named.isEmpty() ? COMMANDS : named).forEach(command -> line.addSubcommand(new CommandLine(command)));
        return line;
    }

    /** The environment variables of the run that a command is part of. */
    static Map<String, String> environment(CommandSpec command) {
        return ((Main) command.root().userObject()).environment;
    }

    /** Whether a person is watching standard error. */
    static boolean onTerminal(CommandSpec command) {
        return ((Main) command.root().userObject()).onTerminal;
    }

    private static int wrongUsage(ParameterException problem, PrintWriter err) {
        CommandLine command = problem.getCommandLine();
        if (command.getParent() == null && !(problem instanceof UnmatchedArgumentException)) {
            command.usage(err);
            return WRONG_USAGE;
        }
        err.println(problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See: " + command.getCommandSpec().qualifiedName() + " --help");
        return WRONG_USAGE;
    }

    private static int failed(Throwable problem, PrintWriter err) {
        if (problem instanceof SwitchbackException) {
            err.println(problem.getMessage());
        } else if (problem instanceof OutOfMemoryError) {
            err.println("Out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g.");
        } else {
            StackTraceElement[] trace = problem.getStackTrace();
            err.println("Switchback failed unexpectedly: " + problem + (trace.length == 0 ? "" : " in " + trace[0]));
        }
        return FAILED;
    }
}
