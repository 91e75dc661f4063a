package org.formbind.internal.fieldlookup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.Shape;

/**
 * Reads a map of single values whose keys have dots: {@code settings.mail.host} is the key {@code mail.host} of {@code
 * settings}.
 */
record DottedKeys(Shape value, boolean unprefixed) {

    List<PostedRow> rows(List<PostedField> children, List<PostedField> unparsed) {
        List<PostedRow> rows = new ArrayList<>(children.size());
        for (PostedField child : children) {

            collect(child, child.key(), unprefixed && child.syntax() != PostedField.Syntax.SUBSCRIPT, rows);
        }
        // The tree groups names by their first segment, which is not the order they were posted in.
        if (children.stream().anyMatch(child -> child.size() > 0)) {
            rows.sort(Comparator.comparingInt(row -> row.value().sequence()));
        }
        if (unprefixed) {
            unparsed.forEach(field -> rows.add(MapRows.keyed(field.key(), field)));
        }
        return rows;
    }

    /** An unprefixed name is taken as the key just as it was posted, with its brackets. */
    private void collect(PostedField node, String key, boolean unprefixedName, List<PostedRow> rows) {
        String malformed = node.malformedName();
        if (malformed != null && !unprefixedName) {
            throw PostReader.malformedName(malformed);
        }
        if (node.hasText() || (node.isMarked() && (!unprefixedName || value.isBoolean()))) {
            rows.add(MapRows.keyed(key, malformed == null ? node : PostedField.ofText(key, node.text())));
        }
        for (int i = 0; i < node.size(); i++) {
            PostedField child = node.get(i);
            boolean bracketed = unprefixedName && child.syntax() == PostedField.Syntax.SUBSCRIPT;
            collect(
                    child,
                    bracketed ? FieldNames.row(key, child.key()) : key + '.' + child.key(),
                    unprefixedName,
                    rows);
        }
    }
}
