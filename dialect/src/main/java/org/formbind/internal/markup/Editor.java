package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.Set;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Below;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Texts;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.Codec;
import org.jspecify.annotations.Nullable;

/** Draws whatever a place's type needs. The outermost element is kept apart, to take the author's attributes. */
public final class Editor {
    final Page page;
    final Drawing drawing;
    final Markup out = new Markup();
    final FieldMarkup fields;
    /** The row templates that are being drawn, one inside the other. */
    final Set<String> openTemplates = new HashSet<>(0);

    private @Nullable Frame frame;
    private int depth;

    /** The outermost element. */
    public record Frame(String element, String cssClass) {}

    public Editor(Page page, Drawing drawing) {
        this.page = page;
        this.drawing = drawing;
        this.fields = new FieldMarkup(page, out, drawing.boxes());
    }

    /** Draws a place, and returns the element that goes around {@link #content()}. */
    public Frame drawOutermost(Place place, @Nullable String label) {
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

    void draw(Place place, Markup label) {
        if (isSingle(place)) {
            open("p", "bind-field");
            fields.draw(place, label);
            close("p");
        } else if (place.shape() instanceof BeanShape) {
            bean(place, label);
        } else if (place.shape() instanceof EntryShape) {
            openGroup("bind-entry", label);
            new RowMarkup(this, place, drawing.editable()).draw(new Markup());
            close("fieldset");
        } else {
            new CollectionMarkup(this, place, depth == 0 ? drawing.keys() : null).draw(label);
        }
    }

    /** Draws the properties of a bean. A null one is drawn blank, unless its type is recursive and would never end. */
    void members(Place bean) {
        if (endsRecursion(bean)) {
            return;
        }
        Lineage.checkNoCycle(bean);
        Messages.at(page, bean).drawParagraph(out);
        for (Place member : Below.of(bean)) {
            Property property = requireNonNull(member.property());
            if (isVersion(property)) {
                fields.hidden(member);
            } else if (!property.mapping().generated() && !isBackReference(bean, property)) {
                draw(member, new Markup().text(page.labels().of(member)));
            }
        }
    }

    void openGroup(String cssClass, Markup label) {
        open("fieldset", cssClass);
        out.open("legend").add(label).close("legend");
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

    /** Whether one control holds the place. An entity is a reference where the application converts it, unless it is a row. */
    boolean isSingle(Place place) {
        Shape shape = place.shape();
        if (shape instanceof BeanShape bean) {
            Codec codec = bean.codec();
            boolean converted = (codec != null && codec.isCustomBothWays()) || Texts.editorOf(place, bean) != null;
            return converted && place.parent() != null && (place.slot() == null || bean.id() == null);
        }
        return shape instanceof AnyShape || shape instanceof ScalarShape || Control.holdsFiles(place);
    }

    private void bean(Place place, Markup label) {
        if (place.parent() == null) {
            open("div", "bind-bean");
            members(place);
            close("div");
        } else if (!endsRecursion(place)) {
            openGroup("bind-bean", label);
            members(place);
            close("fieldset");
        }
    }

    private static boolean endsRecursion(Place bean) {
        return bean.value() == null
                && Lineage.of(bean).stream()
                                .filter(above ->
                                        above.shape().type() == bean.shape().type())
                                .count()
                        > 1;
    }

    private static boolean isVersion(Property property) {
        return property.annotations().stream()
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("Version"));
    }

    private static boolean isBackReference(Place bean, Property property) {
        Place row = bean.isPartOfMapRow() ? requireNonNull(bean.parent()) : bean;
        Property collection =
                row.slot() == null ? null : requireNonNull(row.parent()).property();
        return collection != null && collection.mapping().mappedBy().equals(property.name());
    }
}
