package igdp.export;

import static igdp.export.Problem.text;

import igdp.export.Problem.Column;
import igdp.export.Problem.Row;
import igdp.export.Problem.Sense;
import igdp.program.Guard;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes CIP. There an indicator holds the slack of one linear inequality at zero, so an equation takes two. */
record CipFile(Problem problem, Writer out) {
    private record Indicator(Row row, String name, String rowName, double sign, int slack) {}

    void write() throws IOException {
        List<Indicator> indicators = indicators();
        out.write("STATISTICS\n  Problem name     : igdp\nOBJECTIVE\n  Sense            : ");
        out.write(problem.maximize ? "maximize\nVARIABLES\n" : "minimize\nVARIABLES\n");
        for (int index = 0; index < problem.columns.size(); index++) {
            Column column = problem.columns.get(index);
            out.write("  [" + (column.isBinary() ? "binary" : column.integer() ? "integer" : "continuous") + "] <"
                    + column.name() + ">: obj=" + text(problem.objective.linear.getOrDefault(index, 0.0))
                    + ", original bounds=[" + (column.hasLower() ? text(column.lower()) : "-inf") + ","
                    + (column.hasUpper() ? text(column.upper()) : "+inf") + "]\n");
        }
        out.write("CONSTRAINTS\n");
        for (Row row : problem.rows) {
            if (row.guard() == Guard.NONE) {
                write(row);
            }
        }
        for (Indicator indicator : indicators) {
            write(indicator);
        }
        out.write("END\n");
    }

    private List<Indicator> indicators() {
        List<Indicator> indicators = new ArrayList<>();
        for (Row row : problem.rows) {
            if (row.guard() != Guard.NONE && row.sense() != Sense.AT_LEAST) {
                indicators.add(indicator(row, row.name(), 1));
            }
            if (row.guard() != Guard.NONE && row.sense() != Sense.AT_MOST) {
                indicators.add(
                        indicator(row, row.sense() == Sense.EQUAL ? problem.names.unique(row.name()) : row.name(), -1));
            }
        }
        return indicators;
    }

    private Indicator indicator(Row row, String name, double sign) {
        return new Indicator(row, problem.names.unique(name + "_if"), name, sign, problem.addColumn(name, "slack", 0));
    }

    private void write(Indicator indicator) throws IOException {
        Row row = indicator.row;
        Polynomial body = new Polynomial().add(row.body(), indicator.sign).add(indicator.slack, -1);
        write(new Row(indicator.rowName, body, "", Sense.AT_MOST, indicator.sign * row.side(), Guard.NONE));
        out.write("  [indicator] <" + indicator.name + ">: <" + problem.name(Guard.column(row.guard())) + "> = "
                + Guard.value(row.guard()) + " -> <" + problem.name(indicator.slack) + "> = 0 (<" + indicator.rowName
                + ">);\n");
    }

    private void write(Row row) throws IOException {
        out.write((row.isLinear() ? "  [linear] <" : "  [nonlinear] <") + row.name() + ">:" + row.general());
        for (Map.Entry<Integer, Double> term : row.body().linear.entrySet()) {
            out.write(CipTerm.signed(term.getValue()) + (row.isLinear() ? "<" : "*<") + problem.name(term.getKey())
                    + ">");
        }
        String relation =
                switch (row.sense()) {
                    case AT_MOST -> " <= ";
                    case EQUAL -> " == ";
                    case AT_LEAST -> " >= ";
                };
        out.write(relation + text(row.side()) + ";\n");
    }
}
