package igdp.dsl.state;

import groovy.lang.Binding;
import java.util.HashMap;
import java.util.Map;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;

/** A session's variables. One that an entry declared with a type keeps converting what it is given, as a local does. */
final class SessionBinding extends Binding {
    final Map<String, Class<?>> types = new HashMap<>();

    private final Runnable beforeChange;

    SessionBinding(Runnable beforeChange) {
        this.beforeChange = beforeChange;
    }

    @Override
    public void setVariable(String name, @Nullable Object value) {
        beforeChange.run();
        Class<?> type = types.get(name);
        super.setVariable(name, type == null ? value : DefaultTypeTransformation.castToType(value, type));
    }
}
