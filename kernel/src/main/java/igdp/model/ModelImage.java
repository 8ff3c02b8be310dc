package igdp.model;

import igdp.Internal;
import igdp.Origin;
import igdp.expression.Expression;
import igdp.expression.GraphImage;
import igdp.expression.Relation;
import igdp.model.NodeRecipes.Target;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model as data, from which another process builds a copy to solve. It holds no closure and no text of a script. The
 * values of finite parameters and parameter functions come with each solve. {@link ModelWriter} makes one.
 *
 * <p>An int stands for a node of the graph, or for a member of {@code propositions} or {@code scopes}.
 */
@Internal
public record ModelImage(
        GraphImage<Target> graph,
        List<Integer> parameters,
        List<Integer> finiteParameters,
        List<Integer> functions,
        List<Decision> variables,
        List<Decision> logicals,
        List<Statable> propositions,
        List<Blocks> scopes,
        List<Statement> statements)
        implements Serializable {

    /** A variable or a logical's binary, with its settings. */
    record Decision(
            int node,
            @Nullable Integer lower,
            @Nullable Integer upper,
            @Nullable Integer start,
            @Nullable Integer fixed)
            implements Serializable {}

    /** A logical or its complement, by the node of its binary; or any other proposition, by that of its value. */
    record Statable(int node, boolean logical, boolean complement) implements Serializable {}

    record Range(
            int data, double lower, double upper, @Nullable String wording) implements Serializable {}

    record Blocks(List<Integer> guards, List<Range> ranges) implements Serializable {}

    sealed interface Statement extends Serializable {
        Part make(Parts from);
    }

    record Row(
            int left,
            Relation.Sense sense,
            int right,
            @Nullable String name,
            @Nullable String wording,
            int scope,
            @Nullable Origin origin)
            implements Statement {
        @Override
        public Part make(Parts from) {
            Relation relation = new Relation(from.nodes.node(left), sense, from.nodes.node(right));
            return new Part.Constraint(relation, name, wording, from.scopes.get(scope), origin);
        }
    }

    record Logic(
            int proposition,
            @Nullable String name,
            int scope,
            @Nullable Origin origin) implements Statement {
        @Override
        public Part make(Parts from) {
            return new Part.Requirement(from.propositions.get(proposition), name, from.scopes.get(scope), origin);
        }
    }

    record Choice(
            List<Integer> members,
            boolean exclusive,
            int scope,
            @Nullable Origin origin) implements Statement {
        @Override
        public Part make(Parts from) {
            List<Logical> logicals = members.stream()
                    .map(member -> (Logical) from.propositions.get(member))
                    .toList();
            return new Part.Disjunction(logicals, exclusive, from.scopes.get(scope), origin);
        }
    }

    record Goal(int expression, boolean maximize, @Nullable Origin origin) implements Statement {
        @Override
        public Part make(Parts from) {
            return new Part.Objective(from.nodes.node(expression), maximize, origin);
        }
    }

    /** What the statements of a copy are made of. */
    record Parts(GraphImage.Reader<Target> nodes, List<Proposition> propositions, List<Scope> scopes) {}

    /**
     * Builds a copy.
     *
     * @param finiteValues the value of each finite parameter, in order of declaration
     * @param tables the values of each of {@link ModelWriter#functions}
     */
    public Model copy(double[] finiteValues, List<FunctionTable> tables) {
        Target target = new Target(finiteValues, tables);
        GraphImage.Reader<Target> nodes = graph.read(target);
        Contents contents = target.contents;
        contents.parameters.addAll(NodeRecipes.parameters(parameters, nodes));
        finiteParameters.forEach(node -> contents.finiteParameters.add((FiniteParameter) nodes.node(node)));
        functions.forEach(node -> contents.functions.add((ParameterFunction) nodes.node(node)));
        variables.forEach(decision -> contents.variables.add(settled(decision, nodes)));
        logicals.forEach(decision -> contents.logicals.add(logicalOf(settled(decision, nodes), target)));

        List<Proposition> stated =
                propositions.stream().map(one -> proposition(one, nodes)).toList();
        Parts from = new Parts(
                nodes,
                stated,
                scopes.stream().map(one -> scope(one, stated, nodes)).toList());
        for (Statement statement : statements) {
            Part part = statement.make(from);
            if (part instanceof Part.Objective objective) {
                contents.objective = objective;
            } else {
                contents.parts.add(part);
            }
        }
        return target.model;
    }

    private static Variable settled(Decision decision, GraphImage.Reader<Target> nodes) {
        Variable variable = (Variable) nodes.node(decision.node);
        variable.hold(setting(decision.fixed, nodes));
        return variable.with(
                setting(decision.lower, nodes), setting(decision.upper, nodes), setting(decision.start, nodes));
    }

    private static @Nullable Expression setting(@Nullable Integer node, GraphImage.Reader<Target> nodes) {
        return node == null ? null : nodes.node(node);
    }

    private static Logical logicalOf(Expression binary, Target target) {
        return Objects.requireNonNull(target.logicals.get(binary));
    }

    private static Proposition proposition(Statable one, GraphImage.Reader<Target> nodes) {
        if (!one.logical) {
            return Proposition.wrap(nodes.node(one.node));
        }
        Logical logical = logicalOf(nodes.node(one.node), nodes.context);
        return one.complement ? logical.not() : logical;
    }

    private static Scope scope(Blocks one, List<Proposition> propositions, GraphImage.Reader<Target> nodes) {
        return new Scope(
                one.guards.stream().map(propositions::get).toList(),
                new Restriction(one.ranges.stream()
                        .map(range ->
                                new Restriction.Window(nodes.node(range.data), range.lower, range.upper, range.wording))
                        .toList()));
    }
}
