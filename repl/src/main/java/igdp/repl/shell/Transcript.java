package igdp.repl.shell;

import igdp.ModelException;
import igdp.dsl.compiler.Outline;
import igdp.dsl.files.TextFiles;
import igdp.dsl.output.OutputFile;
import igdp.dsl.vocabulary.Literals;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The steps of a session as a script. They stand as they were typed, unless that would change their meaning: a script
 * cannot declare a name twice, and its methods do not see its {@code def} variables. Then {@code asTyped} runs them.
 */
final class Transcript {
    private static final String HEADING = "// Saved from the igdp REPL.";

    private final List<Step> steps;
    private final Predicate<String> compiles;

    Transcript(List<Step> steps, Predicate<String> compiles) {
        this.steps = steps;
        this.compiles = compiles;
    }

    /** Without {@code force}, a file is replaced only if this session has all that it held, or the REPL wrote it. */
    void save(Path path, boolean force, Writer standardOutput) {
        OutputFile file = OutputFile.prepare(path, standardOutput, Path.of(""));
        Path folder;
        try {
            if (!force && !file.isStandardOutput() && Files.isRegularFile(path) && !isReplaceable(path)) {
                throw new ModelException(
                        path + " exists, and the REPL did not write it.",
                        "Give another name, or replace it with :save! " + path);
            }
            Path script = file.isStandardOutput() ? Path.of("-") : Files.exists(path) ? path.toRealPath() : path;
            folder = script.toAbsolutePath().resolveSibling("").toRealPath();
        } catch (IOException failure) {
            throw new ModelException(path + " cannot be read: " + failure.getMessage() + ".", "Give another name.");
        }
        String script = script(folder);
        file.write(writer -> writer.write(script));
    }

    private boolean isReplaceable(Path path) throws IOException {
        try (InputStream existing = Files.newInputStream(path)) {
            String start = new String(existing.readNBytes(HEADING.length()), StandardCharsets.UTF_8);
            if (start.isEmpty() || start.equals(HEADING)) {
                return true;
            }
        }
        for (Step step : steps) {
            Path loaded = step.file();
            if (loaded != null && Files.exists(loaded) && Files.isSameFile(loaded, path)) {
                return step.text().equals(TextFiles.read(path, path.toString()));
            }
        }
        return false;
    }

    /** The script, for a file in this folder. */
    private String script(Path folder) {
        String plain = script(folder, Transcript::needsOwnEntry);
        boolean declares = steps.stream().anyMatch(Transcript::declares);
        if (!declares || (steps.stream().noneMatch(Transcript::needsOwnEntry) && !clashes() && compiles.test(plain))) {
            return plain;
        }
        // A method, a class or an import must be known when the text that uses it is compiled.
        Set<String> late = steps.stream()
                .flatMap(step -> Stream.concat(step.outline().methods().stream(), step.outline().types().stream()))
                .collect(Collectors.toSet());
        return script(
                folder,
                step -> late.contains("*")
                        || needsOwnEntry(step)
                        || declares(step)
                        || !Collections.disjoint(late, names(step)));
    }

    private String script(Path folder, Predicate<Step> ownEntry) {
        StringBuilder script = new StringBuilder(HEADING).append('\n');
        Path current = folder;
        for (Step step : steps) {
            Step.Reading reading = step.reading();
            if (reading != null) {
                Path first = reading.first().toAbsolutePath();
                if (!first.equals(current)) {
                    script.append("readFrom ")
                            .append(Literals.quoted(route(current, first)))
                            .append('\n');
                }
                current = reading.last().toAbsolutePath();
            }
            script.append(statements(step, ownEntry.test(step))).append('\n');
        }
        return script.toString();
    }

    private static String route(Path from, Path to) {
        boolean related = from.getRoot().equals(to.getRoot())
                && from.getNameCount() > 0
                && to.getNameCount() > 0
                && from.getName(0).equals(to.getName(0));
        return (related ? from.relativize(to) : to).toString().replace(File.separatorChar, '/');
    }

    private static String statements(Step step, boolean ownEntry) {
        boolean prints = step.end() == Step.End.SHOWN
                && (step.outline().ending() == Outline.Ending.EXPRESSION
                        || step.outline().ending() == Outline.Ending.LOOK_UP);
        String text = (prints && !ownEntry ? step.outline().printing() : step.text())
                .replaceFirst("\\A(#!.*|" + Pattern.quote(HEADING) + ")\\R", "")
                .stripTrailing();
        if (step.end() == Step.End.FAILED_AFTER_SOLVING) {
            return "// This solved and then failed. Only its result was kept.\nasTyped(" + Literals.quoted(text)
                    + ", resultOnly: true)";
        }
        return ownEntry ? "asTyped " + Literals.quoted(text) : text;
    }

    /** Whether a step would join the line before, end the script, or drop a value where a script may not. */
    private static boolean needsOwnEntry(Step step) {
        List<Scan.Token> code = new Scan(step.text()).code();
        return (!code.isEmpty() && code.get(0).text().matches("[-+{]|package"))
                || step.outline().returns()
                || step.end() == Step.End.FAILED_AFTER_SOLVING
                || (step.end() == Step.End.SHOWN && step.outline().ending() == Outline.Ending.OTHER);
    }

    private static boolean declares(Step step) {
        Outline outline = step.outline();
        return !outline.variables().isEmpty()
                || !outline.methods().isEmpty()
                || !outline.types().isEmpty();
    }

    /** Whether a name is used before the step that declares it, or a declared variable is used by a method. */
    private boolean clashes() {
        Set<String> seen = new HashSet<>();
        Set<String> variables = new HashSet<>();
        Set<String> usedByMethods = new HashSet<>();
        for (Step step : steps) {
            Outline outline = step.outline();
            if (Stream.of(outline.variables(), outline.methods(), outline.types())
                    .anyMatch(declared -> !Collections.disjoint(seen, declared))) {
                return true;
            }
            seen.addAll(names(step));
            variables.addAll(outline.variables());
            usedByMethods.addAll(outline.usedByMethods());
        }
        // Other text that is evaluated sees all that entries declare, and nothing that a script does.
        return !Collections.disjoint(variables, usedByMethods) || seen.contains("evaluate") || seen.contains("asTyped");
    }

    /** The names in a step, and in its strings if they may hold code. */
    private static Set<String> names(Step step) {
        return new Scan(step.text())
                .code().stream()
                        .filter(token -> token.kind() == Scan.Kind.NAME
                                || (token.kind() == Scan.Kind.TEXT
                                        && token.text().contains("$")))
                        .flatMap(token -> Scan.NAME
                                .matcher(token.text().replace('$', ' '))
                                .results()
                                .map(MatchResult::group))
                        .collect(Collectors.toSet());
    }
}
