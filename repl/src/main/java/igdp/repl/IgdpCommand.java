package igdp.repl;

import igdp.ModelException;
import igdp.dsl.vocabulary.NearMiss;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line's grammar, and how a mistake in it is reported. */
@Command(
        name = "igdp",
        description = "Models and solves infinite-dimensional generalized disjunctive programs. With no command, it "
                + "starts the REPL.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        versionProvider = IgdpCommand.Version.class,
        scope = ScopeType.INHERIT)
public final class IgdpCommand {
    private IgdpCommand() {}

    /** Runs the command in this process, and gives its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, Interrupts interrupts, String... arguments) {
        return execute(out, err, interrupts, new LanguageStart(), arguments);
    }

    static int execute(
            PrintWriter out, PrintWriter err, Interrupts interrupts, LanguageStart language, String[] arguments) {
        if (arguments.length == 0) {
            return ShellCommand.run(out, err, interrupts);
        }
        List<Object> all = List.of(
                new RunCommand(out, err, interrupts),
                new CompareCommand(out, err, interrupts),
                new BenchmarkCommand(out, err, interrupts),
                new ExportCommand(out, err, interrupts),
                new DoctorCommand(out));
        CommandLine command = new CommandLine(new IgdpCommand());
        // Reading a command's flags takes time, so the others are added only where they may have to be listed.
        all.stream()
                .filter(one ->
                        one.getClass().getAnnotation(Command.class).name().equals(arguments[0]))
                .findFirst()
                .ifPresentOrElse(command::addSubcommand, () -> {
                    all.forEach(command::addSubcommand);
                    command.addSubcommand(new HelpCommand());
                });
        command.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setExecutionStrategy(parsed -> {
                    language.await();
                    return new CommandLine.RunLast().execute(parsed);
                })
                .setParameterExceptionHandler((mistake, typed) -> report(err, explained(mistake)))
                .setExecutionExceptionHandler((failure, line, parsed) -> report(
                        err,
                        failure instanceof ModelException known
                                ? known
                                : new ModelException(
                                        "igdp failed unexpectedly: " + failure,
                                        "This is a fault in igdp: please report it, with the script.")));
        try {
            return command.execute(arguments);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Writes the one message that bad input gets. */
    static int report(PrintWriter err, ModelException error) {
        err.println((error.origin() == null ? "igdp: " : "") + error.getMessage());
        return ExitStatus.BAD_INPUT;
    }

    private static ModelException explained(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        String help = "See " + command.getCommandSpec().qualifiedName() + " --help.";
        if (!(mistake instanceof UnmatchedArgumentException unmatched)) {
            return new ModelException(String.valueOf(mistake.getMessage()).replaceFirst("\\.$", "") + ".", help);
        }
        String typed = unmatched.getUnmatched().get(0);
        if (typed.startsWith("-")) {
            String flag = typed.replaceAll("=.*", "");
            Set<String> flags = command.getCommandSpec().optionsMap().keySet();
            return new ModelException("There is no flag " + flag + ".", NearMiss.question(flag, flags) + help);
        }
        if (command.getSubcommands().isEmpty()) {
            return new ModelException(
                    "The argument " + typed + " is not expected.",
                    typed.contains("=") ? "To set an option, write --set " + typed + "." : help);
        }
        return new ModelException(
                "There is no command " + typed + ".",
                typed.endsWith(".groovy")
                        ? "To run a script, write igdp run " + typed + "."
                        : NearMiss.question(typed, command.getSubcommands().keySet()) + help);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream file = Objects.requireNonNull(IgdpCommand.class.getResourceAsStream("version.txt"))) {
                return new String[] {"igdp " + new String(file.readAllBytes(), StandardCharsets.UTF_8).strip()};
            }
        }
    }
}
