package igdp.cluster;

import igdp.ModelException;
import igdp.Origin;
import java.io.Serializable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** An executor's side of a {@link Parcel}. The solvers are unpacked on first use, as in any process. */
public final class Execution {
    private Execution() {}

    /** What a task has thrown. It is a reply like any other, since another try would end the same way. */
    record Failure(String problem, String remedy, @Nullable Origin origin) implements Serializable {}

    /** Runs a parcel's task, and gives the reply. */
    public static byte[] run(byte[] task, int cores, BooleanSupplier stop) {
        try {
            return Wire.encode(Wire.<RemoteTask<?>>decode(task).run(cores, stop));
        } catch (ModelException known) {
            return Wire.encode(new Failure(known.problem(), known.remedy(), known.origin()));
        } catch (OutOfMemoryError exhausted) {
            return Wire.encode(new Failure(
                    "An executor has run out of memory.",
                    "Allow more, as with JAVA_OPTS=-Dspark.executor.memory=8g, or use fewer supports.",
                    null));
        } catch (RuntimeException | AssertionError | StackOverflowError fault) {
            return Wire.encode(new Failure("The solve failed on an executor with " + fault + ".", "", null));
        }
    }
}
