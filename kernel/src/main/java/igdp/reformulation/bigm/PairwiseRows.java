package igdp.reformulation.bigm;

import igdp.expression.Domain;
import igdp.expression.Expression;
import igdp.model.Part;
import igdp.model.Restriction;
import igdp.normalform.Disjunction;
import igdp.normalform.Gdp;
import igdp.normalform.GuardedRow;
import igdp.normalform.Instances;
import igdp.program.Guard;
import igdp.reformulation.Lifted;
import igdp.reformulation.Lifting;
import igdp.reformulation.MissingBound;
import igdp.transcription.Family;
import igdp.transcription.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rows of multiple big-M: it asks for every M that they need, and writes them once those are answered. */
final class PairwiseRows {
    /** Marks a support at which no M is needed. */
    static final int UNASKED = -1;

    private final Gdp gdp;
    private final Maxima maxima;
    private final String method;
    private final List<Side> sides = new ArrayList<>();

    /** One function M(d): the question at each point of its domain. */
    static final class Curve {
        final Domain domain;
        final int[] questions;
        final Part source;
        final Literal other;
        private final int[] guards;

        private Curve(Domain domain, Part source, Literal other, int[] guards) {
            this.domain = domain;
            this.source = source;
            this.other = other;
            this.guards = guards;
            questions = new int[guards.length];
            Arrays.fill(questions, UNASKED);
        }
    }

    PairwiseRows(Gdp gdp, Maxima maxima, String method) {
        this.gdp = gdp;
        this.maxima = maxima;
        this.method = method;
        gdp.disjunctions.forEach(disjunction -> ask(disjunction, List.of()));
    }

    private void ask(Disjunction disjunction, List<Literal> outside) {
        for (Disjunction.Branch branch : disjunction.branches()) {
            List<Literal> others = new ArrayList<>(outside);
            disjunction.branches().stream()
                    .map(Disjunction.Branch::literal)
                    .filter(literal -> !literal.equals(branch.literal()))
                    .forEach(others::add);
            for (GuardedRow family : branch.rows()) {
                Instances at = new Instances(gdp, family, disjunction.domain());
                for (int sign : family.sides()) {
                    sides.add(new Side(family, sign, at, others));
                }
            }
            branch.nested().forEach(nested -> ask(nested, others));
        }
    }

    List<Curve> curves() {
        return sides.stream().flatMap(side -> side.curves.stream()).toList();
    }

    Lifted write(Lifting lifting) {
        sides.forEach(side -> side.write(lifting));
        if (maxima.abandoned() > 0) {
            lifting.note(maxima.abandoned() + " of " + method + "'s subproblems were not solved in time; their M values"
                    + " come from bounds, and are valid but looser.");
        }
        return lifting.finish();
    }

    /** One side of a family of rows, with a curve for each other disjunct. */
    private final class Side {
        private final GuardedRow family;
        private final int sign;
        private final Instances at;
        private final boolean[] asked;
        private final List<Curve> curves = new ArrayList<>();

        Side(GuardedRow family, int sign, Instances at, List<Literal> others) {
            this.family = family;
            this.sign = sign;
            this.at = at;
            asked = at.liveAnd(point -> !gdp.isImplied(at.rows[point], sign, Guard.NONE));
            for (Literal other : others) {
                Curve curve = new Curve(
                        at.domain, family.source(), other, gdp.layout().guards(other, at.points));
                for (int point = 0; point < asked.length; point++) {
                    if (asked[point] && gdp.bounds().isPossible(curve.guards[point])) {
                        curve.questions[point] = maxima.ask(at.rows[point], sign, curve.guards[point]);
                    }
                }
                curves.add(curve);
            }
        }

        void write(Lifting lifting) {
            boolean[] needed = at.liveAnd(point -> asked[point]);
            Restriction where = at.where(needed);
            if (where == null) {
                return;
            }
            List<Expression> slack = new ArrayList<>();
            for (Curve curve : curves) {
                Expression m = lifting.tabulate("M", at.table(needed, point -> m(curve, point)));
                slack.add(m.times(curve.other.expression()));
            }
            Expression body = family.family().body().times(sign).minus(Expression.sum(slack));
            lifting.add(Family.atMostZero(body, where, family.source()));
        }

        private double m(Curve curve, int point) {
            if (!gdp.bounds().isPossible(curve.guards[point])) {
                return 0;
            }
            double m = maxima.answer(curve.questions[point]);
            if (!MissingBound.isUsable(m)) {
                throw MissingBound.inRow(method, gdp, family, at.rows[point], sign, curve.guards[point]);
            }
            return m;
        }
    }
}
