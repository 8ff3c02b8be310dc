package igdp.repl.shell;

import igdp.ModelException;
import igdp.Origin;
import igdp.algorithm.Result;
import igdp.dsl.ComparisonTable;
import igdp.dsl.Entries;
import igdp.dsl.Session;
import igdp.dsl.SweepTable;
import igdp.dsl.compiler.Compiled;
import igdp.dsl.compiler.Outline;
import igdp.dsl.files.ReadingFolder;
import igdp.dsl.files.TextFiles;
import igdp.expression.Expression;
import igdp.model.Logical;
import igdp.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One model and the entries that built it. An entry takes effect whole or not at all, and can be taken back. */
final class Workbench {
    /** What messages call the typed lines. */
    static final String INPUT = "input";

    private static final int MOST_UNDONE = 100;

    /** The state before the step at an index, which changed something. */
    private record Change(int step, Snapshot before) {}

    final Session session;

    private final Entries entries;
    private final List<Step> steps = new ArrayList<>();
    private final Deque<Change> changes = new ArrayDeque<>();
    private volatile @Nullable EntryThread<?> running;
    private boolean invitesTerms;
    private boolean keptSolve;

    Workbench(Session session) {
        this.session = session;
        entries = session.getEntries();
    }

    List<Step> steps() {
        return List.copyOf(steps);
    }

    /** Whether the latest entry failed after a solve, whose result is still the last. It says so once. */
    boolean takeKeptSolve() {
        boolean kept = keptSolve;
        keptSolve = false;
        return kept;
    }

    /** Stops the entry that is running, from any thread. False if there is none. */
    boolean stop() {
        EntryThread<?> entry = running;
        if (entry != null) {
            entry.stop();
        }
        return entry != null;
    }

    /** Runs typed text, and gives what {@code show} makes of it and its value. */
    String enter(String text, int line, BiFunction<Outline, @Nullable Object, String> show) {
        refuseLostTerm(text, line);
        return new Attempt(text, text, line, null).run(INPUT, show);
    }

    void load(Path file) {
        new Attempt(TextFiles.read(file, file.toString()), Command.LOAD + " " + file, 1, file)
                .run(file.toString(), (outline, value) -> "");
    }

    /** Runs the steps of another workbench, with each script as its file is now. */
    void repeat(List<Step> earlier) {
        for (Step step : earlier) {
            Path file = step.file();
            if (file != null) {
                load(file);
            } else if (step.end() != Step.End.FAILED_AFTER_SOLVING) {
                new Attempt(step.text(), step.label(), step.line(), null).run(INPUT, (outline, value) -> "");
            }
        }
    }

    /** Whether the step at this index, or one after it, changed something. */
    boolean hasChangedSince(int step) {
        return !changes.isEmpty() && changes.getLast().step() >= step;
    }

    /** Makes the steps so far final. */
    void forgetChanges() {
        changes.clear();
    }

    /** Gives what {@code show} makes of the value of an expression, and leaves no trace of it. */
    String look(String expression, int line, Function<@Nullable Object, String> show) {
        Snapshot before = snapshot();
        try {
            return stoppable(() -> show.apply(entries.run(entries.compile(expression, INPUT, line))));
        } catch (CancellationException cancelled) {
            throw new EntryThread.Stopped(false);
        } finally {
            before.restore();
        }
    }

    /** Takes back the last step that changed something, with those after it, and gives it; null if there is none. */
    @Nullable
    Step undo() {
        Change last = changes.pollLast();
        if (last == null) {
            return null;
        }
        Step undone = steps.get(last.step());
        last.before().restore();
        steps.subList(last.step(), steps.size()).clear();
        invitesTerms = false;
        return undone;
    }

    private void refuseLostTerm(String text, int line) {
        List<Scan.Token> code = new Scan(text).code();
        if (invitesTerms
                && !code.isEmpty()
                && (code.get(0).is("-") || code.get(0).is("+"))) {
            String sign = code.get(0).text();
            throw new ModelException(
                    "A line that starts with " + sign
                            + " is a new statement, so this term is lost from the line before.",
                    "Take that line back with :undo, and type it again with the " + sign + " at its end. To see this"
                            + " value alone, put it in parentheses.",
                    new Origin(INPUT, line, text.strip().lines().findFirst().orElse("")));
        }
    }

    private Snapshot snapshot() {
        return new Snapshot(
                session, changes.isEmpty() ? null : changes.getLast().before());
    }

    private String stoppable(Supplier<String> work) {
        EntryThread<String> thread = new EntryThread<>(entries.getContext(), () -> (String) entries.run(work::get));
        running = thread;
        try {
            return thread.run();
        } finally {
            running = null;
        }
    }

    /** Whether all that a result has values for is still in the model. */
    private boolean stands(Result result) {
        Model model = session.getModel();
        return Set.copyOf(model.variables()).containsAll(result.variables())
                && Set.copyOf(model.logicals()).containsAll(result.logicals())
                && model.parameters().containsAll(result.parameters());
    }

    /** One entry on its way to becoming a step. */
    private final class Attempt {
        private final String text;
        private final String label;
        private final int line;
        private final @Nullable Path file;
        private final Snapshot before = snapshot();
        private final @Nullable Result solvedBefore = session.getLastResult();
        private final @Nullable ComparisonTable comparedBefore = session.getLastComparison();
        private final @Nullable SweepTable sweptBefore = session.getLastSweep();
        private volatile @Nullable Outline outline;
        private volatile Step.@Nullable Reading reading;
        private volatile boolean shown;

        Attempt(String text, String label, int line, @Nullable Path file) {
            this.text = text;
            this.label = label;
            this.line = line;
            this.file = file;
        }

        String run(String name, BiFunction<Outline, @Nullable Object, String> show) {
            try {
                String echo = stoppable(() -> {
                    Compiled compiled = entries.compile(text, name, line);
                    outline = compiled.outline();
                    Object value = inFolder(compiled);
                    shown = value instanceof Expression || value instanceof Logical;
                    return show.apply(compiled.outline(), value);
                });
                keep(shown ? Step.End.SHOWN : Step.End.COMPLETE);
                return echo;
            } catch (CancellationException cancelled) {
                // Half an entry is worth keeping only for the sake of a solve.
                if (Objects.equals(session.getLastResult(), solvedBefore)
                        && Objects.equals(session.getLastComparison(), comparedBefore)
                        && Objects.equals(session.getLastSweep(), sweptBefore)) {
                    before.restore();
                    throw new EntryThread.Stopped(false);
                }
                keep(Step.End.CUT_SHORT);
                throw cancelled;
            } catch (RuntimeException | Error failure) {
                takeBack();
                throw failure;
            }
        }

        private @Nullable Object inFolder(Compiled compiled) {
            try {
                return file == null ? watched(compiled) : entries.getFolder().besideFile(file, () -> watched(compiled));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        private @Nullable Object watched(Compiled compiled) {
            ReadingFolder folder = entries.getFolder();
            Path first = folder.path();
            int uses = folder.uses();
            try {
                return entries.run(compiled);
            } finally {
                reading = folder.uses() == uses ? null : new Step.Reading(first, folder.path());
            }
        }

        /** A slip after a long solve does not lose its result, unless the slip takes the result's variables along. */
        private void takeBack() {
            before.restoreAllButSolve();
            Result solved = session.getLastResult();
            SweepTable sweep = session.getLastSweep();
            keptSolve = sweep == null
                    ? solved != null && !solved.equals(solvedBefore) && stands(solved)
                    : !sweep.equals(sweptBefore)
                            && session.getModel().finiteParameters().containsAll(sweep.swept())
                            && sweep.stream().allMatch(Workbench.this::stands);
            if (keptSolve) {
                Step.Reading read = reading;
                reading = read == null ? null : new Step.Reading(read.first(), read.first());
                keep(Step.End.FAILED_AFTER_SOLVING);
            } else {
                before.restoreSolve();
            }
        }

        private void keep(Step.End end) {
            Outline ran = Objects.requireNonNull(outline);
            boolean declares = !ran.methods().isEmpty() || !ran.types().isEmpty();
            boolean changed = declares || !before.isCurrent();
            if (changed) {
                changes.addLast(new Change(steps.size(), before));
                if (changes.size() > MOST_UNDONE) {
                    changes.removeFirst();
                }
            }
            if (changed || ran.ending() != Outline.Ending.LOOK_UP) {
                steps.add(new Step(text, label, line, file, ran, end, reading));
            }
            if (!new Scan(text).code().isEmpty()) {
                invitesTerms = file == null && ran.invitesTerms();
            }
        }
    }
}
