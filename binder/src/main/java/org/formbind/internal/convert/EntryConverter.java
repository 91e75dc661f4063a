package org.formbind.internal.convert;

import static java.util.Objects.requireNonNullElse;

import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.PropertyChanges;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** Converts a {@code Map.Entry} that stands outside a map. */
record EntryConverter(PostConverter converter) {
    void convert(BeanShape shape, FieldChange change) {
        PostedField node = change.posted();
        @Nullable PostedField[] nodes = converter.reader.properties(shape, node);
        if (nodes[0] == null && nodes[1] == null) {
            boolean oneValue = node.hasText() || (node.isJson() && node.syntax() != PostedField.Syntax.OBJECT);
            if (oneValue && converter.allowsReplacing(shape, change)) {
                converter.values.convert(shape, change);
            }
            return;
        }
        Object current = change.current();
        if (current == null) {
            change.markAsNew();
        }
        PropertyChanges members = new PropertyChanges(change, shape, nodes);
        for (Property part : shape.properties()) {
            PostedField posted = requireNonNullElse(nodes[part.position()], PostedField.nothing(part.name()));
            FieldChange member = change.member(part, posted, current == null ? null : part.get(current));
            if (part.position() == 0) {
                convertKey(part.shape(), member, current != null);
            } else if (!posted.isEmpty()) {
                converter.convert(part.shape(), member);
            }
            if (!posted.isEmpty() || member.hasErrorsAtOrBelow()) {
                members.set(part.position(), member);
            }
        }
        change.set(new Change.Bean(shape, members));
    }

    private void convertKey(Shape shape, FieldChange key, boolean hasKeyAlready) {
        if (key.posted().isEmpty()) {

            if (!hasKeyAlready) {
                converter.errors.reject(key, shape, ErrorCode.MISSING_KEY);
            }
        } else if (shape.type() != String.class || !key.posted().hasText()) {
            converter.convert(shape, key);
        } else if (converter.allows(shape, key)) {
            // A key keeps its line breaks, which a value does not.
            key.markAsRead();
            if (!converter.edits.skipsUnedited(shape, key)) {
                converter.values.set(shape, key, key.posted().text());
            }
        }
    }
}
