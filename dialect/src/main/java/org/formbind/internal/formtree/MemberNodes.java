package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;

/** Makes the nodes for a bean's properties, or for an entry's key and value, each when it is first asked for. */
final class MemberNodes {
    private final FormNode holder;
    private final @Nullable FormNode[] known;
    private @Nullable Object blank;

    MemberNodes(FormNode holder, int count) {
        this.holder = holder;
        this.known = new FormNode[count];
    }

    FormNode of(Property property) {
        FormNode member = known[property.position()];
        if (member == null) {
            FieldOutcome posted = holder.posted();
            FieldOutcome node = posted == null ? null : posted.member(property.name());
            member = holder.child(property, property.shape(), valueOf(property, node), node);
            member.called(
                    FieldNames.member(holder.name(), property.fieldName()),
                    holder.id() + '-' + property.name(),
                    member.pathOfProperties().constraintsBelow(holder.constraints(), property));
            known[property.position()] = member;
        }
        return member;
    }

    FormNode of(EntryShape shape, FormNode.Part part) {
        boolean key = part == FormNode.Part.KEY;
        FormNode found = known[key ? 0 : 1];
        if (found == null) {
            String word = key ? FieldNames.KEY : FieldNames.VALUE;
            FieldOutcome posted = holder.posted();
            RowOutcome row =
                    holder.isMapRow() ? requireNonNull(holder.rowPosition()).posted() : null;
            FieldOutcome node =
                    row != null ? (key ? row.key() : row.content()) : posted == null ? null : posted.member(word);
            Object held =
                    holder.value() instanceof Map.Entry<?, ?> entry ? (key ? entry.getKey() : entry.getValue()) : null;
            Constraints constraints = holder.constraints();
            found = holder.child(part, key ? shape.key() : shape.value(), held, node)
                    .called(
                            FieldNames.member(holder.name(), word),
                            holder.id() + (key ? "-key" : "-value"),
                            !holder.isMapRow() ? Constraints.NONE : key ? constraints.key() : constraints.element());
            known[key ? 0 : 1] = found;
        }
        return found;
    }

    /** A null bean is rendered as a new one. If its constructor refused what was typed, the outcomes still hold that. */
    private @Nullable Object valueOf(Property property, @Nullable FieldOutcome node) {
        Object bean = holder.value();
        if (bean != null) {
            return property.get(bean);
        }
        if (node != null && node.wasRead()) {
            return node.value();
        }
        if (blank == null) {
            blank = holder.shape().defaults();
        }
        return blank == null ? property.shape().absent() : property.get(blank);
    }
}
