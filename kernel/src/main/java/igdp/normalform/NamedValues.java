package igdp.normalform;

import java.io.Serializable;

/** A variable's values over its grid, in the user's units. */
public final class NamedValues implements Serializable {
    private static final long serialVersionUID = 1L;

    final String name;
    final double[] values;

    public NamedValues(String name, double[] values) {
        this.name = name;
        this.values = values;
    }
}
