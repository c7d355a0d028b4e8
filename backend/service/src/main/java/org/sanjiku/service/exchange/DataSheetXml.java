package org.sanjiku.service.exchange;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.procedure.RunnableMethod;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Published;

/** Reads a data sheet in Japan's electronic-delivery XML, in DTD versions 02 to 04. */
final class DataSheetXml {
    /** By their sheets' codes. */
    private static final Map<String, RunnableMethod> METHODS = MethodRegistry.all().stream()
            .collect(Collectors.toUnmodifiableMap(
                    each -> each.files().dataSheet().code(), each -> each));

    private static final List<String> READABLE =
            METHODS.keySet().stream().sorted().toList();

    private DataSheetXml() {}

    /** By a file's first bytes, in any encoding. */
    static boolean isReadable(byte[] head) {
        String text = Numbers.tidy(new String(head, Encodings.ofTable(head))).toUpperCase(Locale.ROOT);
        Matcher code =
                Pattern.compile("<標題情報.*?<試験コード>\\s*(\\w+)", Pattern.DOTALL).matcher(text);
        return !text.contains("<SOILTESTLIST") && code.find() && READABLE.contains(code.group(1));
    }

    /** @param name the sheet's own file in the folder, beside which its sketches may be */
    static Dataset read(String xml, Folder folder, String name) {
        XmlElement root = XmlElement.parse(xml);
        XmlElement code = root.filled("標題情報/試験コード")
                .orElseThrow(() ->
                        new InvalidInput(Sentence.of("import.xml.not_a_sheet").at(root.place())));
        String number = Numbers.tidy(code.text()).toUpperCase(Locale.ROOT);
        if (!READABLE.contains(number)) {
            throw new InvalidInput(Sentence.of("import.xml.other_test", Numbers.quote(code.text()), Terms.and(READABLE))
                    .at(code.place()));
        }
        RunnableMethod rules = requireNonNull(METHODS.get(number));
        Method method = rules.method();
        DataSheet.Reading reading = rules.files().dataSheet().reading();
        XmlElement test = root.find("試験情報")
                .filter(element -> !element.all("供試体").isEmpty())
                .orElseThrow(() ->
                        new InvalidInput(Sentence.of("import.xml.no_specimen").at(root.place())));
        List<Dataset.Specimen> specimens = new ArrayList<>();
        List<Map<Quantity, String>> published = new ArrayList<>();
        for (XmlElement element : test.all("供試体")) {
            Sentence place = Terms.specimen(specimens.size() + 1);
            try {
                Picture sketch = sketch(element, folder, name);
                if (reading instanceof DataSheet.ShearOnly form) {
                    ShearOnlySpecimen specimen = new ShearOnlySpecimen(form, test, element);
                    specimens.add(specimen.read(place, specimens.size() + 1, sketch));
                    published.add(specimen.published());
                } else if (reading instanceof DataSheet.ResultsOnly form) {
                    specimens.add(
                            new ResultsOnlySpecimen(form, test, element).read(place, specimens.size() + 1, sketch));
                } else {
                    XmlSpecimen specimen = new XmlSpecimen(test, element);
                    specimens.add(specimen.read(place, specimens.size() + 1, sketch));
                    published.add(specimen.published());
                }
            } catch (InvalidInput e) {
                throw e.in(place);
            }
        }
        String comment = root.all("コメント").stream()
                .map(XmlElement::text)
                .collect(Collectors.joining(" "))
                .strip();
        List<Finding> findings = comment.isEmpty() ? List.of() : List.of(Finding.remark("sheet_comment", comment));
        return new Dataset(
                method,
                heading(root, test),
                specimens,
                findings,
                new Published(
                        published, reading instanceof DataSheet.ShearOnly ? singleLine(test) : lines(test, method)),
                comment.startsWith(Dataset.SIMULATED),
                particulars(root));
    }

    /** Beside the sheet, or in a folder of its name. One that is missing, or is a drawing that cannot be shown, is skipped. */
    private static @Nullable Picture sketch(XmlElement specimen, Folder folder, String sheet) {
        String file = specimen.words("供試体スケッチ")
                .filter(name -> name.matches("[\\w-]+\\.\\w+"))
                .orElse(null);
        return Stream.ofNullable(file)
                .flatMap(name -> Stream.of(sheet.replaceFirst("\\.[^.]*$", "") + "/" + name, name))
                .flatMap(path -> Stream.ofNullable(picture(folder, path)))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Picture picture(Folder folder, String path) {
        try {
            return Picture.photograph(folder.bytes(path));
        } catch (InvalidInput e) {
            return null;
        }
    }

    /** The title block and the sample's own values, each by its name. */
    private static Map<String, String> particulars(XmlElement root) {
        Map<String, String> found = new HashMap<>();
        Deque<XmlElement> left = new ArrayDeque<>(Stream.of("標題情報", "試験情報/試料情報")
                .flatMap(path -> root.find(path).stream())
                .toList());
        while (!left.isEmpty()) {
            XmlElement element = left.remove();
            left.addAll(element.children());
            if (!element.text().isEmpty()) {
                found.putIfAbsent(element.name(), element.text());
            }
        }
        return found;
    }

    private static Map<Heading, String> heading(XmlElement root, XmlElement test) {
        XmlElement title = root.find("標題情報").orElseThrow();
        Map<Heading, String> heading = new EnumMap<>(Heading.class);
        Map.of(
                        Heading.PROJECT, title.words("調査件名"),
                        Heading.CLIENT, title.words("発注機関名称"),
                        Heading.SAMPLE, title.words("位置情報/試料番号"),
                        Heading.LOCATION, title.words("位置情報/地点名"),
                        Heading.DEPTH, span(title, "位置情報/上端深度", "位置情報/下端深度").map(depth -> depth + " m"),
                        Heading.SOIL, test.words("試料情報/土質名称"),
                        Heading.TESTED_ON, span(title, "試験開始年月日", "試験終了年月日"),
                        Heading.TESTED_BY, title.words("試験者"),
                        Heading.CONTRACTOR, title.words("調査業者名"))
                .forEach((field, words) -> words.ifPresent(text -> heading.put(field, text)));
        return heading;
    }

    private static Optional<String> span(XmlElement parent, String from, String to) {
        return Stream.of(from, to)
                .flatMap(path -> parent.words(path).stream())
                .distinct()
                .reduce((a, b) -> a + " – " + b);
    }

    /** With no consolidation there are no ranges, and labs write the constants as the normally consolidated ones. */
    private static List<Published.Line> singleLine(XmlElement test) {
        return line(test, "total", Envelope.Range.WHOLE, "強度定数/全応力/正規圧密_%s").stream()
                .toList();
    }

    /** A drained test's constants stand under 全応力 on most sheets, though they are effective. */
    private static List<Published.Line> lines(XmlElement test, Method method) {
        boolean drained = method.drainages().contains(Option.DRAINED);
        List<Published.Line> lines = new ArrayList<>();
        for (Envelope.Range range : List.of(Envelope.Range.OVERCONSOLIDATED, Envelope.Range.NORMALLY_CONSOLIDATED)) {
            String name = range == Envelope.Range.OVERCONSOLIDATED ? "過圧密" : "正規圧密";
            line(test, drained ? "effective" : "total", range, "強度定数/全応力/" + name + "_%s")
                    .ifPresent(lines::add);
            line(test, "effective", range, "強度定数/有効応力/" + name + "_%s_dash")
                    .filter(line -> !lines.contains(line))
                    .ifPresent(lines::add);
        }
        return lines;
    }

    private static Optional<Published.Line> line(XmlElement test, String envelope, Envelope.Range range, String path) {
        String cohesion = test.words(path.replace("%s", "c")).orElse(null);
        String angle = test.words(path.replace("%s", "φ")).orElse(null);
        return cohesion == null && angle == null
                ? Optional.empty()
                : Optional.of(new Published.Line(envelope, range, cohesion, angle));
    }
}
