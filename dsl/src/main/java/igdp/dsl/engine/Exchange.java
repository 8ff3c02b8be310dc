package igdp.dsl.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.script.Bindings;
import javax.script.ScriptContext;

/** Keeps a session's variables and the bindings of a script context in step. */
final class Exchange {
    private final Map<String, Object> variables;
    private final Map<String, Object> agreed = new HashMap<>();

    Exchange(Map<String, Object> variables) {
        this.variables = variables;
    }

    /** Makes the variables those of the context, where a nearer scope hides a farther one. */
    void read(ScriptContext context) {
        variables.clear();
        List<Integer> scopes = context.getScopes().stream().sorted().toList();
        for (int i = scopes.size() - 1; i >= 0; i--) {
            Bindings bindings = context.getBindings(scopes.get(i));
            if (bindings != null) {
                variables.putAll(bindings);
            }
        }
        agreed.clear();
        agreed.putAll(variables);
    }

    /** Stores what scripts have assigned since in the engine's own scope, so that no other engine sees it. */
    @SuppressWarnings("ReferenceEquality")
    void write(ScriptContext context) {
        Bindings own = context.getBindings(ScriptContext.ENGINE_SCOPE);
        variables.forEach((name, value) -> {
            if (!agreed.containsKey(name) || agreed.get(name) != value) {
                own.put(name, value);
            }
        });
        agreed.keySet().stream().filter(name -> !variables.containsKey(name)).forEach(own::remove);
        agreed.clear();
        agreed.putAll(variables);
    }
}
