package igdp.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igdp.expression.Expression;
import igdp.expression.Functions;
import igdp.program.Guard;
import igdp.program.Program;
import igdp.program.RowsBuilder;
import igdp.program.Template;
import igdp.program.Term;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class WireTest {
    @Test
    void aNonlinearProgramWithGuardsArrivesWhole() {
        Expression x = Template.Slot.variable(0);
        Template template =
                new Template(Functions.sin(x).times(Template.Slot.data(0)).plus(Functions.max(x, x.power(2))), 1);
        Program sent = new Program(
                new double[] {0, 0},
                new double[] {3, 1},
                new boolean[] {false, true},
                new RowsBuilder().add(0, 2).endRow(1, 4, Guard.of(1, true)).build(),
                new RowsBuilder()
                        .add(new Term(template, 10, new int[] {0}, new double[] {5}))
                        .endRow(0, 0, Guard.NONE)
                        .build(),
                7);

        Program arrived = Wire.decode(Wire.encode(sent));

        assertEquals(7 + 10 * (5 * Math.sin(2) + 4), arrived.objectiveValue(new double[] {2, 0}), 1e-12);
        assertArrayEquals(new int[] {Guard.of(1, true)}, arrived.rows.guard);
        assertArrayEquals(new boolean[] {false, true}, arrived.integer);
        assertEquals(template, arrived.objective.terms[0].template);
    }

    @Test
    void aLambdaIsNotSent() {
        Serializable code = (Runnable & Serializable) () -> {};

        Exception refusal = assertThrows(IllegalArgumentException.class, () -> Wire.encode(code));

        assertTrue(refusal.getMessage().contains("SerializedLambda is not data"), refusal.getMessage());
    }

    @Test
    void aClassThatIsNotOnTheListIsNotRead() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new TreeSet<String>());
        }

        UncheckedIOException refusal = assertThrows(UncheckedIOException.class, () -> Wire.decode(bytes.toByteArray()));

        assertTrue(refusal.getMessage().contains("REJECTED"), refusal.getMessage());
    }
}
