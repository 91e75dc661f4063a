package org.formbind.internal.fieldlookup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.LimitCounter;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Upload;
import org.jspecify.annotations.Nullable;

/**
 * Finds the posted rows of a list, whether they come as {@code tags[0]=a}, as {@code tags=a&tags=b}, with an {@code
 * Index}, or as JSON.
 */
record ListRows(PostedField node, boolean unprefixed, LimitCounter counter) {

    @Nullable
    PostedRows read() {
        if (node.syntax() == PostedField.Syntax.OBJECT) {
            return null;
        }
        List<PostedRow> rows = new ArrayList<>(node.size());
        PostedField index = PostedRows.indexOf(node);
        if (index != null) {
            PostedRows.listedIn(index, node, counter).forEach(row -> rows.add(new PostedRow(row.key(), null, row)));
        } else {
            addNumbered(rows);
        }
        int addressed = rows.size();
        boolean subscripted = addressed > 0;
        List<String> repeated = node.hasText() ? repeated(index) : List.of();
        counter.checkRows(rows.size() + repeated.size() + node.uploads().size(), node.key());
        for (String text : repeated) {
            String token = subscripted ? RowTokens.PLACEHOLDER + "v" + rows.size() : RowTokens.of(rows.size());
            rows.add(new PostedRow(token, null, node.isJson() ? node : PostedField.ofText(token, text)));
        }
        for (Upload upload : node.uploads()) {
            if (upload.chosen()) {
                rows.add(new PostedRow(RowTokens.of(rows.size()), null, upload.asNode(RowTokens.of(rows.size()))));
            }
        }
        boolean unnumbered = !subscripted && (node.hasText() || node.isMarked() || !rows.isEmpty());
        return new PostedRows(
                rows, index != null ? !index.listsOnlySomeRows() : node.isJson() || unnumbered, addressed);
    }

    private void addNumbered(List<PostedRow> rows) {

        for (int i = 0; i < node.size(); i++) {
            PostedField child = node.get(i);
            // With no prefix, names outside brackets are the request's other parameters.
            if (child.syntax() != PostedField.Syntax.INDEX
                    && !isMetadata(child)
                    && !(unprefixed && child.syntax() == PostedField.Syntax.MEMBER)) {
                rows.add(new PostedRow(child.key(), null, child));
            }
        }
        if (!node.hasRowsNumberedFromZero()) {
            counter.checkRows(rows.size(), node.key());
            rows.sort(Comparator.comparing(PostedRow::token, RowTokens.BY_NUMBER));
        }
    }

    /** The values posted under the list's own name. A lone blank one says that there are none, unless it was a chosen option. */
    private List<String> repeated(@Nullable PostedField index) {
        boolean wasChosen = index != null && index.child(MetadataField.ORDER.word()) != null;
        return PostedRows.isLoneBlank(node) && !wasChosen ? List.of() : Arrays.asList(node.texts());
    }

    /** Under a text box that holds the whole list. */
    private boolean isMetadata(PostedField child) {
        return node.hasText()
                && child.syntax() == PostedField.Syntax.MEMBER
                && (child.key().equals(MetadataField.JOINED.word())
                        || child.key().equals(MetadataField.EXACT.word()));
    }
}
