package igdp.algorithm;

import igdp.cluster.RemoteTask;
import igdp.cluster.Wire;
import igdp.expression.Expression;
import igdp.method.Attempt;
import igdp.model.FunctionTable;
import igdp.model.Model;
import igdp.model.ModelImage;
import igdp.model.Variable;
import igdp.normalform.NamedValues;
import igdp.search.Budget;
import igdp.search.Request;
import igdp.transcription.Evaluator;
import igdp.transcription.Grid;
import igdp.transcription.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One point of a sweep for an executor, which builds its own copy of the model and runs the whole search on it.
 *
 * @param model a {@link ModelImage}, which is encoded once for all points
 * @param starts an earlier solution, by the places of the model's decisions; empty if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // It is only sent, and never compared.
record PointTask(
        byte[] model,
        double[] finiteValues,
        List<FunctionTable> tables,
        Map<Integer, double[]> starts,
        Settings settings)
        implements RemoteTask<PointTask.Answer> {

    /** The options that decide a search. */
    record Settings(
            MethodImage method,
            @Nullable String solver,
            Map<String, Object> solverOptions,
            double gap,
            double timeLimit,
            int seed,
            boolean plain,
            boolean verbose)
            implements Serializable {
        static Settings of(Options options, Model model) {
            Map<String, Object> solverOptions = new LinkedHashMap<>(options.solverOptions);
            solverOptions.replaceAll((name, value) -> MethodImage.plain(value));
            return new Settings(
                    MethodImage.of(options.method, model),
                    options.solver,
                    solverOptions,
                    options.gap,
                    options.timeLimit,
                    options.seed,
                    options.plain,
                    options.verbose);
        }

        Request request(int cores, BooleanSupplier stop, Consumer<String> warning) {
            return new Request(
                    solver,
                    solverOptions,
                    gap,
                    timeLimit,
                    cores,
                    seed,
                    plain,
                    verbose,
                    stop,
                    progress -> {},
                    (phase, done, total) -> {},
                    warning);
        }
    }

    /**
     * What the executor has found.
     *
     * @param method the method that was asked for, or Auto's pick
     * @param solution the values of all variables, or null
     */
    record Answer(
            Conclusion conclusion,
            MethodImage method,
            @Nullable List<NamedValues> solution,
            List<String> warnings) implements Serializable {}

    @Override
    public Answer run(int cores, BooleanSupplier stop) {
        List<String> warnings = new CopyOnWriteArrayList<>();
        Budget budget = new Budget(settings.request(cores, stop, warnings::add));
        Model copy = Wire.<ModelImage>decode(model).copy(finiteValues, tables);
        Method asked = settings.method.on(copy);
        Attempt attempt = Attempt.of(copy, gridOf(copy), asked.strategy, budget, false);
        if (attempt == null) {
            return new Answer(Conclusion.none(budget), settings.method, null, List.of());
        }
        Attempt last = attempt.solved().concluded();
        Result.Checked best = Result.Checked.of(last.findings);
        return new Answer(
                Conclusion.of(last),
                MethodImage.of(Method.doing(last.method(), asked), copy),
                best == null ? null : best.gdp().columns().named(best.candidate().point),
                new ArrayList<>(warnings));
    }

    private Grid gridOf(Model copy) {
        Grid grid = new Grid(copy);
        if (starts.isEmpty()) {
            return grid;
        }
        List<Variable> decisions = copy.decisions();
        Map<Expression, Table> earlier = new LinkedHashMap<>();
        starts.forEach((place, values) ->
                earlier.put(decisions.get(place), new Table(decisions.get(place).domain(), values)));
        return new Grid(copy, new Evaluator(grid).with(earlier));
    }
}
