package igdp.expression;

/** Writes an expression as it would be typed, cutting off what is too deep or too long to read. */
final class Printer {
    private static final int MAX_DEPTH = 40;
    private static final int MAX_NODES = 2000;

    private int visited;

    private Printer() {}

    static String print(Expression expression) {
        return new Printer().print(expression, 0);
    }

    private String print(Expression node, int depth) {
        if (!node.operands().isEmpty() && (depth > MAX_DEPTH || ++visited > MAX_NODES)) {
            return "...";
        }
        return node.print(operand -> print(operand, depth + 1));
    }

    /** The text of a factor or a base, in brackets if it has a space or a sign outside any bracket. */
    static String grouped(String text, String looserOperators) {
        int open = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            open += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            boolean operator = i == 0 || text.charAt(i - 1) == ' ' || c == '*';
            if (open == 0 && operator && looserOperators.indexOf(c) >= 0) {
                return "(" + text + ")";
            }
        }
        return text;
    }
}
