package org.sanjiku.service.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Every type and member that was public or protected in the release is still there, as signatures.txt records it. */
public class SignaturesTest {
    @Test
    void nothingThatWasReleasedHasGoneOrChanged() throws IOException {
        Map<String, List<String>> released = Baseline.sections("signatures.txt");
        List<String> breaks = new ArrayList<>();
        released.forEach((name, lines) -> {
            try {
                new Signatures(Class.forName(name, false, getClass().getClassLoader()))
                        .breaks(lines)
                        .forEach(change -> breaks.add(name + " " + change));
            } catch (ClassNotFoundException e) {
                breaks.add(name + " is gone");
            }
        });
        assertThat(released).isNotEmpty();
        assertThat(breaks)
                .withFailMessage(() -> "These changes break the released signatures:\n" + String.join("\n", breaks))
                .isEmpty();
    }

    public abstract static class Gauge {
        public abstract int read();

        protected void zero() {}

        public List<String> names() {
            return List.of();
        }
    }

    public abstract static class WiderGauge {
        public int read() {
            return 0;
        }

        public void zero() {}

        public List<String> names() {
            return List.of();
        }

        public void added() {}
    }

    public abstract static class BrokenGauge {
        public abstract int read();

        protected final void zero() {}

        public List<Integer> names() {
            return List.of();
        }

        public abstract void added();
    }

    public static class Valve {}

    public static final class FinalValve {}

    public interface Motor {}

    public interface WiderMotor {
        default void stop() {}
    }

    public interface BrokenMotor extends Runnable {}

    public enum Soil {
        CLAY,
        SILT,
        SAND
    }

    public enum WiderSoil {
        CLAY,
        PEAT,
        SILT,
        SAND
    }

    public enum BrokenSoil {
        SAND,
        CLAY
    }

    private static List<String> breaks(Class<?> before, Class<?> after) {
        return new Signatures(after).breaks(new Signatures(before).describe());
    }

    @Test
    void additionsPass() {
        assertThat(breaks(Gauge.class, WiderGauge.class)).isEmpty();
        assertThat(breaks(Motor.class, WiderMotor.class)).isEmpty();
        assertThat(breaks(Soil.class, WiderSoil.class)).isEmpty();
        assertThat(breaks(FinalValve.class, Valve.class)).isEmpty();
    }

    @Test
    void eachIncompatibleChangeIsNamed() {
        assertThat(breaks(Gauge.class, BrokenGauge.class))
                .containsExactly(
                        "has lost or changed: List<String> names()",
                        "has lost or changed: protected void zero()",
                        "has a new abstract method: abstract void added()");
        assertThat(breaks(Motor.class, BrokenMotor.class))
                .containsExactly("has a new abstract method: abstract void run()");
        assertThat(breaks(Valve.class, FinalValve.class)).containsExactly("can no longer be extended");
        assertThat(breaks(Soil.class, BrokenSoil.class))
                .containsExactly(
                        "has lost SILT", "has reordered its constants from [CLAY, SILT, SAND] to [SAND, CLAY]");
        assertThat(breaks(Valve.class, Signatures.class)).containsExactly("is no longer public");
    }
}
