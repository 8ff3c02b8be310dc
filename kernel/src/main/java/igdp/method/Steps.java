package igdp.method;

import igdp.bound.RangeReduction;
import igdp.bound.RelaxationBound;
import igdp.bound.StateBounds;
import igdp.bound.cells.CellBound;
import igdp.decomposition.blocks.BlockSearch;
import igdp.decomposition.blocks.ChanceSearch;
import igdp.heuristic.BigMSearch;
import igdp.heuristic.CoarseGrid;
import igdp.heuristic.EarlierModes;
import igdp.heuristic.GivenModes;
import igdp.heuristic.HullRounding;
import igdp.heuristic.LinearizedModel;
import igdp.heuristic.NeighbouringModes;
import igdp.heuristic.PerturbedModes;
import igdp.heuristic.PointRounding;
import igdp.heuristic.RandomStarts;
import igdp.heuristic.StartValues;
import igdp.heuristic.SwitchMoves;
import igdp.heuristic.Undercover;
import igdp.heuristic.WindowSearch;
import igdp.heuristic.switched.ConvexifiedRounding;
import igdp.heuristic.switched.ForwardSearch;
import igdp.heuristic.switched.HorizonSearch;
import igdp.heuristic.switched.SpellMoves;
import igdp.quadratic.QuadraticSearch;
import igdp.search.Problem;
import igdp.search.Request;
import igdp.search.Step;
import java.util.List;

/** The steps that work beside a method. Cheap ones come first, since the opening runs them in this order. */
public final class Steps {
    private Steps() {}

    /** New instances of every step. */
    public static List<Step> all() {
        return List.of(
                new GivenModes(),
                new EarlierModes(),
                new StartValues(),
                new ChanceSearch(),
                new BlockSearch(HorizonSearch::run),
                new CoarseGrid(Steps::all),
                new QuadraticSearch(),
                new ForwardSearch(),
                new CellBound(),
                new StateBounds(),
                new RelaxationBound(),
                new ConvexifiedRounding(),
                new PointRounding(),
                new HullRounding(),
                new SwitchMoves(),
                new SpellMoves(),
                new RangeReduction(),
                new WindowSearch(),
                new LinearizedModel(),
                new LoaSolutions(),
                new NeighbouringModes(),
                new Undercover(),
                new BigMSearch(),
                new PerturbedModes(),
                new RandomStarts());
    }

    /** The steps beside a method. A plain run keeps only the starts that it is given. */
    static List<Step> beside(Strategy method, Problem problem, Request request) {
        return all().stream()
                .filter(step -> request.plain()
                        ? step instanceof EarlierModes || step instanceof GivenModes
                        : method.admits(step, problem))
                .toList();
    }
}
