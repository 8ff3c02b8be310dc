package igdp.algorithm;

import igdp.program.Program;
import igdp.reformulation.Lifted;
import igdp.transcription.Listing;
import igdp.transcription.Transcription;
import java.util.List;
import java.util.stream.IntStream;

/** A model after reformulation and before transcription. Its {@code toString} lists it as readable mathematics. */
public final class LiftedModel {
    private final Method method;
    private final Lifted lifted;

    /** The size of a transcribed program. */
    public record Size(int variables, int integers, int constraints, int nonzeros) {}

    LiftedModel(Method method, Lifted lifted) {
        this.method = method;
        this.lifted = lifted;
    }

    public Method method() {
        return method;
    }

    public List<String> notes() {
        return lifted.notes();
    }

    /** Transcribes the model, and gives the size of the program that a solver would get. */
    public synchronized Size size() {
        return sizeOf(new Transcription(lifted.formulation()).program());
    }

    static Size sizeOf(Program program) {
        int integers = (int) IntStream.range(0, program.columnCount())
                .filter(column -> program.integer[column])
                .count();
        return new Size(program.columnCount(), integers, program.rows.count(), program.rows.coefficient.length);
    }

    @Override
    public synchronized String toString() {
        return "Lifted by " + method + "\n" + Listing.of(lifted.formulation());
    }
}
