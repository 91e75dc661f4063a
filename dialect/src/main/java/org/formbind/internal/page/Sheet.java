package org.formbind.internal.page;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Set;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.RowIds;
import org.formbind.internal.place.Slot;
import org.formbind.internal.place.Texts;
import org.formbind.internal.result.Outcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.ShownTrees;
import org.formbind.internal.shown.Style;
import org.formbind.internal.text.Codec;
import org.jspecify.annotations.Nullable;

/** One part of the page's record while it is filled in. */
public final class Sheet {
    private final Shown root = new Shown("");
    private final Set<Form> forms = new LinkedHashSet<>(2);

    Sheet() {}

    public Shown root() {
        return root;
    }

    Set<Form> forms() {
        return forms;
    }

    boolean isEmpty() {
        return forms.isEmpty() && root.children().isEmpty();
    }

    void absorb(Sheet other) {
        ShownTrees.absorb(root, other.root);
        forms.addAll(other.forms);
    }

    /** The node for a place. The first time, it gets all that identifies the place: its position, key, id, version and kind. */
    public Shown at(Place place) {
        Shown known = place.shownIn(this);
        if (known == null) {
            known = open(place);
            place.setShown(this, known);
            identify(place, known);
        }
        return known;
    }

    /** Notes that a control of this style shows the place's value. {@code drawn} is its text where that is the value's own. */
    public void print(Place place, Style ofControl, @Nullable String drawn) {
        Style style = isPlainDecimal(place, ofControl) ? Style.DECIMAL : ofControl;
        Shown node = at(place);
        if (place.isInTemplate() || Prints.tells(node.print(true))) {
            return;
        }
        String text = drawn != null || !style.tells()
                ? drawn
                : place.form().display().as(style, place.shape(), place.value(), Texts.editorOf(place, place.shape()));
        long now = style.tells() && text == null ? Prints.NONE : Prints.of(style, requireNonNullElse(text, ""));
        Outcome posted = place.posted();
        long before = posted == null ? now : requireNonNullElse(posted.base(), now);
        node.setPrints(before, posted != null && posted.wasRejected() ? before : now);
    }

    /** Notes which kind the page shows a value to be. */
    public void kindOf(Place place) {
        KindsShape.Kind kind = place.kind();
        long print = Prints.of(Style.KEY, kind == null ? "" : kind.name());
        Outcome posted = place.posted();
        Shown node = at(place).open(Companion.KIND.word());
        if (!place.isInTemplate()) {
            node.setPrints(posted == null ? print : requireNonNullElse(posted.kindBase(), print), print);
        }
    }

    private Shown open(Place place) {
        Place parent = place.parent();
        if (parent == null) {
            forms.add(place.form());
            return place.name().isEmpty() ? root : requireNonNullElse(ShownTrees.open(root, place.name()), root);
        }
        Shown above = at(parent);
        Slot slot = place.slot();
        if (slot == null) {
            Property property = place.property();
            markIfOfSubclass(parent, above, property);
            return above.open(property != null ? property.fieldName() : place.isKey() ? Names.KEY : Names.VALUE);
        }
        if (slot.isTemplate()) {
            return above.open(PageRecord.templateKey(slot.kind()));
        }
        above.setTotal(parent.rows().size());
        return above.open(slot.token()).asRow(slot.origin(), slot.position());
    }

    /** The binder can build only the declared class, or a kind of it. */
    private static void markIfOfSubclass(Place bean, Shown node, @Nullable Property property) {
        KindsShape.Kind kind = bean.kind();
        BeanShape built = kind != null ? kind.shape().asBean() : bean.declared().asBean();
        if (property != null
                && built != null
                && built.type() != bean.shape().type()
                && built.property(property.name()) == null) {
            node.mark(Flag.SUBCLASS);
        }
    }

    private void identify(Place place, Shown node) {
        if (place.isInTemplate()) {
            return;
        }
        if (place.isMapRow()) {
            identifyKey(place, node);
        }
        if (place.posted() != null && requireNonNull(place.posted()).conflict() == Outcome.Conflict.POSTPONED) {
            node.mark(Flag.POSTPONED_CONFLICT);
        }
        if (place.kind() != null && place.value() != null && !isReference(place)) {
            kindOf(place);
        }
        BeanShape bean = place.bean();
        if (bean != null && place.value() != null && !isReference(place)) {
            if ((bean.id() != null || bean.hasCompositeId()) && place.slot() != null) {
                long print = Prints.of(Style.KEY, RowIds.textOf(place));
                node.open(bean.id() != null ? bean.id().fieldName() : Shown.COMPOSITE_ID)
                        .setPrints(print, print);
            }
            Property version = bean.version();
            if (version != null) {
                long print = Prints.of(
                        Style.KEY,
                        requireNonNull(place.form()
                                .display()
                                .as(Style.KEY, version.shape(), version.get(place.value()), null)));
                node.open(version.fieldName()).mark(Flag.VERSION).setPrints(print, print);
            }
        }
    }

    private static boolean isPlainDecimal(Place place, Style style) {
        Codec codec = place.shape().codec();
        return codec != null
                && codec.type() == BigDecimal.class
                && (style == Style.NUMBER
                        || (style == Style.TEXT
                                && codec.isWrittenAsIs(BigDecimal.ONE)
                                && Texts.editorOf(place, place.shape()) == null));
    }

    /** A shared entity is chosen here and not edited, and reading its version would load it. */
    private static boolean isReference(Place place) {
        Property property = place.property();
        return (property != null && property.mapping().shared()) || !Proxies.isLoaded(requireNonNull(place.value()));
    }

    private static void identifyKey(Place row, Shown node) {
        Place key = row.key();
        Outcome posted = key.posted();
        String was = posted == null ? null : posted.read(Companion.WAS);
        long now = Prints.of(Style.KEY, Texts.of(key, key.shape(), key.value()));
        node.open(Names.KEY).setPrints(was == null ? now : Prints.of(Style.KEY, was), now);
    }
}
