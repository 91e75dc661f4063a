package org.formbind.internal.fieldlookup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.Post;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Finds the posted rows of a map, whether they come as {@code prices[0].Key} and {@code prices[0].Value}, as {@code
 * prices[apple]}, or as JSON.
 */
record MapRows(PostedField node, Post post) {

    @Nullable
    PostedRows read(MapShape shape) {
        PostedRows found = node.isJsonContainer() ? fromJson() : fromFields(shape);
        if (found != null) {
            post.counter().checkRows(found.rows().size(), node.key());
        }
        return found;
    }

    private PostedRows fromJson() {
        List<PostedRow> rows = new ArrayList<>(node.size());
        for (PostedField child : node.children()) {
            if (node.syntax() == PostedField.Syntax.OBJECT) {
                rows.add(keyed(child.key(), child));
            } else if (child.syntax() == PostedField.Syntax.ARRAY && child.size() == 2) {
                rows.add(new PostedRow(child.key(), child.get(0), child.get(1)));
            } else {
                rows.add(KeyValueRows.inJson(child));
            }
        }
        return new PostedRows(rows, true, rows.size());
    }

    private @Nullable PostedRows fromFields(MapShape shape) {
        if (node.hasText() && node.size() == 0) {
            return PostedRows.isLoneBlank(node) ? new PostedRows(List.of(), true, 0) : null;
        }
        PostedField index = index();
        List<PostedField> candidates = index == null ? node.children() : listed(index);
        List<PostedField> subscripted = index == null && isUnprefixed() ? subscripted() : candidates;
        boolean whole = index != null && !index.listsOnlySomeRows();
        List<PostedRow> pairs = KeyValueRows.inFields(subscripted, index != null);
        if (pairs != null) {
            if (index == null) {
                pairs.sort(Comparator.comparing(PostedRow::token, RowTokens.BY_NUMBER));
            }
            return new PostedRows(pairs, whole, pairs.size());
        }
        Shape value = shape.value().unwrapped();
        List<PostedRow> rows = value.sort() == Shape.Sort.SCALAR
                ? new DottedKeys(value, isUnprefixed()).rows(candidates, post.unparsed())
                : candidates.stream()
                        .filter(this::isRow)
                        .map(child -> keyed(child.key(), child))
                        .toList();
        return new PostedRows(rows, whole || node.isJson() || (node.isMarked() && rows.isEmpty()), rows.size());
    }

    /** With no prefix, a parameter named {@code index} is a key like any other, unless there are rows for it to list. */
    private @Nullable PostedField index() {
        PostedField index = PostedRows.indexOf(node);
        boolean data = index != null
                && isUnprefixed()
                && subscripted().isEmpty()
                && !(node.size() == 1 && PostedRows.isLoneBlank(index));
        return data ? null : index;
    }

    /**
     * A row that a button has just added has no fields yet, and must reach the redisplay. Other empty rows do not
     * count.
     */
    private List<PostedField> listed(PostedField index) {
        return PostedRows.listedIn(index, node, post.counter()).stream()
                .filter(row -> !row.isEmpty() || RowTokens.isNew(row.key()))
                .toList();
    }

    private List<PostedField> subscripted() {
        return node.children().stream()
                .filter(child -> child.syntax() == PostedField.Syntax.SUBSCRIPT)
                .toList();
    }

    /** With no prefix, a name such as {@code _token} is no key, though it reads like a marker for one. */
    private boolean isRow(PostedField child) {
        return !child.isEmpty()
                && (!isUnprefixed() || child.syntax() == PostedField.Syntax.SUBSCRIPT || holdsInput(child));
    }

    private static boolean holdsInput(PostedField node) {
        return node.hasInput() || node.children().stream().anyMatch(MapRows::holdsInput);
    }

    private boolean isUnprefixed() {
        return node.equals(post.root());
    }

    /** A row whose subscript is its key. It has no token of its own. */
    static PostedRow keyed(String key, PostedField value) {
        return new PostedRow("", PostedField.ofText(FieldNames.KEY, key), value);
    }
}
