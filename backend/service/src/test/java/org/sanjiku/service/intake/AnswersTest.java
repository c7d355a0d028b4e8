package org.sanjiku.service.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.standards.calc.InvalidInput;

class AnswersTest {
    private static final Answers NONE = new Answers(Map.of());

    @Test
    void filesGoByStageAndThenAsTheyAreCounted() {
        assertThat(new Answers(Map.of("join", "true"))
                        .specimens(List.of("T_shear-10.csv", "T_shear-2.csv", "T_shear.csv", "T_圧密.csv"))
                        .get(1))
                .containsExactly("T_圧密.csv", "T_shear.csv", "T_shear-2.csv", "T_shear-10.csv");
    }

    @Test
    void aSpecimensOwnValuesGoWithItsFileWhenItIsRenumbered() {
        Answers swapped = new Answers(Map.of(
                        "file:1", "2", "file:2", "1", "1.specimen.height_mm", "90", "2.specimen.height_mm", "110"))
                .regrouped(NONE, List.of("A.csv", "B.csv"));
        assertThat(swapped.specimens(List.of("A.csv", "B.csv")).get(2)).containsExactly("A.csv");
        assertThat(Stream.of(1, 2).map(swapped::sheet))
                .containsExactly(Map.of("specimen.height_mm", "110"), Map.of("specimen.height_mm", "90"));
    }

    @Test
    void aMistypedLineIsAskedAgainAndLeavesTheRest() {
        Answers answers = new Answers(Map.of("1.from:shear", "12o", "1.from:consolidation", "５", "stage:3", "b_check"));
        assertThat(answers.sheet(1)).isEqualTo(Map.of("stages.consolidation", "line:5", "stages.b_check", "3"));
        assertThat(answers.invalidLines(1)).extracting(Question::field).containsExactly("from:shear");
    }

    @Test
    void theMethodMustBeAKnownOne() {
        assertThat(new Answers(Map.of("method", "jgs 0511")).get("method")).isEqualTo("JGS0511");
        assertThatThrownBy(() -> new Answers(Map.of("method", "JGS0560")))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("is not known");
    }
}
