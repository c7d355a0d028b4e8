package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;

class PlacesTest {
    private final Sentence cause = Sentence.verbatim("a: b");
    private final Sentence placed = cause.at(Terms.line(3)).at(Terms.specimen(2).at(Sentence.verbatim("T.xml")));

    @Test
    void placesAreWordedInTheReadersLanguageFromTheWidest() {
        assertThat(placed.english()).isEqualTo("T.xml: specimen 2: line 3: a: b");
        assertThat(placed.in("ja")).isEqualTo("T.xml: 供試体 2: 3 行目: a: b");
    }

    @Test
    void placesAndCauseAreToldApartWithoutReadingTheWords() {
        assertThat(placed.cause()).isEqualTo(cause);
        assertThat(placed.firstPlace()).isEqualTo("T.xml");
        assertThat(cause.firstPlace()).isEmpty();
        assertThat(placed.withoutFirstPlace().withCause(Sentence.verbatim("c")).english())
                .isEqualTo("specimen 2: line 3: c");
    }

    @Test
    void listsAreJoinedInTheReadersLanguage() {
        Sentence choices = Terms.or(List.of("a", Terms.line(1), "c"));
        assertThat(choices.english()).isEqualTo("a or line 1 or c");
        assertThat(choices.in("ja")).isEqualTo("a または 1 行目 または c");
    }
}
