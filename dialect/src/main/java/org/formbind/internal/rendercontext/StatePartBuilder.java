package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Set;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.RowIds;
import org.formbind.internal.formtree.RowPosition;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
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

/**
 * Fills in one part of the page state with the fingerprints, keys, ids and versions of the nodes that are rendered.
 */
public final class StatePartBuilder {
    private final RenderedField root = new RenderedField("");
    private final Set<FormModel> forms = new LinkedHashSet<>(2);

    StatePartBuilder() {}

    public RenderedField root() {
        return root;
    }

    Set<FormModel> forms() {
        return forms;
    }

    boolean isEmpty() {
        return forms.isEmpty() && root.children().isEmpty();
    }

    void absorb(StatePartBuilder other) {
        RenderedTrees.absorb(root, other.root);
        forms.addAll(other.forms);
    }

    /** The node for a node. The first time, it gets all that identifies the node: its position, key, id, version and kind. */
    public RenderedField at(FormNode formNode) {
        RenderedField known = formNode.stateIn(this);
        if (known == null) {
            known = open(formNode);
            formNode.setState(this, known);
            identify(formNode, known);
        }
        return known;
    }

    /** Notes that a control of this format shows the node's value. {@code rendered} is its text where that is the value's own. */
    public void fingerprint(FormNode formNode, ControlFormat ofControl, @Nullable String rendered) {
        ControlFormat format = isPlainDecimal(formNode, ofControl) ? ControlFormat.DECIMAL : ofControl;
        RenderedField node = at(formNode);
        if (formNode.isInTemplate() || Fingerprints.revealsValue(node.fingerprint(true))) {
            return;
        }
        String text = rendered != null || !format.revealsValue()
                ? rendered
                : formNode.form()
                        .display()
                        .as(
                                format,
                                formNode.shape(),
                                formNode.value(),
                                ControlTexts.editorOf(formNode, formNode.shape()));
        long now = format.revealsValue() && text == null
                ? Fingerprints.NONE
                : Fingerprints.of(format, requireNonNullElse(text, ""));
        FieldOutcome posted = formNode.posted();
        long before = posted == null ? now : requireNonNullElse(posted.initial(), now);
        node.setFingerprints(before, posted != null && posted.wasRejected() ? before : now);
    }

    /** Notes which kind the page shows a value to be. */
    public void kindOf(FormNode formNode) {
        KindsShape.Kind kind = formNode.kind();
        long fingerprint = Fingerprints.of(ControlFormat.KEY, kind == null ? "" : kind.name());
        FieldOutcome posted = formNode.posted();
        RenderedField node = at(formNode).open(MetadataField.KIND.word());
        if (!formNode.isInTemplate()) {
            node.setFingerprints(
                    posted == null ? fingerprint : requireNonNullElse(posted.initialKind(), fingerprint), fingerprint);
        }
    }

    private RenderedField open(FormNode formNode) {
        FormNode parent = formNode.parent();
        if (parent == null) {
            forms.add(formNode.form());
            return formNode.name().isEmpty()
                    ? root
                    : requireNonNullElse(RenderedTrees.open(root, formNode.name()), root);
        }
        RenderedField above = at(parent);
        RowPosition rowPosition = formNode.rowPosition();
        if (rowPosition == null) {
            Property property = formNode.property();
            markIfOfSubclass(parent, above, property);
            return above.open(
                    property != null ? property.fieldName() : formNode.isKey() ? FieldNames.KEY : FieldNames.VALUE);
        }
        if (rowPosition.isTemplate()) {
            return above.open(PageState.templateKey(rowPosition.kind()));
        }
        above.setTotal(parent.rows().size());
        return above.open(rowPosition.token()).asRow(rowPosition.storedPosition(), rowPosition.position());
    }

    /** The binder can build only the declared class, or a kind of it. */
    private static void markIfOfSubclass(FormNode bean, RenderedField node, @Nullable Property property) {
        KindsShape.Kind kind = bean.kind();
        BeanShape built = kind != null ? kind.shape().asBean() : bean.declared().asBean();
        if (property != null
                && built != null
                && built.type() != bean.shape().type()
                && built.property(property.name()) == null) {
            node.addFlag(FieldFlag.SUBCLASS);
        }
    }

    private void identify(FormNode formNode, RenderedField node) {
        if (formNode.isInTemplate()) {
            return;
        }
        if (formNode.isMapRow()) {
            identifyKey(formNode, node);
        }
        if (formNode.posted() != null
                && requireNonNull(formNode.posted()).conflict() == FieldOutcome.Conflict.POSTPONED) {
            node.addFlag(FieldFlag.POSTPONED_CONFLICT);
        }
        if (formNode.kind() != null && formNode.value() != null && !isReference(formNode)) {
            kindOf(formNode);
        }
        BeanShape bean = formNode.bean();
        if (bean != null && formNode.value() != null && !isReference(formNode)) {
            if ((bean.id() != null || bean.hasCompositeId()) && formNode.rowPosition() != null) {
                long fingerprint = Fingerprints.of(ControlFormat.KEY, RowIds.textOf(formNode));
                node.open(bean.id() != null ? bean.id().fieldName() : RenderedField.COMPOSITE_ID)
                        .setFingerprints(fingerprint, fingerprint);
            }
            Property version = bean.version();
            if (version != null) {
                long fingerprint = Fingerprints.of(
                        ControlFormat.KEY,
                        requireNonNull(formNode.form()
                                .display()
                                .as(ControlFormat.KEY, version.shape(), version.get(formNode.value()), null)));
                node.open(version.fieldName()).addFlag(FieldFlag.VERSION).setFingerprints(fingerprint, fingerprint);
            }
        }
    }

    private static boolean isPlainDecimal(FormNode formNode, ControlFormat format) {
        TextCodec codec = formNode.shape().codec();
        return codec != null
                && codec.type() == BigDecimal.class
                && (format == ControlFormat.NUMBER
                        || (format == ControlFormat.TEXT
                                && codec.isWrittenAsIs(BigDecimal.ONE)
                                && ControlTexts.editorOf(formNode, formNode.shape()) == null));
    }

    /** A shared entity is chosen here and not edited, and reading its version would load it. */
    private static boolean isReference(FormNode formNode) {
        Property property = formNode.property();
        return (property != null && property.mapping().shared()) || !Proxies.isLoaded(requireNonNull(formNode.value()));
    }

    private static void identifyKey(FormNode row, RenderedField node) {
        FormNode key = row.key();
        FieldOutcome posted = key.posted();
        String was = posted == null ? null : posted.read(MetadataField.WAS);
        long now = Fingerprints.of(ControlFormat.KEY, ControlTexts.of(key, key.shape(), key.value()));
        node.open(FieldNames.KEY).setFingerprints(was == null ? now : Fingerprints.of(ControlFormat.KEY, was), now);
    }
}
