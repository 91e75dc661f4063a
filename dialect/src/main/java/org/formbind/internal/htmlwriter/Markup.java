package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;
import org.unbescape.html.HtmlEscape;

/** HTML under construction. Everything that goes in as text or as an attribute's value is escaped. */
public final class Markup {
    /** Room for a control's tag. */
    private static final int USUAL_LENGTH = 128;

    private final StringBuilder html = new StringBuilder(USUAL_LENGTH);

    /** The rendering's one spare buffer, emptied. It is for markup that is copied elsewhere before any other tag is processed. */
    public static Markup reused(RenderContext page) {
        Markup spare = page.singleton(Markup.class, unused -> new Markup());
        spare.html.setLength(0);
        return spare;
    }

    /** Thymeleaf does not escape what a processor sets. */
    public static String escape(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c <= '>' && (c == '<' || c == '>' || c == '&' || c == '"' || c == '\'')) {
                return HtmlEscape.escapeHtml4Xml(text);
            }
        }
        return text;
    }

    /** Writes a start tag from pairs of name and value. An attribute with a null value is left out. */
    public Markup open(String element, @Nullable String... attributes) {
        return start(element).finish(attributes);
    }

    public Markup open(String element, Map<String, String> attributes) {
        attributes.forEach(start(element)::attribute);
        return finish();
    }

    /** Writes a hidden field, with more attributes as for {@link #open}. */
    Markup hiddenInput(String name, String value, @Nullable String... attributes) {
        html.append("<input type=\"hidden\"");
        return attribute("name", name).attribute("value", value).finish(attributes);
    }

    /** Opens an element of a theme, unless the theme leaves it out. */
    public Markup open(BuiltInTheme builtIn, ThemeElement themeElement, @Nullable String... attributes) {
        String element = builtIn.tagName(themeElement);
        String classes = builtIn.classes(themeElement);
        return element.isEmpty()
                ? this
                : start(element)
                        .attribute("class", classes.isEmpty() ? null : classes)
                        .finish(attributes);
    }

    public Markup close(String element) {
        html.append("</").append(element).append('>');
        return this;
    }

    /** Writes a whole element that holds a text. */
    public Markup element(String element, String text, @Nullable String... attributes) {
        return open(element, attributes).text(text).close(element);
    }

    public Markup close(BuiltInTheme builtIn, ThemeElement themeElement) {
        return builtIn.tagName(themeElement).isEmpty() ? this : close(builtIn.tagName(themeElement));
    }

    public Markup text(String text) {
        return rendered(escape(ExactText.inManyLines(text)));
    }

    /** Adds what a template has rendered. */
    Markup rendered(String markup) {
        html.append(markup);
        return this;
    }

    public Markup add(Markup other) {
        html.append(other.html);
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

    /** These hidden fields, with a wrapper only if HTML allows no {@code input} where they go. */
    public Markup placedIn(HiddenWrapper wrapper) {
        return isEmpty() || wrapper == HiddenWrapper.PLAIN ? this : new Markup().addWrapped(wrapper, Map.of(), this);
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

    private Markup start(String element) {

        html.append('<').append(element);
        return this;
    }

    private Markup attribute(String name, @Nullable String value) {
        if (value != null) {
            html.append(' ').append(name).append("=\"").append(escape(value)).append('"');
        }
        return this;
    }

    private Markup finish(@Nullable String... attributes) {
        for (int i = 0; i < attributes.length; i += 2) {
            attribute(requireNonNull(attributes[i]), attributes[i + 1]);
        }
        html.append('>');
        return this;
    }
}
