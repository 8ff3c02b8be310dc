package igdp.dsl.compiler;

import static igdp.dsl.compiler.Hooks.constant;
import static igdp.dsl.compiler.Syntax.at;

import igdp.dsl.runtime.Arithmetic;
import igdp.dsl.runtime.Comparisons;
import igdp.dsl.runtime.Logic;
import igdp.dsl.vocabulary.Ranges;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.BooleanExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.ElvisOperatorExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.NotExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.TernaryExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Token;
import org.codehaus.groovy.syntax.Types;

/**
 * Routes operators through the runtime. Groovy lets no class overload comparisons, {@code !}, {@code &&} or ranges, and
 * it is not known until a script runs which operands belong to the model, so every use is rewritten.
 */
final class Operators extends RuntimePass {
    private static final Map<String, String> ARITHMETIC =
            Map.of("+", "plus", "-", "minus", "*", "times", "/", "divide", "**", "power");
    private static final Map<String, String> BITWISE = Map.of("&", "and", "|", "or", "^", "xor");
    private static final Set<String> ORDERINGS = Set.of("<=", ">=", "<", ">");
    private static final Set<String> CONNECTIVES = Set.of("&&", "||", "==>");
    private static final Set<String> LOGIC_WORDS = Set.of("disjunct", "implies", "iff", "probability");

    /** What the surroundings of an expression want from it. */
    private enum Role {
        /** Its truth, as in an {@code if}: Groovy's own connectives are right there. */
        CONDITION,
        /** A constraint, where a comparison of mismatched values must not pass for false. */
        CONSTRAINT
    }

    private final Set<Expression> withoutPatterns = new HashSet<>();
    private int temporaries;
    private int openStatementWords;

    Operators(Hooks hooks, SourceUnit unit) {
        super(hooks, unit);
    }

    @Override
    public Expression transform(Expression expression) {
        if (expression == null || expression.getLineNumber() < 0) {
            return super.transform(expression);
        }
        if (expression instanceof BinaryExpression binary) {
            return binary(binary);
        }
        if (expression instanceof NotExpression not && role(not) != Role.CONDITION) {
            return Hooks.call(not, Logic.class, "not", operand(not, not.getExpression()));
        }
        if (expression instanceof BooleanExpression condition) {
            assign(Role.CONDITION, condition.getExpression());
        } else if (expression instanceof ElvisOperatorExpression elvis) {
            Expression present = Hooks.call(elvis, Logic.class, "present", transform(elvis.getTrueExpression()));
            Expression either = new ElvisOperatorExpression(present, transform(elvis.getFalseExpression()));
            return Hooks.call(elvis, Logic.class, "chosen", at(elvis, either));
        } else if (expression instanceof TernaryExpression choice) {
            assign(Role.CONDITION, choice.getBooleanExpression().getExpression());
        } else if (expression instanceof RangeExpression range) {
            return Hooks.call(
                    range,
                    Ranges.class,
                    "of",
                    transform(range.getFrom()),
                    transform(range.getTo()),
                    constant(range.isExclusiveLeft()),
                    constant(range.isExclusiveRight()));
        } else if (expression instanceof MethodCallExpression call
                && Syntax.STATEMENT_WORDS.contains(Syntax.calledName(call))) {
            return statementWord(call);
        }
        if (expression instanceof MethodCallExpression call && LOGIC_WORDS.contains(Syntax.calledName(call))) {
            Syntax.arguments(call.getArguments()).forEach(argument -> assign(Role.CONSTRAINT, argument));
        }
        return super.transform(expression);
    }

    private Expression statementWord(MethodCallExpression call) {
        Syntax.arguments(call.getArguments()).forEach(argument -> assign(Role.CONSTRAINT, argument));
        openStatementWords++;
        Expression result = super.transform(call);
        openStatementWords--;
        return result;
    }

    private static void assign(Role role, Expression expression) {
        expression.putNodeMetaData(Role.class, role);
        if (expression instanceof BinaryExpression binary && CONNECTIVES.contains(Syntax.operator(binary))) {
            // On the left of a connective, a test such as `previous == null` is ordinary Groovy.
            if (role == Role.CONDITION) {
                assign(role, binary.getLeftExpression());
            }
            assign(role, binary.getRightExpression());
        } else if (role == Role.CONSTRAINT && expression instanceof TernaryExpression choice) {
            assign(role, choice.getTrueExpression());
            assign(role, choice.getFalseExpression());
        }
    }

    /** In a constraint, a missing logical must not count as false, nor a list of them as true. */
    private Expression operand(Expression parent, Expression operand) {
        if (role(parent) != Role.CONSTRAINT) {
            return transform(operand);
        }
        if (operand instanceof NotExpression || CONNECTIVES.contains(Syntax.operator(operand))) {
            assign(Role.CONSTRAINT, operand);
        }
        return Hooks.call(operand, Logic.class, "single", transform(operand));
    }

    private static Object role(Expression expression) {
        return expression.getNodeMetaData(Role.class);
    }

    private Expression binary(BinaryExpression binary) {
        String operator = Syntax.operator(binary);
        Expression left = binary.getLeftExpression();
        Expression right = binary.getRightExpression();
        if (Syntax.isAssignment(binary)) {
            return assignment(binary);
        }
        if (left instanceof VariableExpression receiver && receiver.isSuperExpression()) {
            return super.transform(binary);
        }
        if (operator.equals("**") && Syntax.operator(left).equals("**") && !Syntax.isParenthesized(left)) {
            throw error(
                    binary,
                    "Groovy reads a ** b ** c as (a ** b) ** c, where mathematics reads a ** (b ** c).",
                    "Add the parentheses that you mean.");
        }
        if (ARITHMETIC.containsKey(operator)) {
            return Hooks.call(binary, Arithmetic.class, ARITHMETIC.get(operator), transform(left), transform(right));
        }
        if (BITWISE.containsKey(operator)) {
            return bitwise(binary, BITWISE.get(operator));
        }
        if (ORDERINGS.contains(operator) || operator.equals("==") || operator.equals("!=")) {
            return comparison(binary);
        }
        if (operator.equals("in") || operator.equals("!in")) {
            Expression test = Hooks.call(
                    binary,
                    Comparisons.class,
                    "in",
                    hooks.self(),
                    hooks.site(binary),
                    transform(left),
                    transform(right));
            return operator.equals("in") ? test : Hooks.call(binary, Logic.class, "not", test);
        }
        if (CONNECTIVES.contains(operator) && role(binary) != Role.CONDITION && !startsWithPattern(binary)) {
            return connective(binary);
        }
        return super.transform(binary);
    }

    /** A pattern variable's scope follows Groovy's own && and ||. One search answers for a whole chain of them. */
    private boolean startsWithPattern(BinaryExpression connective) {
        Expression left = connective.getLeftExpression();
        if (!withoutPatterns.remove(connective)
                && Syntax.contains(left, part -> Syntax.operator(part).endsWith("instanceof"))) {
            return true;
        }
        withoutPatterns.add(left);
        return false;
    }

    /** Turns {@code a += b} into {@code a = a + b}, so that both add alike. */
    private Expression assignment(BinaryExpression assignment) {
        String text = Syntax.operator(assignment);
        String operator = text.substring(0, text.length() - 1);
        Expression target = assignment.getLeftExpression();
        if (!(ARITHMETIC.containsKey(operator) || BITWISE.containsKey(operator)) || !Syntax.isRepeatable(target)) {
            return super.transform(assignment);
        }
        Token token = assignment.getOperation();
        Expression right = assignment.getRightExpression();
        Syntax.markParenthesized(right);
        Token plain = new Token(Types.lookupSymbol(operator), operator, token.getStartLine(), token.getStartColumn());
        Expression value = transform(at(assignment, new BinaryExpression(target, plain, right)));
        Token equals = Token.newSymbol(Types.ASSIGN, token.getStartLine(), token.getStartColumn());
        return at(assignment, new BinaryExpression(transform(target), equals, value));
    }

    private Expression bitwise(BinaryExpression binary, String method) {
        Expression left = grouped(binary.getLeftExpression());
        Expression right = grouped(binary.getRightExpression());
        if (method.equals("xor") && openStatementWords > 0) {
            return Hooks.call(binary, Logic.class, "xorInModel", left, right);
        }
        if (method.equals("xor") && (isLiteral(left, 10) || isLiteral(right, 2))) {
            return Hooks.call(binary, Logic.class, "xorLikePower", hooks.self(), hooks.site(binary), left, right);
        }
        return Hooks.call(binary, Logic.class, method, left, right);
    }

    private Expression grouped(Expression operand) {
        return Syntax.operator(operand).matches("[=!]=") && !Syntax.isParenthesized(operand)
                ? Hooks.call(operand, Logic.class, "ungrouped", transform(operand))
                : transform(operand);
    }

    private static boolean isLiteral(Expression expression, int value) {
        return expression instanceof ConstantExpression constant
                && Integer.valueOf(value).equals(constant.getValue());
    }

    private Expression comparison(BinaryExpression binary) {
        List<Expression> operands = new ArrayList<>(List.of(binary.getRightExpression()));
        List<String> operators = new ArrayList<>(List.of(Syntax.operator(binary)));
        Expression left = binary.getLeftExpression();
        while (ORDERINGS.contains(operators.get(0))
                && left instanceof BinaryExpression link
                && ORDERINGS.contains(Syntax.operator(link))
                && !Syntax.isParenthesized(link)) {
            operands.add(0, link.getRightExpression());
            operators.add(0, Syntax.operator(link));
            left = link.getLeftExpression();
        }
        operands.add(0, left);
        Expression strict =
                constant(role(binary) == Role.CONSTRAINT && operands.stream().noneMatch(Syntax::isNull));
        operands.replaceAll(this::transform);
        Expression symbols = constant(String.join(" ", operators));
        if (operands.size() == 2 && role(binary) == Role.CONDITION) {
            return Hooks.call(binary, Comparisons.class, "test", symbols, operands.get(0), operands.get(1));
        }
        Expression site = hooks.site(binary);
        return operands.size() == 2
                ? Hooks.call(
                        binary,
                        Comparisons.class,
                        "compare",
                        hooks.self(),
                        site,
                        strict,
                        symbols,
                        operands.get(0),
                        operands.get(1))
                : Hooks.call(
                        binary,
                        Comparisons.class,
                        "chain",
                        hooks.self(),
                        site,
                        strict,
                        symbols,
                        new ListExpression(operands));
    }

    /** {@code a && b} becomes {@code connect('&&', def t = a, decides('&&', t) ? false : b)}, which short-circuits. */
    private Expression connective(BinaryExpression binary) {
        Expression symbol = constant(Syntax.operator(binary));
        VariableExpression left = new VariableExpression("$left" + temporaries++);
        left.setAccessedVariable(left);
        Expression declaration = new DeclarationExpression(
                left, Token.newSymbol(Types.ASSIGN, -1, -1), operand(binary, binary.getLeftExpression()));
        // Groovy refuses a bare declaration as an argument.
        Expression first = new CastExpression(ClassHelper.OBJECT_TYPE, declaration);
        Expression decided = Hooks.call(binary, Logic.class, "decides", symbol, new VariableExpression(left));
        Expression second = new TernaryExpression(
                new BooleanExpression(decided), constant(false), operand(binary, binary.getRightExpression()));
        return Hooks.call(binary, Logic.class, "connect", symbol, first, second);
    }
}
