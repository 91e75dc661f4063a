package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Below;
import org.formbind.internal.place.Fit;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Texts;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.text.TextCodec;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.PartCall;
import org.formbind.internal.theme.Piece;
import org.formbind.internal.theme.Theme;
import org.jspecify.annotations.Nullable;

/** Renders whatever a place's type needs. The outermost element is kept apart, to take the author's attributes. */
public final class Editor {
    final Page page;
    final Drawing drawing;
    final Theme theme;
    final Look look;
    final Markup out = new Markup();
    final FieldMarkup fields;
    final @Nullable SharedOptions shared;
    /** The row templates that are being rendered, one inside the other. */
    final Set<String> openTemplates = new HashSet<>(0);

    private @Nullable Place outermost;
    private @Nullable Frame frame;
    private int depth;

    /** The outermost element. */
    public record Frame(String element, String cssClass) {}

    public Editor(Page page, Drawing drawing) {
        this.page = page;
        this.drawing = drawing;
        this.theme = Theme.of(page);
        this.look = theme.look();
        this.shared = SharedOptions.around(page);
        this.fields = new FieldMarkup(this);
    }

    /** Renders a place, and returns the element that goes around {@link #content()}. */
    public Frame drawOutermost(Place place, @Nullable String label) {
        outermost = place;
        draw(
                place,
                new Markup()
                        .text(
                                label != null
                                        ? label
                                        : page.labels()
                                                .of(place.isPartOfMapRow() ? requireNonNull(place.parent()) : place)));
        return requireNonNullElse(frame, new Frame("div", "bind-bean"));
    }

    public Markup content() {
        return out;
    }

    /** Whether the rows of a collection get a copy button. A copy of a map's row needs a key that can be edited. */
    boolean offersCopies(Place collection) {
        return drawing.wants(Drawing.Wish.COPYABLE)
                && page.htmlForm().has(HtmlForm.Once.LISTED, collection)
                && (!collection.rows().isMap() || drawing.wants(Drawing.Wish.EDITABLE));
    }

    boolean isOutermost(Place place) {
        return place.equals(outermost);
    }

    void draw(Place place, Markup label) {
        if (place.property() != null && drawing.picks().optional().contains(place.propertyPath())) {
            place.makeOptional();
        }
        if (isSingle(place)) {
            fields.drawWrapped(place, label);
        } else if (replacementFor(place) != null) {
            group("bind-bean", place, label, () -> members(place));
        } else {
            switch (place.build()) {
                case SINGLE, FILE, OPEN, UNPICKED -> fields.drawWrapped(place, label);
                case BEAN -> bean(place, label);
                case LIST -> new CollectionMarkup(this, place, null).draw(label);
                case MAP -> new CollectionMarkup(this, place, isOutermost(place) ? drawing.keys() : null).draw(label);
                case ENTRY ->
                    group(
                            "bind-entry",
                            place,
                            label,
                            () -> new RowMarkup(this, place, drawing.wants(Drawing.Wish.EDITABLE)).draw(new Markup()));
            }
        }
    }

    private void bean(Place place, Markup label) {
        if (place.parent() == null) {
            open("div", "bind-bean");
            members(place);
            close("div");
        } else if (!endsRecursion(place)) {
            group("bind-bean", place, label, () -> members(place));
        }
    }

    /** Renders the properties of a bean. A null one is rendered blank, unless its type is recursive and would never end. */
    void members(Place bean) {
        String replacement = replacementFor(bean);
        if (replacement == null && endsRecursion(bean)) {
            return;
        }
        Lineage.checkNoCycle(bean);
        Messages.at(page, bean).drawParagraph(out, look);
        if (replacement != null) {
            out.rendered(new PartCall(replacement, bean, Map.of(), Map.of()).render(page, Map.of()));
            hidden().kind(bean);
            return;
        }
        hidden().kind(bean);
        for (Place member : membersOf(bean)) {
            if (requireNonNull(member.property()).mapping().version()) {
                fields.hidden(member);
            } else {
                draw(member, new Markup().text(page.labels().of(member)));
            }
        }
    }

    /** The properties to render, in their order. */
    List<Place> membersOf(Place bean) {
        List<Property> chosen = drawing.picks()
                .chosenOf(bean.propertyPath(), requireNonNull(bean.shape().asBean()));
        if (chosen != null) {
            return chosen.stream().map(bean::member).toList();
        }
        List<Place> members = new ArrayList<>(Below.of(bean));
        members.removeIf(member -> EntityMarkup.isFilledInByJpa(bean, requireNonNull(member.property())));
        return members;
    }

    /** Renders a legend and a body, or has the theme's fragment do it. */
    void group(String cssClass, Place place, Markup label, Runnable body) {
        if (theme.has("group")) {
            part(
                    "group",
                    place,
                    Map.of("class", cssClass),
                    Map.of("", unused -> out.capture(body), "label", unused -> label.toString()));
            return;
        }
        open(look.element(Piece.GROUP), Look.join(cssClass, look.classes(Piece.GROUP)));
        out.open(look, Piece.LEGEND).add(label).close(look, Piece.LEGEND);
        fields.help(place);
        body.run();
        close(look.element(Piece.GROUP));
    }

    /** Renders a fragment of the theme, which has to render its content. */
    void part(
            String name,
            Place place,
            Map<String, String> hooks,
            Map<String, Function<Map<String, String>, String>> contents) {
        boolean[] rendered = {false};
        Map<String, Function<Map<String, String>, String>> watched = new HashMap<>(contents);
        watched.computeIfPresent("", (unused, content) -> attributes -> {
            rendered[0] = true;
            return content.apply(attributes);
        });
        if (depth++ == 0) {
            frame = new Frame("div", "");
        }
        out.rendered(new PartCall(name, place, hooks, watched).render(page, Map.of()));
        depth--;
        if (contents.containsKey("") && !rendered[0]) {
            throw new AuthorMistake(
                    "The theme's fragment \"" + name + "\" leaves out what it wraps. Put a content element into it.");
        }
    }

    void open(String element, String cssClass) {
        if (depth++ == 0) {
            frame = new Frame(element, cssClass);
        } else {
            out.open(element, "class", cssClass);
        }
    }

    void close(String element) {
        if (--depth > 0) {
            out.close(element);
        }
    }

    HiddenFields hidden() {
        return new HiddenFields(page, out, drawing.owner());
    }

    /** The theme's fragment for the place's control, unless that very fragment asks for the usual one. */
    @Nullable
    String replacementFor(Place place) {
        String part = theme.controlFor(place);
        return part == null || PartCall.isOpen(page, part, place) ? null : part;
    }

    /** What the author gave to choose from at a place; null if nothing. */
    @Nullable
    Options optionsFor(Place place) {
        boolean own = drawing.options() != null
                && !place.isKey()
                && (drawing.wants(Drawing.Wish.BOXES)
                        || place.propertyPath().equals(drawing.picks().base()));
        return own ? drawing.options() : shared == null ? null : shared.find(place);
    }

    /** Whether the place refers to entities that others refer to as well. Those are chosen here, and not edited. */
    boolean isShared(Place place) {
        Property property = place.property();
        BeanShape bean = place.shape().single().asBean();
        return property != null
                && property.mapping().shared()
                && bean != null
                && drawing.picks().chosenOf(place.propertyPath(), bean) == null;
    }

    /** Whether one control holds the place.  */
    boolean isSingle(Place place) {
        return switch (place.build()) {
            case SINGLE, FILE, OPEN, UNPICKED -> true;
            case BEAN -> place.parent() != null && isReference(place, requireNonNull(place.bean()));
            case LIST -> Fit.isFiles(place);
            case MAP, ENTRY -> false;
        };
    }

    /** An entity is a reference where the application converts it, unless it is a row. */
    private boolean isReference(Place place, BeanShape bean) {
        TextCodec codec = bean.codec();
        boolean converted = (codec != null && codec.isCustomBothWays()) || Texts.editorOf(place, bean) != null;
        return (converted && (place.slot() == null || bean.id() == null))
                || isShared(place)
                || optionsFor(place) != null;
    }

    private static boolean endsRecursion(Place bean) {
        return bean.value() == null
                && Lineage.of(bean).stream()
                                .filter(above -> above.declared().type()
                                        == bean.declared().type())
                                .count()
                        > 1
                && (bean.slot() == null || bean.kind() == null);
    }
}
