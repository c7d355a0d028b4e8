package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;

class FormulaTest {
    private static Ledger compute(String... equations) {
        Ledger ledger = new Ledger();
        ledger.put(Value.of(Quantity.LOAD_GAUGE, 3, new Text.Literal("")));
        ledger.put(Value.of(Quantity.ISOTROPIC_LOAD, -4, new Text.Literal("")));
        ledger.compute(Formula.of("6", equations));
        return ledger;
    }

    @ParameterizedTest
    @CsvSource({
        "P − P_0 − 2, 5",
        "2 + P × P_0, -10",
        "12 / P / 2, 2",
        "12 / P × 2, 8",
        "√(P² + P_0²), 5",
        "(P − 1)³ × 0.5, 4",
        "2 × P², 18",
        "'min(P, max(0, P_0))', 0",
        "π, 3.141592653589793"
    })
    void followsTheUsualPrecedence(String expression, double expected) {
        assertThat(compute("q = " + expression).number(Quantity.DEVIATOR)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"m_s + 1", "P / (P − 3)", "P / P_0", "√(P_0)"})
    void leavesOutAResultThatHasNoValue(String expression) {
        assertThat(compute("q = " + expression).has(Quantity.DEVIATOR)).isFalse();
    }

    @Test
    void theFirstFormulaThatCanBeComputedWins() {
        assertThat(compute("q = m_s", "q = P", "q = 0").number(Quantity.DEVIATOR))
                .isEqualTo(3);
    }

    @Test
    void showsItsInputsPutIn() {
        Value value = compute("q = (P − P_0) / P").find(Quantity.DEVIATOR);
        assertThat(value.formula().substituted(value.inputs())).isEqualTo("(3 − (-4)) / 3");
    }

    @Test
    void anImpossibleResultIsRefusedWithItsWorking() {
        assertThatThrownBy(() -> compute("H_c = P + P_0"))
                .hasMessage(
                        "consolidated_height_mm is -1, from Hc = P + P0 with P = 3, P0 = -4; it must be more than 0");
    }
}
