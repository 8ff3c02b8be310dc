package igdp.repl.shell;

import igdp.dsl.Session;
import igdp.dsl.state.Contents;
import igdp.model.Model;
import igdp.model.Part;
import igdp.model.Variable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A session between two entries, to return to. */
final class Snapshot {
    private final Session session;
    private final Runnable state;
    private final Runnable solve;
    private final Contents contents;
    private final Map<String, Object> variables;
    private final List<@Nullable Object> marks;

    /** Data is often drawn from a seeded generator, and a replay must draw the same. */
    private final IdentityHashMap<Object, byte[]> generators = new IdentityHashMap<>();

    Snapshot(Session session, @Nullable Snapshot earlier) {
        this.session = session;
        state = session.getEntries().checkpoint();
        solve = session.getEntries().solveCheckpoint();
        variables = new HashMap<>(session.getVariables());
        contents = new Contents(variables.values(), earlier == null ? null : earlier.contents);
        marks = marks(session);
        for (Object value : variables.values()) {
            if (value != null && value.getClass() == Random.class) {
                generators.put(value, serialized(value));
            }
        }
    }

    /** Whether the model, the variables and the last solve are still as they were. */
    @SuppressWarnings("ReferenceEquality")
    boolean isCurrent() {
        Map<String, Object> now = session.getVariables();
        return marks.equals(marks(session))
                && now.keySet().equals(variables.keySet())
                && now.entrySet().stream().allMatch(each -> each.getValue() == variables.get(each.getKey()))
                && contents.isCurrent()
                && generators.keySet().stream().noneMatch(this::hasDrawn);
    }

    void restore() {
        restoreAllButSolve();
        restoreSolve();
    }

    void restoreAllButSolve() {
        state.run();
        contents.restore();
        // A generator cannot be wound back, so its names get a copy of it as it was.
        IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
        generators.forEach((generator, bytes) -> {
            if (hasDrawn(generator)) {
                copies.put(generator, deserialized(bytes));
            }
        });
        session.getVariables().replaceAll((name, value) -> copies.getOrDefault(value, value));
    }

    void restoreSolve() {
        solve.run();
    }

    private boolean hasDrawn(Object generator) {
        return !Arrays.equals(generators.get(generator), serialized(generator));
    }

    private static List<@Nullable Object> marks(Session session) {
        Model model = session.getModel();
        List<Part> parts = model.writtenParts();
        List<@Nullable Object> marks = new ArrayList<>(Arrays.asList(
                session.getLastResult(),
                session.getLastComparison(),
                session.getLastSweep(),
                session.getEntries().getFolder().path(),
                parts.size(),
                parts.isEmpty() ? null : parts.get(parts.size() - 1),
                model.parameters().size(),
                model.objective()));
        model.finiteParameters().forEach(parameter -> marks.add(parameter.getValue()));
        for (Variable decision : model.decisions()) {
            marks.addAll(Arrays.asList(decision.fixed(), decision.lower(), decision.upper(), decision.start()));
        }
        return marks;
    }

    private static byte[] serialized(Object generator) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream stream = new ObjectOutputStream(bytes)) {
            stream.writeObject(generator);
        } catch (IOException impossible) {
            throw new IllegalStateException(impossible);
        }
        return bytes.toByteArray();
    }

    private static Object deserialized(byte[] bytes) {
        try (ObjectInputStream stream = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return stream.readObject();
        } catch (IOException | ClassNotFoundException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
