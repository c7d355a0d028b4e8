package org.sanjiku.standards.calc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Parses the right side of a formula: numbers, quantities' symbols, + − × /, brackets, ² ³ √, π, min and max.
 *
 * <p>Every divisor in the standards is physically positive, so a division by zero or less has no value. It gives NaN, which
 * {@link Formula} turns into a result left out.
 */
final class Expression {
    private static final Pattern TOKEN = Pattern.compile("\\d+(\\.\\d+)?|[\\p{L}′]+(_[A-Za-z0-9]+)?|\\S");

    private final Deque<String> tokens;
    private final List<Quantity> inputs = new ArrayList<>();
    private final Node root;

    private interface Node {
        double of(double[] inputs);
    }

    Expression(String text) {
        tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        root = sum();
        if (!tokens.isEmpty()) {
            throw new IllegalArgumentException("unexpected " + tokens.peek() + " in " + text);
        }
    }

    /** In order of first use. */
    List<Quantity> inputs() {
        return inputs;
    }

    /** The text with each symbol replaced. */
    static String substitute(String text, Map<String, String> bySymbol) {
        return TOKEN.matcher(text).replaceAll(token -> bySymbol.getOrDefault(token.group(), token.group()));
    }

    double evaluate(double[] values) {
        return root.of(values);
    }

    private Node sum() {
        Node node = product();
        while (true) {
            if (take("+")) {
                node = combine(node, product(), (a, b) -> a + b);
            } else if (take("−")) {
                node = combine(node, product(), (a, b) -> a - b);
            } else {
                return node;
            }
        }
    }

    private Node product() {
        Node node = power();
        while (true) {
            if (take("×")) {
                node = combine(node, power(), (a, b) -> a * b);
            } else if (take("/")) {
                node = combine(node, power(), (a, b) -> b > 0 ? a / b : Double.NaN);
            } else {
                return node;
            }
        }
    }

    private Node power() {
        Node base = atom();
        if (take("²")) {
            return apply(base, x -> x * x);
        }
        return take("³") ? apply(base, x -> x * x * x) : base;
    }

    private Node atom() {
        if (take("√")) {
            return apply(atom(), Math::sqrt);
        }
        if (take("(")) {
            Node inner = sum();
            expect(")");
            return inner;
        }
        String token = tokens.remove();
        if ((token.equals("min") || token.equals("max")) && take("(")) {
            Node first = sum();
            expect(",");
            Node second = sum();
            expect(")");
            return combine(first, second, token.equals("min") ? Math::min : Math::max);
        }
        if (token.equals("π") || Character.isDigit(token.charAt(0))) {
            double constant = token.equals("π") ? Math.PI : Double.parseDouble(token);
            return values -> constant;
        }
        Quantity quantity = Quantity.withSymbol(token);
        if (!inputs.contains(quantity)) {
            inputs.add(quantity);
        }
        int index = inputs.indexOf(quantity);
        return values -> values[index];
    }

    private void expect(String token) {
        if (!take(token)) {
            throw new IllegalArgumentException("expected " + token + " before " + tokens);
        }
    }

    private boolean take(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private static Node combine(Node left, Node right, DoubleBinaryOperator operator) {
        return values -> operator.applyAsDouble(left.of(values), right.of(values));
    }

    private static Node apply(Node node, DoubleUnaryOperator operator) {
        return values -> operator.applyAsDouble(node.of(values));
    }
}
