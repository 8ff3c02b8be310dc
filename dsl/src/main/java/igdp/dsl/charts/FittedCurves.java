package igdp.dsl.charts;

import igdp.ModelException;
import igdp.algorithm.Method;
import igdp.algorithm.Optimizer;
import igdp.dsl.figure.Axis;
import igdp.dsl.figure.Chart;
import igdp.dsl.figure.Mark;
import igdp.dsl.figure.Palette;
import igdp.dsl.figure.Point;
import igdp.model.Model;
import igdp.reformulation.bigm.FittedM;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The functions M(d) that MBM-GP learns, each beside the exact values. */
final class FittedCurves {
    private static final int MOST = 4;

    private FittedCurves() {}

    static List<Chart> of(Model model, Method method) {
        List<FittedM> fits = Optimizer.fits(model, method, MOST);
        if (fits.isEmpty()) {
            throw new ModelException(
                    method + " learns no M along one parameter in this model, so there is no fit to plot.",
                    "It learns only where a disjunct's subproblems differ at more supports than it may solve.");
        }
        return fits.stream().map(FittedCurves::chart).toList();
    }

    private static Chart chart(FittedM fit) {
        List<Point> band = trace(fit.nodes(), node -> 2 * node.mean() - node.upper());
        Collections.reverse(band);
        band.addAll(trace(fit.nodes(), FittedM.Node::upper));
        List<FittedM.Node> solved =
                fit.nodes().stream().filter(FittedM.Node::solved).toList();
        List<Mark> marks = List.of(
                new Mark.Area("fit, within kappa deviations", Palette.faded(Palette.mode(0), 0.3), band),
                new Mark.Line("exact M", Palette.MUTED, Mark.Pen.SOLID, trace(fit.nodes(), FittedM.Node::exact)),
                new Mark.Line("upper bound", Palette.line(0), Mark.Pen.DASHED, trace(fit.nodes(), FittedM.Node::upper)),
                new Mark.Line("solved", Palette.line(1), Mark.Pen.DOTS, trace(solved, FittedM.Node::exact)));
        return new Chart(Axis.fitted(fit.parameter()), Axis.fitted("M(" + fit.parameter() + ")"), marks)
                .titled(fit.subject());
    }

    private static List<Point> trace(List<FittedM.Node> nodes, ToDoubleFunction<FittedM.Node> value) {
        List<Point> points = new ArrayList<>();
        nodes.forEach(node -> points.add(new Point(node.at(), value.applyAsDouble(node))));
        return points;
    }
}
