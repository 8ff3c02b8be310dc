package igdp.algorithm;

import igdp.Numbers;
import igdp.export.ModelFormat;
import igdp.method.GlobalOuterApproximation;
import igdp.method.LogicOuterApproximation;
import igdp.program.Program;
import igdp.proof.Doubt;
import igdp.proof.Scaling;
import igdp.proof.SoundRange;
import igdp.reformulation.Lifted;
import igdp.transcription.Listing;
import igdp.transcription.Transcription;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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

    /**
     * Transcribes the model, and writes it for another solver.
     *
     * @return what a user of the file should know, such as that it may lack solutions; the file's comments say it too
     * @throws igdp.ModelException if the format cannot hold the model, and then nothing is written
     */
    public synchronized List<String> export(ModelFormat format, Writer target) throws IOException {
        Transcription transcription = new Transcription(lifted.formulation());
        List<String> notes = new ArrayList<>(lifted.formulation().data().grid().notes());
        notes.addAll(lifted.notes());
        if (method.strategy instanceof LogicOuterApproximation || method.strategy instanceof GlobalOuterApproximation) {
            notes.add(method.name().toUpperCase(Locale.ROOT)
                    + " solves a series of programs, so the file holds the model's big-M form.");
        }
        Doubt doubt = SoundRange.check(new Scaling(transcription.program()).program());
        if (doubt != null && doubt.cause() == Doubt.Cause.LARGE_M) {
            notes.add("A binary or an integer is multiplied by " + Numbers.format(doubt.number())
                    + ", so a solver's tolerances may give a wrong optimum. Tighter bounds or Indicator() may help.");
        } else if (doubt != null) {
            notes.add("A coefficient is so small or so large that a solver may drop or refuse it. Choose units that"
                    + " keep coefficients within a factor of 1e6 of each other.");
        }
        List<String> comments = new ArrayList<>(List.of("Written by igdp, with the method " + method + "."));
        comments.addAll(notes);
        format.write(transcription, comments, target);
        return List.copyOf(notes);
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
