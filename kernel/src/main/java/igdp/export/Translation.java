package igdp.export;

import igdp.ModelException;
import igdp.export.Problem.Column;
import igdp.export.Problem.Sense;
import igdp.model.Part;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.Rows;
import igdp.program.Term;
import igdp.transcription.Transcription;

/** Turns a transcription into a {@link Problem} that a format can hold, or says which constraint it cannot. */
final class Translation {
    private final Transcription source;
    private final Program program;
    private final ModelFormat format;
    private final Labels labels;
    private final Problem problem;

    Translation(Transcription source, ModelFormat format) {
        this.source = source;
        this.format = format;
        program = source.program();
        LegalNames names = new LegalNames();
        labels = new Labels(source, names);
        problem = new Problem(names, source.formulation().objective().maximize());
    }

    Problem problem() {
        for (int column = 0; column < program.columnCount(); column++) {
            boolean crossed = isCrossed(column);
            problem.columns.add(new Column(
                    labels.columns[column],
                    crossed ? 0 : program.lower[column],
                    crossed ? 0 : program.upper[column],
                    program.integer[column]));
        }
        for (int column = 0; column < program.columnCount(); column++) {
            if (isCrossed(column)) {
                // Some readers reject crossed bounds, so a row that cannot hold says that there is no solution.
                problem.addRow(labels.columns[column], "has_no_value", Polynomial.number(1), "", Sense.AT_MOST);
            }
        }
        for (int row = 0; row < program.rows.count(); row++) {
            addRow(row);
        }
        addObjective();
        return problem;
    }

    private boolean isCrossed(int column) {
        return !(program.lower[column] <= program.upper[column]);
    }

    private void addRow(int row) {
        Rows rows = program.rows;
        int guard = rows.guard[row];
        if (guard != Guard.NONE && !problem.columns.get(Guard.column(guard)).isBinary()) {
            if (!Guard.isForced(guard, program.lower, program.upper)) {
                return;
            }
            guard = Guard.NONE;
        }
        String name = labels.rows[row];
        if (rows.lower[row] == rows.upper[row]) {
            addSide(row, name, Sense.EQUAL, rows.upper[row], guard);
            return;
        }
        boolean capped = rows.upper[row] < Double.POSITIVE_INFINITY;
        if (capped) {
            addSide(row, name, Sense.AT_MOST, rows.upper[row], guard);
        }
        if (rows.lower[row] > Double.NEGATIVE_INFINITY) {
            addSide(row, capped ? problem.names.unique(name) : name, Sense.AT_LEAST, rows.lower[row], guard);
        }
    }

    private void addSide(int row, String name, Sense sense, double side, int guard) {
        Polynomial body = new Polynomial();
        try {
            String general = add(program.rows, row, 1, name, sense, body);
            problem.addRow(name, body, general, sense, side, guard);
        } catch (Unwritable cause) {
            throw refusal(source.familyOf(row).source(), source.at(row), cause);
        }
    }

    private void addObjective() {
        double sign = problem.maximize ? -1 : 1;
        Sense favoured = problem.maximize ? Sense.AT_LEAST : Sense.AT_MOST;
        Polynomial objective = problem.objective;
        try {
            String general = add(program.objective, 0, sign, problem.objectiveName, favoured, objective);
            if (!general.isEmpty()) {
                int value = problem.addColumn(problem.objectiveName, "nonlinear", Double.NEGATIVE_INFINITY);
                problem.addRow(problem.objectiveName, "row", new Polynomial().add(value, -1), general, favoured);
                objective.add(value, 1);
            }
        } catch (Unwritable cause) {
            throw refusal(source.formulation().objective(), "", cause);
        }
        double constant = objective.constant + sign * program.offset;
        objective.constant = 0;
        if (constant != 0 || problem.columns.isEmpty()) {
            objective.add(problem.one(), constant);
        }
    }

    /** Adds a multiple of a row to a polynomial, and gives the terms that are left over as CIP writes them. */
    private String add(Rows rows, int row, double factor, String name, Sense sense, Polynomial body) {
        for (int entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
            body.add(rows.column[entry], factor * rows.coefficient[entry]);
        }
        StringBuilder general = new StringBuilder();
        for (int index = rows.termStart[row]; index < rows.termStart[row + 1]; index++) {
            Term term = rows.terms[index];
            if (format == ModelFormat.CIP) {
                new CipTerm(term, problem, name).addTo(body, general, factor * term.scale);
            } else {
                new QuadraticTerm(term, problem, name).addTo(body, factor * term.scale, sense);
            }
        }
        return general.toString();
    }

    private ModelException refusal(Part part, String support, Unwritable cause) {
        if (cause.undefined) {
            return new ModelException(
                    "A function in " + part + " is undefined" + support + ", where its arguments are fixed.",
                    "Fix them at other values.",
                    part.origin());
        }
        boolean lifted = part.expressions().stream().allMatch(expression -> expression.degree() <= 2);
        return new ModelException(
                "An " + format + " file holds only linear, quadratic and cone constraints, and " + part
                        + (lifted ? " is none of these under this method." : " is none of these."),
                "Export to a .cip file, which SCIP reads" + (lifted ? ", or use BigM()." : "."),
                part.origin());
    }
}
