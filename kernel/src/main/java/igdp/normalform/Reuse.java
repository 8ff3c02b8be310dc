package igdp.normalform;

import igdp.model.Variable;
import igdp.scaling.Sizes;
import igdp.transcription.Family;
import igdp.transcription.Grid;
import igdp.transcription.Memo;
import igdp.transcription.Transcript;
import org.jspecify.annotations.Nullable;

/**
 * What one solve of a model takes over from the one before, and leaves for the next. Each piece is found by all that it
 * depends on, never by what is thought to have changed, so no change to the model can leave a stale one.
 */
public final class Reuse {
    final Memo<AuxiliaryFactory.Key, Variable> auxiliaries;
    public final Memo<AuxiliaryFactory.Key, Variable> shares;
    final RescaledRows rescaledRows;
    final Memo<Family, Transcript> normalRows;
    public final Memo<Family, Transcript> liftedRows;

    /** The answers to a reformulation's subproblems, by all their numbers. */
    public final Memo<Object, Object> subproblems;

    /** Whole liftings, which last only while the disjuncts and the bounds are the same. */
    public Memo<Object, Object> liftings;

    /** The earlier solve's until this one has made its own. */
    @Nullable
    NormalForm normal;

    @Nullable
    Derivation derivation;

    /** The normal form in the user's units, as the model gives it and with its repairs. */
    @Nullable
    NormalForm own;

    @Nullable
    NormalForm repaired;

    /** The sizes from which the dimensionless form was made. */
    @Nullable
    Sizes sizes;

    private Reuse(boolean keeps) {
        auxiliaries = new Memo<>(keeps);
        shares = new Memo<>(keeps);
        rescaledRows = new RescaledRows(keeps);
        normalRows = new Memo<>(keeps);
        liftedRows = new Memo<>(keeps);
        subproblems = new Memo<>(keeps);
        liftings = new Memo<>(keeps);
    }

    private Reuse(Reuse earlier) {
        auxiliaries = earlier.auxiliaries.next();
        shares = earlier.shares.next();
        rescaledRows = earlier.rescaledRows.next();
        normalRows = earlier.normalRows.next();
        liftedRows = earlier.liftedRows.next();
        subproblems = earlier.subproblems.next();
        liftings = earlier.liftings.next();
        normal = earlier.normal;
        derivation = earlier.derivation;
        own = earlier.own;
        sizes = earlier.sizes;
    }

    /** For a solve that keeps nothing. */
    public static Reuse none() {
        return new Reuse(false);
    }

    /** For the first of several solves. */
    public static Reuse first() {
        return new Reuse(true);
    }

    /** For a solve after this one, on a grid for which {@link Grid#hasSameAxes} holds. */
    public Reuse next() {
        return new Reuse(this);
    }
}
