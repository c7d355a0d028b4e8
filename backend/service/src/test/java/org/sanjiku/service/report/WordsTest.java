package org.sanjiku.service.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.service.exchange.SheetForm;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.report.Composer;
import org.sanjiku.standards.report.Report;

class WordsTest {
    private static final Path MESSAGES = Outside.ROOT.resolve("frontend/src/main/resources/messages");

    @TempDir
    Path folder;

    private static Map<String, String> messages(String file) throws IOException {
        return Files.readAllLines(MESSAGES.resolve(file + ".properties")).stream()
                .filter(line -> line.contains("=") && !line.startsWith("#"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.indexOf('=')), line -> line.substring(line.indexOf('=') + 1)));
    }

    private static List<String> placeholders(String message) {
        return Pattern.compile("\\{\\d}")
                .matcher(message)
                .results()
                .map(MatchResult::group)
                .sorted()
                .toList();
    }

    /** Each method's file, by its whole path. */
    private static Stream<String> ofMethods() {
        Path resources = Outside.ROOT.resolve("backend/standards/src/main/resources");
        return Methods.all().stream()
                .map(method -> resources
                        .resolve(method.getClass().getPackageName().replace('.', '/') + "/messages")
                        .toString())
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("ofMethods")
    @ValueSource(strings = {"quantities", "report"})
    void bothLanguagesHaveTheSameMessagesAndAGlyphForEachCharacter(String file) throws IOException {
        Map<String, String> english = messages(file + "_en");
        Map<String, String> japanese = messages(file + "_ja");
        assertThat(japanese.keySet()).isEqualTo(english.keySet());
        english.forEach((key, message) ->
                assertThat(placeholders(japanese.get(key))).as(key).isEqualTo(placeholders(message)));

        Set<String> missing = new TreeSet<>();
        new Fonts(null).printable(english.values() + " " + japanese.values(), missing);
        assertThat(missing).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pages", "run"})
    void pagesHaveTheSameMessagesInBothLanguages(String file) throws IOException {
        Map<String, String> japanese = messages(file + "_ja");
        assertThat(japanese.keySet()).isEqualTo(messages(file + "_en").keySet());
        messages(file + "_en")
                .forEach((key, message) ->
                        assertThat(placeholders(japanese.get(key))).as(key).isEqualTo(placeholders(message)));
    }

    private static String allOf(String folder, String ending) throws IOException {
        StringBuilder all = new StringBuilder();
        try (Stream<Path> files = Files.walk(Outside.ROOT.resolve(folder))) {
            for (Path file : files.filter(path -> path.toString().endsWith(ending)
                            && path.toString().contains(Path.of("src", "main").toString()))
                    .toList()) {
                all.append(Files.readString(file));
            }
        }
        return all.toString();
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(result -> result.group(1))
                .toList();
    }

    @Test
    void templatesNameOnlyMessagesThatExistAndHaveNoWordsOfTheirOwn() throws IOException {
        String templates = allOf("frontend/src/main/resources/templates", ".html");
        assertThat(found("#\\{([\\w.]+)[({}]", templates))
                .hasSizeGreaterThan(400)
                .allMatch(Words.in(Language.JA)::has);
        String text =
                templates.replaceAll("(?s)<style.*?</style>|<!--.*?-->|<(\"[^\"]*+\"|[^\">]++)*+>|\\[\\[.*?]]", " ");
        assertThat(found("([A-Za-z]{3,})", text)).isSubsetOf("Sanjiku", "English");
    }

    @Test
    void everyChoiceOfTheImportFormHasItsWords() {
        Methods.all().stream()
                .flatMap(method -> SheetForm.choices(method.code()).stream())
                .forEach(choice -> {
                    assertThat(Words.in(Language.JA).plain(choice.name())).isNotBlank();
                    assertThat(choice.options().values())
                            .allMatch(option -> Words.in(Language.JA).has("option." + option));
                });
    }

    @Test
    void everyQuantityHasAName() throws IOException {
        assertThat(messages("quantities_en").keySet())
                .isEqualTo(Arrays.stream(Quantity.values())
                        .map(q -> "quantity." + q.key())
                        .collect(Collectors.toSet()));
    }

    @Test
    void everyMessageThatTheSourceNamesExists() throws IOException {
        Set<String> known = new HashSet<>(messages("report_en").keySet());
        known.addAll(messages("run_en").keySet());
        known.addAll(messages("pages_en").keySet());
        for (String file : ofMethods().toList()) {
            known.addAll(messages(file + "_en").keySet());
        }
        Map<String, String> patterns = Map.of(
                "phrase\\(\\s*\"([\\w.]*\\w)\"[,)]", "",
                "remark\\(\\s*\"([\\w.]*\\w)\"[,)]", "finding.",
                "deviation\\(\\s*[^,]+,\\s*\"(\\w+)\"", "finding.",
                "(?:noting\\(|(?:ask|hold)\\(\\s*\\w+,)\\s*\"(\\w+)\"", "event.");
        Set<String> named = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Outside.ROOT.resolve("backend"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".java")
                            && path.toString().contains(Path.of("src", "main").toString()))
                    .toList()) {
                String source = Files.readString(file);
                patterns.forEach((pattern, prefix) -> Pattern.compile(pattern)
                        .matcher(source)
                        .results()
                        .forEach(found -> named.add(prefix + found.group(1))));
            }
        }
        Methods.all()
                .forEach(method ->
                        Methods.procedure(method.code()).steps().forEach(step -> named.add("step." + step.name())));
        assertThat(named).hasSizeGreaterThan(80).isSubsetOf(known);
    }

    @Test
    void usersTextIsNeitherMarkupNorASubscript() {
        assertThat(Words.in(Language.EN)
                        .html(Text.join(new Text.Notation("σ_r"), Text.phrase("envelope.reason", "<i>a_b</i> & {0}"))))
                .isEqualTo("σ<sub>r</sub> Reason: &lt;i&gt;a_b&lt;/i&gt; &amp; {0}");
    }

    /** Does each sum again as a reader would, from the text alone, with Spring's expression language. */
    @ParameterizedTest
    @ValueSource(strings = {"cd-no-peak", "cu", "k0", "unsaturated-undrained-inner-cell", "torsion-drained-isotropic"})
    void everyNumberOpensToAWorkingThatAddsUp(String example) throws IOException {
        Report report =
                Composer.compose(Specimens.of(folder, example, 2, Language.EN).reduce(), "");
        List<Working.Line> lines = ReportView.of(report, Map.of(), Words.in(Language.EN)).sections().stream()
                .filter(section -> !section.key().equals("conformance"))
                .flatMap(section -> section.blocks().stream())
                .flatMap(block -> Stream.ofNullable(block.table()))
                .flatMap(table -> table.rows().stream())
                .flatMap(row -> row.cells().stream())
                .filter(cell -> cell.text().matches("-?[\\d.]+"))
                .flatMap(cell -> cell.working().lines().stream())
                .toList();
        assertThat(lines).allMatch(line -> !line.origin().isBlank());
        assertThat(lines)
                .filteredOn(line -> line.equation().split(" = ", -1).length == 3)
                .hasSizeGreaterThan(40)
                .allSatisfy(line -> {
                    String sum = org.unbescape.html.HtmlEscape.unescapeHtml(
                                    line.equation().split(" = ", -1)[2])
                            .replaceAll("(?<![\\d.])\\d+(?![\\d.])", "$0.0")
                            .replace("−", "-")
                            .replace("×", "*")
                            .replace("²", "^2")
                            .replace("³", "^3")
                            .replace("√", "T(Math).sqrt")
                            .replace("π", "T(Math).PI")
                            .replace("min(", "T(Math).min(")
                            .replace("max(", "T(Math).max(");
                    double number = Double.parseDouble(line.number());
                    assertThat(new org.springframework.expression.spel.standard.SpelExpressionParser()
                                    .parseExpression(sum)
                                    .getValue(Double.class))
                            .as(line.equation())
                            .isCloseTo(number, within(1e-4 + 1e-5 * Math.abs(number)));
                });
    }
}
