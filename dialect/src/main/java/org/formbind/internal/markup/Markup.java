package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.page.Holder;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.Piece;
import org.jspecify.annotations.Nullable;
import org.unbescape.html.HtmlEscape;

/** HTML under construction. Everything that goes in as text or as an attribute's value is escaped. */
public final class Markup {
    private static final int USUAL_TAG = 110;
    /** A bit for each character that needs escaping. */
    private static final long SIGNIFICANT = 1L << '<' | 1L << '>' | 1L << '&' | 1L << '"' | 1L << '\'';

    private final StringBuilder html = new StringBuilder(0);

    /** Thymeleaf does not escape what a processor sets. */
    public static String escape(String text) {
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            if (unit <= '>' && (SIGNIFICANT >>> unit & 1) != 0) {
                return HtmlEscape.escapeHtml4Xml(text);
            }
        }
        return text;
    }

    /** Writes a start tag from pairs of name and value. An attribute with a null value is left out. */
    public Markup open(String element, @Nullable String... attributes) {
        start(element);
        return finish(attributes);
    }

    private Markup finish(@Nullable String[] attributes) {
        for (int i = 0; i < attributes.length; i += 2) {
            attribute(requireNonNull(attributes[i]), attributes[i + 1]);
        }
        html.append('>');
        return this;
    }

    public Markup open(String element, Map<String, String> attributes) {
        start(element);
        attributes.forEach(this::attribute);
        html.append('>');
        return this;
    }

    /** Opens a piece of a look, unless the look leaves it out. */
    public Markup open(Look look, Piece piece, @Nullable String... attributes) {
        String element = look.element(piece);
        if (!element.isEmpty()) {
            start(element);
            attribute("class", look.classes(piece).isEmpty() ? null : look.classes(piece));
            finish(attributes);
        }
        return this;
    }

    public Markup close(Look look, Piece piece) {
        return look.element(piece).isEmpty() ? this : close(look.element(piece));
    }

    /** Adds what a template has rendered. */
    Markup rendered(String markup) {
        html.append(markup);
        return this;
    }

    public Markup close(String element) {
        html.append("</").append(element).append('>');
        return this;
    }

    public Markup text(String text) {
        html.append(escape(ExactText.inManyLines(text)));
        return this;
    }

    public Markup add(Markup other) {
        if (!other.isEmpty()) {
            html.append(other.html);
        }
        return this;
    }

    /** Wraps hidden fields so that they may stand among rows. */
    public Markup hold(Holder holder, Map<String, String> attributes, Markup fields) {
        List<String> elements = holder.elements();
        Map<String, String> outer = new LinkedHashMap<>(attributes);
        outer.put("hidden", "");
        for (int i = 0; i < elements.size(); i++) {
            open(elements.get(i), i == 0 ? outer : Map.of());
        }
        add(fields);
        for (int i = elements.size() - 1; i >= 0; i--) {
            close(elements.get(i));
        }
        return this;
    }

    /** Returns what the action writes, and leaves it out of this markup. */
    String capture(Runnable writing) {
        int start = html.length();
        writing.run();
        String written = html.substring(start);
        html.setLength(start);
        return written;
    }

    public boolean isEmpty() {
        return html.isEmpty();
    }

    @Override
    public String toString() {
        return html.toString();
    }

    private void start(String element) {
        html.ensureCapacity(USUAL_TAG);
        html.append('<').append(element);
    }

    private void attribute(String name, @Nullable String value) {
        if (value != null) {
            html.append(' ').append(name).append("=\"").append(escape(value)).append('"');
        }
    }
}
