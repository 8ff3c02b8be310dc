package igdp.dsl.state;

import igdp.ModelException;
import igdp.dsl.vocabulary.NearMiss;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The values given for a script's {@code option} calls, and which of them it has read or still may. */
public final class ScriptOptions {
    private final Map<String, String> given;
    private final Set<String> read = new TreeSet<>();
    private final Set<String> mentioned = new TreeSet<>();
    private boolean open;

    public ScriptOptions(Map<String, String> given) {
        this.given = new LinkedHashMap<>(given);
    }

    /** Notes a name that stands literally in a script. */
    public void mayRead(String name) {
        mentioned.add(name);
    }

    /** Notes that a script computes an option's name, or evaluates another script. */
    public void mayReadAny() {
        open = true;
    }

    /** The names given to {@link #mayRead}. */
    public List<String> mentioned() {
        return List.copyOf(mentioned);
    }

    /** Whether {@link #mayReadAny} was called. */
    public boolean isOpen() {
        return open;
    }

    public @Nullable String read(String name) {
        read.add(name);
        return given.get(name);
    }

    /** Refuses a given name that no line of the script could read, which is known before it runs. */
    public void requireReadable() {
        if (!open) {
            requireAmong(mentioned);
        }
    }

    public void requireRead() {
        requireAmong(read);
    }

    /** Refuses a given name that is still unread where the script is about to be stopped. */
    public void requireReadSoFar() {
        for (String name : given.keySet()) {
            if (!read.contains(name) && mentioned.contains(name)) {
                throw new ModelException(
                        "--set " + name + " has no effect: the comparison starts before the script reads that option.",
                        "Leave it out, or read the option before this line.");
            }
        }
        requireRead();
    }

    private void requireAmong(Set<String> known) {
        for (String name : given.keySet()) {
            if (!known.contains(name)) {
                String listing = known.isEmpty()
                        ? "It reads no options: add a line such as n = option('" + name + "', 100)."
                        : "Its options are " + String.join(", ", known) + ".";
                throw new ModelException(
                        "--set " + name + " has no effect: the script never reads an option of that name.",
                        NearMiss.question(name, known) + listing);
            }
        }
    }
}
