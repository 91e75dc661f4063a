package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;
import org.unbescape.html.HtmlEscape;

/** HTML under construction. Everything that goes in as text or as an attribute's value is escaped. */
public final class Markup {
    private static final int USUAL_TAG = 96;
    private static final char[] NOTHING = {};
    /** A bit for each character that needs escaping. */
    private static final long SIGNIFICANT = 1L << '<' | 1L << '>' | 1L << '&' | 1L << '"' | 1L << '\'';

    /** A {@code StringBuilder} spends more on checks than on copying such short texts. */
    private char[] html = NOTHING;

    private int length;

    /** Thymeleaf does not escape what a processor sets. */
    public static String escape(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (isSignificant(text.charAt(i))) {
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
        return endTag();
    }

    public Markup open(String element, Attributes attributes) {
        start(element);
        attributes.writeTo(this);
        return endTag();
    }

    public Markup open(String element, Map<String, String> attributes) {
        start(element);
        attributes.forEach(this::attribute);
        return endTag();
    }

    /** Opens a element of a theme, unless the theme leaves it out. */
    public Markup open(BuiltInTheme builtIn, ThemeElement themeElement, @Nullable String... attributes) {
        String element = builtIn.tagName(themeElement);
        if (!element.isEmpty()) {
            start(element);
            attribute("class", builtIn.classes(themeElement).isEmpty() ? null : builtIn.classes(themeElement));
            finish(attributes);
        }
        return this;
    }

    public Markup close(BuiltInTheme builtIn, ThemeElement themeElement) {
        return builtIn.tagName(themeElement).isEmpty() ? this : close(builtIn.tagName(themeElement));
    }

    /** Adds what a template has rendered. */
    Markup rendered(String markup) {
        makeRoom(markup.length());
        put(markup);
        return this;
    }

    public Markup close(String element) {
        makeRoom(element.length() + 2);
        html[length++] = '<';
        html[length++] = '/';
        put(element);
        return endTag();
    }

    public Markup text(String text) {
        return rendered(escape(ExactText.inManyLines(text)));
    }

    public Markup add(Markup other) {
        if (!other.isEmpty()) {
            makeRoom(other.length);
            System.arraycopy(other.html, 0, html, length, other.length);
            length += other.length;
        }
        return this;
    }

    /** Wraps hidden fields so that they may stand among rows. */
    public Markup addWrapped(HiddenWrapper wrapper, Map<String, String> attributes, Markup fields) {
        List<String> elements = wrapper.elements();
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
        int start = length;
        writing.run();
        String written = new String(html, start, length - start);
        length = start;
        return written;
    }

    public boolean isEmpty() {
        return length == 0;
    }

    @Override
    public String toString() {
        return new String(html, 0, length);
    }

    void attribute(String name, @Nullable String value) {
        if (value != null) {
            String escaped = escape(value);
            makeRoom(name.length() + escaped.length() + 4);
            html[length++] = ' ';
            put(name);
            html[length++] = '=';
            html[length++] = '"';
            put(escaped);
            html[length++] = '"';
        }
    }

    private void start(String element) {
        makeRoom(Math.max(element.length() + 1, length == 0 ? USUAL_TAG : 0));
        html[length++] = '<';
        put(element);
    }

    private Markup endTag() {
        makeRoom(1);
        html[length++] = '>';
        return this;
    }

    private void put(String text) {
        text.getChars(0, text.length(), html, length);
        length += text.length();
    }

    private void makeRoom(int more) {
        if (more > html.length - length) {
            html = Arrays.copyOf(html, Math.max(html.length * 2, length + more));
        }
    }

    private static boolean isSignificant(char unit) {
        return unit <= '>' && (SIGNIFICANT >>> unit & 1) != 0;
    }
}
