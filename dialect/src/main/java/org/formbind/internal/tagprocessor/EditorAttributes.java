package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.Options;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;

/** Reads the attributes of an editor element. */
record EditorAttributes(RenderContext page, IProcessableElementTag tag) {
    /** These hold text and no expression, so {@code th:} may compute them. */
    private static final List<String> LITERALS =
            List.of("properties", "textarea", "radios", "layout", "optional", Options.LABEL_ATTRIBUTE, "key-label");

    /** These hold an expression, so they mean the same with {@code th:} before them. */
    private static final List<String> EXPRESSIONS = List.of("editable", "copyable", "keys", "options");

    /** These mean something on a control alone, so the editor hands them on. */
    private static final List<String> FOR_CONTROLS = List.of(
            "type",
            "placeholder",
            "autocomplete",
            "inputmode",
            "enterkeyhint",
            "list",
            "min",
            "max",
            "step",
            "minlength",
            "maxlength",
            "pattern",
            "size",
            "rows",
            "cols",
            "wrap",
            "accept",
            "capture");

    private static final List<String> SWITCHES_FOR_CONTROLS = List.of("required", "autofocus");

    private static final List<String> OWN = Stream.of(
                    LITERALS, EXPRESSIONS, List.of("field", "label", "readonly", "disabled"))
            .flatMap(List::stream)
            .toList();

    /** Every attribute that an editor reads. The reference and the description for IDEs are tested against it. */
    static final List<String> ALL = Stream.of(OWN, FOR_CONTROLS, SWITCHES_FOR_CONTROLS, List.of("form"))
            .flatMap(List::stream)
            .toList();

    /** Thymeleaf gets to an attribute that it does not know only after the element is replaced. */
    @Nullable
    String text(String name) {
        if (LITERALS.contains(name) || FOR_CONTROLS.contains(name)) {
            return Tags.upcoming(page, tag, name);
        }
        String expression = EXPRESSIONS.contains(name) ? Tags.standard(page, tag, name) : null;
        return expression != null ? expression : Tags.plain(tag, name);
    }

    /** For an attribute that is on by being there, unless it has an expression that is false. */
    boolean isOn(String name) {
        String value = text(name);
        return value != null && (value.equalsIgnoreCase(name) || page.scope().isOn(value));
    }

    Map<String, String> forControls() {
        Map<String, String> attributes = new LinkedHashMap<>();
        FOR_CONTROLS.forEach(name -> attributes.computeIfAbsent(name, this::text));
        SWITCHES_FOR_CONTROLS.stream().filter(this::isOn).forEach(name -> attributes.put(name, ""));
        return attributes;
    }

    /** The attributes, as they are spelled, that do not go onto the editor's outermost element. */
    Set<String> consumed() {
        Set<String> names = new HashSet<>();
        for (IAttribute attribute : tag.getAllAttributes()) {
            AttributeName known = Tags.nameOf(attribute);
            String name = known.getAttributeName();
            boolean plainOrStandard = !known.isPrefixed()
                    || known.getPrefix()
                            .equals(page.context().getConfiguration().getStandardDialectPrefix());
            if (plainOrStandard && ALL.contains(name) && !name.equals("form")) {
                names.add(attribute.getAttributeCompleteName());
            }
        }
        return names;
    }

    /** Refuses an attribute that would leave the editor to render something else than the author meant. */
    void checkSpelling() {
        if (Tags.standardAttribute(page.context(), tag, "field") != null) {
            throw new TemplateMistake(
                    "An editor takes its path in a plain attribute. Write field=\"…\" with no prefix.");
        }
        for (IAttribute attribute : tag.getAllAttributes()) {
            String name = attribute.getAttributeCompleteName().toLowerCase(Locale.ROOT);
            if (name.matches("[a-z]+") && !OWN.contains(name) && !FOR_CONTROLS.contains(name)) {
                String nearest = Misspelling.nearest(name, OWN);
                if (Misspelling.isSlipFor(name, nearest)
                        || requireNonNull(Tags.text(attribute)).startsWith("*{")) {
                    throw new TemplateMistake("An editor has no attribute " + Quotes.of(name) + ". Did you mean "
                            + (Misspelling.isSlipFor(name, nearest) ? nearest : "field") + "?");
                }
            }
        }
    }
}
