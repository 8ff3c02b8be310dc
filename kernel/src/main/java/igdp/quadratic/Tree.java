package igdp.quadratic;

import igdp.analysis.Suppositions;
import igdp.normalform.Gdp;
import igdp.program.Program;
import igdp.search.Candidate;
import igdp.search.Context;
import igdp.search.Findings;
import igdp.search.Polish;
import igdp.search.Problem;
import igdp.search.Proofs;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound that splits a node on the earliest choice that its relaxed point misses. The decided past then costs
 * what it really does, and only the future is relaxed.
 */
final class Tree {
    /** A child that costs this share more than its parent is seldom the one to follow. */
    private static final double UNPROMISING = 0.1;

    /** Rounding a point costs about one node, and is tried at one node in this many. */
    private static final int ROUNDING_INTERVAL = 16;

    private final Context context;
    private final Findings findings;
    private final Choices choices;
    private final Relaxation relaxation;
    private final Suppositions guesses;
    private final int rootMark;
    /** The program within the bounds of the node at hand. */
    private final Program current;

    private final Frontier frontier = new Frontier();
    /** The least bound of any node that has been closed. */
    private double closed = Double.POSITIVE_INFINITY;

    private long nodes;

    private Tree(Context context, Suppositions guesses, Choices choices, Relaxation relaxation) {
        this.context = context;
        this.choices = choices;
        this.relaxation = relaxation;
        findings = context.findings;
        this.guesses = guesses;
        rootMark = guesses.mark();
        current = guesses.program();
    }

    /** Whether a problem has linear rows, and a cost that is quadratic and shown convex. */
    static boolean applies(Problem problem) {
        Program program = problem.program;
        return program.rows.isLinear()
                && Arrays.stream(program.objective.terms)
                        .allMatch(term -> term.template.function().degree() <= 2)
                && problem.isConvex();
    }

    /**
     * The tree of such a problem, under as many of these options as the logic allows; null if its rows are too entangled
     * for quick relaxations.
     */
    static @Nullable Tree of(Context context, List<Choices.Option> given) {
        Gdp gdp = context.gdp;
        Program whole = gdp.tightened();
        Suppositions guesses = new Suppositions(whole.withRows(whole.rows.select(whole::isLogic)));
        for (Choices.Option option : given) {
            int mark = guesses.mark();
            if (!guesses.suppose(option.column(), option.lower(), option.upper())) {
                guesses.undo(mark);
            }
        }
        Program program = whole.withBounds(
                guesses.program().lower.clone(), guesses.program().upper.clone());
        Choices choices = new Choices(program, gdp.alternatives(), context.problem.stages());
        Relaxation relaxation =
                Relaxation.of(NodeRows.of(gdp, program, choices, row -> !choices.isLoose(row)), context.request.gap());
        if (relaxation == null) {
            // Long minimum times widen the band most, and the guesses keep to the logic anyway.
            relaxation = Relaxation.of(
                    NodeRows.of(gdp, program, choices, row -> !program.isLogic(row)), context.request.gap());
        }
        return relaxation == null ? null : new Tree(context, guesses, choices, relaxation);
    }

    /**
     * Searches until no node is left, the work is no longer wanted, or it is clear that nothing can be proven. The tree must
     * have been given no options.
     */
    void prove() {
        Proofs.Source source = Proofs.Source.exact("the search in time order");
        evaluate(Node.Path.ROOT, Double.NEGATIVE_INFINITY, null, Double.POSITIVE_INFINITY);
        do {
            findings.proveBound(source, Math.min(closed, frontier.bound()));
        } while (closed > Double.NEGATIVE_INFINITY && advance());
    }

    /** Looks only for solutions, in this many sweeps. */
    void explore(int sweeps) {
        evaluate(Node.Path.ROOT, Double.NEGATIVE_INFINITY, null, Double.POSITIVE_INFINITY);
        for (boolean open = true; open && frontier.sweeps() < sweeps; ) {
            open = advance();
        }
    }

    /** Splits the next node. False if there is none, or no more work is wanted. */
    private boolean advance() {
        if (frontier.isEmpty() || !context.isOpen()) {
            return false;
        }
        split(frontier.take());
        closed = Math.min(closed, frontier.prune(findings.sufficientBound()));
        return true;
    }

    private void split(Node node) {
        guesses.undo(rootMark);
        for (Node.Path path = node.path(); path != null; path = path.parent()) {
            if (!suppose(path.options())) {
                return;
            }
        }
        if (node.isPutOff()) {
            evaluate(node.path(), node.bound(), node.start(), Double.POSITIVE_INFINITY);
        }
        int mark = guesses.mark();
        int level = Math.max(node.level() + 1, choices.inTimeOrder ? node.choice() : 0);
        double unpromising = node.estimate() + UNPROMISING * Math.abs(node.estimate());
        for (Choices.Branch branch : node.branches()) {
            if (suppose(branch.options())) {
                evaluate(new Node.Path(node.path(), branch.options(), level), node.bound(), node.start(), unpromising);
            }
            guesses.undo(mark);
        }
    }

    private boolean suppose(List<Choices.Option> options) {
        for (Choices.Option option : options) {
            if (!guesses.suppose(option.column(), option.lower(), option.upper())) {
                return false;
            }
        }
        return true;
    }

    /** Bounds the node at hand, and closes it or adds it to the frontier. Beyond a value, it may be put off. */
    private void evaluate(Node.Path path, double inherited, float @Nullable [] start, double unpromising) {
        Relaxation.Solved solved = relaxation.bound(current, start, findings.sufficientBound(), unpromising);
        double bound = Math.max(inherited, solved.bound());
        if (bound < findings.sufficientBound()) {
            if (solved.state() == Relaxation.State.PUT_OFF) {
                frontier.add(new Node(path, bound, solved.estimate(), -1, List.of(), solved.start()));
                return;
            }
            int choice = choices.missed(current, solved.point());
            if (choice < 0 || nodes++ % ROUNDING_INTERVAL == 0) {
                int spoiler = round(solved);
                choice = choice >= 0 ? choice : spoiler >= 0 ? spoiler : choices.firstOpen(current);
            }
            if (choice >= 0) {
                List<Choices.Branch> branches = choices.branches(choice, current, solved.point());
                frontier.add(new Node(path, bound, solved.estimate(), choice, branches, solved.start()));
                return;
            }
        }
        closed = Math.min(closed, bound);
    }

    /**
     * Makes each open choice in turn, as near to a relaxed point as the logic allows, and offers the solution if it is a
     * better one. Gives the first choice at which the point had to be missed, or -1.
     */
    private int round(Relaxation.Solved relaxed) {
        int mark = guesses.mark();
        int spoiler = -1;
        boolean possible = true;
        for (int choice = 0; choice < choices.count() && possible; choice++) {
            while (possible && choices.isOpen(choice, current)) {
                double misfit = takeNearest(choice, relaxed.point());
                possible = misfit < Double.POSITIVE_INFINITY;
                spoiler = spoiler < 0 && misfit > Choices.FITS ? choice : spoiler;
            }
        }
        if (possible) {
            Candidate best = findings.best();
            double toBeat = best == null ? Double.POSITIVE_INFINITY : best.objective;
            double[] point = relaxation.solution(current, relaxed.start(), toBeat);
            if (point != null) {
                new Polish(context).offer(point);
            }
        }
        guesses.undo(mark);
        return spoiler;
    }

    /** Takes the nearest branch that the logic allows, and gives its misfit, which is infinite if there is none. */
    private double takeNearest(int choice, double[] point) {
        int mark = guesses.mark();
        for (Choices.Branch branch : choices.branches(choice, current, point)) {
            if (suppose(branch.options())) {
                return branch.misfit();
            }
            guesses.undo(mark);
        }
        return Double.POSITIVE_INFINITY;
    }
}
