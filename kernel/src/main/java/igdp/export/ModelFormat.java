package igdp.export;

import igdp.Internal;
import igdp.transcription.Transcription;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The kinds of file that a model can be written as. Each holds integers and indicator constraints. */
public enum ModelFormat {
    /** Free MPS, for linear, quadratic and second-order cone models. */
    MPS("* "),

    /** CPLEX's LP format, for the same models. */
    LP("\\ "),

    /** SCIP's own format, for any model. */
    CIP("# ");

    private static final int COMMENT_WIDTH = 100;

    private final String commentMark;

    ModelFormat(String commentMark) {
        this.commentMark = commentMark;
    }

    /** Writes nothing if the format cannot hold the model. */
    @Internal
    public void write(Transcription source, List<String> comments, Writer target) throws IOException {
        Problem problem = new Translation(source, this).problem();
        for (String comment : comments) {
            String text = LegalNames.ascii(comment).replaceAll("\\p{Cntrl}", " ");
            for (int start = 0; start < text.length(); ) {
                int end = Math.min(text.length(), start + COMMENT_WIDTH);
                int space = end == text.length() ? -1 : text.lastIndexOf(' ', end);
                end = space > start ? space : end;
                target.write(commentMark + text.substring(start, end).strip() + "\n");
                start = end;
            }
        }
        switch (this) {
            case MPS -> new MpsFile(problem, target).write();
            case LP -> new LpFile(problem, target).write();
            case CIP -> new CipFile(problem, target).write();
        }
    }
}
