package org.sanjiku.standards.calc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An equation such as {@code A_c = V_c / H_c}, with the clause that gives it. */
public final class Formula {
    /** The clause of a formula that the standards' texts do not hold. */
    public static final String PRACTICE = "";

    private final String clause;
    private final String text;
    private final Quantity result;
    private final Expression expression;

    private Formula(String clause, String text) {
        int equals = text.indexOf('=');
        this.clause = clause;
        this.text = text;
        this.result = Quantity.withSymbol(text.substring(0, equals).strip());
        this.expression = new Expression(text.substring(equals + 1));
    }

    public static List<Formula> of(String clause, String... equations) {
        return Arrays.stream(equations)
                .map(equation -> new Formula(clause, equation))
                .toList();
    }

    public String clause() {
        return clause;
    }

    public String text() {
        return text;
    }

    public Quantity result() {
        return result;
    }

    /** Whether it only gives another name to a value, as {@code P_0 = P} does. */
    public boolean isCopy() {
        return expression.inputs().size() == 1
                && text.endsWith("= " + expression.inputs().get(0).symbol());
    }

    /** The right side with the inputs' numbers put in. */
    public String substituted(List<Value> inputs) {
        Map<String, String> numbers = new HashMap<>();
        for (Value input : inputs) {
            String number = Rounding.working(input.number());
            numbers.put(input.quantity().symbol(), input.number() < 0 ? "(" + number + ")" : number);
        }
        return Expression.substitute(text.substring(text.indexOf('=') + 1).strip(), numbers);
    }

    /** The result, or null if an input is missing or the equation has no value there. */
    @Nullable
    Value evaluate(Ledger ledger) {
        List<Quantity> needed = expression.inputs();
        List<Value> inputs = new ArrayList<>(needed.size());
        double[] numbers = new double[needed.size()];
        for (Quantity quantity : needed) {
            Value input = ledger.find(quantity);
            if (input == null) {
                return null;
            }
            numbers[inputs.size()] = input.number();
            inputs.add(input);
        }
        double number = expression.evaluate(numbers);
        return Double.isFinite(number) ? new Value(result, number, this, inputs, null) : null;
    }
}
