package igdp.repl;

import groovy.lang.GroovySystem;
import igdp.dsl.Session;
import java.util.Objects;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.ResolveVisitor;

/**
 * Starts Groovy and the language on a thread of their own, while the main thread sets up the streams and reads the
 * flags. Groovy's classes initialise each other in cycles, on which two threads could deadlock. So the main thread
 * must use none of them before {@link #await} returns.
 */
final class LanguageStart {
    private final Thread thread = daemon(LanguageStart::startLanguage);

    void begin() {
        thread.start();
    }

    /** Returns at once if the start was never begun. */
    void await() {
        try {
            thread.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static void startLanguage() {
        Objects.requireNonNull(GroovySystem.getMetaClassRegistry());
        Objects.requireNonNull(CompilerConfiguration.DEFAULT);
        daemon(LanguageStart::listDefaultImports).start();
        Objects.requireNonNull(new Session().getModel());
    }

    /**
     * Groovy lists the classes of its default imports before it first compiles anything or formats a value. That needs
     * only the two classes above and what they have initialised, so it can go on beside the script.
     */
    private static void listDefaultImports() {
        Objects.requireNonNull(ResolveVisitor.DEFAULT_IMPORTS);
    }

    private static Thread daemon(Runnable work) {
        Thread daemon = new Thread(work, "igdp start");
        daemon.setDaemon(true);
        return daemon;
    }
}
