package org.formbind.internal.formtree;

import java.util.Set;
import java.util.stream.Collectors;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.Snapshot;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.Fingerprints;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a node held before the handler ran. A value that the handler sets in a form that it shows again is not stored yet, so the next
 * save has to take it for an edit.
 */
public final class Baselines {

    private Baselines() {}

    /** The node's value as binding left it. */
    public static @Nullable Object valueOf(FormNode node) {
        FieldOutcome outcome = node.outcome();
        if (outcome != null && outcome.state() == FieldOutcome.State.UNEDITED) {
            return Shape.unwrap(outcome.value());
        }
        Snapshot snapshot = snapshotOf(node);
        return snapshot == null ? node.value() : snapshot.value();
    }

    /** The fingerprints of the options that the stored object has chosen; null if it has those that the node holds. */
    static @Nullable Set<Long> storedOptions(Choices choices) {
        FieldOutcome outcome = choices.node().outcome();
        if (outcome != null && outcome.collection() != null) {
            return outcome.collection().storedOptions();
        }
        Snapshot snapshot = snapshotOf(choices.node());
        return snapshot == null || !snapshot.knowsRows()
                ? null
                : snapshot.elements().stream()
                        .map(option -> Fingerprints.ofOption(choices.textOf(option)))
                        .collect(Collectors.toSet());
    }

    /** Null if it is not known. */
    static @Nullable Snapshot snapshotOf(FormNode node) {
        FormNode parent = node.parent();
        if (parent == null || node.form().post().snapshot() == null) {
            return node.form().post().snapshot();
        }
        Snapshot above = snapshotOf(parent);
        Property property = node.property();
        RowPosition row = node.rowPosition();
        if (above == null || node.isPartOfMapRow()) {
            return node.isKey() ? null : above;
        }
        if (property != null) {
            // Another class has other properties at the same positions, and a null bean is rendered with its defaults.
            Object bean = above.value();
            boolean comparable =
                    parent.value() != null && (bean == null || parent.shape().type() == Proxies.userClass(bean));
            return comparable ? above.part(property.position()) : null;
        }
        return row == null || !above.knowsRows()
                ? null
                : above.part(above.positionOf(
                        node.isMapRow() ? row.subscript() : node.value(), Math.max(0, row.position())));
    }
}
