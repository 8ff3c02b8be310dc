package igdp.repl;

import igdp.ModelException;
import igdp.dsl.files.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A model script, with the best known objective that its {@code // best:} header gives. */
record BenchmarkScript(Path file, double best) {
    private static final String EXTENSION = ".groovy";
    private static final Pattern HEADER = Pattern.compile("(?m)^\\h*//\\h*best:\\h*(.*)$");

    /** Text may follow the number, but 1,250 is not read as 1. */
    private static final Pattern NUMBER =
            Pattern.compile("(?>[-+]?(\\d+(\\.\\d+)?|\\.\\d+)([eE][-+]?\\d+)?)(?!\\w|[.,/]\\w)");

    static BenchmarkScript read(Path file) {
        Matcher header = HEADER.matcher(TextFiles.read(file, file.toString()));
        if (!header.find()) {
            throw new ModelException(
                    "There is no best: header, so the script is not run.",
                    "Add a line with the best known objective, such as // best: 12.5");
        }
        Matcher number = NUMBER.matcher(header.group(1));
        double best = number.lookingAt() ? Double.parseDouble(number.group()) : Double.NaN;
        if (!Double.isFinite(best)) {
            throw new ModelException(
                    "The header '" + header.group().strip() + "' gives no plain number, so the script is not run.",
                    "Write it as in // best: 1250.5");
        }
        return new BenchmarkScript(file, best);
    }

    /** The scripts directly in a folder, in the order of their names; or the path itself, if it is no folder. */
    static List<Path> filesAt(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> entries = Files.list(path)) {
            List<Path> files = entries.filter(file -> file.toString().endsWith(EXTENSION) && !Files.isDirectory(file))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new ModelException(
                        "The folder has no " + EXTENSION + " files.", "Give the folder that holds the scripts.");
            }
            return files;
        } catch (IOException | UncheckedIOException unreadable) {
            throw new ModelException("The folder cannot be read.", "Check its permissions.");
        }
    }

    /** What the table calls this script: its file's bare name, or its path if another script has that name too. */
    String labelAmong(List<BenchmarkScript> scripts) {
        boolean shared = scripts.stream()
                .anyMatch(other -> !other.file.equals(file) && other.name().equals(name()));
        return shared ? file.toString() : name();
    }

    private String name() {
        String name = String.valueOf(file.getFileName());
        return name.endsWith(EXTENSION) ? name.substring(0, name.length() - EXTENSION.length()) : name;
    }
}
