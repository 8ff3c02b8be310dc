package igdp.reformulation;

import igdp.normalform.Gdp;

/** A way to turn disjunctions into algebra. Its {@code toString} is the method as a script spells it. */
public interface Reformulation {
    /**
     * Lifts the method's finite rule to the model's domains.
     *
     * @throws igdp.ModelException if the method needs a bound that does not follow from the model
     */
    Lifted lift(Gdp gdp, Effort effort);

    /** Whether it looks at no other rows and not at the objective, so that its lifting outlasts a change in those. */
    default boolean readsOnlyDisjunctsAndBounds() {
        return true;
    }
}
