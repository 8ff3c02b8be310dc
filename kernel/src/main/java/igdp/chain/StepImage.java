package igdp.chain;

import igdp.program.Tolerances;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a step can make of a box of states, enclosed by planes: the states after it, and its cost. It holds for all controls and all solutions of the step's equations within a given branch. It is for one thread.
 */
public final class StepImage {
    /** Telling an implicit step's branches apart takes a few dozen boxes, unless it is hopeless. */
    private static final int MOST_BOXES = 600;

    /** The part of the box in which the bounds and rows may hold. */
    public final double[] lower;

    public final double[] upper;

    private final StageCode code;
    private final AffineForms forms;
    private final ImplicitRoots roots;
    private final int[] scalarOperations;
    private final int[] operations;
    private final int[] inputs;
    private final int states;
    private @Nullable StageStep loaded;

    /** Images of the steps that have been asked for, which share their room wherever they share their code. */
    public static final class Store {
        private final Map<StageCode, StepImage> images = new HashMap<>();

        public Store() {}

        /** The image of a step, until that of another is asked for. */
        public StepImage of(StageStep step) {
            StepImage image = images.computeIfAbsent(step.code, StepImage::new);
            if (!step.equals(image.loaded)) {
                image.loaded = step;
                image.forms.evaluate(image.scalarOperations, step.data);
            }
            return image;
        }
    }

    private StepImage(StageCode code) {
        this.code = code;
        states = code.shape.stateCount();
        forms = new AffineForms(code.circuit, code.inputCount());
        roots = new ImplicitRoots(code, forms);
        scalarOperations = forms.operationsFor(StageCode.joined(code.results(), code.residuals), false);
        operations = forms.operationsFor(code.results(), true);
        inputs = IntStream.range(0, states + code.controls.length)
                .map(code.circuit::inputNode)
                .toArray();
        lower = new double[states];
        upper = new double[states];
    }

    private StageStep step() {
        return Objects.requireNonNull(loaded);
    }

    /** About how many operations one box takes. */
    public int work() {
        return operations.length * (2 + code.inputCount()) * (code.implicit.length == 0 ? 1 : 5);
    }

    /**
     * Branches that hold every solution from some states which costs no more than a limit. Equations may have several: only
     * one is near the states, but all are solutions. A branch is a box of the controls and the implicit columns: its lower
     * and then its upper ends.
     *
     * @param parts into about how many parts to cut the controls' box
     */
    public List<double[]> branches(double[] boxLower, double[] boxUpper, double mostCost, int parts) {
        StageStep step = step();
        int[] open = StageCode.joined(code.controls, code.implicit);
        double[] all = new double[2 * open.length];
        Arrays.setAll(
                all,
                i -> code.loneSlacks.get(open[i % open.length])
                        ? step.slackWish(i % open.length)
                        : step.data[code.shape.unknown(open[i % open.length]).bounds() + i / open.length]);
        List<double[]> boxes = List.of(all);
        int[] free = step.freeControls();
        for (int i = 0; free.length > 0 && 2 * boxes.size() <= parts && 1L << i < parts; i++) {
            int control = free[i % free.length];
            boxes = boxes.stream().flatMap(box -> halves(box, control).stream()).toList();
        }
        return code.implicit.length == 0
                ? boxes
                : boxes.stream()
                        .flatMap(box -> roots(boxLower, boxUpper, mostCost, box).stream())
                        .toList();
    }

    /** A box cut in two along a place, or whole if it has no middle there. */
    private static List<double[]> halves(double[] box, int place) {
        double middle = (box[place] + box[box.length / 2 + place]) / 2;
        double[] below = box.clone();
        double[] above = box.clone();
        below[box.length / 2 + place] = middle;
        above[place] = middle;
        return Double.isFinite(middle) ? List.of(below, above) : List.of(box);
    }

    private List<double[]> roots(double[] boxLower, double[] boxUpper, double mostCost, double[] all) {
        int first = code.controls.length;
        int count = all.length / 2;
        List<double[]> found = new ArrayList<>();
        Deque<double[]> open = new ArrayDeque<>(List.of(all));
        for (int boxes = 0; !open.isEmpty(); boxes++) {
            double[] box = open.remove();
            if (enclose(boxLower, boxUpper, 0, box) && !(forms.lower(code.cost) > mostCost)) {
                System.arraycopy(roots.lower, 0, box, first, count - first);
                System.arraycopy(roots.upper, 0, box, count + first, count - first);
                int widest = IntStream.range(first, count)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> box[count + i] - box[i]))
                        .orElseThrow();
                List<double[]> halves = halves(box, widest);
                if (roots.isResolved() || boxes > MOST_BOXES || halves.size() == 1) {
                    join(box, found);
                } else {
                    open.addAll(halves);
                }
            }
        }
        return found;
    }

    /** Adds a box to some that are apart, and joins those that it touches. */
    private static void join(double[] box, List<double[]> apart) {
        int count = box.length / 2;
        for (int place = 0; place < apart.size(); place++) {
            double[] other = apart.get(place);
            if (IntStream.range(0, count).allMatch(i -> other[i] <= box[count + i] && box[i] <= other[count + i])) {
                Arrays.setAll(box, i -> i < count ? Math.min(box[i], other[i]) : Math.max(box[i], other[i]));
                apart.remove(place);
                place = -1;
            }
        }
        apart.add(box);
    }

    /** Encloses the step on the box that begins at a place of two arrays. False if it has no solution there. */
    public boolean enclose(double[] boxLower, double[] boxUpper, int place, double[] branch) {
        StageStep step = step();
        for (int state = 0; state < states; state++) {
            lower[state] = boxLower[place + state];
            upper[state] = boxUpper[place + state];
            forms.setInput(inputs[state], state, lower[state], upper[state]);
        }
        int controls = code.controls.length;
        for (int control = 0; control < controls; control++) {
            forms.setInput(
                    inputs[states + control], states + control, branch[control], branch[branch.length / 2 + control]);
        }
        if (code.implicit.length > 0) {
            System.arraycopy(branch, controls, roots.lower, 0, code.implicit.length);
            System.arraycopy(branch, branch.length / 2 + controls, roots.upper, 0, code.implicit.length);
            if (!roots.contract(step.data)) {
                return false;
            }
        }
        forms.evaluate(operations, step.data);
        for (int i = 0; i < code.checked.length; i++) {
            int bounds = code.checkBounds[i];
            if (!require(
                    code.checked[i],
                    step.data[bounds] - Tolerances.FEASIBILITY,
                    step.data[bounds + 1] + Tolerances.FEASIBILITY)) {
                return false;
            }
        }
        return true;
    }

    /** Cuts from the box what cannot keep a node within a range. False if nothing is left. */
    private boolean require(int node, double least, double most) {
        double below = most - forms.lower(node);
        double above = forms.upper(node) - least;
        if (below < 0 || above < 0) {
            return false;
        }
        for (int state = 0; Math.min(below, above) < 2 * forms.radius[node] && state < states; state++) {
            double slope = slope(node, state);
            double centre = forms.centre[inputs[state]];
            double fromLower = centre - forms.reach[state] + (slope > 0 ? below : above) / Math.abs(slope);
            double fromUpper = centre + forms.reach[state] - (slope > 0 ? above : below) / Math.abs(slope);
            upper[state] = fromLower < upper[state] ? fromLower : upper[state];
            lower[state] = fromUpper > lower[state] ? fromUpper : lower[state];
            if (lower[state] > upper[state]) {
                return false;
            }
        }
        return true;
    }

    private double slope(int node, int state) {
        return forms.slopes[node * forms.reach.length + state];
    }

    /** Writes the range of each state after the step. */
    public void range(double[] least, double[] most) {
        for (int output = 0; output < code.outputs.length; output++) {
            int node = code.outputs[output];
            least[output] = forms.lower(node);
            most[output] = forms.upper(node);
            for (int state = 0; Double.isFinite(most[output] - least[output]) && state < states; state++) {
                double slope = slope(node, state);
                double cutBelow = Math.max(0, lower[state] - (forms.centre[inputs[state]] - forms.reach[state]));
                double cutAbove = Math.max(0, forms.centre[inputs[state]] + forms.reach[state] - upper[state]);
                least[output] += Math.abs(slope) * (slope > 0 ? cutBelow : cutAbove);
                most[output] -= Math.abs(slope) * (slope > 0 ? cutAbove : cutBelow);
            }
            most[output] = Math.max(most[output], least[output]);
        }
    }

    /**
     * A plane in the states before the step that lies below its cost plus the priced states after it.
     *
     * @param prices begin at {@code place}
     * @param slopes receives the plane's
     * @return its value at the origin, which is negative infinity if nothing is known
     */
    public double planeBelow(double[] prices, int place, double[] slopes) {
        double height = 0;
        double terms = 0;
        for (int input = -1; input < forms.reach.length; input++) {
            double total = 0;
            for (int output = -1; output < code.outputs.length; output++) {
                int node = output < 0 ? code.cost : code.outputs[output];
                double weight = output < 0 ? 1 : prices[place + output];
                if (weight != 0 && input < 0) {
                    total += weight * forms.centre[node] - Math.abs(weight) * forms.remainder[node];
                    terms += Math.abs(weight) * (Math.abs(forms.centre[node]) + forms.radius[node]);
                } else if (weight != 0) {
                    total += weight * slope(node, input);
                }
            }
            if (input >= 0 && input < states) {
                slopes[input] = total;
                height -= total * forms.centre[inputs[input]];
                terms += Math.abs(total * forms.centre[inputs[input]]);
            } else {
                height += input < 0 ? total : -Math.abs(total) * forms.reach[input];
            }
        }
        // The margin also covers the few sums that a caller makes with this plane.
        height -= 100 * AffineForms.ROUNDING * terms;
        if (!Double.isFinite(height)) {
            Arrays.fill(slopes, 0);
            return Double.NEGATIVE_INFINITY;
        }
        return height;
    }
}
