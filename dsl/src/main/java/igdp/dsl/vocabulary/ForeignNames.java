package igdp.dsl.vocabulary;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How igdp says what Pyomo, JuMP, GEKKO, PyPSA, Python and Julia have other names for, from foreign-names.txt. There a
 * line {@code # Kind} starts a section, and each line of it is {@code name, name: advice}. A section that is named
 * after a class holds that class's members. Case and underscores do not count.
 */
public final class ForeignNames {
    private record Entry(String section, List<String> names, String advice) {}

    private static final List<Entry> ENTRIES = read();

    private ForeignNames() {}

    /** For a name that is called. */
    public static Optional<String> word(String name) {
        return advice("Word", name).findFirst();
    }

    /** For a name that stands alone. */
    public static Optional<String> value(String name) {
        return advice("Name", name).findFirst();
    }

    /** For a name before a dot. */
    public static Optional<String> owner(String name) {
        return advice("Owner", name).findFirst();
    }

    /** For a named argument. Advice for any word counts only if it names an option that this word has. */
    public static Optional<String> option(String word, String name, List<String> allowed) {
        return Stream.concat(
                        advice("Option of " + word, name),
                        advice("Option", name)
                                .filter(text -> allowed.stream().anyMatch(own -> text.contains(" " + own + ":"))))
                .findFirst();
    }

    /** For a method or a property of a value. */
    public static Optional<String> member(Class<?> type, String name) {
        return ancestry(type)
                .flatMap(each -> advice(each.getSimpleName(), name))
                .findFirst();
    }

    /** Every piece of advice. */
    public static List<String> all() {
        return ENTRIES.stream().map(Entry::advice).toList();
    }

    private static Stream<Class<?>> ancestry(Class<?> type) {
        Stream<Class<?>> parents =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
        return Stream.concat(Stream.of(type), parents.flatMap(ForeignNames::ancestry));
    }

    private static Stream<String> advice(String section, String name) {
        return ENTRIES.stream()
                .filter(entry ->
                        entry.section().equals(section) && entry.names().contains(plain(name)))
                .map(Entry::advice);
    }

    private static String plain(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    private static List<Entry> read() {
        List<Entry> entries = new ArrayList<>();
        String section = "";
        for (String line : resource().lines().toList()) {
            if (line.startsWith("# ")) {
                section = line.substring(2);
            } else if (!line.isBlank()) {
                String[] halves = line.split(": ", 2);
                entries.add(new Entry(section, List.of(plain(halves[0]).split(", ", -1)), halves[1]));
            }
        }
        return entries;
    }

    private static String resource() {
        try (InputStream file = Objects.requireNonNull(ForeignNames.class.getResourceAsStream("foreign-names.txt"))) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
