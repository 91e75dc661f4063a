package org.formbind.internal.rows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Post;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a map in each of its spellings. */
record MapRows(Node node, Post post) {

    @Nullable
    PostedRows read(MapShape shape) {
        PostedRows found = node.isJsonContainer() ? fromJson() : fromFields(shape);
        if (found != null) {
            post.budget().checkRows(found.rows().size(), node);
        }
        return found;
    }

    private PostedRows fromJson() {
        List<PostedRow> rows = new ArrayList<>(node.size());
        for (Node child : node.children()) {
            if (node.kind() == Node.Kind.OBJECT) {
                rows.add(keyed(child.key(), child));
            } else if (child.kind() == Node.Kind.ARRAY && child.size() == 2) {
                rows.add(new PostedRow(child.key(), child.get(0), child.get(1)));
            } else {
                rows.add(Pairs.inJson(child));
            }
        }
        return new PostedRows(rows, true);
    }

    private @Nullable PostedRows fromFields(MapShape shape) {
        if (node.hasText() && node.size() == 0) {
            return PostedRows.isLoneBlank(node) ? new PostedRows(List.of(), true) : null;
        }
        Node index = index();
        List<Node> candidates = index == null ? node.children() : listed(index);
        List<Node> subscripted = index == null && isBare() ? subscripted() : candidates;
        boolean whole = index != null && !index.listsOnlySomeRows();
        List<PostedRow> pairs = Pairs.inFields(subscripted, index != null);
        if (pairs != null) {
            if (index == null) {
                pairs.sort(Comparator.comparing(PostedRow::token, Tokens.BY_NUMBER));
            }
            return new PostedRows(pairs, whole);
        }
        Shape value = shape.value().unwrapped();
        DottedKeys dotted = value.sort() == Shape.Sort.SCALAR ? new DottedKeys(value, isBare()) : null;
        List<PostedRow> rows = dotted != null
                ? dotted.rows(candidates, post.unparsed())
                : candidates.stream()
                        .filter(this::isRow)
                        .map(child -> keyed(child.key(), child))
                        .toList();
        return new PostedRows(
                rows,
                whole || node.isJson() || (node.isMarked() && rows.isEmpty()),
                rows.size(),
                node.index() == null && !isBare() && (dotted == null || !dotted.anyDotted));
    }

    /** With no prefix, a parameter named {@code index} is a key like any other, unless there are rows for it to list. */
    private @Nullable Node index() {
        Node index = PostedRows.indexOf(node);
        boolean data = index != null
                && isBare()
                && subscripted().isEmpty()
                && !(node.size() == 1 && PostedRows.isLoneBlank(index));
        return data ? null : index;
    }

    private List<Node> listed(Node index) {
        List<Node> rows = PostedRows.listedIn(index, node, post.budget());
        for (Node row : rows) {
            if (row.isEmpty()) {
                // A row that a button has just added has no fields yet, and must reach the redisplay.
                return rows.stream()
                        .filter(other -> !other.isEmpty() || Tokens.isFresh(other.key()))
                        .toList();
            }
        }
        return rows;
    }

    private List<Node> subscripted() {
        return node.children().stream()
                .filter(child -> child.kind() == Node.Kind.SUBSCRIPT)
                .toList();
    }

    /** With no prefix, a name such as {@code _token} is no key, though it reads like a marker for one. */
    private boolean isRow(Node child) {
        return !child.isEmpty() && (!isBare() || child.kind() == Node.Kind.SUBSCRIPT || holdsInput(child));
    }

    private static boolean holdsInput(Node node) {
        return node.hasInput() || node.children().stream().anyMatch(MapRows::holdsInput);
    }

    private boolean isBare() {
        return node.equals(post.root());
    }

    /** A row whose subscript is its key. It has no token of its own. */
    static PostedRow keyed(String key, Node value) {
        return new PostedRow("", Node.ofText(Names.KEY, key), value);
    }
}
