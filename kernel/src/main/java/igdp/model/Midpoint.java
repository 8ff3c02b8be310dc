package igdp.model;

/** Central differences on a timeline: the slope over a step, which {@link StepRules} equates with the rate at its middle. */
final class Midpoint extends Scheme {
    @Override
    public AxisMap stencil(double[] nodes, int order) {
        return backward().stencil(nodes, order);
    }

    @Override
    boolean isAfterSwitch(double share) {
        return true;
    }

    @Override
    public String toString() {
        return "central()";
    }
}
