package org.formbind.internal.page;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Set;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.RowIds;
import org.formbind.internal.place.Slot;
import org.formbind.internal.place.Texts;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.RenderedTrees;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/** One part of the page state while it is filled in. */
public final class Sheet {
    private final RenderedField root = new RenderedField("");
    private final Set<Form> forms = new LinkedHashSet<>(2);

    Sheet() {}

    public RenderedField root() {
        return root;
    }

    Set<Form> forms() {
        return forms;
    }

    boolean isEmpty() {
        return forms.isEmpty() && root.children().isEmpty();
    }

    void absorb(Sheet other) {
        RenderedTrees.absorb(root, other.root);
        forms.addAll(other.forms);
    }

    /** The node for a place. The first time, it gets all that identifies the place: its position, key, id, version and kind. */
    public RenderedField at(Place place) {
        RenderedField known = place.shownIn(this);
        if (known == null) {
            known = open(place);
            place.setShown(this, known);
            identify(place, known);
        }
        return known;
    }

    /** Notes that a control of this style shows the place's value. {@code rendered} is its text where that is the value's own. */
    public void fingerprint(Place place, ControlFormat ofControl, @Nullable String rendered) {
        ControlFormat style = isPlainDecimal(place, ofControl) ? ControlFormat.DECIMAL : ofControl;
        RenderedField node = at(place);
        if (place.isInTemplate() || Fingerprints.revealsValue(node.fingerprint(true))) {
            return;
        }
        String text = rendered != null || !style.revealsValue()
                ? rendered
                : place.form().display().as(style, place.shape(), place.value(), Texts.editorOf(place, place.shape()));
        long now = style.revealsValue() && text == null
                ? Fingerprints.NONE
                : Fingerprints.of(style, requireNonNullElse(text, ""));
        FieldOutcome posted = place.posted();
        long before = posted == null ? now : requireNonNullElse(posted.base(), now);
        node.setFingerprints(before, posted != null && posted.wasRejected() ? before : now);
    }

    /** Notes which kind the page shows a value to be. */
    public void kindOf(Place place) {
        KindsShape.Kind kind = place.kind();
        long fingerprint = Fingerprints.of(ControlFormat.KEY, kind == null ? "" : kind.name());
        FieldOutcome posted = place.posted();
        RenderedField node = at(place).open(MetadataField.KIND.word());
        if (!place.isInTemplate()) {
            node.setFingerprints(
                    posted == null ? fingerprint : requireNonNullElse(posted.kindBase(), fingerprint), fingerprint);
        }
    }

    private RenderedField open(Place place) {
        Place parent = place.parent();
        if (parent == null) {
            forms.add(place.form());
            return place.name().isEmpty() ? root : requireNonNullElse(RenderedTrees.open(root, place.name()), root);
        }
        RenderedField above = at(parent);
        Slot slot = place.slot();
        if (slot == null) {
            Property property = place.property();
            markIfOfSubclass(parent, above, property);
            return above.open(
                    property != null ? property.fieldName() : place.isKey() ? FieldNames.KEY : FieldNames.VALUE);
        }
        if (slot.isTemplate()) {
            return above.open(PageState.templateKey(slot.kind()));
        }
        above.setTotal(parent.rows().size());
        return above.open(slot.token()).asRow(slot.origin(), slot.position());
    }

    /** The binder can build only the declared class, or a kind of it. */
    private static void markIfOfSubclass(Place bean, RenderedField node, @Nullable Property property) {
        KindsShape.Kind kind = bean.kind();
        BeanShape built = kind != null ? kind.shape().asBean() : bean.declared().asBean();
        if (property != null
                && built != null
                && built.type() != bean.shape().type()
                && built.property(property.name()) == null) {
            node.mark(FieldFlag.SUBCLASS);
        }
    }

    private void identify(Place place, RenderedField node) {
        if (place.isInTemplate()) {
            return;
        }
        if (place.isMapRow()) {
            identifyKey(place, node);
        }
        if (place.posted() != null && requireNonNull(place.posted()).conflict() == FieldOutcome.Conflict.POSTPONED) {
            node.mark(FieldFlag.POSTPONED_CONFLICT);
        }
        if (place.kind() != null && place.value() != null && !isReference(place)) {
            kindOf(place);
        }
        BeanShape bean = place.bean();
        if (bean != null && place.value() != null && !isReference(place)) {
            if ((bean.id() != null || bean.hasCompositeId()) && place.slot() != null) {
                long fingerprint = Fingerprints.of(ControlFormat.KEY, RowIds.textOf(place));
                node.open(bean.id() != null ? bean.id().fieldName() : RenderedField.COMPOSITE_ID)
                        .setFingerprints(fingerprint, fingerprint);
            }
            Property version = bean.version();
            if (version != null) {
                long fingerprint = Fingerprints.of(
                        ControlFormat.KEY,
                        requireNonNull(place.form()
                                .display()
                                .as(ControlFormat.KEY, version.shape(), version.get(place.value()), null)));
                node.open(version.fieldName()).mark(FieldFlag.VERSION).setFingerprints(fingerprint, fingerprint);
            }
        }
    }

    private static boolean isPlainDecimal(Place place, ControlFormat style) {
        TextCodec codec = place.shape().codec();
        return codec != null
                && codec.type() == BigDecimal.class
                && (style == ControlFormat.NUMBER
                        || (style == ControlFormat.TEXT
                                && codec.isWrittenAsIs(BigDecimal.ONE)
                                && Texts.editorOf(place, place.shape()) == null));
    }

    /** A shared entity is chosen here and not edited, and reading its version would load it. */
    private static boolean isReference(Place place) {
        Property property = place.property();
        return (property != null && property.mapping().shared()) || !Proxies.isLoaded(requireNonNull(place.value()));
    }

    private static void identifyKey(Place row, RenderedField node) {
        Place key = row.key();
        FieldOutcome posted = key.posted();
        String was = posted == null ? null : posted.read(MetadataField.WAS);
        long now = Fingerprints.of(ControlFormat.KEY, Texts.of(key, key.shape(), key.value()));
        node.open(FieldNames.KEY).setFingerprints(was == null ? now : Fingerprints.of(ControlFormat.KEY, was), now);
    }
}
