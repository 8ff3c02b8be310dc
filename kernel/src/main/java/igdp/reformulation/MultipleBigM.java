package igdp.reformulation;

import igdp.expression.Expression;
import igdp.model.Restriction;
import igdp.program.Guard;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code r_i(y(d), d) <= sum over j != i of M_ij(d) * w_j(d)}, where M_ij(d) is the most that r_i can be in disjunct j
 * at d. For a nested disjunct, j also runs over the other disjuncts of each enclosing disjunction. A disjunct is
 * removed at the supports where it is infeasible.
 */
public record MultipleBigM() implements Reformulation {
    @Override
    public Lifted lift(Gdp gdp, Effort effort) {
        Maxima maxima = new Maxima(gdp, effort);
        List<Side> sides = new ArrayList<>();
        gdp.forks.forEach(fork -> ask(gdp, fork, List.of(), maxima, sides));
        maxima.solve();
        Lifting lifting = new Lifting(gdp);
        sides.forEach(side -> side.write(maxima, lifting));
        if (maxima.unsolved() > 0) {
            lifting.note(maxima.unsolved() + " of MBM's subproblems were not solved in time; their M values come from"
                    + " bounds, and are valid but looser.");
        }
        return lifting.finish();
    }

    private static void ask(Gdp gdp, Fork fork, List<Literal> outside, Maxima maxima, List<Side> sides) {
        for (Fork.Branch branch : fork.branches()) {
            List<Literal> others = new ArrayList<>(outside);
            fork.branches().stream()
                    .map(Fork.Branch::literal)
                    .filter(literal -> !literal.equals(branch.literal()))
                    .forEach(others::add);
            for (GuardedRow family : branch.rows()) {
                Instances at = new Instances(gdp, family, fork.domain());
                for (int sign : family.sides()) {
                    sides.add(new Side(gdp, family, sign, at, others, maxima));
                }
            }
            branch.nested().forEach(nested -> ask(gdp, nested, others, maxima, sides));
        }
    }

    @Override
    public String toString() {
        return "MBM()";
    }

    /** One side of a family of rows, with a question about its maximum for each other disjunct and support. */
    private static final class Side {
        private final Gdp gdp;
        private final GuardedRow family;
        private final int sign;
        private final Instances at;
        private final List<Literal> others;
        private final boolean[] asked;
        private final int[][] guards;
        private final int[][] questions;

        Side(Gdp gdp, GuardedRow family, int sign, Instances at, List<Literal> others, Maxima maxima) {
            this.gdp = gdp;
            this.family = family;
            this.sign = sign;
            this.at = at;
            this.others = others;
            asked = at.liveAnd(point -> !gdp.isImplied(at.rows[point], sign, Guard.NONE));
            guards = new int[others.size()][];
            questions = new int[others.size()][asked.length];
            for (int j = 0; j < guards.length; j++) {
                guards[j] = gdp.layout().guards(others.get(j), at.points);
                for (int point = 0; point < asked.length; point++) {
                    if (asked[point] && gdp.bounds().isPossible(guards[j][point])) {
                        questions[j][point] = maxima.ask(at.rows[point], sign, guards[j][point]);
                    }
                }
            }
        }

        void write(Maxima maxima, Lifting lifting) {
            boolean[] needed = at.liveAnd(point -> asked[point]);
            Restriction where = at.where(needed);
            if (where == null) {
                return;
            }
            List<Expression> slack = new ArrayList<>();
            for (int j = 0; j < guards.length; j++) {
                int other = j;
                Expression m = lifting.tabulate("M", at.table(needed, point -> m(maxima, other, point)));
                slack.add(m.times(others.get(j).expression()));
            }
            Expression body = family.family().body().times(sign).minus(Expression.sum(slack));
            lifting.add(Family.atMostZero(body, where, family.source()));
        }

        private double m(Maxima maxima, int other, int point) {
            if (!gdp.bounds().isPossible(guards[other][point])) {
                return 0;
            }
            double m = maxima.answer(questions[other][point]);
            if (!MissingBound.isUsable(m)) {
                throw MissingBound.inRow("MBM", gdp, family, at.rows[point], sign, guards[other][point]);
            }
            return m;
        }
    }
}
