package org.formbind.internal.formtree;

import java.util.List;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.result.UnverifiedPost;
import org.formbind.internal.shape.BeanShape;
import org.jspecify.annotations.Nullable;

/** Finds what the user typed into a control, where the post's seal could not be verified. Only an editable control may show it. */
public final class UnverifiedText {
    private UnverifiedText() {}

    /** The texts that were posted for a field; null if none were, or if they were posted for another row. */
    public static @Nullable List<String> of(FormNode node) {
        UnverifiedPost post = node.form().post().unverified();
        if (post == null || node.isKey() || !Ancestors.of(node).stream().allMatch(step -> isSameRow(step, post))) {
            return null;
        }
        return post.texts().get(node.name());
    }

    /** Rows may have moved since, so a row with a key or an id takes only the text that was posted with that. */
    private static boolean isSameRow(FormNode row, UnverifiedPost post) {
        BeanShape bean = row.rowPosition() == null ? null : row.bean();
        if (row.isMapRow()) {
            List<String> key = List.of(ControlTexts.displayed(row.key()));
            return key.equals(post.texts()
                    .getOrDefault(
                            MetadataField.WAS.nameUnder(row.key().name()),
                            post.texts().get(row.key().name())));
        }
        return bean == null
                || bean.id() == null
                || List.of(ControlTexts.idOf(row))
                        .equals(post.texts().get(row.member(bean.id()).name()));
    }
}
