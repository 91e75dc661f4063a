package org.formbind.internal.processor;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.formbind.internal.markup.Drawing;
import org.formbind.internal.markup.Editor;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.ListShape;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.util.EvaluationUtils;

/** {@code <bind:editor>}, {@code <bind:dictionary>}, {@code <bind:list>} and {@code <bind:checkboxes>}. */
final class EditorElement extends DialectElement {
    private static final Set<String> OWN_ATTRIBUTES = Set.of("field", "label", "editable", "keys", "options");

    private final Kind kind;

    enum Kind {
        EDITOR,
        DICTIONARY,
        LIST,
        CHECKBOXES
    }

    EditorElement(String prefix, Kind kind) {
        super(prefix, kind.name().toLowerCase(Locale.ROOT));
        this.kind = kind;
    }

    @Override
    void apply(Page page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        Function<String, @Nullable String> given = Tags.given(tag);
        Place place = page.scope().resolve(requireNonNullElse(given.apply("field"), "*{}"));
        if (kind == Kind.DICTIONARY || kind == Kind.LIST || tag.hasAttribute("keys")) {
            RowsAttribute.check(place, kind != Kind.LIST);
        }
        if (tag.hasAttribute("options") && kind != Kind.CHECKBOXES) {
            throw new AuthorMistake("Only checkboxes take options. Use that element, or remove the attribute.");
        }
        boolean disabled = tag.hasAttribute("disabled");
        Drawing drawing = new Drawing(
                Tags.siteOf(tag),
                !disabled && isEditable(page, given.apply("editable")),
                kind == Kind.CHECKBOXES,
                options(page, given.apply("options")),
                keys(page, given.apply("keys")));
        Editor editor = new Editor(page, drawing);
        Editor.Frame frame = editor.drawOutermost(place, given.apply("label"));
        // Only a fieldset disables what is inside it.
        new Replacement(
                        getDialectPrefix(),
                        disabled ? "fieldset" : frame.element(),
                        Map.of("class", frame.cssClass()),
                        editor.content())
                .replace(page.context(), tag, OWN_ATTRIBUTES, handler);
    }

    private static boolean isEditable(Page page, @Nullable String expression) {
        return expression != null
                && (expression.isBlank()
                        || EvaluationUtils.evaluateAsBoolean(page.scope().evaluate(expression)));
    }

    private static @Nullable List<?> keys(Page page, @Nullable String expression) {
        if (expression == null) {
            return null;
        }
        Object keys = page.scope().evaluate(expression);
        return elementsOf(keys instanceof Map<?, ?> map ? map.keySet() : keys, "keys");
    }

    /** A map gives each option's label as its value. */
    private static @Nullable Map<Object, String> options(Page page, @Nullable String expression) {
        if (expression == null) {
            return null;
        }
        Object given = page.scope().evaluate(expression);
        Map<Object, String> options = new LinkedHashMap<>();
        if (given instanceof Map<?, ?> labelled) {
            labelled.forEach((option, label) -> options.put(option, String.valueOf(label)));
        } else {
            elementsOf(given, "options").stream()
                    .filter(Objects::nonNull)
                    .forEach(option -> options.put(option, page.labels().ofOption(option)));
        }
        return options;
    }

    private static List<?> elementsOf(@Nullable Object value, String attribute) {
        if (!(value instanceof Iterable || ObjectUtils.isArray(value))) {
            throw new AuthorMistake("The " + attribute + " are "
                    + (value == null ? "null" : "a " + value.getClass().getSimpleName())
                    + ". Give a collection or an array.");
        }
        return ListShape.elementsOf(value);
    }
}
