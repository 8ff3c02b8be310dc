package igdp.dsl.runtime;

import groovy.lang.Binding;
import groovy.lang.GroovyClassLoader;
import igdp.Origin;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The state of one session that its compiled scripts need. They reach it through their class loader, so it is found
 * from any method or thread without a static field.
 */
public final class ScriptContext {
    /** Evaluates the scripts that a script asks for. */
    public interface Includer {
        @Nullable
        Object text(String script);

        @Nullable
        Object file(String path);
    }

    private final Binding binding = new Binding();
    private final Vocabulary vocabulary = new Vocabulary();
    private final Names names = new Names();
    private final Map<String, Source> sources = new HashMap<>();
    private final List<Origin> sites = new ArrayList<>();
    private final Set<Origin> comparisonsMade = new LinkedHashSet<>();
    private final Set<Origin> comparisonsUsed = new HashSet<>();
    private final Set<String> warnings = new HashSet<>();
    private final ScriptOptions options;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Includer includer;

    /** The line of the innermost word that is running. */
    @Nullable
    Origin running;

    /** The line of the word that began last. */
    @Nullable
    Origin latest;

    public ScriptContext(ScriptOptions options, PrintWriter out, PrintWriter err, Includer includer) {
        this.options = options;
        this.out = out;
        this.err = err;
        this.includer = includer;
    }

    static ScriptContext of(Class<?> compiled) {
        for (ClassLoader loader = compiled.getClassLoader(); loader != null; loader = loader.getParent()) {
            if (loader instanceof Loader ours) {
                return ours.context;
            }
        }
        throw new IllegalStateException(compiled + " was not compiled by a session");
    }

    public GroovyClassLoader newLoader(CompilerConfiguration configuration) {
        return new Loader(this, configuration);
    }

    public Binding binding() {
        return binding;
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    public Names names() {
        return names;
    }

    public ScriptOptions options() {
        return options;
    }

    public PrintWriter out() {
        return out;
    }

    Includer includer() {
        return includer;
    }

    public Source addSource(String name, String text, String compiledText) {
        Source source = new Source(name, "IgdpScript" + (sources.size() + 1) + ".groovy", text, compiledText);
        sources.put(source.unitName(), source);
        return source;
    }

    public @Nullable Source source(@Nullable String unitName) {
        return sources.get(unitName);
    }

    Collection<Source> sources() {
        return sources.values();
    }

    /** Gives a line a number that compiled code can carry. */
    public int site(Origin origin) {
        sites.add(origin);
        return sites.size() - 1;
    }

    Origin origin(int site) {
        return sites.get(site);
    }

    /** The script line that is running, if any. */
    public @Nullable Origin here() {
        return running != null
                ? running
                : scriptLines(new Throwable().getStackTrace()).findFirst().orElse(null);
    }

    /** The script lines in a stack trace, innermost first. */
    Stream<Origin> scriptLines(StackTraceElement[] frames) {
        return Arrays.stream(frames)
                .filter(frame -> frame.getLineNumber() > 0 && sources.containsKey(frame.getFileName()))
                .map(frame ->
                        Objects.requireNonNull(sources.get(frame.getFileName())).origin(frame.getLineNumber()));
    }

    /** Writes a warning, once however often its line runs. */
    public void warn(Origin origin, String text) {
        String line = origin + ": warning: " + text;
        if (warnings.add(line)) {
            out.flush();
            err.println(line);
            err.flush();
        }
    }

    void made(Origin comparison) {
        comparisonsMade.add(comparison);
    }

    public void used(Comparison comparison) {
        comparisonsUsed.addAll(comparison.origins());
    }

    /** A comparison that is stored may be meant as a spare, so forgetting it is worth a warning but no error. */
    public void warnOfUnusedComparisons() {
        comparisonsMade.stream()
                .filter(origin -> !comparisonsUsed.contains(origin))
                .forEach(origin -> warn(origin, "this comparison never reaches constraint, so the model lacks it."));
    }

    private static final class Loader extends GroovyClassLoader {
        private final ScriptContext context;

        Loader(ScriptContext context, CompilerConfiguration configuration) {
            super(ScriptContext.class.getClassLoader(), configuration);
            this.context = context;
            // Otherwise every capitalised name is looked for as a source file on the class path.
            setResourceLoader(name -> null);
        }
    }
}
