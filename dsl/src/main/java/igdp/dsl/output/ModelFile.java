package igdp.dsl.output;

import igdp.ModelException;
import igdp.algorithm.LiftedModel;
import igdp.dsl.SessionSettings;
import igdp.dsl.files.FilePaths;
import igdp.export.ModelFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A file for another solver, in the format that its name ends in, checked before the model is reformulated. */
public final class ModelFile {
    private final Path path;
    private final ModelFormat format;
    private final OutputFile file;

    public ModelFile(Path path) {
        this.path = path;
        format = Arrays.stream(ModelFormat.values())
                .filter(known -> known.name().equalsIgnoreCase(FilePaths.extension(path)))
                .findFirst()
                .orElseThrow(() -> new ModelException(
                        "The name " + path + " does not say which format to export.", "End it in .mps, .lp or .cip."));
        file = OutputFile.prepare(path);
    }

    /** Writes the file. Its notes are shown even when all else is quiet, since no status will carry them. */
    public void write(LiftedModel model, SessionSettings settings) {
        List<String> notes = new ArrayList<>();
        file.write(writer -> notes.addAll(model.export(format, writer)));
        settings.out().flush();
        notes.forEach(note -> settings.err().println("note: " + path + ": " + note));
    }
}
