package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.formbind.internal.formtree.Baselines;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.RowPosition;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shape;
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

    /**
     * The page state's field for a node. The first call adds all that identifies the node: its position, key, id,
     * version and kind.
     */
    public RenderedField at(FormNode node) {
        RenderedField known = node.stateIn(this);
        if (known == null) {
            known = open(node);
            node.setStateIn(this, known);
            identify(node, known);
        }
        return known;
    }

    /** Notes that a control of this format shows the node's value. {@code ownText} is its text where that is the value's own. */
    public void fingerprint(FormNode node, ControlFormat ofControl, @Nullable String ownText) {
        ControlFormat format = isPlainDecimal(node, ofControl) ? ControlFormat.DECIMAL : ofControl;
        RenderedField rendered = at(node);
        if (node.isInTemplate() || Fingerprints.revealsValue(rendered.fingerprint(true))) {
            return;
        }
        long now = ownText != null ? Fingerprints.of(format, ownText) : fingerprintOf(node, format, node.value());
        FieldOutcome outcome = node.outcome();
        Long initial = outcome == null ? null : outcome.initial();
        Object baseline = initial != null ? node.value() : Baselines.valueOf(node);
        long before =
                initial != null ? initial : baseline == node.value() ? now : fingerprintOf(node, format, baseline);
        // A conflict that a refresh has held back is found again by the old fingerprint, unless the handler has set the
        // value.
        boolean heldBack = outcome != null
                && outcome.wasRejected()
                && (!node.shape().isLeaf() || Objects.equals(Shape.unwrap(outcome.value()), node.value()));
        rendered.setFingerprints(before, heldBack ? before : now);
    }

    private static long fingerprintOf(FormNode node, ControlFormat format, @Nullable Object value) {
        String text = format.revealsValue()
                ? node.form().display().as(format, node.shape(), value, ControlTexts.editorOf(node, node.shape()))
                : "";
        return text == null ? Fingerprints.NONE : Fingerprints.of(format, text);
    }

    /** Notes which kind the page shows a value to be. */
    public void kindOf(FormNode node) {
        KindsShape.Kind kind = node.kind();
        long fingerprint = Fingerprints.of(ControlFormat.KEY, kind == null ? "" : kind.name());
        FieldOutcome outcome = node.outcome();
        RenderedField rendered = at(node).open(MetadataField.KIND.word());
        if (!node.isInTemplate()) {
            rendered.setFingerprints(
                    outcome == null ? fingerprint : requireNonNullElse(outcome.initialKind(), fingerprint),
                    fingerprint);
        }
    }

    private RenderedField open(FormNode node) {
        FormNode parent = node.parent();
        if (parent == null) {
            forms.add(node.form());
            return node.name().isEmpty() ? root : requireNonNullElse(RenderedTrees.open(root, node.name()), root);
        }
        RenderedField above = at(parent);
        RowPosition rowPosition = node.rowPosition();
        if (rowPosition == null) {
            Property property = node.property();
            markIfOfSubclass(parent, above, property);
            return above.open(
                    property != null ? property.fieldName() : node.isKey() ? FieldNames.KEY : FieldNames.VALUE);
        }
        if (rowPosition.isTemplate()) {
            return above.open(PageState.templateKey(rowPosition.kind()));
        }
        above.setTotal(parent.rows().size());
        RenderedField row = above.open(rowPosition.token()).asRow(rowPosition.storedPosition(), rowPosition.position());
        return rowPosition.position() >= 0
                        && rowPosition.position() == parent.rows().size() - 1
                ? row.addFlag(FieldFlag.LAST_ROW)
                : row;
    }

    /** The binder can build only the declared class, or a kind of it. */
    private static void markIfOfSubclass(FormNode bean, RenderedField rendered, @Nullable Property property) {
        KindsShape.Kind kind = bean.kind();
        BeanShape built = kind != null ? kind.shape().asBean() : bean.declared().asBean();
        if (property != null
                && built != null
                && built.type() != bean.shape().type()
                && built.property(property.name()) == null) {
            rendered.addFlag(FieldFlag.SUBCLASS);
        }
    }

    private void identify(FormNode node, RenderedField rendered) {
        if (node.isInTemplate()) {
            return;
        }
        if (node.isMapRow()) {
            identifyKey(node, rendered);
        }
        if (node.outcome() != null && requireNonNull(node.outcome()).conflict() == FieldOutcome.Conflict.POSTPONED) {
            rendered.addFlag(FieldFlag.POSTPONED_CONFLICT);
        }
        if (node.kind() != null && node.value() != null && !isReference(node)) {
            kindOf(node);
        }
        BeanShape bean = node.bean();
        if (bean != null && node.value() != null && !isReference(node)) {
            if ((bean.id() != null || bean.hasCompositeId()) && node.rowPosition() != null) {
                String name = bean.id() != null ? bean.id().fieldName() : RenderedField.COMPOSITE_ID;
                rendered.open(name).setFingerprint(ControlFormat.KEY, ControlTexts.idOf(node));
            }
            Property version = bean.version();
            if (version != null) {
                Object value = version.get(node.value());
                String text = value == null ? "" : node.form().display().key(version.shape(), value);
                rendered.open(version.fieldName()).addFlag(FieldFlag.VERSION).setFingerprint(ControlFormat.KEY, text);
            }
        }
    }

    private static boolean isPlainDecimal(FormNode node, ControlFormat format) {
        TextCodec codec = node.shape().codec();
        return codec != null
                && codec.type() == BigDecimal.class
                && (format == ControlFormat.NUMBER
                        || (format == ControlFormat.TEXT
                                && codec.isWrittenAsIs(BigDecimal.ONE)
                                && ControlTexts.editorOf(node, node.shape()) == null));
    }

    /** A shared entity is chosen here and not edited, and reading its version would load it. */
    private static boolean isReference(FormNode node) {
        return node.mapping().shared() || !Proxies.isLoaded(requireNonNull(node.value()));
    }

    private static void identifyKey(FormNode row, RenderedField rendered) {
        FormNode key = row.key();
        String was = key.posted(MetadataField.WAS);
        long now = Fingerprints.of(ControlFormat.KEY, ControlTexts.of(key, key.shape(), key.value()));
        rendered.open(FieldNames.KEY).setFingerprints(was == null ? now : Fingerprints.of(ControlFormat.KEY, was), now);
    }
}
