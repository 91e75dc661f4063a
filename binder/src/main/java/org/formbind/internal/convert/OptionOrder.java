package org.formbind.internal.convert;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.fieldlookup.PostedRow;
import org.formbind.internal.fieldlookup.PostedRows;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * Puts the chosen options of a list into order. A browser posts them in the order of the page, which must not reorder the list. So
 * the page also posts the order that the list had, and that holds unless a widget has sorted the options.
 */
final class OptionOrder {
    private OptionOrder() {}

    static PostedRows restore(PostedRows posted, FieldChange list) {
        PostedField index = list.posted().index();
        PostedField order = index == null ? null : index.child(MetadataField.ORDER.word());
        if (order == null) {
            return posted;
        }
        List<String> before = List.of(order.texts());
        Map<String, PostedRow> chosen = new LinkedHashMap<>();
        posted.rows().stream()
                .skip(posted.named())
                .forEach(row -> chosen.putIfAbsent(row.value().text(), row));
        List<PostedRow> rows = new ArrayList<>(posted.rows().subList(0, posted.named()));
        if (!postedOrderCounts(list.rendered(), before, List.copyOf(chosen.keySet()))) {
            before.stream().map(chosen::remove).filter(Objects::nonNull).forEach(rows::add);
        }
        rows.addAll(chosen.values());
        return new PostedRows(rows, posted.whole(), posted.named());
    }

    /** It does where it is not the page's order, and where the list was in the page's order anyway. */
    private static boolean postedOrderCounts(@Nullable RenderedField select, List<String> before, List<String> posted) {
        if (select == null || !select.is(FieldFlag.SORTABLE)) {
            return false;
        }
        List<Long> onPage = select.chosen(false).stream()
                .filter(select.chosen(true)::contains)
                .toList();
        List<Long> inPost = posted.stream().map(Fingerprints::ofOption).toList();
        return before.stream().map(Fingerprints::ofOption).toList().equals(onPage)
                || !common(inPost, onPage).equals(common(onPage, inPost));
    }

    private static List<Long> common(List<Long> ordered, List<Long> other) {
        return ordered.stream().filter(new HashSet<>(other)::contains).toList();
    }
}
