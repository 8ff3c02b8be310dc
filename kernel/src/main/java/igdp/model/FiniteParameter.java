package igdp.model;

import igdp.ModelException;
import igdp.expression.Domain;

/** A number that may change between solves. A result keeps the value that it was solved with. */
public final class FiniteParameter extends Symbol {
    private double value;

    FiniteParameter(Name name, double value) {
        super(name, Domain.FINITE, 0);
        setValue(value);
    }

    public double getValue() {
        return Readings.seen(this, SweepPoint.seen(this, value));
    }

    public void setValue(double newValue) {
        if (!Double.isFinite(newValue)) {
            throw new ModelException(name() + " cannot be " + newValue + ".", "Give a finite number.");
        }
        value = newValue;
    }
}
