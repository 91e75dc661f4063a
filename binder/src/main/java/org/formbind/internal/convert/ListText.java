package org.formbind.internal.convert;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.fieldlookup.PostedRow;
import org.formbind.internal.fieldlookup.PostedRows;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.Contents;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text that was posted under a list's own name, as in {@code ids=1,2}. It is one element, several with commas
 * between them, or the whole list for an editor or converter.
 */
record ListText(PostConverter converter, ListShape shape, FieldChange change) {
    /** The rows that the text stands for; null if it was dealt with as a whole. */
    @Nullable
    PostedRows rowsIn(PostedRows posted) {
        PostedField node = change.posted();
        PropertyEditor editor = change.rules().editor(shape);
        PropertyEditor each = editor == null && converter.rules.editors() == null
                ? null
                : change.rules().element(0).editor(shape.element());
        if (editor != null && !node.isJson() && !editor.equals(each)) {
            return whole(() -> edited(editor, node));
        }
        if (node.index() != null || node.hasSeveralTexts() || posted.named() > 0) {
            return posted;
        }
        String text = node.text();
        TextCodec codec = shape.codec();
        if (codec != null) {
            return whole(() -> codec.read(text));
        }
        if (shape.type() == byte[].class && node.syntax() == PostedField.Syntax.STRING) {
            return whole(() -> Base64.getDecoder().decode(text.replaceAll("\\s", "")));
        }
        if (node.isJson() || text.isBlank()) {
            return posted;
        }
        List<String> parts =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        converter.post.counter().checkRows(converter.isSpringCompatible() || !isText() ? parts.size() : 0, node.key());
        if (shape.type() == byte[].class && !allRead(parts, each)) {
            return whole(() -> text.getBytes(StandardCharsets.UTF_8));
        }
        if (node.read(MetadataField.JOINED) != null) {
            return isUneditedOrInConflict() ? null : split(parts);
        }
        return parts.size() == 1
                ? posted
                : converter.isSpringCompatible() ? split(parts) : isText() ? posted : byMeaning(posted, parts, each);
    }

    /**
     * Decides whether commas separate elements, as in {@code ids=1,2}, or digits, as in {@code 1,234}. A text that can
     * be read both ways is an error.
     */
    private @Nullable PostedRows byMeaning(PostedRows posted, List<String> parts, @Nullable PropertyEditor each) {
        TextCodec codec = requireNonNull(shape.single().codec());
        String text = change.posted().text();
        boolean asOne = converter.values.canRead(shape.single(), text, each);
        if ((asOne && !codec.kind().isNumber()) || !allRead(parts, each)) {
            return posted;
        }
        if (!asOne) {
            return split(parts);
        }
        Object one = each == null ? codec.read(text) : null;
        String asNumber = one == null ? text.replace(",", "") : codec.writeFixed(one);
        Supplier<String> message = () -> converter.errors.messages().get("commas", asNumber, String.join(", ", parts));
        converter.errors.reject(change, shape, ErrorCode.MISMATCH, message, null);
        return null;
    }

    private boolean isText() {
        TextCodec codec = shape.single().codec();
        return codec == null || codec.kind() == ScalarKind.TEXT;
    }

    private boolean allRead(List<String> parts, @Nullable PropertyEditor each) {
        return parts.stream().allMatch(part -> converter.values.canRead(shape.single(), part, each));
    }

    private static PostedRows split(List<String> parts) {
        List<PostedRow> rows = new ArrayList<>(parts.size());
        parts.forEach(part -> rows.add(
                new PostedRow(RowTokens.of(rows.size()), null, PostedField.ofText(RowTokens.of(rows.size()), part))));
        return new PostedRows(rows, true, 0);
    }

    /** An editor for the whole collection, such as a {@code CustomCollectionEditor}, gets all the values at once. */
    private static @Nullable Object edited(PropertyEditor editor, PostedField node) {
        if (node.texts().length == 1) {
            editor.setAsText(node.text());
        } else {
            editor.setValue(node.texts());
        }
        return editor.getValue();
    }

    private @Nullable PostedRows whole(Supplier<@Nullable Object> reading) {
        if (!converter.allowsReplacing(shape, change) || isUneditedOrInConflict()) {
            return null;
        }
        try {
            change.set(new Change.Content(
                    shape, requireNonNullElse(reading.get(), List.of()), Contents.copyOf(change.current())));
        } catch (RuntimeException e) {
            converter.errors.reject(change, shape, ErrorCode.MISMATCH, e);
        }
        return null;
    }

    private boolean isUneditedOrInConflict() {
        return converter.edits.skipsUnedited(shape, change)
                || !converter.edits.mayWrite(shape, change, change.posted());
    }
}
