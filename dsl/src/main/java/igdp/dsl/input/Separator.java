package igdp.dsl.input;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Finds what separates a text's cells: the character that leaves the most numbers and the fewest other separators. */
final class Separator {
    /** A tie goes to the first, since a comma is the likeliest to stand inside a cell. */
    private static final String CANDIDATES = "\t;,|";

    private static final int SAMPLE_CHARACTERS = 100_000;

    private Separator() {}

    static char of(String text, TableOptions options) {
        List<String> lines = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS))
                .replaceAll("\"[^\"]*+\"", "q")
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        boolean commasAreDecimal = Objects.equals(options.decimal(), ',')
                && lines.stream()
                        .noneMatch(Pattern.compile("(?<!\\d),|,(?!\\d)").asPredicate());
        if (isSpaced(lines)) {
            return ' ';
        }
        List<Character> present = CANDIDATES
                .chars()
                .mapToObj(candidate -> (char) candidate)
                .filter(candidate -> !(candidate == ',' && commasAreDecimal))
                .filter(candidate -> lines.stream().anyMatch(line -> line.indexOf(candidate) >= 0))
                .toList();
        if (present.size() == 1) {
            return present.get(0);
        }
        char best = commasAreDecimal ? ';' : ',';
        long bestScore = Long.MIN_VALUE;
        for (char candidate : present) {
            long score =
                    lines.stream().mapToLong(line -> score(line, candidate)).sum();
            best = score > bestScore ? candidate : best;
            bestScore = Math.max(score, bestScore);
        }
        return best;
    }

    private static long score(String line, char separator) {
        return Arrays.stream(line.split(Pattern.quote(String.valueOf(separator)), -1))
                .map(Row::tidy)
                .mapToLong(cell -> DecimalMark.isNumber(cell) ? 1 : hasCandidate(cell) ? -1 : 0)
                .sum();
    }

    private static boolean hasCandidate(String text) {
        return text.chars().anyMatch(c -> CANDIDATES.indexOf(c) >= 0);
    }

    /** Whether most lines are numbers with only spaces between, as NumPy and MATLAB write. 1 234 may be one number. */
    private static boolean isSpaced(List<String> lines) {
        List<String> data =
                lines.stream().filter(line -> !line.strip().startsWith("#")).toList();
        List<String> spaced = data.stream()
                .filter(line -> !hasCandidate(line))
                .map(String::strip)
                .filter(line -> line.contains(" ")
                        && Arrays.stream(line.split(" +", -1)).allMatch(DecimalMark::isNumber))
                .toList();
        return 2 * spaced.size() >= data.size() && !spaced.stream().allMatch(DecimalMark::isNumber);
    }

    /** The text with one space between cells, and none around a line or after the # that starts it. */
    static String singleSpaced(String text) {
        return text.replaceAll("[ \t]++", " ").replaceAll("(?m)^ | $", "").replaceAll("(?m)^# ", "#");
    }
}
