package igdp.dsl.state;

import igdp.ModelException;
import igdp.Origin;
import igdp.model.Census;
import igdp.model.InfiniteParameter;
import igdp.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says what has filled the memory when it runs out. That is often not the line that was running, so each part of the
 * model and each table is given a rough size, and the largest is named.
 */
public final class MemoryUse {
    // Rough bytes for a variable or a statement, for the same at one support in a solve, for a cell of a table, and for
    // a character of a script that is being compiled.
    private static final double PER_OBJECT = 300;
    private static final double PER_POINT = 300;
    private static final double PER_CELL = 60;
    private static final double PER_CHARACTER = 500;

    /** A part of the model or a table is blamed only if it takes this share of the memory. */
    private static final double TELLING_SHARE = 0.2;

    /** A solve holds several forms of the model at once. */
    private static final double TELLING_SHARE_IN_SOLVE = 0.04;

    private static final Set<String> SOLVING = Set.of("optimize", "compare", "sweep", "explain", "export");
    private static final String FEWER_SUPPORTS = "Use fewer supports or samples";
    private static final String SMALLER_TABLE = "Save just the rows and columns that the model needs";

    private record Holder(double bytes, String what, String remedy) {}

    private final Model model;
    private final Map<String, Holder> tables = new HashMap<>();
    private String lastTable = "";

    /** The innermost word that memory ran out in: empty for the script's own code, and null outside any script. */
    private @Nullable String word;

    private @Nullable OutOfMemoryError first;
    private @Nullable Source compiling;

    MemoryUse(Model model) {
        this.model = model;
    }

    public void readingTable(String name) {
        lastTable = name;
    }

    /** Notes the size of the table that was being read. */
    public void tableHas(long cells) {
        String what = "the " + counted(cells) + " cells of " + lastTable;
        tables.put(lastTable, new Holder(PER_CELL * cells, what, SMALLER_TABLE));
    }

    /** Called as the error passes each word and script on its way out. It must take no memory. */
    public void ranOutIn(String name, OutOfMemoryError error) {
        if (first == null) {
            word = name;
            first = error;
        }
    }

    /** The error that began it. Passing that on takes memory, so the one that arrives is often another. */
    public Throwable firstOr(OutOfMemoryError arrived) {
        return first == null ? arrived : first;
    }

    /** Notes the text that is being compiled, or null once that has ended in anything but want of memory. */
    public void compiling(@Nullable Source source) {
        compiling = source;
    }

    public ModelException exhausted() {
        String running = word;
        Source text = compiling;
        word = null;
        first = null;
        compiling = null;
        boolean solving = text == null && (running == null || SOLVING.contains(running));
        double heap = Runtime.getRuntime().maxMemory();
        List<Holder> holders = new ArrayList<>(tables.values());
        model.census().forEach(group -> holders.add(holder(group, solving)));
        double rest = heap - holders.stream().mapToDouble(Holder::bytes).sum();
        if (text != null) {
            holders.add(new Holder(
                    Math.min(rest, PER_CHARACTER * text.compiledText().length()),
                    "compiling the " + counted(text.lastLine()) + " lines of " + text.name(),
                    "Write repeated lines as a loop, move data into a file for readTable"));
        }
        if ("readTable".equals(running)) {
            holders.add(new Holder(rest, "reading the table " + lastTable, SMALLER_TABLE));
        } else if ("infiniteParameter".equals(running) || "parameterFunction".equals(running)) {
            holders.add(new Holder(rest, "the supports or samples of this line", FEWER_SUPPORTS));
        } else if (solving && !holders.isEmpty()) {
            holders.add(new Holder(
                    TELLING_SHARE_IN_SOLVE * heap,
                    "the terms of the transcribed model, which has few variables and constraints",
                    "Use shorter sums, or give a long sum that stands in many constraints a variable of its own"));
        } else {
            holders.add(new Holder(
                    TELLING_SHARE * heap,
                    "the script's own lists, text or sums",
                    "Keep less in them, look for a loop without end"));
        }
        Holder largest =
                holders.stream().max(Comparator.comparingDouble(Holder::bytes)).orElseThrow();
        return new ModelException(
                "Java has run out of memory, most of which goes to " + largest.what() + ".",
                largest.remedy() + ", or " + allowMore() + ".",
                text == null ? null : text.origin(text.longestLine()));
    }

    /** The advice to raise the heap, with a size that is above the present one. */
    private static String allowMore() {
        long gigabytes = Math.max(8, 2 * Math.round(Runtime.getRuntime().maxMemory() / 0x1p30));
        return "allow more memory, as with JAVA_OPTS=-Xmx" + gigabytes + "g";
    }

    private static Holder holder(Census.Group group, boolean solving) {
        double bytes = PER_OBJECT * group.count() + (solving ? PER_POINT * group.points() : 0);
        InfiniteParameter finest = group.finest();
        if (finest != null && solving && group.points() / group.count() > group.count()) {
            String supports = finest.supports().isInterval() ? " supports of " : " samples of ";
            return new Holder(
                    bytes,
                    "the " + counted(finest.supports().count()) + supports + finest.name()
                            + place(finest.label().origin()),
                    FEWER_SUPPORTS);
        }
        return new Holder(
                bytes,
                "the " + counted(group.count()) + " " + group.kind() + place(group.origin()),
                "Use fewer " + group.kind() + (finest == null ? "" : " or supports"));
    }

    private static String place(@Nullable Origin origin) {
        return origin == null ? "" : " (" + origin + ")";
    }

    private static String counted(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
