package org.formbind.internal.processor;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.internal.markup.Drawing;
import org.formbind.internal.markup.Editor;
import org.formbind.internal.markup.Options;
import org.formbind.internal.markup.Picks;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.page.Allowance;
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
    /** These hold text and no expression, so {@code th:} may compute them. */
    private static final Set<String> LITERALS =
            Set.of("properties", "textarea", "radios", "layout", "optional", Options.LABEL_ATTRIBUTE);

    /** These hold an expression, so they mean the same with {@code th:} before them. */
    private static final Set<String> EXPRESSIONS = Set.of("editable", "copyable", "keys", "options");

    /** Formbind reads these with {@code th:} or without. */
    private static final Set<String> PREFIXABLE =
            Stream.concat(LITERALS.stream(), EXPRESSIONS.stream()).collect(Collectors.toUnmodifiableSet());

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
        Function<String, @Nullable String> given = name -> attribute(page, tag, name);
        Place place = page.scope().resolve(requireNonNullElse(given.apply("field"), "*{}"));
        if (kind == Kind.DICTIONARY || kind == Kind.LIST || given.apply("keys") != null) {
            RowsAttribute.check(place, kind != Kind.LIST);
        }
        boolean disabled = tag.hasAttribute("disabled");
        String options = given.apply("options");
        Drawing drawing = new Drawing(
                Tags.siteOf(tag),
                wishes(page, given, disabled),
                options == null
                        ? null
                        : Options.of(page, page.scope().evaluate(options), given.apply(Options.LABEL_ATTRIBUTE)),
                keys(page, given.apply("keys")),
                Picks.of(place, given),
                Allowance.of(Tags.text(Tags.own(getDialectPrefix(), tag, "allow"))),
                given.apply("form"));
        Editor editor = new Editor(page, drawing);
        if (disabled) {
            page.recorder().setDisabled(true);
        }
        Editor.Frame frame = editor.drawOutermost(place, given.apply("label"));
        if (disabled) {
            page.recorder().setDisabled(false);
        }
        // Only a fieldset disables what is inside it, and no other wrapper has a form attribute.
        String element = disabled ? "fieldset" : frame.element();
        Set<String> consumed = new HashSet<>(PREFIXABLE);
        consumed.add("field");
        consumed.add("label");
        if (!element.equals("fieldset")) {
            consumed.add("form");
        }
        PREFIXABLE.stream()
                .map(name -> Tags.standard(page.context(), tag, name))
                .filter(Objects::nonNull)
                .forEach(computed -> consumed.add(computed.getAttributeCompleteName()));
        new Replacement(
                        getDialectPrefix(),
                        element,
                        frame.cssClass().isEmpty() ? Map.of() : Map.of("class", frame.cssClass()),
                        editor.content().add(OutsideForms.stateSoFar(page)))
                .replace(page.context(), tag, consumed, handler);
    }

    private Set<Drawing.Wish> wishes(Page page, Function<String, @Nullable String> given, boolean disabled) {
        Set<Drawing.Wish> wishes = EnumSet.noneOf(Drawing.Wish.class);
        String layout = given.apply("layout");
        if (layout != null && !layout.equals("table")) {
            throw new AuthorMistake(
                    "There is no layout " + Quotes.of(layout) + ". Write table, or leave the attribute out.");
        }
        if (layout != null) {
            wishes.add(Drawing.Wish.TABLES);
        }
        if (!disabled && isEditable(page, given.apply("editable"))) {
            wishes.add(Drawing.Wish.EDITABLE);
        }
        if (!disabled && isEditable(page, given.apply("copyable"))) {
            wishes.add(Drawing.Wish.COPYABLE);
        }
        if (kind == Kind.CHECKBOXES || kind == Kind.LIST) {
            wishes.add(kind == Kind.LIST ? Drawing.Wish.ROWS : Drawing.Wish.BOXES);
        }
        return wishes;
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
        if (!(keys instanceof Map || keys instanceof Iterable || ObjectUtils.isArray(keys))) {
            throw new AuthorMistake("The keys are "
                    + (keys == null ? "null" : "a " + keys.getClass().getSimpleName())
                    + ". Give a collection or an array.");
        }
        return ListShape.elementsOf(keys instanceof Map<?, ?> map ? map.keySet() : keys);
    }

    /** Thymeleaf gets to an attribute that it does not know only after this element is replaced. */
    private static @Nullable String attribute(Page page, IProcessableElementTag tag, String name) {
        String computed = PREFIXABLE.contains(name) ? Tags.text(Tags.standard(page.context(), tag, name)) : null;
        if (computed == null) {
            return Tags.given(tag).apply(name);
        }
        return LITERALS.contains(name) ? Objects.toString(page.scope().evaluate(computed), null) : computed;
    }
}
