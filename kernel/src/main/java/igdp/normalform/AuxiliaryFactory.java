package igdp.normalform;

import igdp.expression.Domain;
import igdp.model.Variable;
import igdp.transcription.Memo;
import java.util.HashMap;
import java.util.Map;

/** Makes the variables that one step adds. A later solve gets the same objects, so that its families equal the earlier ones. */
public final class AuxiliaryFactory {
    private final Memo<Key, Variable> made;
    private final Map<String, Integer> counts = new HashMap<>();

    record Key(String name, int occurrence, Domain domain, boolean integer) {}

    public AuxiliaryFactory(Memo<Key, Variable> made) {
        this.made = made;
    }

    public Variable variable(String name, Domain domain, boolean integer) {
        Key key = new Key(name, counts.merge(name, 1, Integer::sum), domain, integer);
        Variable known = made.find(key);
        Variable variable = known == null ? Variable.auxiliary(name, domain, integer) : known;
        made.keep(key, variable);
        return variable;
    }
}
