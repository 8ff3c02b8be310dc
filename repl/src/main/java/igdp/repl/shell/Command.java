package igdp.repl.shell;

import igdp.ModelException;
import igdp.dsl.vocabulary.NearMiss;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What can be typed after a colon. Any beginning of a name will do, and means the first command that has it. */
enum Command {
    HELP("[NAME]", "Lists the words, or explains one with an example"),
    MODEL("[METHOD]", "Shows the model, or what a method makes of it"),
    LOAD("FILE", "Runs a script in this model"),
    SAVE("FILE", "Writes a script that builds this model again"),
    UNDO("[COUNT]", "Takes back the last entry that changed something"),
    RESET("", "Starts an empty model"),
    RELOAD("", "Builds the model again from the loaded scripts as they are now"),
    COMPARE("[METHODS]", "Solves by each method, and prints a row for each"),
    PLOT("[VALUES]", "Draws the last result, with a band for each mode"),
    QUIT("", "Leaves, as Ctrl-D does");

    final String argument;
    final String summary;

    Command(String argument, String summary) {
        this.argument = argument;
        this.summary = summary;
    }

    static boolean isOne(String entry) {
        return entry.stripLeading().startsWith(":");
    }

    /** Whether a line starts with the whole name of a command. */
    static boolean isKnown(String line) {
        return isOne(line) && names().contains(nameIn(line).replace("!", ""));
    }

    static String nameIn(String entry) {
        return entry.strip().split("\\s", 2)[0];
    }

    static String argumentIn(String entry) {
        return entry.strip().substring(nameIn(entry).length()).strip();
    }

    static Command named(String typed) {
        String name = typed.equals(":exit") ? QUIT.toString() : typed.equals(":?") ? HELP.toString() : typed;
        return Arrays.stream(values())
                .filter(command ->
                        name.length() > 1 && command.toString().startsWith(name.replaceFirst("(?<=\\w)!$", "")))
                .findFirst()
                .orElseThrow(() -> new ModelException(
                        "There is no command " + typed + ".",
                        NearMiss.question(typed, names()) + "The commands are " + String.join(", ", names()) + "."));
    }

    static List<String> names() {
        return Arrays.stream(values()).map(Command::toString).toList();
    }

    String usage() {
        return (this + " " + argument).strip();
    }

    @Override
    public String toString() {
        return ":" + name().toLowerCase(Locale.ROOT);
    }
}
