package igdp.reformulation.bigm;

import igdp.program.Doubles;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Template;
import igdp.program.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the numbers of a small continuous program, so that two that are the same can be found by hashing. */
final class Fingerprint {
    private final double[] numbers;
    private final List<Template> templates = new ArrayList<>();

    Fingerprint(Program program) {
        Doubles all = new Doubles().add(program.columnCount());
        for (int column = 0; column < program.columnCount(); column++) {
            all.add(program.lower[column]).add(program.upper[column]);
        }
        add(program.objective, all);
        add(program.rows, all);
        numbers = all.toArray();
    }

    private void add(Rows rows, Doubles all) {
        for (int row = 0; row < rows.count(); row++) {
            all.add(rows.lower[row])
                    .add(rows.upper[row])
                    .add(rows.start[row + 1])
                    .add(rows.termStart[row + 1]);
            for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
                all.add(rows.column[entry]).add(rows.coefficient[entry]);
            }
            for (int index = rows.termStart[row]; index < rows.termStart[row + 1]; index++) {
                Term term = rows.terms[index];
                templates.add(term.template);
                all.add(term.scale);
                Arrays.stream(term.columns).forEach(all::add);
                Arrays.stream(term.data).forEach(all::add);
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fingerprint that
                && Arrays.equals(numbers, that.numbers)
                && templates.equals(that.templates);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(numbers) + templates.hashCode();
    }
}
