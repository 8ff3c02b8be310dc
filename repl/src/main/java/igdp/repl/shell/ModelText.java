package igdp.repl.shell;

import igdp.Numbers;
import igdp.expression.Constant;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Relation;
import igdp.model.FiniteParameter;
import igdp.model.InfiniteParameter;
import igdp.model.Logical;
import igdp.model.Model;
import igdp.model.Named;
import igdp.model.ParameterFunction;
import igdp.model.Part;
import igdp.model.Proposition;
import igdp.model.Supports;
import igdp.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model, or some of it, as mathematics: each disjunction gathers the constraints of its disjuncts. */
final class ModelText {
    private static final String INDENT = "  ";

    private final Model model;

    ModelText(Model model) {
        this.model = model;
    }

    String whole() {
        List<String> lines = new ArrayList<>();
        if (model.hasObjective()) {
            lines.add(objective());
        }
        section(lines, "subject to", statements(model.parts()));
        section(
                lines,
                "variables",
                Stream.concat(model.variables().stream(), model.logicals().stream())
                        .map(ModelText::declaration)
                        .toList());
        section(
                lines,
                "parameters",
                Stream.concat(model.parameters().stream(), model.finiteParameters().stream())
                        .map(ModelText::declaration)
                        .toList());
        return lines.isEmpty() ? "The model is empty." : String.join("\n", lines);
    }

    String size() {
        long disjunctions = model.parts().stream()
                .filter(Part.Disjunction.class::isInstance)
                .count();
        return count(model.variables().size(), "variable") + ", "
                + count(model.logicals().size(), "logical") + ", "
                + count(model.parts().size() - disjunctions, "constraint") + " and "
                + count(disjunctions, "disjunction");
    }

    String objective() {
        return (model.objective().maximize() ? "maximize " : "minimize ")
                + model.objective().expression();
    }

    /** These statements, and with each disjunction all that its disjuncts hold, whenever it was stated. */
    List<String> withDisjuncts(List<Part> chosen) {
        Set<Proposition> members = chosen.stream()
                .flatMap(part -> part instanceof Part.Disjunction choice ? choice.members().stream() : Stream.empty())
                .collect(Collectors.toSet());
        Set<Part> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
        wanted.addAll(chosen);
        return statements(model.parts().stream()
                .filter(part ->
                        wanted.contains(part) || part.scope().guards().stream().anyMatch(members::contains))
                .toList());
    }

    static String declaration(Named object) {
        if (object instanceof InfiniteParameter parameter) {
            Supports supports = parameter.supports();
            return supports.isInterval()
                    ? parameter + " in " + supports + ", " + supports.count() + " supports, " + supports.scheme()
                    : parameter + ": " + supports
                            + (supports.width() > 1 ? " of " + supports.width() + " components" : "");
        }
        if (object instanceof FiniteParameter parameter) {
            return parameter + " = " + Numbers.format(parameter.getValue());
        }
        if (object instanceof ParameterFunction function) {
            return applied(function, function.parameters()) + " is given";
        }
        if (object instanceof Logical logical) {
            String value = logical.variable().fixed() instanceof Constant fixed
                    ? ", fixed at " + (fixed.value() == (logical.isComplement() ? 0 : 1))
                    : "";
            return applied(logical, logical.parameters()) + " in {true, false}" + value;
        }
        return object instanceof Variable variable
                ? applied(variable, variable.parameters())
                        + bounds(variable.lower(), variable.upper())
                        + (variable.isInteger() ? ", integer" : "")
                        + (variable.fixed() == null ? "" : ", fixed at " + variable.fixed())
                : object.name();
    }

    private static String applied(Named object, List<InfiniteParameter> parameters) {
        return parameters.isEmpty()
                ? object.name()
                : parameters.stream().map(Named::name).collect(Collectors.joining(", ", object.name() + "(", ")"));
    }

    private static String bounds(@Nullable Expression lower, @Nullable Expression upper) {
        if (lower != null && upper != null) {
            return " in " + end(lower) + ".." + end(upper);
        }
        return lower != null ? " >= " + lower : upper != null ? " <= " + upper : ", free";
    }

    private static String end(Expression bound) {
        return bound.toString().contains(" ") ? "(" + bound + ")" : bound.toString();
    }

    static List<String> statements(List<Part> parts) {
        return lines(parts, 0, Domain.FINITE);
    }

    /** Parts that share their first {@code depth} guards, under headings that have already said "for all {@code said}". */
    private static List<String> lines(List<Part> parts, int depth, Domain said) {
        Map<Proposition, List<Part>> guarded = new HashMap<>();
        Set<Proposition> placed = new HashSet<>();
        for (Part part : parts) {
            List<Proposition> guards = part.scope().guards();
            if (guards.size() > depth) {
                guarded.computeIfAbsent(guards.get(depth), guard -> new ArrayList<>())
                        .add(part);
            } else if (part instanceof Part.Disjunction choice) {
                placed.addAll(choice.members());
            }
        }
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            if (part.scope().guards().size() > depth) {
                Proposition guard = part.scope().guards().get(depth);
                if (placed.add(guard)) {
                    labelled(
                            lines,
                            "if " + guard + ": ",
                            lines(guarded.getOrDefault(guard, List.of()), depth + 1, said));
                }
            } else if (part instanceof Part.Disjunction choice) {
                lines.add((choice.exclusive() ? "exactly" : "at least") + " one of" + extent(part, said));
                disjuncts(choice, guarded, depth, said.union(part.domain())).forEach(line -> lines.add(INDENT + line));
            } else {
                String chain = i + 1 < parts.size() ? chain(part, parts.get(i + 1)) : null;
                lines.add(chain == null ? part + extent(part, said) : chain + extent(part, said));
                i += chain == null ? 0 : 1;
            }
        }
        return lines;
    }

    private static List<String> disjuncts(
            Part.Disjunction choice, Map<Proposition, List<Part>> guarded, int depth, Domain said) {
        int width = choice.members().stream()
                .mapToInt(member -> member.name().length())
                .max()
                .orElse(0);
        List<String> lines = new ArrayList<>();
        for (Logical member : choice.members()) {
            List<String> body = lines(guarded.getOrDefault(member, List.of()), depth + 1, said);
            labelled(lines, String.format("%-" + (width + 2) + "s", member + ":"), body);
            if (body.isEmpty()) {
                lines.add(member.name());
            }
        }
        return lines;
    }

    private static void labelled(List<String> lines, String label, List<String> body) {
        for (int i = 0; i < body.size(); i++) {
            lines.add((i == 0 ? label : " ".repeat(label.length())) + body.get(i));
        }
    }

    /** The two halves of {@code 2 <= P <= 3} as they were written, or null if these are no such halves. */
    private static @Nullable String chain(Part one, Part other) {
        if (!(one instanceof Part.Constraint first && other instanceof Part.Constraint second)) {
            return null;
        }
        Relation left = first.relation();
        Relation right = second.relation();
        boolean joins = Objects.equals(first.origin(), second.origin())
                && first.scope().equals(second.scope())
                && first.domain().equals(second.domain())
                && Objects.equals(first.name(), second.name())
                && first.wording() == null
                && left.sense() == right.sense()
                && left.right().equals(right.left());
        return joins
                ? first + right.toString().substring(right.left().toString().length())
                : null;
    }

    private static String extent(Part part, Domain said) {
        Domain domain = part.domain().union(part.scope().domain());
        String all = said.covers(domain) ? "" : "for all " + domain;
        String where = part.scope().where().windows().isEmpty()
                ? ""
                : "where " + part.scope().where();
        return all.isEmpty() && where.isEmpty() ? "" : "    " + (all + " " + where).strip();
    }

    private static void section(List<String> lines, String heading, List<String> body) {
        if (!body.isEmpty()) {
            lines.add(heading);
            body.forEach(line -> lines.add(INDENT + line));
        }
    }

    private static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
