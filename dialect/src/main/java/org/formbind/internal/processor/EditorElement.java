package org.formbind.internal.processor;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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

/** {@code <bind:editor>}, {@code <bind:dictionary>}, {@code <bind:list>} and {@code <bind:checkboxes>}. */
final class EditorElement extends DialectElement {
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
        EditorAttributes attributes = new EditorAttributes(page, tag);
        attributes.checkSpelling();
        Function<String, @Nullable String> given = attributes::text;
        Place place = page.scope().resolve(requireNonNullElse(given.apply("field"), "*{}"));
        if (kind == Kind.DICTIONARY || kind == Kind.LIST || given.apply("keys") != null) {
            RowsAttribute.check(place, kind != Kind.LIST);
        }
        boolean disabled = attributes.isOn("disabled");
        String options = given.apply("options");
        Drawing drawing = new Drawing(
                Tags.siteOf(tag),
                wishes(attributes),
                options == null
                        ? null
                        : Options.of(page, page.scope().evaluate(options), given.apply(Options.LABEL_ATTRIBUTE)),
                keys(page, given.apply("keys")),
                Picks.of(place, given),
                Allowance.of(Tags.text(Tags.own(getDialectPrefix(), tag, "allow"))),
                given.apply("form"),
                attributes.forControls());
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
        Set<String> consumed = attributes.consumed();
        if (!element.equals("fieldset")) {
            consumed.add("form");
        }
        Map<String, String> own = new LinkedHashMap<>();
        if (!frame.cssClass().isEmpty()) {
            own.put("class", frame.cssClass());
        }
        if (disabled) {
            own.put("disabled", "");
        }
        new Replacement(getDialectPrefix(), element, own, editor.content().add(OutsideForms.stateSoFar(page)))
                .replace(page.context(), tag, consumed, handler);
    }

    private Set<Drawing.Wish> wishes(EditorAttributes attributes) {
        Set<Drawing.Wish> wishes = EnumSet.noneOf(Drawing.Wish.class);
        String layout = attributes.text("layout");
        if (layout != null && !layout.equals("table")) {
            throw new AuthorMistake(
                    "There is no layout " + Quotes.of(layout) + ". Write table, or leave the attribute out.");
        }
        if (layout != null) {
            wishes.add(Drawing.Wish.TABLES);
        }
        if (attributes.isOn("readonly")) {
            wishes.add(Drawing.Wish.READ_ONLY);
        }
        boolean locked = attributes.isOn("disabled") || attributes.isOn("readonly");
        if (!locked && attributes.isOn("editable")) {
            wishes.add(Drawing.Wish.EDITABLE);
        }
        if (!locked && attributes.isOn("copyable")) {
            wishes.add(Drawing.Wish.COPYABLE);
        }
        if (kind == Kind.CHECKBOXES || kind == Kind.LIST) {
            wishes.add(kind == Kind.LIST ? Drawing.Wish.ROWS : Drawing.Wish.BOXES);
        }
        return wishes;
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
}
