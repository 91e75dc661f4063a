package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.beans.PropertyEditor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;

/** Binds lists, sets and arrays. */
record ListBinder(Binding binding) {

    @Nullable
    Object bind(ListShape shape, Node node, @Nullable Object current) {
        if (node.hasText() && binding.editors != null && hasOwnEditor(shape, node)) {
            return binding.admitsWhole(shape) ? edit(shape, node, current) : Binding.KEEP;
        }
        PostedRows posted = binding.reading.rows(shape, node);
        if (posted == null) {
            binding.errors.reject(node, shape, Mistake.MISMATCH, () -> "Enter a list of values", null);
            return Binding.KEEP;
        }
        if (posted.rows().isEmpty() && !posted.whole()) {
            return Binding.KEEP;
        }
        List<@Nullable Object> content = content(shape.element(), node, posted, ListShape.elementsOf(current));
        if (node.kind() == Node.Kind.NULL && current == null) {
            return null;
        }
        Object filled = shape.fill(current, content);
        node.noteRows(posted.rows());
        if (filled instanceof Collection<?> collection && collection.size() < content.size()) {
            leaveOutMerged(posted.rows(), collection);
        }
        return filled;
    }

    private List<@Nullable Object> content(Shape element, Node node, PostedRows posted, List<?> stored) {
        List<PostedRow> rows = posted.rows();
        StoredRows matching = new StoredRows(binding, element, stored);
        int[] origins = matching.match(rows, node);
        List<@Nullable Object> content = posted.whole() ? new ArrayList<>(rows.size()) : new ArrayList<>(stored);
        for (int i = 0; i < rows.size(); i++) {
            PostedRow row = rows.get(i);
            int origin = origins[i];
            boolean inPlace = origin >= 0 && !posted.whole();
            binding.trail.enterRow(inPlace ? origin : content.size(), origin);
            if (BlankRow.isBlank(binding, element, row)) {
                binding.trail.markNew();
                binding.errors.muted(() -> binding.bindRow(element, row.valueNode(), null));
            } else if (origin >= 0 || binding.admits(element)) {
                if (origin == StoredRows.FOREIGN) {
                    rejectAssignedId(element, row, requireNonNull(matching.idNode(row)));
                }
                Object value = binding.bindRow(element, row.valueNode(), origin >= 0 ? stored.get(origin) : null);
                row.place(value);
                if (inPlace) {
                    content.set(origin, value);
                } else {
                    content.add(value);
                }
            }
            binding.trail.leave();
        }
        if (posted.whole() && binding.isGuarded()) {
            retainGuarded(element, stored, matching, content);
        }
        return content;
    }

    /** Only a row that was added may bring an id of its own. The bean's binder refuses a generated one in any row. */
    private void rejectAssignedId(Shape element, PostedRow row, Node idNode) {
        if (binding.trail.isRootStored()
                && !Tokens.isFresh(row.token())
                && !row.valueNode().isJson()) {
            Property id = requireNonNull(((BeanShape) element.unwrapped()).id());
            binding.trail.enterMember(id.name(), null);
            binding.errors.reject(idNode, id.shape(), Mistake.UNKNOWN_ID);
            binding.trail.leave();
        }
    }

    /** A row that the post may not change cannot be removed either. */
    private void retainGuarded(Shape element, List<?> stored, StoredRows matching, List<@Nullable Object> content) {
        for (int position = 0; position < stored.size(); position++) {
            binding.trail.enterRow(position, position);
            if (!matching.isClaimed(position) && !binding.admits(element)) {
                content.add(Math.min(position, content.size()), stored.get(position));
            }
            binding.trail.leave();
        }
    }

    /** A set holds equal rows once. The others stay on the page alone. */
    private static void leaveOutMerged(List<PostedRow> rows, Collection<?> filled) {
        Set<@Nullable Object> held = Collections.newSetFromMap(new IdentityHashMap<>());
        held.addAll(filled);
        for (PostedRow row : rows) {
            if (row.isPlaced() && !held.remove(row.placedAs())) {
                row.leaveOut();
            }
        }
    }

    private boolean hasOwnEditor(ListShape shape, Node node) {
        PropertyEditor editor = binding.editorFor(shape);
        return editor != null && !node.isJson() && !editor.equals(binding.editorFor(shape.element()));
    }

    /** An editor for the whole collection, such as a {@code CustomCollectionEditor}, gets all the values at once. */
    private @Nullable Object edit(ListShape shape, Node node, @Nullable Object current) {
        PropertyEditor editor = requireNonNull(binding.editorFor(shape));
        List<@Nullable Object> content;
        try {
            if (node.texts().length == 1) {
                editor.setAsText(node.text());
            } else {
                editor.setValue(node.texts());
            }
            content = new ArrayList<>(ListShape.elementsOf(editor.getValue()));
        } catch (RuntimeException e) {
            binding.errors.reject(node, shape, Mistake.MISMATCH, e);
            return Binding.KEEP;
        }
        return shape.fill(current, content);
    }
}
