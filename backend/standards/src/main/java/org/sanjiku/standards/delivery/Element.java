package org.sanjiku.standards.delivery;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** An XML element that is being built, and how it is written in Shift_JIS. */
public final class Element {
    private static final Charset SHIFT_JIS = Charset.forName("Shift_JIS");
    private static final Charset WINDOWS_31J = Charset.forName("windows-31j");

    private final String name;
    private final String text;
    private final List<Element> children = new ArrayList<>();
    private String attributes = "";

    public Element(String name, String text) {
        this.name = name;
        this.text = text;
    }

    /** Returns the new child. */
    public Element open(String child) {
        children.add(new Element(child, ""));
        return children.get(children.size() - 1);
    }

    public Element version(String version) {
        attributes = " DTD_version=\"" + version + "\"";
        return this;
    }

    /** One that the DTD requires, and so is written even if empty. */
    public Element need(String child, String value) {
        children.add(new Element(child, value));
        return this;
    }

    /** One that is left out if empty. */
    public Element add(String child, String value) {
        return value.isEmpty() ? this : need(child, value);
    }

    public byte[] document(String dtd) {
        StringBuilder xml = new StringBuilder(
                "<?xml version=\"1.0\" encoding=\"Shift_JIS\"?>\r\n<!DOCTYPE " + name + " SYSTEM \"" + dtd + "\">\r\n");
        write(xml, 0);
        return xml.toString().getBytes(SHIFT_JIS);
    }

    private void write(StringBuilder xml, int depth) {
        xml.append("\t".repeat(depth))
                .append('<')
                .append(name)
                .append(attributes)
                .append('>');
        text.codePoints().forEach(character -> escape(character, xml));
        if (!children.isEmpty()) {
            xml.append("\r\n");
            children.forEach(child -> child.write(xml, depth + 1));
            xml.append("\t".repeat(depth));
        }
        xml.append("</").append(name).append(">\r\n");
    }

    /** A character is written as itself only if the JIS standard and Windows agree on it. Any other keeps its identity as a reference. */
    private static void escape(int character, StringBuilder xml) {
        String one = Character.toString(character);
        if (Character.isISOControl(character)
                || Character.getType(character) == Character.SURROGATE
                || character == 0xFFFE
                || character == 0xFFFF) {
            xml.append(' ');
        } else if (character < 0x80
                ? "<>&\\~".contains(one)
                : !new String(one.getBytes(SHIFT_JIS), WINDOWS_31J).equals(one)) {
            xml.append("&#").append(character).append(';');
        } else {
            xml.append(one);
        }
    }
}
