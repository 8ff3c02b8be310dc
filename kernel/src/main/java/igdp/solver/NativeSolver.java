package igdp.solver;

import igdp.ModelException;
import igdp.program.Program;
import igdp.solver.Outcome.Ending;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is the same for every solver: loading it once, and what comes before and after its own search. */
abstract class NativeSolver implements Solver {
    private final String title;
    private @Nullable Availability availability;

    NativeSolver(String title) {
        this.title = title;
    }

    /** Loads the library and binds its functions. */
    abstract Availability load();

    /** Throws a {@link ModelException} unless the loaded solver takes these options. */
    abstract void check(Iterable<Option> options);

    /** Whether the solver searches the whole feasible set, and so can prove things. */
    abstract boolean isGlobal();

    /** Whether this option lets the solver state a bound, or infeasibility, that is not true of the program. */
    abstract boolean voidsProofs(Option option);

    /** Solves a program that has passed {@link Screening}, with options that have passed {@link #check}. */
    abstract Outcome search(Program program, Settings settings, Progress progress);

    @Override
    public String name() {
        return title.toLowerCase(Locale.ROOT);
    }

    @Override
    public final String title() {
        return title;
    }

    @Override
    public final synchronized Availability availability() {
        if (availability == null) {
            availability = load();
        }
        return availability;
    }

    @Override
    public final void checkOptions(Map<String, Object> options) {
        if (!options.isEmpty()) {
            requireAvailable();
            check(Option.all(title, options));
        }
    }

    @Override
    public final Map<String, Object> rescaled(Map<String, Object> options, double factor) {
        Map<String, Object> rescaled = new LinkedHashMap<>(options);
        for (Option option : Option.all(title, options)) {
            boolean isValue = objectiveValues().contains(option.name());
            if ((isValue || objectiveDistances().contains(option.name())) && Screening.isUsable(option.number())) {
                rescaled.put(option.name(), option.number() * (isValue ? factor : Math.abs(factor)));
            }
        }
        return rescaled;
    }

    /** The options that hold a value of the objective. */
    Set<String> objectiveValues() {
        return Set.of();
    }

    /** The options that hold a distance between two such values. */
    Set<String> objectiveDistances() {
        return Set.of();
    }

    @Override
    public final Outcome solve(Program program, Settings settings, Monitor monitor) {
        Progress progress = new Progress(program, settings, monitor);
        requireAvailable();
        if (!accepts(program)) {
            throw new IllegalArgumentException(title + " does not take this kind of program.");
        }
        if (settings.start != null && settings.start.length != program.columnCount()) {
            throw new IllegalArgumentException("A start needs one entry for each column.");
        }
        checkOptions(settings.options);
        for (Option option : Option.all(title, settings.options)) {
            if (voidsProofs(option)) {
                progress.distrust("the option " + option.name() + " leaves the solver's result unproven");
            }
        }
        Outcome outcome = Screening.solve(program, screened -> begin(screened, settings, progress));
        outcome = isGlobal() ? progress.concluded(outcome) : local(outcome);
        progress.rethrow();
        return outcome;
    }

    @Override
    public final String toString() {
        return title;
    }

    final void requireAvailable() {
        Availability state = availability();
        if (!state.available()) {
            throw new ModelException(title + " is not available: " + state.detail() + ".", state.remedy());
        }
    }

    private Outcome begin(Program program, Settings settings, Progress progress) {
        if (isGlobal() && settings.start != null) {
            progress.offer(program.snapped(settings.start));
        }
        return progress.shouldStop()
                ? Outcome.empty(Ending.STOPPED, progress.stopReason())
                : search(program, settings, progress);
    }

    /** A local solver's word for what screening has proven. */
    private static Outcome local(Outcome outcome) {
        Ending ending =
                switch (outcome.ending) {
                    case OPTIMAL -> Ending.LOCALLY_OPTIMAL;
                    case INFEASIBLE -> Ending.FAILED;
                    default -> outcome.ending;
                };
        return new Outcome(ending, outcome.point, Double.NEGATIVE_INFINITY, outcome.multipliers, outcome.reason);
    }
}
