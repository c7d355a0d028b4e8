package org.sanjiku.service.report;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.run.RunState;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;

/** Keeps the message files of {@link Sentence} in step with the source of all modules. */
class SentencesTest {
    private static final Pattern SHARED_FILE = Pattern.compile(".*/resources/messages/(\\w+)_en\\.properties");
    private static final Pattern METHOD_FILE = Pattern.compile(".*/standards/(\\w+)/messages_en\\.properties");
    private static final String CODE = "\"([a-z][a-z0-9_]*\\.[\\w.]*)\"";

    private static final Map<String, String> ENGLISH = new TreeMap<>();
    private static final Map<String, String> JAPANESE = new TreeMap<>();
    private static final List<String> FILES = new ArrayList<>();
    private static String source = "";

    @BeforeAll
    static void readTheModules() throws IOException {
        StringBuilder java = new StringBuilder();
        try (Stream<Path> backend = Files.walk(Outside.ROOT.resolve("backend"));
                Stream<Path> agent = Files.walk(Outside.ROOT.resolve("rig-agent"))) {
            for (Path file : Stream.concat(backend, agent).toList()) {
                String path = file.toString().replace('\\', '/');
                Matcher shared = SHARED_FILE.matcher(path);
                Matcher method = METHOD_FILE.matcher(path);
                if (!path.contains("/src/main/")) {
                    continue;
                }
                if (path.endsWith(".java")) {
                    java.append(Files.readString(file));
                } else if (shared.matches()) {
                    read(file, shared.group(1), "");
                } else if (method.matches()) {
                    // A method's file also holds messages of its report and its steps.
                    read(file, method.group(1), method.group(1) + ".");
                }
            }
        }
        source = java.toString().replaceAll("(?ms)^\\s*/\\*\\*.*?\\*/", "");
    }

    private static void read(Path english, String name, String prefix) throws IOException {
        FILES.add(name);
        Path japanese = english.resolveSibling(english.getFileName().toString().replace("_en.", "_ja."));
        read(english, prefix, ENGLISH);
        read(japanese, prefix, JAPANESE);
    }

    private static void read(Path file, String prefix, Map<String, String> into) throws IOException {
        Properties messages = new Properties();
        try (Reader in = Files.newBufferedReader(file)) {
            messages.load(in);
        }
        messages.stringPropertyNames().stream()
                .filter(code -> code.startsWith(prefix))
                .forEach(code -> into.put(code, messages.getProperty(code)));
    }

    private static Set<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(result -> result.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Set<String> placeholders(String message) {
        return found("\\{(\\d)}", message);
    }

    /** The arguments of each call that begins like this, as they stand in the source. */
    private static List<List<String>> calls(String opening) {
        Pattern tokens = Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])'|[(){},]");
        List<List<String>> calls = new ArrayList<>();
        Matcher call = Pattern.compile(opening).matcher(source);
        while (call.find()) {
            List<String> arguments = new ArrayList<>();
            Matcher token = tokens.matcher(source).region(call.end(), source.length());
            int start = call.end();
            for (int depth = 1; depth > 0 && token.find(); ) {
                depth += "({".contains(token.group()) ? 1 : ")}".contains(token.group()) ? -1 : 0;
                if (depth == 0 || (depth == 1 && token.group().equals(","))) {
                    arguments.add(source.substring(start, token.start()).strip());
                    start = token.end();
                }
            }
            calls.add(arguments);
        }
        return calls;
    }

    /** Not the start of a code that the source completes as it runs. */
    private static Set<String> wholeCodes(String text) {
        return found(CODE + "(?!\\s*\\+)", text);
    }

    @Test
    void bothLanguagesHaveTheSameCodesWithTheSamePlaceholders() {
        assertThat(FILES).as("one module's file would hide another's").doesNotHaveDuplicates();
        assertThat(JAPANESE.keySet()).hasSizeGreaterThan(200).isEqualTo(ENGLISH.keySet());
        ENGLISH.forEach((code, words) ->
                assertThat(placeholders(JAPANESE.get(code))).as(code).isEqualTo(placeholders(words)));
    }

    @Test
    void everyMessageIsFoundByItsCodeAndTheBuildLeavesItUnchanged() {
        Object[] places =
                Stream.iterate(0, n -> n + 1).limit(10).map(n -> "{" + n + "}").toArray();
        ENGLISH.forEach((code, words) -> {
            assertThat(Sentence.of(code, places).english()).as(code).isEqualTo(words);
            assertThat(Sentence.of(code, places).in("ja")).as(code).isEqualTo(JAPANESE.get(code));
        });
    }

    @Test
    void everyCodeInTheSourceHasWordsAndEnoughArgumentsForThem() {
        List<List<String>> calls = calls("\\bSentence\\.of\\(");
        assertThat(calls).hasSizeGreaterThan(150).allSatisfy(call -> {
            for (String code : wholeCodes(call.get(0))) {
                assertThat(ENGLISH.keySet().contains(code)).as(code).isTrue();
                if (!call.get(call.size() - 1).endsWith("toArray()")) {
                    assertThat(placeholders(ENGLISH.get(code)))
                            .as(code)
                            .allMatch(place -> Integer.parseInt(place) < call.size() - 1);
                }
            }
        });
    }

    /** Such as a constraint's message, or a code in a table. Some of these first parts also begin the messages of pages. */
    @Test
    void aCodeThatReachesItsSentenceByAnotherWayHasWordsToo() {
        assertThat(found("\\bmessage = \"([^\"]+)\"", source)).isNotEmpty().allMatch(ENGLISH::containsKey);
        assertThat(wholeCodes(source))
                .filteredOn(code -> code.matches("(field|missing|refusal|request|done|halt|limit)\\..+"))
                .filteredOn(code ->
                        !ENGLISH.containsKey(code) && !Words.in(Language.JA).has(code))
                .isEmpty();
        assertThat(RunState.values()).allMatch(state -> state.key().equals(ENGLISH.get("state." + state.key())));
    }

    @Test
    void everyMessageIsUsed() {
        Set<String> named = wholeCodes(source);
        Set<String> starts = calls("\\bSentence\\.of\\(").stream()
                .flatMap(call -> found(CODE + "\\s*\\+", call.get(0)).stream())
                .collect(Collectors.toSet());
        assertThat(ENGLISH.keySet())
                .filteredOn(code -> !named.contains(code) && starts.stream().noneMatch(code::startsWith))
                .isEmpty();
    }

    /** A string in place of the sentence compiles, but would be in English on every page. */
    @Test
    void noRefusalIsMadeFromWordsAlone() {
        noClasses()
                .should()
                .callMethod(Refusal.class, "conflict", String.class)
                .orShould()
                .callMethod(Refusal.class, "of", String.class, String.class)
                .orShould()
                .callMethod(Refusal.class, "notFound", String.class, Object.class)
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("org.sanjiku.service"));
    }
}
