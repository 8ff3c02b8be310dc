package igdp.chain;

import igdp.expression.Operator;
import igdp.expression.Power;
import igdp.program.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The varying part of a circuit, as instructions on registers that hold a value for each of many lanes. Each
 * instruction is one plain loop, which the JVM vectorises, so interpreting costs next to nothing and allocates nothing.
 */
final class Tape {
    private static final Operator ROOT = new Power(0.5);

    /** The registers that it uses, of which the first are the inputs. */
    final int registerCount;

    private final Circuit.Node[] code;
    private final int[] targets;

    /** Each node's register, or -1 if it does not vary. */
    private final int[] registers;

    Tape(Circuit circuit, int inputCount, int[] outputs) {
        int[] needed = circuit.neededFor(outputs);
        int[] lastUse = new int[circuit.size()];
        for (int place : needed) {
            Circuit.Node node = circuit.node(place);
            lastUse[node.a()] = place;
            lastUse[node.b()] = place;
            lastUse[node.c()] = place;
        }
        Arrays.stream(outputs).forEach(output -> lastUse[output] = -1);
        registers = new int[circuit.size()];
        Arrays.fill(registers, -1);
        List<Circuit.Node> instructions = new ArrayList<>();
        Ints written = new Ints();
        Deque<Integer> free = new ArrayDeque<>();
        int used = inputCount;
        for (int place : needed) {
            Circuit.Node node = circuit.node(place);
            if (node.kind() == Circuit.Kind.INPUT) {
                registers[place] = (int) node.number();
            } else if (circuit.varies(place)) {
                registers[place] = free.isEmpty() ? used++ : free.pop();
                instructions.add(node);
                written.add(registers[place]);
                for (int operand : new int[] {node.a(), node.b(), node.c()}) {
                    if (lastUse[operand] == place && registers[operand] >= inputCount) {
                        free.push(registers[operand]);
                        lastUse[operand] = -1;
                    }
                }
            }
        }
        code = instructions.toArray(new Circuit.Node[0]);
        targets = written.toArray();
        // One more holds an operand that is the same in every lane.
        registerCount = used + 1;
    }

    int length() {
        return code.length;
    }

    void run(double[][] file, double[] scalars, int lanes) {
        for (int i = 0; i < code.length; i++) {
            Circuit.Node node = code[i];
            double[] target = file[targets[i]];
            if (node.kind() != Circuit.Kind.MULTIPLY_ADD) {
                double[] a = read(node.a(), file, scalars, lanes);
                if (node.kind() == Circuit.Kind.CALL || node.kind() == Circuit.Kind.SLOPE) {
                    call(node, target, a, lanes);
                } else {
                    compare(node, target, a, read(node.b(), file, scalars, lanes), lanes);
                }
            } else if (registers[node.b()] < 0 && registers[node.a()] < 0) {
                scale(target, scalars[node.a()], scalars[node.b()], file[registers[node.c()]], lanes);
            } else if (registers[node.b()] < 0) {
                addScaled(target, file[registers[node.a()]], scalars[node.b()], file[registers[node.c()]], lanes);
            } else if (registers[node.a()] < 0) {
                multiply(target, scalars[node.a()], file[registers[node.b()]], file[registers[node.c()]], lanes);
            } else {
                addProduct(
                        target, file[registers[node.a()]], file[registers[node.b()]], file[registers[node.c()]], lanes);
            }
        }
    }

    /** A node's lanes. If it does not vary, they last only until the next such node is read. */
    double[] read(int node, double[][] file, double[] scalars, int lanes) {
        if (registers[node] >= 0) {
            return file[registers[node]];
        }
        Arrays.fill(file[registerCount - 1], 0, lanes, scalars[node]);
        return file[registerCount - 1];
    }

    private static void scale(double[] target, double a, double b, double[] c, int lanes) {
        for (int i = 0; i < lanes; i++) {
            target[i] = a + b * c[i];
        }
    }

    private static void addScaled(double[] target, double[] a, double b, double[] c, int lanes) {
        for (int i = 0; i < lanes; i++) {
            target[i] = a[i] + b * c[i];
        }
    }

    private static void multiply(double[] target, double a, double[] b, double[] c, int lanes) {
        for (int i = 0; i < lanes; i++) {
            target[i] = a + b[i] * c[i];
        }
    }

    private static void addProduct(double[] target, double[] a, double[] b, double[] c, int lanes) {
        for (int i = 0; i < lanes; i++) {
            target[i] = a[i] + b[i] * c[i];
        }
    }

    private static void call(Circuit.Node node, double[] target, double[] a, int lanes) {
        Operator operator = node.operator();
        if (node.kind() == Circuit.Kind.SLOPE) {
            for (int i = 0; i < lanes; i++) {
                target[i] = operator.firstDerivative(a[i]);
            }
        } else if (operator.equals(Circuit.RECIPROCAL)) {
            for (int i = 0; i < lanes; i++) {
                target[i] = 1 / a[i];
            }
        } else if (operator.equals(ROOT)) {
            for (int i = 0; i < lanes; i++) {
                target[i] = Math.sqrt(a[i]);
            }
        } else {
            for (int i = 0; i < lanes; i++) {
                target[i] = operator.value(a[i]);
            }
        }
    }

    private static void compare(Circuit.Node node, double[] target, double[] a, double[] b, int lanes) {
        boolean maximum = node.kind() == Circuit.Kind.MAXIMUM;
        for (int i = 0; i < lanes; i++) {
            target[i] = maximum ? Math.max(a[i], b[i]) : a[i] >= b[i] ? 1 : 0;
        }
    }
}
