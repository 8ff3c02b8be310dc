package igdp.model;

import igdp.Internal;
import igdp.Origin;
import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.expression.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One statement of a model, with the line that made it. Its {@code toString} is how messages name it. */
@Internal
public sealed interface Part {
    @Nullable
    Origin origin();

    Scope scope();

    /** The parameters that the statement itself varies with, its scope aside. */
    Domain domain();

    /** What the statement is made of, its scope aside. */
    List<Expression> expressions();

    /** The same statement within other blocks. */
    Part within(Scope other);

    /** The statement and its place, for a note. */
    default String located() {
        return origin() == null ? toString() : this + " (" + origin() + ")";
    }

    /**
     * An algebraic constraint.
     *
     * @param wording how the user wrote it, if that was not as a relation
     */
    record Constraint(
            Relation relation,
            @Nullable String name,
            @Nullable String wording,
            Scope scope,
            @Nullable Origin origin) implements Part {
        @Override
        public Part within(Scope other) {
            return new Constraint(relation, name, wording, other, origin);
        }

        @Override
        public List<Expression> expressions() {
            return List.of(relation.left(), relation.right());
        }

        @Override
        public Domain domain() {
            return relation.left().domain().union(relation.right().domain());
        }

        @Override
        public String toString() {
            return (name == null ? "" : name + ": ") + (wording == null ? relation : wording);
        }
    }

    /** A proposition that must be true. */
    record Requirement(
            Proposition proposition,
            @Nullable String name,
            Scope scope,
            @Nullable Origin origin) implements Part {
        @Override
        public Part within(Scope other) {
            return new Requirement(proposition, name, other, origin);
        }

        @Override
        public List<Expression> expressions() {
            return List.of(proposition.binary());
        }

        @Override
        public Domain domain() {
            return Scope.domainOf(List.of(proposition));
        }

        @Override
        public String toString() {
            return name == null ? proposition.toString() : name + ": " + proposition;
        }
    }

    /** Exactly one member, or at least one, is true where the scope's guards are, and none elsewhere. */
    record Disjunction(
            List<Logical> members,
            boolean exclusive,
            Scope scope,
            @Nullable Origin origin) implements Part {
        /**
         * Whether a member must be false outside the enclosing disjunct. In a nested {@code [Y, ~Y]} that cannot be
         * asked of both, so there it is asked of Y alone.
         */
        public boolean confines(Logical member) {
            return !(member.isComplement() && members.contains(member.not()));
        }

        @Override
        public Part within(Scope other) {
            return new Disjunction(members, exclusive, other, origin);
        }

        @Override
        public List<Expression> expressions() {
            return members.stream().map(Logical::binary).toList();
        }

        @Override
        public Domain domain() {
            return Scope.domainOf(members);
        }

        @Override
        public String toString() {
            return "disjunction " + members;
        }
    }

    /** What is minimised or maximised. */
    record Objective(
            Expression expression,
            boolean maximize,
            @Nullable Origin origin) implements Part {
        @Override
        public Scope scope() {
            return Scope.TOP;
        }

        @Override
        public Part within(Scope other) {
            return this;
        }

        @Override
        public List<Expression> expressions() {
            return List.of(expression);
        }

        @Override
        public Domain domain() {
            return Domain.FINITE;
        }

        @Override
        public String toString() {
            return "the objective";
        }
    }
}
