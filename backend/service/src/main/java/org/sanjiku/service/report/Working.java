package org.sanjiku.service.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;

/** How one number came about: itself first, then each value that went into it. The texts are HTML. */
public record Working(List<Line> lines) {
    /** @param equation the formula, then the same with the numbers put in; empty for a value that no formula gives */
    public record Line(String name, String symbol, String number, String unit, String equation, String origin) {}

    /** @param opensItself values that have a working of their own on the page, and are not followed further */
    static Working of(Value root, Predicate<Value> opensItself, String standard, Words words) {
        List<Line> lines = new ArrayList<>();
        Set<Value> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Deque<Value> queue = new ArrayDeque<>(List.of(root)); !queue.isEmpty(); ) {
            Value value = queue.remove();
            if (seen.add(value)) {
                // A stage's zero is one reading under another name; a line for each would only confuse.
                boolean zero = !lines.isEmpty()
                        && value.formula() != null
                        && value.formula().isCopy()
                        && value.inputs().get(0).inputs().isEmpty();
                Value origin = zero ? value.inputs().get(0) : value;
                lines.add(line(value.quantity(), origin, standard, words));
                if (lines.size() == 1 || !opensItself.test(value)) {
                    queue.addAll(origin.inputs());
                }
            }
        }
        return new Working(lines);
    }

    private static Line line(Quantity quantity, Value value, String standard, Words words) {
        Formula formula = value.formula();
        String equation = "";
        List<Text> origin = new ArrayList<>();
        if (formula != null) {
            String numbers =
                    formula.isCopy() || value.inputs().isEmpty() ? "" : " = " + formula.substituted(value.inputs());
            equation = words.html(new Text.Notation(formula.text() + numbers));
            origin.add(
                    formula.clause().equals(Formula.PRACTICE)
                            ? Text.phrase("source.practice")
                            : new Text.Literal(
                                    formula.clause().startsWith("JGS")
                                            ? formula.clause()
                                            : standard + " " + formula.clause()));
        }
        Optional.ofNullable(value.source()).ifPresent(origin::add);
        return new Line(
                words.html(quantity.title()),
                words.html(new Text.Notation(quantity.symbol())),
                Rounding.working(value.number()),
                quantity.unit().symbol(),
                equation,
                words.html(new Text.Joined(origin)));
    }
}
