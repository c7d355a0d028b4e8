package org.sanjiku.service.exchange;

import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.delivery.SheetNumbers;

/** An XML element with its line. The parser reads no DTD and no entity, so a file can make it load nothing. */
record XmlElement(String name, int line, String text, List<XmlElement> children) {
    private static final int DEEPEST = 20;
    private static final int LONGEST_TEXT = 2000;

    static XmlElement parse(String xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // The declaration has done its work, and the parser refuses blank lines before it.
        String body = xml.replaceFirst("^(\\s*)<\\?xml[^>\\n]*\\?>", "$1");
        if (Pattern.compile("<!DOCTYPE[^>\\[]{0,1000}\\[").matcher(body).find()) {
            throw new InvalidInput(Sentence.of("import.xml.doctype"));
        }
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(body));
            while (!reader.isStartElement()) {
                reader.next();
            }
            XmlElement root = read(reader, 0);
            while (reader.hasNext()) {
                reader.next();
            }
            return root;
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            boolean atEnd = line >= body.lines().count();
            throw new InvalidInput(
                    (atEnd ? Sentence.of("import.xml.cut_off", cause) : Sentence.of("import.xml.malformed", cause))
                            .at(Terms.line(line)));
        }
    }

    private static XmlElement read(XMLStreamReader reader, int depth) throws XMLStreamException {
        String name = reader.getLocalName();
        int line = reader.getLocation().getLineNumber();
        StringBuilder text = new StringBuilder();
        List<XmlElement> children = new ArrayList<>();
        if (depth > DEEPEST) {
            throw new InvalidInput(Sentence.of("import.xml.too_deep", DEEPEST).at(Terms.line(line)));
        }
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                children.add(read(reader, depth + 1));
            } else if (reader.isCharacters()) {
                text.append(reader.getText());
            } else if (reader.getEventType() == XMLStreamConstants.ENTITY_REFERENCE) {
                throw new InvalidInput(Sentence.of("import.xml.entity", name).at(Terms.line(line)));
            }
        }
        String content = text.toString().strip();
        if (content.length() > LONGEST_TEXT) {
            throw new InvalidInput(
                    Sentence.of("import.xml.too_long", name, LONGEST_TEXT).at(Terms.line(line)));
        }
        return new XmlElement(name, line, content, List.copyOf(children));
    }

    List<XmlElement> all(String child) {
        return children.stream().filter(each -> each.name.equals(child)).toList();
    }

    /** The first element down a path such as {@code 圧密前/圧密前_高さ}. */
    Optional<XmlElement> find(String path) {
        Optional<XmlElement> found = Optional.of(this);
        for (String step : path.split("/", -1)) {
            found = found.flatMap(element -> element.children.stream()
                    .filter(each -> each.name.equals(step))
                    .findFirst());
        }
        return found;
    }

    /** The element if it holds a value. A bare -1 is the format's mark for none; -1.0 is a number. */
    Optional<XmlElement> filled(String path) {
        return find(path)
                .filter(element ->
                        !element.text.isEmpty() && !Numbers.tidy(element.text).equals("-1"));
    }

    Optional<String> words(String path) {
        return filled(path).map(XmlElement::text);
    }

    /** The value times a power of ten, shifted in decimal so that 12.98 cm is exactly 129.8 mm. */
    BigDecimal decimal(int power) {
        try {
            Numbers.parse(text);
            return new BigDecimal(Numbers.tidy(text)).movePointRight(power);
        } catch (InvalidInput e) {
            throw e.in(place());
        }
    }

    Optional<Double> number(String path, int power) {
        return filled(path).map(element -> element.decimal(power).doubleValue());
    }

    /** A measurement, from the sheet's unit into ours. */
    Value value(Quantity quantity) {
        double number = decimal(SheetNumbers.places(quantity)).doubleValue();
        try {
            return Value.of(quantity, number, Text.phrase("source.xml", name, line));
        } catch (InvalidInput e) {
            throw e.in(place());
        }
    }

    /** The error for a value that it must have. */
    InvalidInput lacks(String path) {
        return new InvalidInput(Sentence.of("import.xml.no_value", "<" + path.replace("/", "> <") + ">")
                .at(place()));
    }

    Sentence place() {
        return Sentence.of("import.xml.place", line, name);
    }
}
