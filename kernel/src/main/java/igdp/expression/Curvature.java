package igdp.expression;

import igdp.Internal;

/** What has been shown about how a function bends, with the rules for combining it. */
@Internal
public enum Curvature {
    AFFINE,
    CONVEX,
    CONCAVE,
    UNKNOWN;

    public boolean isConvex() {
        return this == AFFINE || this == CONVEX;
    }

    public boolean isConcave() {
        return this == AFFINE || this == CONCAVE;
    }

    public Curvature negative() {
        return this == CONVEX ? CONCAVE : this == CONCAVE ? CONVEX : this;
    }

    public Curvature plus(Curvature other) {
        return this == AFFINE ? other : other == AFFINE || other == this ? this : UNKNOWN;
    }

    public Curvature times(double factor) {
        return factor == 0 ? AFFINE : factor > 0 ? this : negative();
    }

    /** This if {@code sign} is never negative, its opposite if it is never positive, and otherwise unknown. */
    Curvature times(Interval sign) {
        return sign.sign() == 0 ? UNKNOWN : times(sign.sign());
    }

    /** The curvature of {@code outer} applied to a function of this curvature whose values lie in {@code range}. */
    public Curvature inside(Operator outer, Interval range) {
        Curvature own = outer.curvature(range);
        if (this == AFFINE) {
            return own;
        }
        int direction = outer.direction(range);
        // The points where a nonlinear argument stays in the domain need not form a convex set.
        boolean convexDomain = range.lower() >= outer.closedDomain().lower() || this == CONCAVE;
        return direction == 0 || !convexDomain ? UNKNOWN : own.plus(times(direction));
    }
}
