package igdp.dsl.input;

import igdp.ModelException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say when each row's period starts and, in some tables, when it ends.
 *
 * @param end null unless the end has columns of its own
 */
record TimeColumns(StampCells start, @Nullable StampCells end) {
    private static final int SAMPLE_ROWS = 10;

    private static final Pattern TIME =
            Pattern.compile("time|date|datum|zeit|stamp|epoch|unix|heure|hora|fecha|tijd|^(t|ts|dt|utc)$");
    private static final Pattern HOUR = Pattern.compile("^(hour|hr|h|he|stunde|heure|hora|ora|uur)\\b");
    private static final Pattern PERIOD = Pattern.compile(
            "\\b(period[eo]?|settlementperiod|interval|sp|isp|ptu|slot|(half|quarter)[ -]?hour|viertelstunde)\\b");
    private static final Pattern END =
            Pattern.compile("\\b(end|ende|ending|endtime|enddate|endzeit|bis|to|until|stop|fin|he)\\b");
    /** When a row was written, which says nothing of the period that it stands for. */
    private static final Pattern RECORDED =
            Pattern.compile("publish|publica|creat|updat|modif|issue|retriev|download|export|erstellt");

    private static final List<String> PARTS =
            List.of("year|yr|yyyy|jahr", "month|mo|mm|monat", "day|dy|dd|tag", "hour|hr|hh|stunde", "minute|min|mi|mn");

    /** Null if the table has no dates or times. */
    static @Nullable TimeColumns of(Header header, List<?> named, boolean periodGiven) {
        List<Integer> given = named.stream().map(header::position).toList();
        List<Row> rows = header.data();
        TimeColumns ofEnds = null;
        for (int first = 0; first < Math.min(rows.size(), SAMPLE_ROWS); first++) {
            Search search =
                    new Search(header, rows.subList(first, Math.min(rows.size(), first + SAMPLE_ROWS)), periodGiven);
            TimeColumns found = given.isEmpty() ? search.find() : search.arrange(given);
            if (found != null && found.start.in(rows.get(first)) != null) {
                if (!given.isEmpty()
                        || !namesAnEnd(header.names().get(found.start.columns()[0]))) {
                    return found;
                }
                // A later row may have the start that this one lacks.
                ofEnds = ofEnds == null ? found : ofEnds;
            }
        }
        // The first row then gets the error that it is no date.
        return given.isEmpty() || rows.isEmpty()
                ? ofEnds
                : new Search(header, rows.subList(0, 1), periodGiven).arrange(given);
    }

    /** Whether a column's name says that it holds the ends of periods. */
    static boolean namesAnEnd(String name) {
        return END.matcher(words(name)).find();
    }

    static String words(String name) {
        return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|_", " ").toLowerCase(Locale.ROOT);
    }

    /** Goes by the cells of a sample's first row, and by the columns' names. */
    private record Search(Header header, List<Row> sample, boolean periodGiven) {
        @Nullable
        TimeColumns find() {
            Optional<Integer> date = preferringStarts(column -> row().isStamp(column) && hasDate(column));
            if (date.isEmpty() && parts().size() >= 3) {
                List<Integer> all = new ArrayList<>(parts());
                if (all.size() == 3) {
                    preferringStarts(this::numbersPeriods).ifPresent(all::add);
                }
                return columns(all, List.of());
            }
            date = date.or(() -> preferringStarts(column -> isNamed(column, TIME) && hasDate(column)));
            List<Integer> start = date.map(this::withTimeOfDay)
                    .or(() -> preferringStarts(this::isTimeOfDay).map(List::of))
                    .orElse(null);
            return start == null ? null : columns(start, endBeside(start));
        }

        private List<Integer> withTimeOfDay(int date) {
            // A daily table may have a column such as Sunrise, which is no part of its stamps.
            boolean repeats = sample.size() < 3
                    || sample.stream().map(row -> row.text(date)).distinct().count() < sample.size();
            Optional<Integer> time = preferringStarts(column ->
                            isTimeOfDay(column) && (repeats || isNamed(column, TIME) || isNamed(column, HOUR)))
                    .or(() -> preferringStarts(column -> repeats && isNamed(column, HOUR) && isHour(column)))
                    .or(() -> preferringStarts(column -> repeats && column != date && numbersPeriods(column)));
            return isBareDate(date) && time.isPresent() ? List.of(date, time.get()) : List.of(date);
        }

        private List<Integer> endBeside(List<Integer> start) {
            List<Integer> ends = matching(column -> !start.contains(column) && row().isStamp(column) && isEnd(column));
            Optional<Integer> date = ends.stream().filter(this::hasDate).findFirst();
            Optional<Integer> time = ends.stream().filter(this::isTimeOfDay).findFirst();
            if (start.stream().anyMatch(this::isEnd)) {
                return List.of();
            }
            return date.isPresent() && time.isPresent() && isBareDate(date.get())
                    ? List.of(date.get(), time.get())
                    : date.or(() -> time).stream().toList();
        }

        /** The columns named year, month and day, and hour and minute if there are any. */
        private List<Integer> parts() {
            return PARTS.stream()
                    .map(part -> matching(column -> words(name(column)).matches(part)))
                    .takeWhile(found -> !found.isEmpty())
                    .map(found -> found.get(0))
                    .toList();
        }

        /** Gives each of the columns that a script names its part. */
        TimeColumns arrange(List<Integer> given) {
            if (given.size() > 2 && !hasDate(given.get(0))) {
                return columns(given, List.of());
            }
            if (given.size() == 1) {
                return columns(hasDate(given.get(0)) ? withTimeOfDay(given.get(0)) : given, List.of());
            }
            List<Integer> ordered = new ArrayList<>(given);
            if (!hasDate(ordered.get(0)) && hasDate(ordered.get(1))) {
                ordered.add(0, ordered.remove(1));
            }
            int split = isBareDate(ordered.get(0)) && !hasDate(ordered.get(1)) ? 2 : 1;
            if (ordered.size() > split + 2) {
                throw new ModelException(
                        "time: names more columns than a start and an end have.",
                        "Give the start's date and time of day, and then perhaps the end's.");
            }
            return columns(ordered.subList(0, split), ordered.subList(split, ordered.size()));
        }

        private TimeColumns columns(List<Integer> start, List<Integer> end) {
            int last = start.get(start.size() - 1);
            boolean periods = (start.size() == 2 || start.size() == 4)
                    && StampCells.whole(row(), last) >= 0
                    && (periodGiven || isNamed(last, PERIOD));
            return new TimeColumns(
                    new StampCells(start, sample, periods), end.isEmpty() ? null : new StampCells(end, sample));
        }

        private Optional<Integer> preferringStarts(IntPredicate test) {
            List<Integer> found = matching(test);
            return found.stream()
                    .filter(column -> !isEnd(column) && !isNamed(column, RECORDED))
                    .findFirst()
                    .or(() -> found.stream().findFirst());
        }

        private List<Integer> matching(IntPredicate test) {
            return IntStream.range(0, header.names().size())
                    .filter(test)
                    .boxed()
                    .toList();
        }

        private boolean hasDate(int column) {
            Stamp stamp = new StampCells(List.of(column), sample).in(row());
            return stamp != null && stamp.hasDate();
        }

        /** Whether a column has dates with no time but midnight. */
        private boolean isBareDate(int column) {
            StampCells cells = new StampCells(List.of(column), sample);
            return hasDate(column)
                    && sample.stream().map(cells::in).filter(Objects::nonNull).allMatch(stamp -> stamp.second() <= 0);
        }

        private boolean isTimeOfDay(int column) {
            return row().isStamp(column) && !hasDate(column);
        }

        private boolean isHour(int column) {
            return StampCells.timeOfDay(row(), column, false) != null;
        }

        /** A column such as Interval may also give each row's length, which does not count up. */
        private boolean numbersPeriods(int column) {
            int number = StampCells.whole(row(), column);
            return isNamed(column, PERIOD)
                    && number >= 0
                    && (number == 1
                            || sample.stream().anyMatch(row -> Math.abs(StampCells.whole(row, column) - number) == 1));
        }

        private boolean isEnd(int column) {
            return namesAnEnd(name(column));
        }

        private boolean isNamed(int column, Pattern pattern) {
            return pattern.matcher(words(name(column))).find();
        }

        private String name(int column) {
            return header.names().get(column);
        }

        private Row row() {
            return sample.get(0);
        }
    }
}
