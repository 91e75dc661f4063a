package org.formbind.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.tree.Budget;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Upload;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a list in each of its spellings. */
record ListRows(Node node, boolean bare, Budget budget) {

    @Nullable
    PostedRows read() {
        if (node.kind() == Node.Kind.OBJECT) {
            return null;
        }
        List<PostedRow> rows = new ArrayList<>(node.size());
        Node index = PostedRows.indexOf(node);
        if (index != null) {
            addListed(index, rows);
        } else {
            addNumbered(rows);
        }
        int addressed = rows.size();
        boolean subscripted = addressed > 0;
        List<String> repeated = node.hasText() ? repeated(index) : List.of();
        budget.checkRows(rows.size() + repeated.size() + node.uploads().size(), node);
        for (String text : repeated) {
            String token = subscripted ? Tokens.PLACEHOLDER + "v" + rows.size() : Tokens.of(rows.size());
            rows.add(new PostedRow(token, null, node.isJson() ? node : Node.ofText(token, text)));
        }
        for (Upload upload : node.uploads()) {
            if (upload.chosen()) {
                rows.add(new PostedRow(Tokens.of(rows.size()), null, upload.asNode(Tokens.of(rows.size()))));
            }
        }
        boolean unnumbered = !subscripted && (node.hasText() || node.isMarked() || !rows.isEmpty());
        return new PostedRows(
                rows, index != null ? !index.listsOnlySomeRows() : node.isJson() || unnumbered, addressed);
    }

    private void addListed(Node index, List<PostedRow> rows) {
        List<Node> listed = PostedRows.listedIn(index, node, budget);
        for (int i = 0; i < listed.size(); i++) {
            rows.add(new PostedRow(listed.get(i).key(), null, listed.get(i)));
        }
    }

    private void addNumbered(List<PostedRow> rows) {

        for (int i = 0; i < node.size(); i++) {
            Node child = node.get(i);
            // With no prefix, bare names are the request's other parameters.
            if (child.kind() != Node.Kind.INDEX && !isCompanion(child) && !(bare && child.kind() == Node.Kind.MEMBER)) {
                rows.add(new PostedRow(child.key(), null, child));
            }
        }
        if (!node.hasCountedRows()) {
            budget.checkRows(rows.size(), node);
            rows.sort(Comparator.comparing(PostedRow::token, Tokens.BY_NUMBER));
        }
    }

    /** The values posted under the list's own name. A lone blank one says that there are none, unless it was a chosen option. */
    private List<String> repeated(@Nullable Node index) {
        boolean wasChosen = index != null && index.child(Companion.ORDER.word()) != null;
        return PostedRows.isLoneBlank(node) && !wasChosen ? List.of() : Arrays.asList(node.texts());
    }

    /** Under a text box that holds the whole list. */
    private boolean isCompanion(Node child) {
        return node.hasText()
                && child.kind() == Node.Kind.MEMBER
                && (child.key().equals(Companion.JOINED.word()) || child.key().equals(Companion.EXACT.word()));
    }
}
