package igdp.model;

import igdp.Internal;
import igdp.Origin;
import igdp.expression.Expression;
import igdp.expression.GraphImage;
import igdp.expression.GraphImage.Recipe;
import igdp.expression.Relation;
import igdp.model.NodeRecipes.Label;
import igdp.model.NodeRecipes.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the {@link ModelImage} of a model as it stands, and keeps what stays behind: closures, and the text of lines. */
@Internal
public final class ModelWriter {
    private final GraphImage.Writer<Target> graph = new GraphImage.Writer<>(this::recipeOf);
    private final Set<Variable> binaries;
    private final List<FiniteParameter> finiteParameters = new ArrayList<>();
    private final List<ParameterFunction> functions = new ArrayList<>();
    private final IdentityHashMap<Proposition, Integer> propositionNumbers = new IdentityHashMap<>();
    private final List<ModelImage.Statable> propositions = new ArrayList<>();
    private final IdentityHashMap<Scope, Integer> scopeNumbers = new IdentityHashMap<>();
    private final List<ModelImage.Blocks> scopes = new ArrayList<>();

    /** For each place in a script, the same without its text; and the reverse. */
    private final Map<Origin, Origin> places = new HashMap<>();

    private final Map<Origin, Origin> lines = new HashMap<>();
    private final int usedFunctions;
    private final ModelImage image;

    public ModelWriter(Model model) {
        binaries = model.logicals().stream().map(Logical::variable).collect(Collectors.toSet());
        List<Integer> finite = numbers(model.finiteParameters());
        List<Integer> parameters = numbers(model.parameters());
        List<ModelImage.Decision> variables =
                model.variables().stream().map(this::decision).toList();
        List<ModelImage.Decision> logicals = model.logicals().stream()
                .map(logical -> decision(logical.variable()))
                .toList();
        List<ModelImage.Statement> statements = new ArrayList<>();
        model.writtenParts().forEach(part -> statements.add(statement(part)));
        if (model.hasObjective()) {
            statements.add(statement(model.objective()));
        }
        usedFunctions = functions.size();
        List<Integer> declared = numbers(model.functions());
        image = new ModelImage(
                graph.image(), parameters, finite, declared, variables, logicals, propositions, scopes, statements);
    }

    public ModelImage image() {
        return image;
    }

    /** The functions of which a copy needs tables. Those that a statement or a variable uses come first. */
    public List<ParameterFunction> functions() {
        return List.copyOf(functions);
    }

    /** How many of the functions are used. */
    public int usedFunctions() {
        return usedFunctions;
    }

    /** A place that a copy has named, with the text of its line. */
    public Origin withText(Origin place) {
        return lines.getOrDefault(place, place);
    }

    private @Nullable Origin withoutText(@Nullable Origin origin) {
        if (origin == null) {
            return null;
        }
        Origin place = places.computeIfAbsent(origin, any -> new Origin(origin.file(), origin.line(), ""));
        lines.put(place, origin);
        return place;
    }

    private List<Integer> numbers(List<? extends Expression> nodes) {
        return nodes.stream().map(graph::add).toList();
    }

    private @Nullable Integer number(@Nullable Expression setting) {
        return setting == null ? null : Integer.valueOf(graph.add(setting));
    }

    private ModelImage.Decision decision(Variable variable) {
        return new ModelImage.Decision(
                graph.add(variable),
                number(variable.lower()),
                number(variable.upper()),
                number(variable.start()),
                number(variable.fixed()));
    }

    private ModelImage.Statement statement(Part part) {
        Origin origin = withoutText(part.origin());
        int scope = scopeNumbers.computeIfAbsent(part.scope(), this::addScope);
        if (part instanceof Part.Constraint row) {
            Relation relation = row.relation();
            return new ModelImage.Row(
                    graph.add(relation.left()),
                    relation.sense(),
                    graph.add(relation.right()),
                    row.name(),
                    row.wording(),
                    scope,
                    origin);
        }
        if (part instanceof Part.Requirement logic) {
            return new ModelImage.Logic(numberOf(logic.proposition()), logic.name(), scope, origin);
        }
        if (part instanceof Part.Disjunction choice) {
            return new ModelImage.Choice(
                    choice.members().stream().map(this::numberOf).toList(), choice.exclusive(), scope, origin);
        }
        Part.Objective goal = (Part.Objective) part;
        return new ModelImage.Goal(graph.add(goal.expression()), goal.maximize(), origin);
    }

    private int addScope(Scope scope) {
        scopes.add(new ModelImage.Blocks(
                scope.guards().stream().map(this::numberOf).toList(),
                scope.where().windows().stream()
                        .map(one ->
                                new ModelImage.Range(graph.add(one.data()), one.lower(), one.upper(), one.wording()))
                        .toList()));
        return scopes.size() - 1;
    }

    private int numberOf(Proposition proposition) {
        return propositionNumbers.computeIfAbsent(proposition, any -> {
            propositions.add(
                    proposition instanceof Logical logical
                            ? new ModelImage.Statable(graph.add(logical.variable()), true, logical.isComplement())
                            : new ModelImage.Statable(graph.add(proposition.binary()), false, false));
            return propositions.size() - 1;
        });
    }

    private Recipe<Target> recipeOf(Expression node) {
        if (node instanceof Symbol symbol) {
            Name name = symbol.label();
            return declaration(symbol, new Label(name.text, name.given, withoutText(name.origin)));
        }
        if (node instanceof AlongAxis along) {
            return new NodeRecipes.OfAlongAxis(graph.add(along.parameter()), along.operator());
        }
        if (node instanceof Derivative derivative) {
            return new NodeRecipes.OfDerivative(graph.add(derivative.parameter()), derivative.order());
        }
        if (node instanceof TailMean risk) {
            return new NodeRecipes.OfTailMean(graph.add(risk.parameter()), risk.window());
        }
        if (node instanceof Component component) {
            return new NodeRecipes.OfComponent(graph.add(component.parameter()), component.index());
        }
        if (node instanceof Count count) {
            return new NodeRecipes.OfCount(count.least(), count.most());
        }
        if (node instanceof Negation) {
            return new NodeRecipes.OfNegation();
        }
        throw new IllegalArgumentException("A " + node.getClass().getSimpleName() + " has no recipe.");
    }

    private Recipe<Target> declaration(Symbol symbol, Label label) {
        if (symbol instanceof Variable variable) {
            List<Integer> over = numbers(variable.parameters());
            return binaries.contains(variable)
                    ? new NodeRecipes.OfLogical(label, over)
                    : new NodeRecipes.OfVariable(
                            label, over, variable.isInteger(), variable.isBinary(), variable.isPiecewiseConstant());
        }
        if (symbol instanceof ParameterFunction function) {
            List<Integer> over = numbers(function.parameters());
            functions.add(function);
            return new NodeRecipes.OfFunction(label, over, function.isSeries(), functions.size() - 1);
        }
        if (symbol instanceof FiniteParameter parameter) {
            finiteParameters.add(parameter);
            return new NodeRecipes.OfFiniteParameter(label, finiteParameters.size() - 1);
        }
        return infinite((InfiniteParameter) symbol, label);
    }

    private Recipe<Target> infinite(InfiniteParameter parameter, Label label) {
        Supports supports = parameter.supports();
        Scheme scheme = supports.scheme();
        Timeline timeline = supports.timeline();
        FreeEnd end = supports.freeEnd();
        return new NodeRecipes.OfInfiniteParameter(
                label,
                parameter.position(),
                supports.points,
                supports.weights,
                scheme == null ? null : NodeRecipes.SchemeKind.of(scheme),
                scheme == null ? 1 : scheme.nodesPerStep(),
                timeline == null ? null : new NodeRecipes.Calendar(timeline.start(), timeline.zone()),
                end == null ? null : new NodeRecipes.End(end.start(), graph.add(end.end())));
    }
}
