package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.beans.PropertyEditor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRow;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.text.Codec;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Reads the text under a list's own name, which may be the whole list, or several values with commas between them. */
record ListText(Binding binding, ListShape shape, Spot at) {
    /** The rows that the text stands for; null if it was dealt with as a whole. */
    @Nullable
    PostedRows rowsIn(PostedRows posted) {
        Node node = at.node;
        PropertyEditor editor = at.rule.editor(shape);
        PropertyEditor each = editor == null && binding.rules.editors() == null
                ? null
                : at.rule.element(0).editor(shape.element());
        if (editor != null && !node.isJson() && !editor.equals(each)) {
            return whole(() -> edited(editor, node));
        }
        if (node.index() != null || node.hasSeveralTexts() || posted.named() > 0) {
            return posted;
        }
        String text = node.text();
        Codec codec = shape.codec();
        if (codec != null) {
            return whole(() -> codec.read(text));
        }
        if (shape.type() == byte[].class && node.kind() == Node.Kind.STRING) {
            return whole(() -> Base64.getDecoder().decode(text.replaceAll("\\s", "")));
        }
        if (node.isJson() || text.isBlank()) {
            return posted;
        }
        List<String> parts =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        binding.post.budget().checkRows(binding.isStock() || !isText() ? parts.size() : 0, node);
        if (shape.type() == byte[].class && !allRead(parts, each)) {
            return whole(() -> text.getBytes(StandardCharsets.UTF_8));
        }
        if (node.read(Companion.JOINED) != null) {
            return binding.staleness.settles(shape, at) || binding.staleness.conflicts(shape, at) ? null : split(parts);
        }
        return parts.size() == 1
                ? posted
                : binding.isStock() ? split(parts) : isText() ? posted : byMeaning(posted, parts, each);
    }

    /** A link writes {@code ids=1,2}, and a person {@code 1,234}. */
    private @Nullable PostedRows byMeaning(PostedRows posted, List<String> parts, @Nullable PropertyEditor each) {
        Codec codec = requireNonNull(shape.single().codec());
        String text = at.node.text();
        boolean asOne = binding.scalars.canRead(shape.single(), text, each);
        if ((asOne && !codec.kind().isNumber()) || !allRead(parts, each)) {
            return posted;
        }
        if (!asOne) {
            return split(parts);
        }
        Supplier<String> message = () -> {
            Object one = each == null ? codec.read(text) : null;
            return binding.errors.words.get(
                    "commas", one == null ? text.replace(",", "") : codec.writeFixed(one), String.join(", ", parts));
        };
        binding.errors.reject(at, shape, Mistake.MISMATCH, message, null);
        return null;
    }

    private boolean isText() {
        Codec codec = shape.single().codec();
        return codec == null || codec.kind() == ScalarKind.TEXT;
    }

    private boolean allRead(List<String> parts, @Nullable PropertyEditor each) {
        return parts.stream().allMatch(part -> binding.scalars.canRead(shape.single(), part, each));
    }

    private static PostedRows split(List<String> parts) {
        List<PostedRow> rows = new ArrayList<>(parts.size());
        parts.forEach(part ->
                rows.add(new PostedRow(Tokens.of(rows.size()), null, Node.ofText(Tokens.of(rows.size()), part))));
        return new PostedRows(rows, true, 0);
    }

    /** An editor for the whole collection, such as a {@code CustomCollectionEditor}, gets all the values at once. */
    private static @Nullable Object edited(PropertyEditor editor, Node node) {
        if (node.texts().length == 1) {
            editor.setAsText(node.text());
        } else {
            editor.setValue(node.texts());
        }
        return editor.getValue();
    }

    private @Nullable PostedRows whole(Supplier<@Nullable Object> reading) {
        if (!binding.admitsWhole(shape, at)
                || binding.staleness.settles(shape, at)
                || binding.staleness.conflicts(shape, at)) {
            return null;
        }
        try {
            Object value = reading.get();
            List<@Nullable Object> content = new ArrayList<>(ListShape.elementsOf(value));
            at.defer(() -> at.set(
                    at.current() == null && shape.type().isInstance(value)
                            ? value
                            : shape.fill(at.current(), content)));
        } catch (RuntimeException e) {
            binding.errors.reject(at, shape, Mistake.MISMATCH, e);
        }
        return null;
    }
}
